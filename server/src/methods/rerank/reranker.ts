import type { Feature, Tables } from './feature';
import type { List } from './list';

/** By feature name. A feature with patterns has the weight 1, and its patterns carry what was learned. */
export interface Weights {
  features: Map<string, number>;
  patterns: Map<string, Map<string, number>>;
}

/** How much of a translation there is: a tree, only linked words, or nothing. */
export const EVIDENCE = ['tree', 'links', 'alone'] as const;
export type Evidence = (typeof EVIDENCE)[number];

export interface Reranker {
  kind: 'phrases' | 'dependencies';
  /** Fitted for each case, because features that overlap share their weight. */
  weights: Record<Evidence, Weights>;
  tables: Tables;
}

export const evidenceOf = ({ translation }: List): Evidence =>
  !translation ? 'alone' : translation.tree.kind === 'words' ? 'links' : 'tree';

export const usableWith = (evidence: Evidence, { needs }: Feature): boolean =>
  !needs || evidence === 'tree' || evidence === needs;

/** Only features that apply are measured, so those that need a translation can count on it. */
export const applies = (feature: Feature, list: List): boolean => usableWith(evidenceOf(list), feature);
