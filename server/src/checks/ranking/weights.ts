import type { Depth, Networks } from './judge';
import type { NoiseWeights } from './noise';
import shipped from './ranking.weights.json';

export type RankingWeights = Record<Depth, Networks> & { noise: NoiseWeights };

/** They hold no words. `npm run bench -- ranking` rebuilds them, and must be run whenever an input changes. */
export const RANKING_WEIGHTS: RankingWeights = shipped;
