// Entities in MISC, as `NER=B-PER`, or `ner=B-PER` as Stanza writes them.
import type { Chunk, Word } from '../../corpus/sentence';
import { attribute } from './attributes';

/** The attribute that holds these words' entities. */
export function entityKeyOf(words: readonly Word[]): string {
  const has = (key: string): boolean => words.some(({ misc }) => attribute(misc, key) !== undefined);
  return !has('NER') && has('ner') ? 'ner' : 'NER';
}

export function entitiesOf(words: Word[]): Chunk[] | undefined {
  const key = entityKeyOf(words);
  let chunks: Chunk[] | undefined;
  words.forEach(({ misc }, n) => {
    const tag = attribute(misc, key);
    if (tag === undefined) return;
    chunks ??= [];
    if (tag[1] !== '-') return;
    const type = tag.slice(2);
    const last = chunks.at(-1);
    if ('IMEL'.includes(tag[0]) && last?.to === n && last.type === type) last.to++;
    else chunks.push({ from: n, to: n + 1, type });
  });
  return chunks;
}

/** Each word's IOB2 tag, or undefined outside the chunks. */
export function chunkTags(chunks: Chunk[], length: number): (string | undefined)[] {
  const tags = new Array<string | undefined>(length).fill(undefined);
  for (const { from, to, type } of chunks) {
    for (let n = from; n < Math.min(to, length); n++) tags[n] = `${n === from ? 'B' : 'I'}-${type}`;
  }
  return tags;
}
