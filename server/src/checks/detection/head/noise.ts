// What shows in a file when many of its heads are wrong.
import { baseRelation, ROOT } from '../../../corpus/sentence';
import type { CountTable } from '../../../learn/count-table';
import { best } from '../candidates';
import { type NoiseModel, type Observe, signsNamed } from '../noise';
import { counterpart, counterpartOfHead, type IndexedSentence } from '../sentence';
import {
  arcKeys,
  BY_RELATION,
  type HeadInventory,
  type LeafTags,
  majorityOnHead,
  PATTERNS,
  reachOf,
  timesAttached,
  timesMet,
  usualness,
} from './counts';

const TYPICAL = {
  repeatedRelation: 0.005,
  leafWithDependents: 0.004,
  oddRelation: 0.035,
  unlikeConjuncts: 0.19,
  strayConjunction: 0.02,
  splitBrackets: 0.07,
  otherRoot: 0.25,
  usageOverTranslation: 0.25,
  headTieBreak: 0.22,
};
type Sign = keyof typeof TYPICAL;

const SINGLE_RELATIONS = new Set(['nsubj', 'obj', 'cop', 'cc']);
const LEAF_RELATIONS = new Set(['case', 'mark', 'aux', 'cop', 'cc', 'punct']);

function observeTree({ words, dependents }: IndexedSentence, word: number, observe: Observe<Sign>): void {
  const { form, upos, head = ROOT, deprel = '' } = words[word];
  if (head === ROOT) return;
  const relation = baseRelation(deprel);
  const isRepeated = dependents[head].some((n) => n !== word && words[n].deprel === deprel);
  if (SINGLE_RELATIONS.has(relation)) observe('repeatedRelation', isRepeated, relation);
  const hasDependents = dependents[word].some((n) => words[n].deprel !== 'fixed');
  if (LEAF_RELATIONS.has(relation)) observe('leafWithDependents', hasDependents);
  if (relation === 'conj') observe('unlikeConjuncts', words[head].upos !== upos);
  if (relation === 'cc' && head > word && words[head].head !== ROOT)
    observe('strayConjunction', !/^(conj|parataxis)/.test(words[head].deprel ?? ''));
  const closing = /^[(（]$/.test(form) && words.slice(word).find((other) => /^[)）]$/.test(other.form));
  if (closing) observe('splitBrackets', closing.head !== head);
}

/** A head that is no further below the corpus's favourite than this is a close call. */
const CLOSE = 1.5;

function observeHead(
  table: CountTable,
  leafTags: LeafTags,
  sentence: IndexedSentence,
  word: number,
  observe: Observe<Sign>,
): void {
  const { head } = sentence.words[word];
  if (head === undefined) return;
  const keys = new Int32Array(PATTERNS.length);
  const fill = arcKeys(leafTags, sentence, word);
  const met = fill(head, keys) ? timesMet(table, keys[BY_RELATION]) : Infinity;
  observe('oddRelation', met > 20 && timesAttached(table, keys[BY_RELATION]) - 1 < 0.02 * met);
  const translation = majorityOnHead(sentence, word);
  const source = counterpart(translation, word);
  const above = source === undefined ? undefined : translation.words[source].head;
  if (above === undefined) return;
  if (head === ROOT) observe('otherRoot', above !== ROOT);
  const isProjected = (other: number): boolean => counterpartOfHead(translation, other) === above;
  const score = (other: number): number => usualness(table, keys, Math.min(2, fill(other, keys)));
  const reach = reachOf(sentence, word);
  const [usual] = best(reach, score, 1);
  if (usual !== head && isProjected(usual) !== isProjected(head)) observe('headTieBreak', isProjected(usual));
  const projected = reach.find(isProjected);
  if (projected === undefined || projected === usual || score(projected) < score(usual) - CLOSE) return;
  if (head === usual || head === projected) observe('usageOverTranslation', head === usual);
}

const OF_TREES = [
  'repeatedRelation',
  'leafWithDependents',
  'oddRelation',
  'unlikeConjuncts',
  'strayConjunction',
  'splitBrackets',
  'newTagOfRareWord',
];
const OF_TRANSLATED_TREES = ['otherRoot', 'usageOverTranslation', 'headTieBreak'];

/** Leaving the sentence's arcs out would double the time, for patterns that one sentence hardly moves. */
export const HEAD_NOISE: NoiseModel<HeadInventory> = {
  typical: TYPICAL,
  tieBreak: 'headTieBreak',
  observe(table, { leafTags }, sentence, word, observe) {
    observeTree(sentence, word, observe);
    observeHead(table, leafTags, sentence, word, observe);
  },
  inputs: (signs) => ({
    bias: 1,
    ...signsNamed(signs, [...OF_TREES, ...(signs.translated ? OF_TRANSLATED_TREES : [])]),
  }),
};
