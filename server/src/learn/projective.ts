// Eisner's algorithm (1996) in second order, with siblings and grandchildren (Koo and Collins 2010): each span is
// indexed by its head's own head. It runs over the candidate arcs only.
import { Forest, LEAF, NO_PART } from './forest';
import { countNonProjective, type Heads, isBelow } from './spanning-tree';
import { NO_ARC, sideOf, type TreeParts } from './tree-parts';

const UNSEEN = 0;
const IMPOSSIBLE = -1;

/** Every projective tree over second-order parts, each once, or undefined if there is none. */
export function projectiveForest(parts: TreeParts): Forest | undefined {
  const { size, head, dependent, outgoing } = parts;
  const forest = new Forest(4 * parts.count);
  const halves = new Int32Array(parts.arcCount * size);
  const nodeOfPart = new Int32Array(parts.count);

  const extend = (node: number, left: number, right: number, part: number, otherPart = NO_PART): number => {
    if (node === IMPOSSIBLE) node = forest.addNode();
    forest.addEdge(node, left, right, part, otherPart);
    return node;
  };

  /** The dependent of `above` with all that it dominates on one side, up to the word `end`. */
  function half(above: number, side: number, end: number): number {
    const word = dependent[above];
    if (end === word) {
      const part = parts.childless(above, side);
      return (nodeOfPart[part] ||= extend(IMPOSSIBLE, LEAF, LEAF, part));
    }
    if (halves[above * size + end] !== UNSEEN) return halves[above * size + end];
    let node = IMPOSSIBLE;
    const arcs = outgoing[2 * word + side];
    for (let n = 0; n < arcs.length; n++) {
      const arc = arcs[n];
      if (side ? dependent[arc] > end : dependent[arc] < end) break;
      const outer = half(arc, side, end);
      const inner = outer === IMPOSSIBLE ? IMPOSSIBLE : attached(arc, above);
      if (inner !== IMPOSSIBLE) node = extend(node, inner, outer, parts.outermost(arc));
    }
    return (halves[above * size + end] = node);
  }

  /** An arc with everything under it. */
  function attached(arc: number, above: number): number {
    const part = parts.grandparent(arc, above);
    if (nodeOfPart[part] !== UNSEEN) return nodeOfPart[part];
    const side = sideOf(head[arc], dependent[arc]);
    const nearest = between(arc, NO_ARC, side);
    let node = nearest === IMPOSSIBLE ? IMPOSSIBLE : extend(IMPOSSIBLE, nearest, LEAF, part, arc);
    const arcs = outgoing[2 * head[arc] + side];
    for (let n = 0; arcs[n] !== arc; n++) {
      const gap = between(arc, arcs[n], side);
      const inner = gap === IMPOSSIBLE ? IMPOSSIBLE : attached(arcs[n], above);
      if (inner !== IMPOSSIBLE) node = extend(node, inner, gap, part, arc);
    }
    return (nodeOfPart[part] = node);
  }

  /** The words between a dependent and the sibling before it, or else its head. */
  function between(arc: number, inner: number, side: number): number {
    const part = parts.sibling(arc, inner);
    if (nodeOfPart[part] !== UNSEEN) return nodeOfPart[part];
    const step = side ? 1 : -1;
    let node = IMPOSSIBLE;
    if (inner === NO_ARC) {
      const own = half(arc, 1 - side, head[arc] + step);
      if (own !== IMPOSSIBLE) node = extend(node, own, LEAF, part);
    } else {
      for (let split = dependent[inner]; split !== dependent[arc]; split += step) {
        const own = half(arc, 1 - side, split + step);
        const other = own === IMPOSSIBLE ? IMPOSSIBLE : half(inner, side, split);
        if (other !== IMPOSSIBLE) node = extend(node, other, own, part);
      }
    }
    return (nodeOfPart[part] = node);
  }

  const tops = outgoing[1].map((arc) => [half(arc, 0, 1), half(arc, 1, size - 1), arc]);
  let goal = IMPOSSIBLE;
  for (const [left, right, arc] of tops) {
    if (left !== IMPOSSIBLE && right !== IMPOSSIBLE) goal = extend(goal, left, right, arc);
  }
  return goal === IMPOSSIBLE ? undefined : forest;
}

/**
 * Approximate non-projective decoding (McDonald and Pereira 2006).
 * Changes one head at a time, for as long as the score rises by more than the cost of any new non-projective arcs.
 * Only arcs that score higher by themselves are tried.
 */
export function hillClimb(parts: TreeParts, scores: Float64Array, start: Heads, crossingCost: number): Heads {
  const heads = start.slice();
  let best = parts.score(heads, scores) - crossingCost * countNonProjective(heads);
  for (;;) {
    let move = NO_ARC;
    for (let node = 1; node < parts.size; node++) {
      const held = heads[node];
      const least = scores[parts.arc(held, node)];
      for (let arc = parts.firstArc[node]; arc < parts.firstArc[node + 1]; arc++) {
        const head = parts.head[arc];
        if (head === held || head === 0 || scores[arc] < least || isBelow(heads, head, node)) continue;
        heads[node] = head;
        let score = parts.score(heads, scores);
        if (score > best) score -= crossingCost * countNonProjective(heads);
        if (score > best + 1e-9) [best, move] = [score, arc];
        heads[node] = held;
      }
    }
    if (move === NO_ARC) return heads;
    heads[parts.dependent[move]] = parts.head[move];
  }
}
