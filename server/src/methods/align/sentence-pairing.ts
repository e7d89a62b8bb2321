// Which sentence translates which.
import { mean } from '../../learn/numeric';
import { logLengths, matchLines } from './lines';
import type { Sentence } from '../../corpus/sentence';

export type PairedBy = 'parallel_id' | 'sent_id' | 'position';

export interface Pairing {
  by: PairedBy;
  /** For each target sentence, its source sentence or -1. */
  partners: Int32Array;
}

const KEYS = [
  ['parallel_id', (sentence: Sentence) => sentence.parallelId],
  ['sent_id', (sentence: Sentence) => sentence.id],
] as const;

export const pairSentences = (source: readonly Sentence[], target: readonly Sentence[]): Pairing =>
  pairByIds(source, target) ?? { by: 'position', partners: matchLines(source, target) };

/** Ids count when they match for half the shorter side. */
export function pairByIds(source: readonly Sentence[], target: readonly Sentence[]): Pairing | undefined {
  for (const [by, keyOf] of KEYS) {
    const sourceKeys = source.map(keyOf);
    const targetKeys = target.map(keyOf);
    const partners = matchKeys(sourceKeys, targetKeys);
    const matched = partners.reduce((sum, partner) => sum + Number(partner >= 0), 0);
    if (matched > 0 && matched * 2 >= Math.min(source.length, target.length)) {
      pairNameless(partners, sourceKeys, targetKeys);
      return { by, partners };
    }
  }
  return undefined;
}

type Key = string | undefined;

/** The nth sentence with an id goes with the nth one that has it on the other side. */
function matchKeys(source: Key[], target: Key[]): Int32Array {
  const first = new Map<Key, number>();
  const next = new Int32Array(source.length);
  for (let n = source.length - 1; n >= 0; n--) {
    next[n] = first.get(source[n]) ?? -1;
    if (source[n] !== undefined) first.set(source[n], n);
  }
  return Int32Array.from(target, (key) => {
    const partner = first.get(key) ?? -1;
    if (partner >= 0) first.set(key, next[partner]);
    return partner;
  });
}

/** A sentence that has lost its id keeps its place after its neighbour. */
function pairNameless(partners: Int32Array, source: Key[], target: Key[]): void {
  const taken = new Set(partners);
  partners.forEach((partner, n) => {
    if (partner >= 0 || (n > 0 && partners[n - 1] < 0)) return;
    const free = n > 0 ? partners[n - 1] + 1 : 0;
    if (free < source.length && !taken.has(free) && (source[free] === undefined || target[n] === undefined)) {
      taken.add((partners[n] = free));
    }
  });
}

/** How far the log lengths of a sentence and its translation usually lie apart. */
const LENGTH_SPREAD = 0.2;

/**
 * Whether two treebanks translate each other. Ids such as `1` or `dev-s1` are shared by unrelated treebanks,
 * so the lengths of the sentences have to go together too. A copy in the same language is no translation.
 */
export function lookParallel(source: readonly Sentence[], target: readonly Sentence[]): boolean {
  const { by, partners } = pairSentences(source, target);
  const targets = target.filter((_, n) => partners[n] >= 0);
  const sources = [...partners].filter((partner) => partner >= 0).map((partner) => source[partner]);
  const spelling = ({ words }: Sentence): string => words.map(({ form }) => form).join('');
  const copies = targets.filter((sentence, n) => spelling(sentence) === spelling(sources[n])).length;
  if (copies * 2 >= targets.length) return false;
  if (by === 'parallel_id' || targets.length < 8) return true;
  const [a, b] = [logLengths(sources), logLengths(targets)];
  const product = (x: Float64Array, y: Float64Array): number => mean(x.map((value, n) => value * y[n]));
  const correlation = product(a, b) / Math.sqrt(product(a, a) * product(b, b));
  return correlation > 0.6 || mean(a.map((value, n) => Math.abs(value - b[n]))) < LENGTH_SPREAD;
}
