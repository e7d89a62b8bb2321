// A tagger and a parser for each fold of the corpus, trained on the other folds so that neither judges what it learned from.
import { type Progress, within } from '../../corpus/progress';
import { baseRelation, formsOf, hasHeads } from '../../corpus/sentence';
import { LONGEST_SENTENCE, type ParserInput, type ParserModel, trainParser } from '../../methods/parse/parser';
import type { Clues } from '../../methods/tag/features';
import { type Tagger, tagProbabilities, trainTagger } from '../../methods/tag/tagger';
import { type Case, counterpart, identityOf, type View, viewOf } from './case';

/** Either is missing where the corpus has nothing to train it on. */
export interface Fold {
  tagger?: Tagger;
  parser?: ParserModel;
}

const FOLDS = 3;

export const foldOf = (item: Case, folds: number): number => (identityOf(item) >>> 0) % folds;

function cluesOf(view: View): Clues {
  return view.linksOf.map((links, word) => [
    ...links.flatMap(({ source, strength }) => {
      const { upos, deprel = '' } = view.translation[source];
      return [
        { name: `tag ${upos}`, value: strength },
        { name: `role ${upos} ${baseRelation(deprel)}`, value: strength },
        { name: `shape ${upos} ${view.shapes[word]}`, value: strength },
      ];
    }),
    ...[-1, 0, 1].map((step) => {
      const source = word + step in view.words ? counterpart(view, word + step) : undefined;
      return { name: `${step} ${view.translation[source ?? -1]?.upos}` };
    }),
  ]);
}

export const parserInput = ({ words, translation, links }: Case): ParserInput => ({
  sentence: { words },
  translation: translation.length ? { sentence: { words: translation }, posteriors: links } : undefined,
});

function trainFold(cases: Case[], progress: Progress): Fold {
  const isTagged = cases.some(({ words }) => words.some(({ upos }) => upos !== undefined));
  const trees = cases.filter((item) => hasHeads(item) && item.words.length <= LONGEST_SENTENCE);
  return {
    tagger: isTagged
      ? trainTagger(cases, {
          clues: cases.map((item) => cluesOf(viewOf(item))),
          epochs: 5,
          progress: within(progress, 0, 0.2),
        })
      : undefined,
    parser: trees.length
      ? trainParser(trees.map(parserInput), { passes: 2, progress: within(progress, 0.2, 1) })
      : undefined,
  };
}

export const trainFolds = (cases: Case[], progress: Progress): Fold[] =>
  Array.from({ length: FOLDS }, (_, fold) =>
    trainFold(
      cases.filter((item) => foldOf(item, FOLDS) !== fold),
      within((_stage, done) => progress('Training taggers and parsers', done), fold / FOLDS, (fold + 1) / FOLDS),
    ),
  );

export function tagOpinion({ tagger }: Fold, view: View): Map<string, number>[] | undefined {
  if (!tagger) return undefined;
  return tagProbabilities(tagger, formsOf(view), cluesOf(view)).map(
    (row) => new Map(tagger.tags.map((tag, n) => [tag, row[n]])),
  );
}
