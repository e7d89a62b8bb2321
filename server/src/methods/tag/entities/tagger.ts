// The entity tagger: a conditional random field with exact k-best output.
import { type Progress, quietly, within } from '../../../corpus/progress';
import { Refusal } from '../../../corpus/refusal';
import { type Candidate, type Chunk, formsOf, type Sentence } from '../../../corpus/sentence';
import { bestPaths, type Chain, marginalsOf, pathScore } from '../../../learn/chain';
import { chainOf, type Crf, type CrfExample, type CrfOptions, trainCrf, UNLABELLED } from '../../../learn/crf';
import { combine } from '../../../learn/hash';
import { FeatureWriter, type SequenceFeatures } from '../../../learn/sequence-features';
import { spellingOf } from '../spelling';
import { countCapitals } from './capitals';
import { type Background, entityFeatures } from './features';
import { entitiesOfLabels, labelCount, labelsOf, mayFollow, typeOfLabel } from './labels';
import { nonEntityWordsOf, withoutNonEntityStretches } from './non-entity-words';

export interface EntityTagger {
  types: string[];
  crf: Crf;
  /** A weakened tagger has none, and sees only each word's form, shape, ends and neighbours. */
  background?: Background;
}

/** A sentence that a model has labelled. Nothing is learned of the labels of its `doubtful` words. */
export type Predicted = Sentence & { doubtful?: number[] };

export interface EntityOptions {
  background?: Omit<Background, 'plain'>;
  weakened?: boolean;
  /** The types to learn, if not all that the sentences have. */
  types?: string[];
  /** These count for less than the treebank's sentences. */
  predicted?: readonly Predicted[];
  progress?: Progress;
}

const TRAINING = { rate: 0.15, dropout: 0.3, stage: 'Training the entity tagger' };
/** A short treebank is read more often, within these limits. */
const EPOCHS = { least: 2, most: 15, words: 700_000 };
/** Missing an entity costs this much extra in training, because a tagger misses more in text unlike its treebank. */
const COST_OF_MISSING = 3;
/** Predicted sentences weigh less, and the treebank is repeated so that they do not drown it. */
const PREDICTED = { weight: 0.5, mostRepeats: 3 };
const MOST_TYPES = 40;
const writer = new FeatureWriter();

export function featuresOf(forms: readonly string[], background: Background | undefined): SequenceFeatures {
  if (background) return entityFeatures(forms, background);
  const words = ['', ...forms, ''].map(spellingOf);
  for (let n = 1; n < words.length - 1; n++) {
    const { form, shape, prefixes, suffixes } = words[n];
    const shapes = combine(combine(words[n - 1].shape, shape), words[n + 1].shape);
    const keys = [form, shape, shapes, prefixes[0], suffixes[0], suffixes[2], words[n - 1].lower, words[n + 1].lower];
    keys.forEach((key = 0, template) => writer.add(template, key));
    writer.endPosition();
  }
  return writer.finish();
}

function typesIn(sentences: readonly Sentence[]): string[] {
  const types = [...new Set(sentences.flatMap(({ chunks = [] }) => chunks.map(({ type }) => type)))].sort();
  if (types.length === 0) {
    throw new Refusal('An entity tagger needs entities to learn from: IOB tags, or NER=B-PER in the MISC column.');
  }
  if (types.length > MOST_TYPES) {
    throw new Refusal(`There are ${types.length} entity types, and a tagger takes up to ${MOST_TYPES}.`);
  }
  return types;
}

/** Averages with a model of types alone, so that a name seen inside a longer one is also known when it stands alone. */
function blend(crf: Crf, coarse: Crf): Crf {
  const { labels, weights, transitions } = crf;
  for (let n = 0; n < weights.length; n++) {
    weights[n] = (weights[n] + coarse.weights[Math.floor(n / labels) * coarse.labels + typeOfLabel(n % labels)]) / 2;
  }
  for (let n = 0; n < transitions.length; n++) {
    const [previous, next] = [Math.floor(n / (labels + 1)), n % (labels + 1)].map(typeOfLabel);
    transitions[n] = (transitions[n] + coarse.transitions[previous * (coarse.labels + 1) + next]) / 2;
  }
  return crf;
}

type Example = CrfExample & { labels: Int32Array };

function withTypesAlone(example: Example, width: number): Example {
  const labels = example.labels.map((label) => (label === UNLABELLED ? label : typeOfLabel(label)));
  const prior = new Float32Array(labels.length * width);
  labels.forEach((type, word) => (prior[word * width] = type > 0 ? COST_OF_MISSING : 0));
  return { ...example, labels, features: { ...example.features, prior } };
}

const wordsIn = (examples: Example[]): number => examples.reduce((sum, { labels }) => sum + labels.length, 0);

export function trainEntityTagger(treebank: readonly Sentence[], options: EntityOptions = {}): EntityTagger {
  const { weakened, predicted = [], progress = quietly } = options;
  const all = treebank.concat(predicted);
  const [types, plain] = [options.types ?? typesIn(all), nonEntityWordsOf(all)];
  const background = weakened
    ? undefined
    : { ...(options.background ?? { capitals: countCapitals(treebank.map(formsOf)) }), plain };
  const examplesOf = (sentences: readonly Predicted[], weight: number): Example[] =>
    sentences.map((sentence) => {
      const { words, chunks = [], doubtful = [] } = sentence;
      const labels = labelsOf(chunks, words.length, types);
      for (const word of doubtful) labels[word] = UNLABELLED;
      // A weakened tagger has to see the non-entity words, since it does not know them as a group.
      const kept = withoutNonEntityStretches(sentence, weakened ? new Set() : plain);
      const forms = kept.map((word) => words[word].form);
      return { features: featuresOf(forms, background), labels: Int32Array.from(kept, (word) => labels[word]), weight };
    });
  const [gold, silver] = [examplesOf(treebank, 1), examplesOf(predicted, treebank.length ? PREDICTED.weight : 1)];
  const balance = Math.round((PREDICTED.weight * wordsIn(silver)) / (wordsIn(gold) + 1));
  const repeats = Math.max(1, Math.min(PREDICTED.mostRepeats, balance));
  const examples = silver.concat(...new Array<Example[]>(repeats).fill(gold));
  const passes = Math.round(EPOCHS.words / wordsIn(examples) / (weakened ? 2 : 1));
  const epochs = Math.max(EPOCHS.least, Math.min(EPOCHS.most, passes));
  const settings: Partial<CrfOptions> = { ...TRAINING, epochs, minCount: silver.length ? 2 : 1 };
  const [labels, width] = [labelCount(types), types.length + 1];
  const crf = trainCrf(examples, {
    ...settings,
    labels,
    mayFollow: (previous, next) => mayFollow(previous, next, labels),
    progress: within(progress, 0, 0.65),
  });
  const typed = examples.map((example) => withTypesAlone(example, width));
  const coarse = trainCrf(typed, { ...settings, seed: 2, labels: width, progress: within(progress, 0.65, 1) });
  return { types, crf: blend(crf, coarse), background };
}

export const entityChain = ({ crf, background }: EntityTagger, sentence: Sentence): Chain =>
  chainOf(crf, featuresOf(formsOf(sentence), background));

export const findEntities = (tagger: EntityTagger, sentence: Sentence): Chunk[] =>
  entitiesOfLabels(bestPaths(entityChain(tagger, sentence))[0].labels, tagger.types);

/** The `count` best labellings, best first, with their log probabilities. Labels less probable than `floor` are not tried. */
export function bestEntities(
  tagger: EntityTagger,
  sentence: Sentence,
  count: number,
  chain = entityChain(tagger, sentence),
  floor = 0,
): Candidate[] {
  const { marginals, logPartition } = marginalsOf(chain);
  const scores = chain.scores.slice();
  marginals.forEach((row, word) => {
    for (let label = 0; label < row.length; label++)
      if (row[label] < floor) scores[word * row.length + label] = -Infinity;
  });
  const paths = bestPaths({ ...chain, scores }, count);
  return (paths.length ? paths : bestPaths(chain, count)).map(({ labels, score }) => ({
    score: Math.min(0, score - logPartition),
    sentence: { words: sentence.words, chunks: entitiesOfLabels(labels, tagger.types) },
  }));
}

/** Gives the log probability of any labelling of the sentence. */
export function entityScorer(tagger: EntityTagger, sentence: Sentence): (labelled: Sentence) => number {
  const chain = entityChain(tagger, sentence);
  const { logPartition } = marginalsOf(chain);
  return ({ chunks = [] }) => pathScore(chain, labelsOf(chunks, chain.length, tagger.types)) - logPartition;
}
