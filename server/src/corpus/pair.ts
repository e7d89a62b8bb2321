import type { Sentence } from './sentence';

export const SIDES = ['source', 'target'] as const;
export type Side = (typeof SIDES)[number];

/** A link between two syntactic words, each counted from 0. */
export interface Link {
  source: number;
  target: number;
  /** Marked as possible rather than sure. */
  possible?: boolean;
  /** The aligner's posterior, or a confidence from the file. A link without one is taken as certain. */
  strength?: number;
}

/** A sentence with its translation. */
export interface Pair {
  source: Sentence;
  target: Sentence;
}

/** What the aligner says of one pair. */
export interface Alignment {
  /** The links to use, ordered by source and then target. */
  links: Link[];
  /** Every link with a posterior worth keeping, chosen or not. */
  posteriors: (Link & { strength: number })[];
  /** How much the pair looks like a translation. Higher is better, and lengths do not matter. */
  score: number;
}

export interface AlignedPair extends Pair, Alignment {}

export const otherSide = (side: Side): Side => (side === 'source' ? 'target' : 'source');

export const flipLink = <T extends Link>(link: T): T => ({ ...link, source: link.target, target: link.source });

export const byPosition = (a: Link, b: Link): number => a.source - b.source || a.target - b.target;

/** An alignment that holds nothing but these links, as when they come from a file. */
export const alignmentOf = (links: Link[]): Alignment => ({
  links,
  posteriors: links.map((link) => ({ ...link, strength: link.strength ?? 1 })),
  score: 0,
});

export const turnAlignment = ({ links, posteriors, score }: Alignment): Alignment => ({
  links: links.map(flipLink).sort(byPosition),
  posteriors: posteriors.map(flipLink).sort(byPosition),
  score,
});
