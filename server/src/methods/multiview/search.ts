// Branch and bound among the k × k pairs of candidates. Bounds spare most matchings, and never change the answer.
import type { Link, Side } from '../../corpus/pair';
import { LinkTable, PairFeatures } from './features';
import { bestMatching, type Matching } from './matching';
import type { NodeLists } from './nodes';

/** What each pair of nodes would add to the score if it were matched. */
export class Grid {
  readonly features: PairFeatures;
  readonly gains: Float64Array;
  /** How many matchings have been computed. */
  matchings = 0;

  constructor(
    readonly source: NodeLists,
    readonly target: NodeLists,
    links: readonly Link[],
    weights: Float32Array,
  ) {
    const features = (this.features = new PairFeatures(new LinkTable(links, source.length, target.length)));
    const gains = (this.gains = new Float64Array(source.nodes.length * target.nodes.length));
    let at = 0;
    for (const first of source.nodes) {
      for (const second of target.nodes) {
        gains[at++] = features.read(first, second) ? Math.max(0, features.score(weights)) : 0;
      }
    }
  }

  match(source: number, target: number): Matching {
    this.matchings++;
    return bestMatching(this.gains, this.target.nodes.length, this.source.members[source], this.target.members[target]);
  }

  /** For each source node, its best gain with one of these target nodes. */
  bestWithTargets(targets: Iterable<number>): Float64Array {
    return this.bestOf(this.source.nodes.length, this.target.nodes.length, targets, 1);
  }

  bestWithSources(sources: Iterable<number>): Float64Array {
    return this.bestOf(this.target.nodes.length, 1, sources, this.target.nodes.length);
  }

  private bestOf(count: number, step: number, others: Iterable<number>, otherStep: number): Float64Array {
    const { gains } = this;
    const best = new Float64Array(count);
    for (const other of others) {
      for (let n = 0, at = other * otherStep; n < count; n++, at += step) if (gains[at] > best[n]) best[n] = gains[at];
    }
    return best;
  }
}

/** A candidate of each side. `score` adds their own scores to that of the matching. */
export interface CandidatePair {
  source: number;
  target: number;
  score: number;
  matching: Matching;
}

export type OwnScores = Record<Side, readonly number[]>;

export function pairAt(grid: Grid, own: OwnScores, source: number, target: number): CandidatePair {
  const matching = grid.match(source, target);
  return { source, target, matching, score: own.source[source] + own.target[target] + matching.score };
}

function sumOver(members: readonly number[], values: Float64Array): number {
  let sum = 0;
  for (const member of members) sum += values[member];
  return sum;
}

/**
 * The pairs that may reach `floor`, most promising first. A matching gains no more than if every node of one side had
 * its best partner: first among the nodes of all candidates, then among those of the other candidate.
 */
function promising(grid: Grid, own: OwnScores, floor: number): { source: number; target: number; bound: number }[] {
  const [sources, targets] = [grid.source.members, grid.target.members];
  const anyTarget = grid.bestWithTargets(grid.target.nodes.keys());
  const anySource = grid.bestWithSources(grid.source.nodes.keys());
  const sourceBounds = sources.map((members) => sumOver(members, anyTarget));
  const targetBounds = targets.map((members) => sumOver(members, anySource));
  const withTarget = new Array<Float64Array | undefined>(targets.length);
  const pairs = [];
  for (let source = 0; source < sources.length; source++) {
    let withSource: Float64Array | undefined;
    for (let target = 0; target < targets.length; target++) {
      const base = own.source[source] + own.target[target];
      if (base + Math.min(sourceBounds[source], targetBounds[target]) < floor) continue;
      const first = sumOver(sources[source], (withTarget[target] ??= grid.bestWithTargets(targets[target])));
      const second = sumOver(targets[target], (withSource ??= grid.bestWithSources(sources[source])));
      const bound = base + Math.min(first, second);
      if (bound >= floor) pairs.push({ source, target, bound });
    }
  }
  return pairs.sort((a, b) => b.bound - a.bound);
}

/** The `count` best pairs of candidates, best first, less those more than `margin` behind the best. */
export function bestPairs(grid: Grid, own: OwnScores, count = 1, margin = Infinity): CandidatePair[] {
  if (own.source.length === 0 || own.target.length === 0) return [];
  const best = [pairAt(grid, own, 0, 0)];
  const floor = (): number => Math.max(best[0].score - margin, best[count - 1]?.score ?? -Infinity);
  for (const { source, target, bound } of promising(grid, own, floor())) {
    if (bound <= floor()) break;
    if (source === 0 && target === 0) continue;
    const pair = pairAt(grid, own, source, target);
    best.splice(best.findLastIndex(({ score }) => score >= pair.score) + 1, 0, pair);
    best.length = Math.min(best.length, count);
  }
  return best.filter(({ score }) => score >= best[0].score - margin);
}
