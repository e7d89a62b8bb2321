// The discriminative tagger: a conditional random field over spelling and neighbours.
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import { formsOf, type Sentence, tagOf, type Word } from '../corpus/sentence';
import { argmax, marginalsOf } from '../learn/chain';
import { chainOf, type Crf, trainCrf, UNLABELLED } from '../learn/crf';
import type { SequenceFeatures } from '../learn/sequence-features';
import type { ProjectedTag } from '../project/tags';
import { type Clues, tagFeatures } from './features';
import type { WordClasses } from './word-classes';

export interface Tagger {
  tags: string[];
  crf: Crf;
  classes?: WordClasses;
  /** A tagger from projected text, whose opinion this one has learned to correct. */
  guide?: Tagger;
}

export interface TaggerOptions extends Pick<Tagger, 'classes' | 'guide'> {
  /** The tag to learn: UPOS, or else XPOS, unless given. Words without one are context only. */
  tagOf?: (word: Word) => string | undefined;
  /** Extra features for each sentence. Give the same kind when tagging. */
  clues?: readonly (Clues | undefined)[];
  epochs?: number;
  progress?: Progress;
}

export const featuresFor = (
  { classes, guide }: Pick<Tagger, 'classes' | 'guide'>,
  forms: readonly string[],
  clues?: Clues,
): SequenceFeatures => tagFeatures(forms, { clues, classes, opinions: guide && tagProbabilities(guide, forms) });

export function trainTagger(sentences: readonly Sentence[], options: TaggerOptions = {}): Tagger {
  const gold = sentences.map(({ words }) => words.map(options.tagOf ?? tagOf));
  const tags = [...new Set(gold.flat())].filter((tag) => tag !== undefined).sort();
  if (tags.length === 0) throw new Refusal('A tagger needs tagged words to learn from, and there are none.');
  const { guide, classes = guide?.classes, progress } = options;
  const examples = sentences.map((sentence, n) => ({
    features: featuresFor({ classes, guide }, formsOf(sentence), options.clues?.[n]),
    labels: gold[n].map((tag) => (tag === undefined ? UNLABELLED : tags.indexOf(tag))),
  }));
  const words = gold.reduce((sum, { length }) => sum + length, 0);
  const { epochs = words > 100_000 ? 5 : 10 } = options;
  const crf = trainCrf(examples, { labels: tags.length, epochs, progress, stage: 'Training the tagger' });
  return { tags, crf, classes, guide };
}

/** For each word, the probability of each of `tagger.tags`. */
export const tagProbabilities = (tagger: Tagger, forms: readonly string[], clues?: Clues): Float64Array[] =>
  marginalsOf(chainOf(tagger.crf, featuresFor(tagger, forms, clues))).marginals;

export const tagWords = (tagger: Tagger, forms: readonly string[], clues?: Clues): string[] =>
  tagProbabilities(tagger, forms, clues).map((probabilities) => tagger.tags[argmax(probabilities)]);

/** A copy of the sentence with the tagger's tags as its UPOS. */
export function tagSentence(tagger: Tagger, sentence: Sentence, clues?: Clues): Sentence {
  const tags = tagWords(tagger, formsOf(sentence), clues);
  return { ...sentence, words: sentence.words.map((word, n) => ({ ...word, upos: tags[n] })) };
}

/** In log score, what a sure link to a word of the same class is worth. */
const TRANSLATION_WEIGHT = 1.5;

/** As `tagProbabilities`, leaning to the translation's tags. `universal` gives the UPOS of language-specific tags. */
export function probabilitiesWithTranslation(
  tagger: Tagger,
  forms: readonly string[],
  projected: readonly (ProjectedTag | undefined)[],
  universal?: ReadonlyMap<string, string>,
): Float64Array[] {
  const chain = chainOf(tagger.crf, featuresFor(tagger, forms));
  projected.forEach((own, word) =>
    tagger.tags.forEach((tag, n) => {
      if (own?.tag === (universal?.get(tag) ?? tag))
        chain.scores[word * chain.labels + n] += TRANSLATION_WEIGHT * own.confidence;
    }),
  );
  return marginalsOf(chain).marginals;
}
