// Learns the columns of one language with no gold to go by, and gives a sentence's posteriors.
import type { Progress } from '../../corpus/progress';
import type { Word } from '../../corpus/sentence';
import { posteriorOf } from './candidates';
import { type CorpusCounts, countCorpus, leavingOut } from './counts';
import type { Column, Evidence, Posteriors } from './detector';
import { COLUMNS } from './detectors';
import { type Fold, foldOf, trainFolds } from './folds';
import type { LabelNoise, NoiseWeights } from './noise';
import { estimateNoise, signsOfNoise } from './noise-estimate';
import type { Scheme } from './scheme';
import { type AnnotatedSentence, identityOf, indexed, type IndexedSentence, sampleOf } from './sentence';
import type { Networks } from './weights';

/** What was learned about one language of a corpus. Plain data. */
export interface DetectionModel {
  counts: CorpusCounts;
  noise: Record<string, LabelNoise>;
  folds?: Fold[];
  /** With the folds: the identity of each sentence that has an id, by which it is found after its words are edited. */
  identities?: Map<string, number>;
}

export function learnModel(sentences: AnnotatedSentence[], scheme: Scheme, weights: NoiseWeights): DetectionModel {
  const counts = countCorpus(sentences, scheme);
  return { counts, noise: estimateNoise(weights, signsOfNoise(counts, sentences)) };
}

export const evidenceFor = (
  { counts, noise, folds }: DetectionModel,
  { key }: Column,
  sentence: IndexedSentence,
  earlier: Record<string, Posteriors>,
): Evidence => ({
  sentence,
  counts,
  inventory: counts.inventories[key],
  noise: noise[key],
  outOfFold: folds?.[foldOf(identityOf(sentence))][key],
  earlier,
});

/** By the columns' keys. It must run inside `leavingOut`. */
export function posteriorsOf(
  model: DetectionModel,
  networks: Networks,
  sentence: IndexedSentence,
  columns = COLUMNS,
): Record<string, Posteriors> {
  const posteriors: Record<string, Posteriors> = {};
  for (const column of columns) {
    posteriors[column.key] = column
      .candidates(evidenceFor(model, column, sentence, posteriors))
      .map((candidates) => candidates && posteriorOf(networks[column.key], candidates));
  }
  return posteriors;
}

/** Bounds the time that training takes on a large corpus. */
const MOST_TRAINING_WORDS = 40_000;

/**
 * Adds the folds' models. Trained on the file as it is, they would learn to repeat the mistakes of the parser that made
 * it. So they get the annotation that the counts and the translations make likeliest.
 */
export function withFolds(
  model: DetectionModel,
  quick: Networks,
  sentences: AnnotatedSentence[],
  progress: Progress,
): DetectionModel {
  const relabelled = sampleOf(sentences, MOST_TRAINING_WORDS).map((each): AnnotatedSentence => {
    const sentence = indexed(each);
    const posteriors = leavingOut(model.counts, sentence, () => posteriorsOf(model, quick, sentence));
    const words = each.words.map((word, n) =>
      COLUMNS.reduce<Word>((copy, { key, folds }) => ({ ...copy, ...folds?.relabel(word, posteriors[key][n]) }), {
        form: word.form,
      }),
    );
    return { ...each, words };
  });
  const identities = new Map(sentences.flatMap((each) => (each.id ? [[each.id, identityOf(each)]] : [])));
  return { ...model, identities, folds: trainFolds(relabelled, progress) };
}
