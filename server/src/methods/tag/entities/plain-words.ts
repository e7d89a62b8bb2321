// Most words are seldom part of an entity. The tagger gives them few features, and training skips long runs of them.
import type { Sentence } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';

export type PlainWords = ReadonlySet<string>;

/** How often a word must occur to count as plain, and the largest share of that which may lie in entities. */
const SMALL_LETTERS = { fewest: 8, mostInside: 0.03 };
const WITH_CAPITALS = { fewest: 20, mostInside: 0.01 };
/** How far a word's features reach. */
const REACH = 2;

/** Words in small letters stand or fall together, because a treebank has too few of each. */
const keyOf = (form: string): string => (/^\p{Ll}+$/u.test(form) ? 'a' : form.replace(/\p{Nd}/gu, '0'));

export const isPlain = (plain: PlainWords, form: string): boolean => plain.has(keyOf(form));

/** For each word, 1 if it is in an entity. */
export function insideEntities({ words, chunks = [] }: Sentence): Uint8Array {
  const inside = new Uint8Array(words.length);
  for (const { from, to } of chunks) inside.fill(1, from, to);
  return inside;
}

export function plainWordsOf(treebank: readonly Sentence[]): PlainWords {
  const counts = new Map<string, { all: number; inside: number }>();
  for (const sentence of treebank) {
    insideEntities(sentence).forEach((inside, word) => {
      const key = keyOf(sentence.words[word].form);
      const count = getOrAdd(counts, key, () => ({ all: 0, inside: 0 }));
      count.all++;
      count.inside += inside;
    });
  }
  const plain = new Set<string>();
  for (const [key, { all, inside }] of counts) {
    const { fewest, mostInside } = key === key.toLowerCase() ? SMALL_LETTERS : WITH_CAPITALS;
    if (all >= fewest && inside < mostInside * all) plain.add(key);
  }
  return plain;
}

/** The sentence's words, by number, without the plain ones that no other word's features reach. */
export function withoutPlainStretches(sentence: Sentence, plain: PlainWords): number[] {
  const { words } = sentence;
  const isKept = new Uint8Array(words.length).fill(1, 0, 1).fill(1, -1);
  insideEntities(sentence).forEach((inside, word) => {
    if (inside || !isPlain(plain, words[word].form)) isKept.fill(1, Math.max(0, word - REACH), word + REACH + 1);
  });
  return [...isKept.keys()].filter((word) => isKept[word]);
}
