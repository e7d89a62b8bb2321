// Inputs that all candidates of a word share. They cannot favour one, but they change what other evidence counts for.
import type { Inputs } from '../../learn/network';
import { mean } from '../../learn/numeric';
import { copyOf, type InputList, noInputs, put } from './candidates';
import type { Evidence } from './detector';
import type { LabelNoise } from './noise';
import { linking } from './pooling';
import { totalStrength } from './sentence';
import { seenIn } from './upos/counts';

/** From -1 for a clean treebank to about 1 for a weak parser's output. */
const noiseScale = (share: number): number => Math.log10(Math.max(share, 0.003) / 0.03);

export interface SharedInputs {
  of(evidence: Evidence, word: number): Inputs;
  /** An option for each value, the file's own first, and one for "none of these". `fill` adds what tells them apart. */
  optionsFor<T>(values: T[], common: Inputs, noise: LabelNoise, fill: (option: Inputs, value: T) => void): Inputs[];
}

export function addSharedInputs<Kind extends string>(list: InputList<Kind | 'annotation'>): SharedInputs {
  const add = (name: string): number => list.add(name, 'annotation');
  const bias = add('bias');
  const own = add('noise');
  const size = add('corpusSize');
  const translated = add('translated');
  const linked = add('linked');
  const frequency = add('frequency');
  const length = add('sentenceLength');
  const present = add('present');
  const presentInNoise = add('presentInNoise');
  const other = add('other');
  const automatic = add('automatic');
  const presentInAutomatic = add('presentInAutomatic');
  return {
    of({ counts, noise, sentence }, word) {
      const inputs = noInputs();
      put(inputs, bias);
      put(inputs, own, noiseScale(noise.wrong));
      put(inputs, automatic, noise.automatic);
      // Sizes beyond those that the weights were fitted on count as the nearest one.
      put(inputs, size, Math.min(0, Math.max(-1.5, Math.log10(counts.words / 10_000))));
      put(inputs, frequency, Math.min(1, Math.log10(1 + seenIn(counts.table, sentence, word)('word')) / 2));
      put(inputs, length, Math.min(sentence.words.length, 60) / 40);
      if (!sentence.translations.length) return inputs;
      put(inputs, translated);
      const strengths = linking(sentence, word).map(({ linksOf }) => totalStrength(linksOf[word]));
      put(inputs, linked, strengths.length && mean(strengths));
      return inputs;
    },
    optionsFor(values, common, noise, fill) {
      const options = values.map(() => copyOf(common));
      put(options[0], present, 2);
      put(options[0], presentInNoise, 2 * noiseScale(noise.wrong));
      put(options[0], presentInAutomatic, 2 * noise.automatic);
      values.forEach((value, n) => fill(options[n], value));
      put(common, other);
      return [...options, common];
    },
  };
}
