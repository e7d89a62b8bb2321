// Jackknifing: a model for each fold of the corpus, trained on the other folds, so that every prediction is out of fold.
import { type Progress, within } from '../../corpus/progress';
import { COLUMNS } from './detectors';
import { type AnnotatedSentence, identityOf } from './sentence';

/** A model for each column, by its key. One is missing where the corpus has nothing to train it on. */
export type Fold = Record<string, unknown>;

const FOLDS = 3;

/** The fold that a sentence is held out from, by its `identityOf`. */
export const foldOf = (identity: number): number => (identity >>> 0) % FOLDS;

export const trainFolds = (sentences: AnnotatedSentence[], progress: Progress): Fold[] =>
  Array.from({ length: FOLDS }, (_, fold) => {
    const training = sentences.filter((sentence) => foldOf(identityOf(sentence)) !== fold);
    const share = (n: number): number => (fold + n / COLUMNS.length) / FOLDS;
    const report: Progress = (_stage, done) => progress('Training taggers and parsers', done);
    return Object.fromEntries(
      COLUMNS.map(({ key, folds }, n) => [key, folds?.train(training, within(report, share(n), share(n + 1)))]),
    );
  });
