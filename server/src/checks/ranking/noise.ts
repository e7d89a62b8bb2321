// How much of a file's annotation is wrong, estimated with no gold to compare it with.
import type { Sign, Signs } from './noise-signs';

export interface FieldNoise {
  /** The share of values that are wrong. */
  wrong: number;
  /** How far they look like a program's, from 0 to 1. A person slips here and there, but a program errs by habit. */
  automatic: number;
}

export type Noise = Record<'tags' | 'heads', FieldNoise>;

/** Linear in a field's inputs. Those for `wrong` give its square root. */
export type FieldWeights = Record<keyof FieldNoise, number[]>;
export type NoiseWeights = Record<'translated' | 'alone', Record<keyof Noise, FieldWeights>>;

const OF_TREES: Sign[] = [
  'repeatedRelation',
  'leafWithDependents',
  'oddRelation',
  'unlikeConjuncts',
  'strayConjunction',
  'splitBrackets',
  'newTagOfRareWord',
];
const OF_TRANSLATED_TREES: Sign[] = ['otherRoot', 'habitOverTranslation', 'headTieBreak'];

export const headInputs = ({ translated, excess }: Signs): number[] => [
  1,
  ...[...OF_TREES, ...(translated ? OF_TRANSLATED_TREES : [])].map((sign) => excess[sign]),
];

/** Where a program made the trees it has usually made the tags, and few of a program's errors show as inconsistencies. */
export function tagInputs({ translated, excess }: Signs, { automatic }: FieldNoise): number[] {
  const { oddTag, newTag, newTagOfRareWord, unlikeConjuncts, unexplainedTag, tagTieBreak } = excess;
  return [
    ...[1, automatic, oddTag, newTag, unlikeConjuncts, newTagOfRareWord, automatic * newTagOfRareWord],
    ...(translated ? [tagTieBreak, unexplainedTag, automatic * unexplainedTag] : []),
  ];
}

/** People seldom slip on more words than this. At twice as many, a file counts as at least half a program's. */
const MOST_SLIPS = 0.05;

export function estimateField(weights: FieldWeights, inputs: number[]): FieldNoise {
  const sum = (row: number[]): number => row.reduce((total, weight, n) => total + weight * inputs[n], 0);
  const wrong = Math.min(0.7, Math.max(0.05, sum(weights.wrong))) ** 2;
  const least = 0.5 * Math.min(1, Math.max(0, wrong / MOST_SLIPS - 1));
  return { wrong, automatic: Math.min(1, Math.max(least, sum(weights.automatic))) };
}

export function estimateNoise(weights: NoiseWeights, signs: Signs): Noise {
  const own = weights[signs.translated ? 'translated' : 'alone'];
  const heads = estimateField(own.heads, headInputs(signs));
  return { tags: estimateField(own.tags, tagInputs(signs, heads)), heads };
}
