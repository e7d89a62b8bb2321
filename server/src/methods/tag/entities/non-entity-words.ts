// Most words are seldom part of an entity. The tagger gives them few features, and training skips long runs of them.
import type { Sentence } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';

export type NonEntityWords = ReadonlySet<string>;

/** How often a non-entity word must occur, and the largest share of that which may lie in entities. */
const SMALL_LETTERS = { fewest: 8, mostInside: 0.03 };
const WITH_CAPITALS = { fewest: 20, mostInside: 0.01 };
/** How far a word's features reach. */
const REACH = 2;

/** Words in small letters stand or fall together, because a treebank has too few of each. */
const keyOf = (form: string): string => (/^\p{Ll}+$/u.test(form) ? 'a' : form.replace(/\p{Nd}/gu, '0'));

export const isNonEntity = (nonEntities: NonEntityWords, form: string): boolean => nonEntities.has(keyOf(form));

/** For each word, 1 if it is in an entity. */
export function insideEntities({ words, chunks = [] }: Sentence): Uint8Array {
  const inside = new Uint8Array(words.length);
  for (const { from, to } of chunks) inside.fill(1, from, to);
  return inside;
}

export function nonEntityWordsOf(treebank: readonly Sentence[]): NonEntityWords {
  const counts = new Map<string, { all: number; inside: number }>();
  for (const sentence of treebank) {
    insideEntities(sentence).forEach((inside, word) => {
      const count = getOrAdd(counts, keyOf(sentence.words[word].form), () => ({ all: 0, inside: 0 }));
      count.all++;
      count.inside += inside;
    });
  }
  const nonEntities = new Set<string>();
  for (const [key, { all, inside }] of counts) {
    const { fewest, mostInside } = key === key.toLowerCase() ? SMALL_LETTERS : WITH_CAPITALS;
    if (all >= fewest && inside < mostInside * all) nonEntities.add(key);
  }
  return nonEntities;
}

/** The sentence's words, by number, without the non-entity ones that no other word's features reach. */
export function withoutNonEntityStretches(sentence: Sentence, nonEntities: NonEntityWords): number[] {
  const { words } = sentence;
  const isKept = new Uint8Array(words.length).fill(1, 0, 1).fill(1, -1);
  insideEntities(sentence).forEach((inside, word) => {
    if (inside || !isNonEntity(nonEntities, words[word].form))
      isKept.fill(1, Math.max(0, word - REACH), word + REACH + 1);
  });
  return [...isKept.keys()].filter((word) => isKept[word]);
}
