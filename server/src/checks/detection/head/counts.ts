// How often two words of some kind are attached, out of all the times that they stand in one sentence.
import { baseRelation, ROOT } from '../../../corpus/sentence';
import { combine, hashText } from '../../../learn/hash';
import { type Count, countOf, partOf, type CountTable } from '../../../learn/count-table';
import { commonest } from '../candidates';
import { majorityOn } from '../pooling';
import {
  type AnnotatedSentence,
  counterpart,
  counterpartOfHead,
  type IndexedSentence,
  type Translation,
} from '../sentence';

export type HeadEvidence =
  'annotation' | 'translation' | 'tags' | 'words' | 'relation' | 'tree' | 'parser' | 'reranker' | 'joint' | 'kind';

/** The patterns that an arc is counted under, in the order that `arcKeys` fills them. */
export const PATTERNS: { name: string; kind: HeadEvidence }[] = [
  { name: 'distance', kind: 'tags' },
  { name: 'between', kind: 'tags' },
  { name: 'pathOfTags', kind: 'translation' },
  { name: 'pathOfRole', kind: 'translation' },
  { name: 'relation', kind: 'relation' },
  { name: 'pathOfWord', kind: 'translation' },
  { name: 'dependentWord', kind: 'words' },
  { name: 'headWord', kind: 'words' },
  { name: 'bothWords', kind: 'words' },
  { name: 'marker', kind: 'words' },
  { name: 'inside', kind: 'tags' },
  { name: 'outside', kind: 'tags' },
  { name: 'headRole', kind: 'relation' },
];
export const BY_TAGS = 1;
export const BY_RELATION = 4;
export const BY_WORDS = 8;

/** The first patterns are counted at any distance. The sparser ones after them are not worth their memory far away. */
export const WIDE_PATTERNS = 5;
const WINDOW = 8;
const NEAR = 2;
/** Keeps the work linear in a very long sentence. */
const REACH = 40;

export enum Path {
  NoDependent = 1,
  NoHead,
  Same,
  Child,
  Parent,
  Sibling,
  Grandchild,
  Descendant,
  Other,
}

/** How one word of the translation stands to another, or to the root. */
export function pathBetween({ words: translation }: Translation, from: number, to: number): Path {
  const head = translation[from].head;
  if (head === undefined) return Path.NoDependent;
  if (from === to) return Path.Same;
  if (head === to) return Path.Child;
  if (to !== ROOT && translation[to].head === from) return Path.Parent;
  if (to !== ROOT && translation[to].head === head) return Path.Sibling;
  for (let above = head, steps = 0; above !== ROOT && steps < 4; steps++) {
    above = translation[above].head ?? ROOT;
    if (above === to && (to !== ROOT || steps === 0)) return steps === 0 ? Path.Grandchild : Path.Descendant;
  }
  return Path.Other;
}

/** Each translation votes for the word that translates the head of the counterpart. */
export const majorityOnHead = majorityOn((translation, source) => {
  const { head } = translation.words[source];
  if (head === undefined || head === ROOT) return head;
  const projected = translation.linksOf.findIndex((_, word) => counterpart(translation, word) === head);
  return projected < 0 ? undefined : projected;
});

/** The words that may be a word's head, ROOT among them. */
export function reachOf({ words }: IndexedSentence, word: number): number[] {
  const heads = [ROOT];
  for (let head = Math.max(0, word - REACH); head < Math.min(words.length, word + REACH); head++) {
    if (head !== word) heads.push(head);
  }
  return heads;
}

const distanceBand = (distance: number): number => (distance < 4 ? distance : distance < 6 ? 4 : distance < 10 ? 5 : 6);
const PUNCTUATION = hashText('mark');

/** The hashes of the tags that hardly ever have dependents in a corpus. */
export type LeafTags = ReadonlySet<number>;

export interface HeadInventory {
  leafTags: LeafTags;
  /** Arcs take far more memory than tags, so a large corpus has them counted in one sentence out of this many. */
  arcStride: number;
  /** Most frequent first. */
  relations: { name: string; hash: number; isRoot: boolean }[];
}

const MOST_WORDS_WITH_ARCS = 80_000;
/** Below this many dependents for each word, a tag is a leaf's. */
const LEAF_DEPENDENTS = 0.12;

export function headInventory(sentences: AnnotatedSentence[]): HeadInventory {
  const all = sentences.flatMap(({ words }) => words);
  const heads = new Map(commonest(sentences.flatMap(({ words }) => words.map(({ head = ROOT }) => words[head]?.upos))));
  const leaves = commonest(all.map(({ upos }) => upos)).filter(
    ([tag, times]) => (heads.get(tag) ?? 0) + 1 < LEAF_DEPENDENTS * times,
  );
  return {
    leafTags: new Set(leaves.map(([tag]) => hashText(tag))),
    arcStride: Math.ceil(all.length / MOST_WORDS_WITH_ARCS),
    relations: commonest(all.map(({ deprel }) => deprel)).map(([name]) => ({
      name,
      hash: hashText(name),
      isRoot: baseRelation(name).toLowerCase() === 'root',
    })),
  };
}

/**
 * Returns a function that fills `keys` for the arc from `word` to a head, and says how many it filled. It fills none
 * for a head with a leaf's tag, unless that is near enough for a fixed expression.
 */
export function arcKeys(
  leafTags: LeafTags,
  sentence: IndexedSentence,
  word: number,
): (head: number, keys: Int32Array) => number {
  const { forms, tags, relations, shapes, dependents } = sentence;
  const translation = majorityOnHead(sentence, word);
  const source = counterpart(translation, word);
  const role = source === undefined ? 0 : hashText(baseRelation(translation.words[source].deprel ?? ''));
  const marker = forms[dependents[word].find((n) => shapes[n] !== PUNCTUATION && !dependents[n].length) ?? -1] ?? 0;
  const isLeaf = tags.map((tag) => leafTags.has(tag));
  return (head, keys) => {
    const root = head === ROOT;
    if (!root && isLeaf[head] && Math.abs(head - word) > NEAR) return 0;
    const step = root ? -1 : Math.sign(head - word);
    const headTag = root ? 1 : tags[head];
    // Nearer words with the head's tag compete with it. For the root, earlier words with the dependent's tag are.
    let competitors = 0;
    let marks = 0;
    for (let n = word + step; n !== head; n += step) {
      if (tags[n] === (root ? tags[word] : headTag)) competitors++;
      if (shapes[n] === PUNCTUATION) marks++;
    }
    const distance = root ? 0 : Math.abs(head - word);
    const band = step * distanceBand(distance);
    const way = step * (1 + Math.min(competitors, 2));
    const headSource = counterpartOfHead(translation, head);
    const path =
      source === undefined
        ? Path.NoDependent
        : headSource === undefined
          ? Path.NoHead
          : pathBetween(translation, source, headSource);
    const pair = combine(tags[word], headTag);
    let repeated = 0;
    if (!root) for (const n of dependents[head]) if (n !== word && relations[n] === relations[word]) repeated = 1;

    keys[0] = combine(pair, band);
    keys[1] = combine(combine(pair, way), Math.min(marks, 2));
    keys[2] = combine(combine(pair, competitors ? 2 * step : step), path);
    keys[3] = combine(combine(tags[word], role), path);
    keys[4] = combine(combine(combine(relations[word], headTag), way), repeated);
    if (distance <= WINDOW) {
      const headForm = root ? 1 : forms[head];
      keys[5] = combine(combine(forms[word], step), path);
      keys[6] = combine(combine(forms[word], headTag), way);
      keys[7] = combine(combine(headForm, tags[word]), step * Math.min(distance, 3));
      keys[8] = combine(combine(forms[word], headForm), step * Math.min(distance, 2));
      keys[9] = combine(combine(pair, marker), way);
      keys[10] = combine(
        combine(combine(pair, step * Math.min(distance, 3)), tags[word + step] ?? 0),
        tags[head - step] ?? 0,
      );
      keys[11] = combine(
        combine(combine(pair, step * Math.min(distance, 2)), tags[word - step] ?? 0),
        tags[head + step] ?? 0,
      );
      keys[12] = combine(combine(combine(tags[word], relations[word]), root ? 1 : relations[head]), way);
    }
    const filled = distance <= WINDOW ? PATTERNS.length : WIDE_PATTERNS;
    for (let n = 0; n < filled; n++) keys[n] = combine(keys[n], 101 + n);
    return filled;
  };
}

/** Flipping the lowest bit keeps a pattern's two counts side by side in memory. */
const ATTACHED = 1;

export const timesMet = (table: CountTable, key: number): number => countOf(table, key);
export const timesAttached = (table: CountTable, key: number): number => partOf(table, key, key ^ ATTACHED);

const UNHEARD_OF = -8;

/** The log of how likely the corpus makes an arc, by the first few patterns. */
export function usualness(table: CountTable, keys: Int32Array, patterns: number): number {
  if (patterns === 0) return UNHEARD_OF;
  let product = 1;
  for (let n = 0; n < patterns; n++) product *= (timesAttached(table, keys[n]) + 0.05) / (timesMet(table, keys[n]) + 1);
  return Math.log(product) / patterns;
}

export function countArcs(leafTags: LeafTags, sentence: IndexedSentence, count: Count): void {
  const keys = new Int32Array(PATTERNS.length);
  sentence.words.forEach(({ head: chosen }, word) => {
    if (chosen === undefined) return;
    const fill = arcKeys(leafTags, sentence, word);
    for (const head of reachOf(sentence, word)) {
      const filled = fill(head, keys);
      for (let n = 0; n < filled; n++) {
        count(keys[n], 1);
        if (head === chosen) count(keys[n] ^ ATTACHED, 1);
      }
    }
  });
}
