// The label-noise estimate: how much of a column is wrong, regressed on signs that need no gold to compare with.
import type { CountTable } from '../../learn/count-table';
import type { IndexedSentence } from './sentence';

export interface LabelNoise {
  /** The share of values that are wrong. */
  wrong: number;
  /** How far they look like a program's, from 0 to 1. A person slips here and there, but a program errs systematically. */
  automatic: number;
}

/** Each sign is the rate of something that mistakes cause. */
export interface Signs {
  translated: boolean;
  /** How far each rate lies above the typical one, on a square-root scale. One that was never observed is 0. */
  excess: Record<string, number>;
}

export type Observe<Sign extends string = string> = (sign: Sign, holds: boolean, relation?: string) => void;

export interface NoiseModel<Inventory = unknown> {
  /** The signs that it observes, each with its rate in a typical corrected treebank. Names are unique across columns. */
  typical?: Record<string, number>;
  observe?(table: CountTable, inventory: Inventory, sentence: IndexedSentence, word: number, observe: Observe): void;
  /** Whether the column's counts leave the sentence out while signs are observed. */
  leaveOut?: boolean;
  /**
   * The sign that asks whom the translation sides with where the file departs from the corpus's usage. A person departs
   * for a reason, which the translation tends to share, and a parser does not.
   */
  tieBreak?: string;
  /** The regression's inputs by name, the bias first. They may draw on any column's signs, and on another's estimate. */
  inputs(signs: Signs, estimateOf: (key: string) => LabelNoise): Record<string, number>;
}

/** The excess of these signs, as inputs. */
export const signsNamed = ({ excess }: Signs, names: string[]): Record<string, number> =>
  Object.fromEntries(names.map((name) => [name, excess[name]]));

/** Linear in a column's inputs. Those for `wrong` give its square root. */
export type NoiseRegression = Record<keyof LabelNoise, number[]>;
export type NoiseWeights = Record<'translated' | 'alone', Record<string, NoiseRegression>>;

/** People seldom slip on more words than this. At twice as many, a file counts as at least half a program's. */
const MOST_SLIPS = 0.05;

export function regressedNoise(weights: NoiseRegression, inputs: Record<string, number>): LabelNoise {
  const values = Object.values(inputs);
  const sum = (row: number[]): number => row.reduce((total, weight, n) => total + weight * values[n], 0);
  const wrong = Math.min(0.7, Math.max(0.05, sum(weights.wrong))) ** 2;
  const least = 0.5 * Math.min(1, Math.max(0, wrong / MOST_SLIPS - 1));
  return { wrong, automatic: Math.min(1, Math.max(least, sum(weights.automatic))) };
}
