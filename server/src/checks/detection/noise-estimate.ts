// Observes the signs of label noise in a corpus, and estimates each column's noise from them.
import { getOrAdd } from '../../learn/collections';
import { type Count, without } from '../../learn/count-table';
import { type CorpusCounts, countInto } from './counts';
import { COLUMNS } from './detectors';
import {
  type LabelNoise,
  type NoiseRegression,
  type NoiseWeights,
  type Observe,
  regressedNoise,
  type Signs,
} from './noise';
import { type AnnotatedSentence, identityOf, indexed, sampleOf } from './sentence';

const SAMPLE_WORDS = 10_000;
/** How many observations the typical rate counts for, so that chance does not decide a small file. */
const TYPICAL_WEIGHT = 30;

/** A parser's rate over all relations is two or three times its rate without the worst. */
const MOST_LOPSIDED = 4;

type Observations = { holds: boolean; relation?: string }[];

/** What shows in one relation only is the language's, as with the double subjects of Korean. */
function rateOf(observations: Observations, typical: number): number {
  const rate = (some: Observations): number =>
    (some.filter(({ holds }) => holds).length + TYPICAL_WEIGHT * typical) / (some.length + TYPICAL_WEIGHT);
  const relations = new Set(observations.flatMap(({ relation }) => relation ?? []));
  const rests = [...relations].map((left) => rate(observations.filter(({ relation }) => relation !== left)));
  return Math.min(rate(observations), ...rests.map((rest) => Math.max(typical, MOST_LOPSIDED * rest)));
}

export function signsOfNoise(counts: CorpusCounts, sentences: AnnotatedSentence[]): Signs {
  const signs = new Map<string, Observations>();
  const observe: Observe = (sign, holds, relation) => {
    getOrAdd(signs, sign, () => []).push({ holds, relation });
  };
  const counted = sentences.filter((each) => counts.counted.has(identityOf(each)));
  const leftOut = COLUMNS.filter(({ noise }) => noise.leaveOut);
  for (const each of sampleOf(counted, SAMPLE_WORDS)) {
    const sentence = indexed(each);
    const own = (count: Count): void => countInto(counts, sentence, count, leftOut);
    without(counts.table, own, () => {
      for (const { key, noise } of COLUMNS)
        for (const word of sentence.words.keys())
          noise.observe?.(counts.table, counts.inventories[key], sentence, word, observe);
    });
  }
  const excess = COLUMNS.flatMap(({ noise }) => Object.entries(noise.typical ?? {})).map(([sign, typical]) => [
    sign,
    Math.sqrt(rateOf(signs.get(sign) ?? [], typical)) - Math.sqrt(typical),
  ]);
  return {
    translated: COLUMNS.some(({ noise: { tieBreak } }) => tieBreak !== undefined && signs.has(tieBreak)),
    excess: Object.fromEntries(excess) as Signs['excess'],
  };
}

/** A column's inputs. `regressionOf` is asked only for the columns whose estimates they draw on. */
export function noiseInputs(
  key: string,
  signs: Signs,
  regressionOf: (key: string) => NoiseRegression,
): Record<string, number> {
  const [{ noise }] = COLUMNS.filter((column) => column.key === key);
  return noise.inputs(signs, (other) => regressedNoise(regressionOf(other), noiseInputs(other, signs, regressionOf)));
}

export function estimateNoise(weights: NoiseWeights, signs: Signs): Record<string, LabelNoise> {
  const regressionOf = (key: string): NoiseRegression => weights[signs.translated ? 'translated' : 'alone'][key];
  return Object.fromEntries(
    COLUMNS.map(({ key }) => [key, regressedNoise(regressionOf(key), noiseInputs(key, signs, regressionOf))]),
  );
}
