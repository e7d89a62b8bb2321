// Inputs that all candidates of a word share. They cannot favour one, but they change what other evidence counts for.
import type { Inputs } from '../../learn/network';
import { type InputList, noInputs, put } from './candidates';
import type { Evidence } from './detector';
import type { LabelNoise } from './noise';
import { linking, meanOf } from './pooling';
import { totalStrength } from './sentence';
import { contextKey, timesSeen, WORD } from './upos/counts';

/** From -1 for a clean treebank to about 1 for a weak parser's output. */
const noiseScale = (share: number): number => Math.log10(Math.max(share, 0.003) / 0.03);

export interface SharedInputs {
  of(evidence: Evidence, word: number): Inputs;
  /** Marks an option as the file's own value. */
  markPresent(option: Inputs, noise: LabelNoise): void;
  /** Marks an option as "none of these". */
  other: number;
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
    other,
    of({ counts, noise, sentence }, word) {
      const inputs = noInputs();
      put(inputs, bias);
      put(inputs, own, noiseScale(noise.wrong));
      put(inputs, automatic, noise.automatic);
      // Sizes beyond those that the weights were fitted on count as the nearest one.
      put(inputs, size, Math.min(0, Math.max(-1.5, Math.log10(counts.words / 10_000))));
      put(
        inputs,
        frequency,
        Math.min(1, Math.log10(1 + timesSeen(counts.table, contextKey(WORD, sentence, word))) / 2),
      );
      put(inputs, length, Math.min(sentence.words.length, 60) / 40);
      if (!sentence.translations.length) return inputs;
      put(inputs, translated);
      put(
        inputs,
        linked,
        meanOf(linking(sentence, word), ({ linksOf }) => totalStrength(linksOf[word])),
      );
      return inputs;
    },
    markPresent(option, noise) {
      put(option, present, 2);
      put(option, presentInNoise, 2 * noiseScale(noise.wrong));
      put(option, presentInAutomatic, 2 * noise.automatic);
    },
  };
}
