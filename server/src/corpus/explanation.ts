import type { Stretch } from './sentence';

/** One named feature's share of a score, which is `value * weight`. */
export interface Activation {
  /** Stable, for programs. */
  name: string;
  /** What the feature found here, in a linguist's words. Plain text that may quote the corpus. */
  title: string;
  /** What the feature measures in general, in one line. */
  meaning?: string;
  value: number;
  weight: number;
  /** The words that made it fire, on the side at hand and in its translation. */
  words?: number[];
  translationWords?: number[];
  /** The phrases that made it fire, likewise. */
  nodes?: Stretch[];
  translationNodes?: Stretch[];
}

/** A score with the features that add up to it. */
export interface Explanation {
  score: number;
  features: Activation[];
}

export const contribution = (feature: Activation): number => feature.value * feature.weight;

export const explain = (features: Activation[]): Explanation => ({
  score: features.reduce((sum, feature) => sum + contribution(feature), 0),
  features,
});

/** Without those that contribute nothing. */
export const weightiestFirst = (features: readonly Activation[]): Activation[] =>
  features
    .filter((feature) => contribution(feature) !== 0)
    .sort((a, b) => Math.abs(contribution(b)) - Math.abs(contribution(a)));
