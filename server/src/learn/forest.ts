// A packed forest (hypergraph) of derivations: the best one, the k best, and inside-outside marginals of their parts.
import { doubled, getOrAdd } from './collections';
import { type Edge, kBest, nodeOver, NOTHING, type Ranked } from './k-best';

/** The node that derives nothing, for edges with fewer than two tails. */
export const LEAF = 0;
export const NO_PART = -1;

/** An edge is five numbers: its node, two tails and two parts. */
const EDGE = 5;
/** Edges this far below their node's best add nothing that a double could hold on to. */
const NEGLIGIBLE = -25;

export class Forest {
  private edges: Int32Array;
  private end = 0;
  private nodeCount = 1;

  constructor(expectedEdges: number) {
    this.edges = new Int32Array(EDGE * Math.max(1, expectedEdges));
  }

  addNode(): number {
    return this.nodeCount++;
  }

  /** The tails must have all their edges already, and the last edge must lead to the goal. */
  addEdge(node: number, left: number, right: number, part: number, otherPart: number): void {
    if (this.end === this.edges.length) this.edges = doubled(this.edges);
    const { edges, end } = this;
    edges[end] = node;
    edges[end + 1] = left;
    edges[end + 2] = right;
    edges[end + 3] = part;
    edges[end + 4] = otherPart;
    this.end += EDGE;
  }

  private get goal(): number {
    return this.edges[this.end - EDGE];
  }

  /** The score of the best derivation of each node, and of the best one through each edge. */
  private viterbi(scores: Float64Array): { best: Float64Array; through: Float64Array } {
    const { edges, end } = this;
    const best = new Float64Array(this.nodeCount).fill(-Infinity, 1);
    const through = new Float64Array(end / EDGE);
    for (let at = 0, edge = 0; at < end; at += EDGE, edge++) {
      let score = best[edges[at + 1]] + best[edges[at + 2]] + scores[edges[at + 3]];
      if (edges[at + 4] !== NO_PART) score += scores[edges[at + 4]];
      through[edge] = score;
      if (score > best[edges[at]]) best[edges[at]] = score;
    }
    return { best, through };
  }

  /** The probability of each part, when a derivation's probability goes with the exponential of its score. */
  marginals(scores: Float64Array): Float64Array {
    const { edges, end, goal } = this;
    // Sums are kept relative to each node's best derivation, so they neither overflow nor vanish.
    const { best, through: mass } = this.viterbi(scores);
    const inside = new Float64Array(this.nodeCount);
    inside[LEAF] = 1;
    for (let at = 0, edge = 0; at < end; at += EDGE, edge++) {
      const gap = mass[edge] - best[edges[at]];
      const weight = gap === 0 ? 1 : gap > NEGLIGIBLE ? Math.exp(gap) : 0;
      inside[edges[at]] += mass[edge] = weight * inside[edges[at + 1]] * inside[edges[at + 2]];
    }
    const nodeMarginals = best.fill(0);
    nodeMarginals[goal] = 1;
    const marginals = new Float64Array(scores.length);
    for (let at = end - EDGE, edge = mass.length - 1; at >= 0; at -= EDGE, edge--) {
      const probability = (nodeMarginals[edges[at]] * mass[edge]) / inside[edges[at]];
      if (!(probability > 1e-12)) continue;
      nodeMarginals[edges[at + 1]] += probability;
      nodeMarginals[edges[at + 2]] += probability;
      marginals[edges[at + 3]] += probability;
      if (edges[at + 4] !== NO_PART) marginals[edges[at + 4]] += probability;
    }
    return marginals;
  }

  /** Up to `count` derivations, best first. */
  best(scores: Float64Array, count: number): { score: number; parts: number[] }[] {
    const { edges } = this;
    const { through } = this.viterbi(scores);
    const lastEdge = new Int32Array(this.nodeCount).fill(-1);
    const previousEdge = new Int32Array(through.length);
    for (let edge = 0; edge < through.length; edge++) {
      previousEdge[edge] = lastEdge[edges[edge * EDGE]];
      lastEdge[edges[edge * EDGE]] = edge;
    }
    const nodes = new Map<number, Ranked<number>>([[LEAF, NOTHING]]);
    const ranked = (node: number): Ranked<number> =>
      getOrAdd(nodes, node, () => {
        const incoming: Edge<number>[] = [];
        for (let edge = lastEdge[node]; edge >= 0; edge = previousEdge[edge]) {
          const at = edge * EDGE;
          const parts = edges[at + 4] === NO_PART ? [edges[at + 3]] : [edges[at + 3], edges[at + 4]];
          incoming.push({ score: through[edge], parts, tails: () => [ranked(edges[at + 1]), ranked(edges[at + 2])] });
        }
        return nodeOver(incoming);
      });
    return kBest(ranked(this.goal), count);
  }
}
