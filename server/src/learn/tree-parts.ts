import type { Heads } from './spanning-tree';

export const NO_ARC = -1;

/** 0 when the dependent stands before its head, else 1. */
export const sideOf = (head: number, dependent: number): number => (dependent > head ? 1 : 0);

/**
 * Numbers the parts that trees over some candidate arcs are scored by. The arcs come first, ordered by dependent.
 * In second order, each arc between two words also has these parts:
 * - its dependent is the outermost on that side of the head;
 * - its dependent has no dependents of its own on the left, or on the right (arcs from the root have these too);
 * - its dependent is the nearest on that side, or follows a certain sibling;
 * - its head hangs from a certain grandparent.
 */
export class TreeParts {
  readonly size: number;
  readonly arcCount: number;
  readonly count: number;
  readonly head: Int32Array;
  readonly dependent: Int32Array;
  /** The arcs into a node are those from `firstArc[node]` up to `firstArc[node + 1]`. */
  readonly firstArc: Int32Array;
  /** The arcs out of a node on one side, nearest first, at `2 * node + side`. */
  readonly outgoing: number[][];
  private readonly rank: Int32Array;
  private readonly siblingStart: Int32Array;
  private readonly grandparentStart: Int32Array;

  /** `candidates[node]` lists the node's possible heads. */
  constructor(
    candidates: readonly (readonly number[])[],
    readonly order: 1 | 2,
  ) {
    const size = (this.size = candidates.length);
    this.firstArc = new Int32Array(size + 1);
    candidates.forEach((heads, node) => (this.firstArc[node + 1] = this.firstArc[node] + heads.length));
    const arcs = (this.arcCount = this.firstArc[size]);
    this.head = new Int32Array(arcs);
    this.dependent = new Int32Array(arcs);
    this.outgoing = Array.from({ length: 2 * size }, (): number[] => []);
    for (let node = 1, arc = 0; node < size; node++) {
      for (const head of candidates[node]) {
        this.head[arc] = head;
        this.dependent[arc] = node;
        this.outgoing[2 * head + sideOf(head, node)].push(arc++);
      }
    }
    this.rank = new Int32Array(arcs);
    this.outgoing.forEach((list, n) => {
      if (n % 2 === 0) list.reverse();
      list.forEach((arc, rank) => (this.rank[arc] = rank));
    });
    this.siblingStart = new Int32Array(arcs);
    this.grandparentStart = new Int32Array(arcs);
    let count = 4 * arcs;
    for (let arc = 0; arc < arcs; arc++) {
      const head = this.head[arc];
      if (head === 0) continue;
      this.siblingStart[arc] = count;
      count += this.rank[arc] + 1;
      this.grandparentStart[arc] = count - this.firstArc[head];
      count += candidates[head].length;
    }
    this.count = order === 1 ? arcs : count;
  }

  arc(head: number, dependent: number): number {
    for (let arc = this.firstArc[dependent]; arc < this.firstArc[dependent + 1]; arc++) {
      if (this.head[arc] === head) return arc;
    }
    return NO_ARC;
  }

  outermost(arc: number): number {
    return this.arcCount + arc;
  }

  childless(arc: number, side: number): number {
    return (2 + side) * this.arcCount + arc;
  }

  /** `inner` is the arc to the previous dependent on the same side, or NO_ARC. */
  sibling(arc: number, inner: number): number {
    return this.siblingStart[arc] + (inner === NO_ARC ? 0 : this.rank[inner] + 1);
  }

  /** `above` is the arc into this arc's head. */
  grandparent(arc: number, above: number): number {
    return this.grandparentStart[arc] + above;
  }

  /** The parts of a tree, which must be made of candidate arcs. */
  of(heads: Heads): number[] {
    const parts: number[] = [];
    for (let node = 1; node < this.size; node++) {
      const above = this.arc(heads[node], node);
      parts.push(above);
      if (this.order === 1) continue;
      for (let side = 0; side < 2; side++) {
        let inner = NO_ARC;
        for (const arc of this.outgoing[2 * node + side]) {
          if (heads[this.dependent[arc]] !== node) continue;
          parts.push(this.sibling(arc, inner), this.grandparent(arc, above));
          inner = arc;
        }
        parts.push(inner === NO_ARC ? this.childless(above, side) : this.outermost(inner));
      }
    }
    return parts;
  }

  /** The tree that has these parts. */
  treeOf(parts: readonly number[]): Heads {
    const heads = new Int32Array(this.size).fill(-1);
    for (const part of parts) if (part < this.arcCount) heads[this.dependent[part]] = this.head[part];
    return heads;
  }

  score(heads: Heads, scores: Float64Array): number {
    return this.of(heads).reduce((sum, part) => sum + scores[part], 0);
  }

  /** The arcs' scores as a matrix for the spanning-tree algorithms. */
  matrix(scores: Float64Array): Float64Array {
    const matrix = new Float64Array(this.size * this.size).fill(-Infinity);
    for (let arc = 0; arc < this.arcCount; arc++)
      matrix[this.dependent[arc] * this.size + this.head[arc]] = scores[arc];
    return matrix;
  }
}
