// The discriminative tagger: a conditional random field over spelling and neighbours.
import type { Progress } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence, tagOf, type Word } from '../../corpus/sentence';
import { type Chain, marginalsOf } from '../../learn/chain';
import { chainOf, type Crf, pruned, trainCrf, UNLABELLED } from '../../learn/crf';
import { argmax } from '../../learn/numeric';
import type { SequenceFeatures } from '../../learn/sequence-features';
import type { ProjectedTag } from '../project/tags';
import { type ExtraFeatures, tagFeatures } from './features';
import type { WordClasses } from './word-classes';

export interface Tagger {
  tags: string[];
  crf: Crf;
  classes?: WordClasses;
  /** An earlier tagger, whose posteriors this one starts from and has learned to correct. */
  guide?: Tagger;
  /** It learned from projected tags, not from annotation. */
  projected?: boolean;
}

export interface TaggerOptions extends Pick<Tagger, 'classes' | 'guide'> {
  /** The tag to learn: UPOS, or else XPOS, unless given. Words without one are context only. */
  tagOf?: (word: Word) => string | undefined;
  /** Extra features for each sentence. Give the same kind when tagging. */
  extra?: readonly (ExtraFeatures | undefined)[];
  epochs?: number;
  progress?: Progress;
}

/** Features with no larger weight change no accuracy on development data, and are up to half of a model. */
export const LEAST_WEIGHT = 0.03;
const TRAINING = { rate: 0.3, dropout: 0.3 };
const GUIDED_TRAINING = { rate: 0.2, dropout: 0.2 };
/** A short treebank is read more often, within these limits. */
const EPOCHS = { least: 4, most: 20, words: 200000 };
/** The weight of the guide's log probabilities, and what keeps them finite so that annotation can override them. */
const GUIDE = { weight: 0.7, floor: 0.01 };
/** In log score, what a sure link to a word with the same tag is worth. */
const TRANSLATION_WEIGHT = 1.5;

export function featuresFor(
  { tags, classes, guide }: Omit<Tagger, 'crf'>,
  forms: readonly string[],
  extra?: ExtraFeatures,
): SequenceFeatures {
  if (!guide) return tagFeatures(forms, { extra, classes });
  const guidePosteriors = tagProbabilities(guide, forms);
  const prior = new Float32Array(forms.length * tags.length);
  tags.forEach((name, tag) => {
    const same = guide.tags.indexOf(name);
    guidePosteriors.forEach(
      (row, n) => (prior[n * tags.length + tag] = GUIDE.weight * Math.log(GUIDE.floor + (row[same] ?? 0))),
    );
  });
  return { ...tagFeatures(forms, { extra, classes, guidePosteriors }), prior };
}

/** A few sentences do not show every tag, so the guide's are kept if they belong to the same tag set. */
function tagsToLearn(gold: (string | undefined)[][], guide: Tagger | undefined): string[] {
  const seen = [...new Set(gold.flat())].filter((tag) => tag !== undefined);
  if (seen.length === 0) throw new Refusal('A tagger needs tagged words to learn from, and there are none.');
  const alike = guide && 2 * seen.filter((tag) => guide.tags.includes(tag)).length > seen.length;
  return [...new Set(alike ? [...seen, ...guide.tags] : seen)].sort();
}

export function trainTagger(sentences: readonly Sentence[], options: TaggerOptions = {}): Tagger {
  const { guide, classes = guide?.classes, progress } = options;
  const gold = sentences.map(({ words }) => words.map(options.tagOf ?? tagOf));
  const tags = tagsToLearn(gold, guide);
  const examples = sentences.map((sentence, n) => ({
    features: featuresFor({ tags, classes, guide }, formsOf(sentence), options.extra?.[n]),
    labels: gold[n].map((tag) => (tag === undefined ? UNLABELLED : tags.indexOf(tag))),
  }));
  const words = gold.reduce((sum, { length }) => sum + length, 0);
  const crf = trainCrf(examples, {
    ...(guide ? GUIDED_TRAINING : TRAINING),
    labels: tags.length,
    epochs: options.epochs ?? Math.min(EPOCHS.most, Math.max(EPOCHS.least, Math.round(EPOCHS.words / words))),
    progress,
    stage: 'Training the tagger',
  });
  return { tags, crf: pruned(crf, LEAST_WEIGHT), classes, guide };
}

export const tagChain = (tagger: Tagger, forms: readonly string[], extra?: ExtraFeatures): Chain =>
  chainOf(tagger.crf, featuresFor(tagger, forms, extra));

/** For each word, the probability of each of `tagger.tags`. */
export const tagProbabilities = (tagger: Tagger, forms: readonly string[], extra?: ExtraFeatures): Float64Array[] =>
  marginalsOf(tagChain(tagger, forms, extra)).marginals;

export const tagWords = (tagger: Tagger, forms: readonly string[], extra?: ExtraFeatures): string[] =>
  tagProbabilities(tagger, forms, extra).map((probabilities) => tagger.tags[argmax(probabilities)]);

/** A copy of the sentence with the tagger's tags as its UPOS. */
export function tagSentence(tagger: Tagger, sentence: Sentence, extra?: ExtraFeatures): Sentence {
  const tags = tagWords(tagger, formsOf(sentence), extra);
  return { ...sentence, words: sentence.words.map((word, n) => ({ ...word, upos: tags[n] })) };
}

/** As `tagProbabilities`, leaning to the translation's tags. `universal` gives the UPOS of language-specific tags. */
export function probabilitiesWithTranslation(
  tagger: Tagger,
  forms: readonly string[],
  projected: readonly (ProjectedTag | undefined)[],
  universal?: ReadonlyMap<string, string>,
): Float64Array[] {
  const chain = tagChain(tagger, forms);
  projected.forEach((own, word) =>
    tagger.tags.forEach((tag, n) => {
      if (own?.tag === (universal?.get(tag) ?? tag))
        chain.scores[word * chain.labels + n] += TRANSLATION_WEIGHT * own.confidence;
    }),
  );
  return marginalsOf(chain).marginals;
}
