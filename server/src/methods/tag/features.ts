import { combine, hashText } from '../../learn/hash';
import { FeatureWriter, type SequenceFeatures } from '../../learn/sequence-features';
import { spellingOf } from './spelling';
import { classesOf, type WordClasses } from './word-classes';

/** Something that the caller knows about a word, such as the tag of its translation. */
export interface ExtraFeature {
  name: string;
  value?: number;
}

/** For each word of a sentence, its extra features. */
export type ExtraFeatures = readonly (readonly ExtraFeature[])[];

export interface FeatureSources {
  extra?: ExtraFeatures;
  classes?: WordClasses;
  /** Each word's tag probabilities, as another tagger sees them. */
  guidePosteriors?: readonly Float64Array[];
}

export const TEMPLATES = [
  'bias',
  'word',
  'shape',
  'prefix',
  'suffix',
  'characters',
  'before',
  'after',
  'class',
  'nearClass',
  'guide',
  'extra',
] as const;
const [BIAS, WORD, SHAPE, PREFIX, SUFFIX, CHARACTER, BEFORE, AFTER, CLASS, NEAR_CLASS, GUIDE, EXTRA] = TEMPLATES.keys();

const EDGE = [-1];
const LEAST_POSTERIOR = 0.05;
const writer = new FeatureWriter();

function addClasses(kinds: number[][], n: number): void {
  kinds[n].forEach((kind, size) => writer.add(CLASS, combine(size, kind)));
  for (let side = -1; side <= 1; side += 2) {
    kinds[n + side].forEach((kind, size) => writer.add(NEAR_CLASS, combine(size + 8 * side, kind)));
    writer.add(NEAR_CLASS, combine(16 * side, kinds[n + 2 * side][0]));
  }
}

function addGuidePosteriors(guidePosteriors: readonly Float64Array[], word: number): void {
  for (let offset = -1; offset <= 1; offset++) {
    guidePosteriors[word + offset]?.forEach((probability, tag) => {
      if (probability > LEAST_POSTERIOR) writer.add(GUIDE, combine(offset, tag), probability);
    });
  }
}

export function tagFeatures(
  forms: readonly string[],
  { extra, classes, guidePosteriors }: FeatureSources = {},
): SequenceFeatures {
  const words = ['', '', ...forms, '', ''].map(spellingOf);
  const kinds = classes && [EDGE, EDGE, ...forms.map((form) => classesOf(classes, form)), EDGE, EDGE];
  for (let n = 2; n < words.length - 2; n++) {
    const word = words[n];
    writer.add(BIAS, 0);
    if (word.isPunctuation) writer.add(SHAPE, 0);
    writer.add(WORD, combine(0, word.form));
    writer.add(WORD, word.lower);
    writer.add(SHAPE, combine(word.shape, n === 2 ? 1 : 0));
    writer.add(SHAPE, combine(word.shape, 2 + word.length));
    writer.add(SHAPE, combine(combine(words[n - 1].shape, word.shape), words[n + 1].shape));
    for (const prefix of word.prefixes) writer.add(PREFIX, prefix);
    for (const suffix of word.suffixes) writer.add(SUFFIX, suffix);
    writer.add(SUFFIX, combine(word.shape, word.suffixes[1] ?? 0));
    for (const character of word.ideographs) writer.add(CHARACTER, character);
    for (let side = -1; side <= 1; side += 2) {
      const template = side < 0 ? BEFORE : AFTER;
      const near = words[n + side];
      writer.add(template, near.lower);
      writer.add(template, combine(1, words[n + 2 * side].lower));
      writer.add(template, combine(word.lower, near.lower));
      writer.add(template, combine(2, near.suffixes[near.ideographs.length ? 0 : 1] ?? 0));
    }
    if (kinds) addClasses(kinds, n);
    if (guidePosteriors) addGuidePosteriors(guidePosteriors, n - 2);
    for (const { name, value } of extra?.[n - 2] ?? []) writer.add(EXTRA, hashText(name), value);
    writer.endPosition();
  }
  return writer.finish();
}
