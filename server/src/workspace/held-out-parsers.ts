// Dependency parsers learned from the user's own treebank. Each sentence is parsed by one that has not seen it.
import { formsOf, hasHeads, type Sentence } from '../corpus/sentence';
import { hashText } from '../learn/hash';
import type { ParserModel } from '../parse/parser';
import { cached, cacheKey } from './cache';
import { type JobOptions, runJob } from './threads';

const FOLDS = 3;
const MOST_WORDS = 60_000;
/** A parser from fewer trees than this has nothing useful to propose. */
export const FEWEST_TREES = 50;

/** By its words, so that a sentence stays in its fold whatever else is edited. */
export const foldOf = (sentence: Sentence): number => (hashText(formsOf(sentence).join(' ')) >>> 0) % FOLDS;

/** One parser for each fold. */
export function trainHeldOutParsers(treebank: readonly Sentence[], options: JobOptions): Promise<ParserModel[]> {
  const trees = treebank.filter(hasHeads);
  const share = MOST_WORDS / trees.reduce((sum, { words }) => sum + words.length, 0);
  const sample = trees
    .filter((_, n) => Math.floor((n + 1) * share) > Math.floor(n * share))
    .map(({ words }) => ({ words }));
  const folds = Array.from({ length: FOLDS }, (_, fold) => sample.filter((sentence) => foldOf(sentence) !== fold));
  return cached(cacheKey('held-out-parsers', sample), () =>
    runJob<Sentence[][], ParserModel[]>('held-out-parsers', folds, options),
  );
}
