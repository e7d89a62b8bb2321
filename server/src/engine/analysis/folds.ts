// The checker's cross-validation folds, for whoever needs a tagger or parser that has not seen a sentence.
import { annotatedSentence } from '../../checks/detection/detect';
import { foldOf } from '../../checks/detection/folds';
import { parserInput } from '../../checks/detection/head/parser';
import { identityOf } from '../../checks/detection/sentence';
import type { Side } from '../../corpus/pair';
import type { Sentence } from '../../corpus/sentence';
import type { ParserInput, ParserModel } from '../../methods/parse/parser';
import type { Tagger } from '../../methods/tag/tagger';
import { languageOf, plainUnit } from '../parallel/plain';
import type { PairView, Parallel } from '../parallel/types';
import { pairUnitsOf } from '../parallel/units';
import { linksOf } from '../parallel/views';

/** Either is missing where the other folds have nothing to train it on. */
export interface OutOfFoldModels {
  tagger?: Tagger;
  parser?: ParserModel;
}

/** Undefined until a full analysis exists, and for a side that is trusted or has no annotation. */
export function outOfFoldModels({ analysis }: Parallel, side: Side, sentence: Sentence): OutOfFoldModels | undefined {
  const model = analysis?.models[languageOf(side)];
  if (!model?.folds) return undefined;
  const own = identityOf(sentence);
  // Editing a word would move the sentence to a fold whose models have seen the rest of it.
  const analysed = model.counts.counted.has(own) ? own : (model.identities?.get(sentence.id ?? '') ?? own);
  const { tags, heads } = model.folds[foldOf(analysed)];
  return { tagger: tags as Tagger | undefined, parser: heads as ParserModel | undefined };
}

/** The sentence at hand and its translation, in the form that the folds' parsers were trained on. */
export function foldInput({ parallel, unit, side }: PairView): ParserInput | undefined {
  const alignments = pairUnitsOf(unit.within?.unit ?? unit).map(
    (each) => each && linksOf(parallel, each, 'target', 'aligner'),
  );
  const language = languageOf(side, unit.within?.pair);
  const sentence =
    parallel.analysis && annotatedSentence(parallel.analysis, { ...plainUnit(unit), alignments }, language);
  return sentence && parserInput(sentence);
}
