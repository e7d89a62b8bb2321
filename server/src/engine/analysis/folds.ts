// The checker's cross-validation folds, for whoever needs a tagger or parser that has not seen a sentence.
import { caseFor } from '../../checks/conflicts';
import { type Fold, foldOf, parserInput } from '../../checks/ranking/second-opinion';
import type { Side } from '../../corpus/pair';
import type { Sentence } from '../../corpus/sentence';
import type { ParserInput } from '../../methods/parse/parser';
import { plainUnit } from '../findings/unit-checks';
import { linksOf } from '../parallel/links';
import type { Parallel } from '../parallel/parallel';
import type { PairView } from '../parallel/views';

/** Undefined until a full analysis exists, and for a side that is trusted or has no annotation. */
export function outOfFoldModels({ analysis }: Parallel, side: Side, sentence: Sentence): Fold | undefined {
  const folds = analysis?.judges[side]?.folds;
  return folds?.[foldOf({ words: sentence.words, translation: [], links: [] }, folds.length)];
}

/** The sentence at hand and its translation, in the form that the folds' parsers were trained on. */
export function foldInput({ parallel, unit, side }: PairView): ParserInput | undefined {
  const alignment = linksOf(parallel, unit, 'target', 'aligner');
  const item = parallel.analysis && caseFor(side, { ...plainUnit(unit), alignment }, parallel.analysis.schemes);
  return item && parserInput(item);
}
