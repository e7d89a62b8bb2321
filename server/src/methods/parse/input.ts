import type { Alignment } from '../../corpus/pair';
import { ROOT, type Sentence } from '../../corpus/sentence';
import { type Heads, isBelow, NO_HEAD } from '../../learn/spanning-tree';

/** The translation of the sentence being parsed. In its links, `source` is the translation's word. */
export interface Translation {
  /** Its tags and its tree are used where it has them. */
  sentence: Sentence;
  posteriors: Alignment['posteriors'];
  /** Given when the tree is a parser's: each word's probability for each head, laid out as `parseWithProbabilities` does. */
  headProbabilities?: Float32Array[];
}

/** A tagged sentence. For training, it has some or all of its heads and relations too. */
export interface ParserInput {
  sentence: Sentence;
  /** For each word that the tagger is unsure of, its second choice. */
  otherTags?: (string | undefined)[];
  /** Each word's class from unannotated text. */
  wordClasses?: number[];
  translation?: Translation;
}

/** Inside the parser, node 0 is the root and word n is node n + 1. */
export const nodeOf = (word: number): number => word - ROOT;
export const wordOf = (node: number): number => node + ROOT;

/** The heads that a sentence has, less any that closes a cycle or makes a second root. */
export function knownHeads({ words }: Sentence): Heads {
  const heads = new Int32Array(words.length + 1).fill(NO_HEAD);
  words.forEach(({ head }, word) => {
    if (head === undefined || head < ROOT || head >= words.length) return;
    const impossible = head === ROOT ? heads.includes(0) : isBelow(heads, nodeOf(head), nodeOf(word));
    if (!impossible) heads[nodeOf(word)] = nodeOf(head);
  });
  return heads;
}

export const isComplete = (heads: Heads): boolean => !heads.includes(NO_HEAD, 1);
