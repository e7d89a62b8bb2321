import { combine, hashText } from '../learn/hash';
import { FeatureWriter, type SequenceFeatures } from '../learn/sequence-features';
import { spellingOf } from './spelling';

/** Something that the caller knows about a word, such as the tag of its translation. */
export interface Clue {
  name: string;
  value?: number;
}

/** For each word of a sentence, its clues. */
export type Clues = readonly (readonly Clue[])[];

const [BIAS, FORM, LOWER, SHAPE, PREFIX, SUFFIX, CHARACTER, BEFORE, AFTER, CLUE] = Array(10).keys();
const writer = new FeatureWriter();

export function tagFeatures(forms: readonly string[], clues?: Clues): SequenceFeatures {
  const words = ['', '', ...forms, '', ''].map(spellingOf);
  for (let n = 2; n < words.length - 2; n++) {
    const [word, last, next] = [words[n], words[n - 1], words[n + 1]];
    writer.add(BIAS, 0);
    writer.add(FORM, word.form);
    writer.add(LOWER, word.lower);
    writer.add(SHAPE, combine(word.shape, n === 2 ? 1 : 0));
    writer.add(SHAPE, combine(word.shape, 2 + word.length));
    writer.add(SHAPE, combine(combine(last.shape, word.shape), next.shape));
    for (const prefix of word.prefixes) writer.add(PREFIX, prefix);
    for (const suffix of word.suffixes) writer.add(SUFFIX, suffix);
    writer.add(SUFFIX, combine(word.shape, word.suffixes[1] ?? 0));
    for (const character of word.ideographs) writer.add(CHARACTER, character);
    for (let side = -1; side <= 1; side += 2) {
      const [template, near] = [side < 0 ? BEFORE : AFTER, words[n + side]];
      writer.add(template, near.lower);
      writer.add(template, combine(1, words[n + 2 * side].lower));
      writer.add(template, combine(word.lower, near.lower));
      writer.add(template, combine(2, near.suffixes[near.ideographs.length ? 0 : 1] ?? 0));
    }
    for (const { name, value } of clues?.[n - 2] ?? []) writer.add(CLUE, hashText(name), value);
    writer.endPosition();
  }
  return writer.finish();
}
