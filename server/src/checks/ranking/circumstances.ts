// What holds for every option of a word. It cannot favour one by itself, but it changes what other evidence counts for.
import type { Inputs } from '../../learn/ranker';
import { totalStrength, type View } from './case';
import { type InputList, noInputs, put } from './inputs';
import type { FieldNoise } from './noise';
import { contextKey, timesSeen, WORD } from './tag-counts';
import type { Usage } from './usage';

/** From -1 for a clean treebank to about 1 for a weak parser's output. */
const noiseScale = (share: number): number => Math.log10(Math.max(share, 0.003) / 0.03);

export interface Circumstances {
  of(usage: Usage, noise: FieldNoise, view: View, word: number): Inputs;
  /** Marks an option as the file's own value. */
  markPresent(option: Inputs, noise: FieldNoise): void;
  /** Marks an option as "none of these". */
  other: number;
}

export function addCircumstances<Kind extends string>(list: InputList<Kind | 'annotation'>): Circumstances {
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
    other,
    of(usage, noise, view, word) {
      const inputs = noInputs();
      put(inputs, bias);
      put(inputs, own, noiseScale(noise.wrong));
      put(inputs, automatic, noise.automatic);
      // Sizes beyond those that the weights were fitted on count as the nearest one.
      put(inputs, size, Math.min(0, Math.max(-1.5, Math.log10(usage.words / 10_000))));
      put(inputs, frequency, Math.min(1, Math.log10(1 + timesSeen(usage.tally, contextKey(WORD, view, word))) / 2));
      put(inputs, length, Math.min(view.words.length, 60) / 40);
      if (!view.translation.length) return inputs;
      put(inputs, translated);
      put(inputs, linked, totalStrength(view.linksOf[word]));
      return inputs;
    },
    markPresent(option, noise) {
      put(option, present, 2);
      put(option, presentInNoise, 2 * noiseScale(noise.wrong));
      put(option, presentInAutomatic, 2 * noise.automatic);
    },
  };
}
