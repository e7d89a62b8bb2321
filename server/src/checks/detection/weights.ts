import type { Network } from '../../learn/network';
import type { NoiseWeights } from './noise';
import shipped from './ranking.weights.json';

/** `quick` weighs counts alone; `full` also the out-of-fold predictions of a tagger and a parser. */
export type Depth = 'quick' | 'full';

/** By the columns' keys. */
export type Networks = Record<string, Network>;

export type RankingWeights = Record<Depth, Networks> & { noise: NoiseWeights };

/** They hold no words. `npm run bench -- ranking` rebuilds them, and must be run whenever an input changes. */
export const RANKING_WEIGHTS: RankingWeights = shipped;
