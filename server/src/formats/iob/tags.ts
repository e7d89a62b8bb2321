import type { Chunk } from '../../corpus/sentence';
import type { Scheme } from './layout';

/** The chunks that tags of any scheme mark. An I- tag with nothing to continue opens one. */
export function chunksOfTags(tags: readonly string[]): Chunk[] {
  const chunks: Chunk[] = [];
  let open: Chunk | undefined;
  tags.forEach((tag, n) => {
    const type = tag.slice(2);
    if (tag === 'O') open = undefined;
    else if (open?.type === type && 'IMEL'.includes(tag[0])) open.to = n + 1;
    else chunks.push((open = { type, from: n, to: n + 1 }));
    if ('ESLU'.includes(tag[0])) open = undefined;
  });
  return chunks;
}

/** The prefixes of a chunk's inner words, its last word and its only word, in the schemes that mark its end. */
const PREFIXES: Partial<Record<Scheme, string>> = { iobes: 'IES', bilou: 'ILU', bmes: 'MES' };

export function tagsOfChunks(chunks: readonly Chunk[], length: number, scheme: Scheme = 'iob2'): string[] {
  const tags = new Array<string>(length).fill('O');
  const [inner, last, only] = PREFIXES[scheme] ?? 'I';
  for (const { type, from, to } of chunks.toSorted((a, b) => a.from - b.from)) {
    if (from >= Math.min(to, length)) continue;
    tags.fill(`${inner}-${type}`, from, to);
    if (scheme !== 'iob1' || tags[from - 1]?.slice(2) === type) tags[from] = `B-${type}`;
    if (last && to <= length) tags[to - 1] = `${to - from === 1 ? only : last}-${type}`;
  }
  return tags;
}
