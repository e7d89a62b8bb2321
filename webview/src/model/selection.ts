// What is selected in the drawing, and where the arrow keys take it.
import type { Layout } from '../../../drawing/layout';
import type { Part } from '../../../drawing/scene';
import { type Link, otherSide, type Side } from '../../../server/src/corpus/pair';
import { ROOT, type Stretch } from '../../../server/src/corpus/sentence';
import type { Tree } from '../../../server/src/corpus/tree';

/** A word or a phrase, as a node of the side's tree. With an `anchor`, the run of words from there to `node`. */
export interface Selection {
  side: Side;
  node: number;
  anchor?: number;
}

export type Direction = 'left' | 'right' | 'up' | 'down';

export const isWord = (tree: Tree, node: number): boolean => node < tree.words.length;

export function selectionOf(part: Part): Selection | undefined {
  if ('word' in part) return { side: part.side, node: part.word };
  if ('node' in part) return { side: part.side, node: part.node };
  if ('side' in part) return { side: part.side, node: part.from, anchor: part.to - 1 };
  return undefined;
}

export function stretchOf(tree: Tree, { node, anchor }: Selection): Stretch {
  const { from, to } = tree.nodes[node];
  return anchor === undefined ? { from, to } : { from: Math.min(node, anchor), to: Math.max(node, anchor) + 1 };
}

export const partnersOf = (links: Link[], side: Side, word: number): number[] =>
  links.filter((link) => link[side] === word).map((link) => link[otherSide(side)]);

/** Away from the links climbs a phrase tree. Towards them descends it, and then crosses to the translation. */
export function moved(selection: Selection, direction: Direction, { halves }: Layout, links: Link[]): Selection {
  const { side, node } = selection;
  const [half, other] = [halves[side], halves[otherSide(side)]];
  if (!half) return selection;
  const { tree, xs } = half;
  const { parent, children } = tree.nodes[node];
  if (direction === 'left' || direction === 'right') {
    const by = (direction === 'right') === xs[0] <= xs[xs.length - 1] ? 1 : -1;
    const row = isWord(tree, node) ? [...xs.keys()] : parent === ROOT ? tree.roots : tree.nodes[parent].children;
    return { side, node: row[row.indexOf(node) + by] ?? node };
  }
  if ((direction === 'up') === (side === 'target')) {
    return { side, node: tree.kind === 'phrases' && parent !== ROOT ? parent : node };
  }
  if (children.length) return { side, node: children[0] };
  if (!other?.xs.length) return selection;
  const distances = other.xs.map((x) => Math.abs(x - xs[node]));
  const partner = partnersOf(links, side, node).find((word) => word in other.xs);
  return { side: other.side, node: partner ?? distances.indexOf(Math.min(...distances)) };
}
