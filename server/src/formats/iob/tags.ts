import type { Chunk } from '../../corpus/sentence';
import type { Scheme } from './layout';

/** The chunks that tags of any scheme mark. An I- tag with nothing to continue opens one. */
export function chunksOfTags(tags: readonly string[]): Chunk[] {
  const chunks: Chunk[] = [];
  let open: Chunk | undefined;
  tags.forEach((tag, n) => {
    const type = tag.slice(2);
    if (tag === 'O') open = undefined;
    else if (open?.type === type && 'IEL'.includes(tag[0])) open.to = n + 1;
    else chunks.push((open = { type, from: n, to: n + 1 }));
    if ('ESLU'.includes(tag[0])) open = undefined;
  });
  return chunks;
}

export function tagsOfChunks(chunks: readonly Chunk[], length: number, scheme: Scheme = 'iob2'): string[] {
  const tags = new Array<string>(length).fill('O');
  for (const { type, from, to } of chunks.toSorted((a, b) => a.from - b.from)) {
    if (from >= Math.min(to, length)) continue;
    tags.fill(`I-${type}`, from, to);
    if (scheme !== 'iob1' || tags[from - 1]?.slice(2) === type) tags[from] = `B-${type}`;
    if (scheme === 'iobes' && to <= length) tags[to - 1] = `${to - from === 1 ? 'S' : 'E'}-${type}`;
  }
  return tags;
}
