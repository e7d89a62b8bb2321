// Phrase trees with square branches, which stay readable when they cross.
import { ROOT } from '../server/src/corpus/sentence';
import type { TreeNode } from '../server/src/corpus/tree';
import { shortened } from '../server/src/corpus/wording';
import type { Half, Subject } from './half';
import { boxAround, type Figure, type Path, type Point, type Tone } from './scene';

const LEVEL_HEIGHT = 23;
const LABEL_HEIGHT = 16;
const CORNER = 7;
/** A label this near a branch moves onto it. */
const SNAP = 30;

const CLASS_TONES = new Map<string, Tone>([
  ['noun', 'noun'],
  ['verb', 'verb'],
  ['clause', 'verb'],
  ['adjective', 'modifier'],
  ['adverb', 'modifier'],
]);

/** A node's x, and its distance from the links. */
export type Place = [x: number, distance: number];

const labelOf = ({ label, phrase }: TreeNode): string =>
  shortened([label, phrase?.function].filter((part) => part && part !== '--').join('-') + (phrase?.coindex ?? ''));

const labelWidth = (node: TreeNode, { measure }: Subject): number => measure(labelOf(node), 'category') + 12;

/** Widens each word that is a phrase by itself, so that the phrase's label fits over it. */
export function widenForPhrases(widths: number[], subject: Subject): void {
  for (const node of subject.tree.nodes) {
    if (node.phrase && node.children.length && node.size === 1) {
      widths[node.from] = Math.max(widths[node.from], labelWidth(node, subject) - 4);
    }
  }
}

/** Each phrase stands on the lowest level above its children where it is clear of other phrases. */
export function placeNodes(half: Half): Place[] {
  const { tree, xs, treeStart } = half;
  const places = xs.map((x): Place => [x, treeStart]);
  if (tree.kind !== 'phrases') return places;
  const levels = xs.map(() => 0);
  const taken: [left: number, right: number][][] = [];
  for (const node of tree.nodes.slice(xs.length)) {
    const feet = node.children.map((child) => places[child][0]);
    const [first, last] = [Math.min(...feet), Math.max(...feet)];
    const middle = (first + last) / 2;
    // The middle of a phrase with a gap may lie over another phrase's branch.
    const hasGap = node.size < node.to - node.from;
    const x = hasGap ? feet[0] : (feet.slice(1, -1).find((foot) => Math.abs(foot - middle) < SNAP) ?? middle);
    const halfWidth = labelWidth(node, half) / 2 + 1;
    const [left, right] = [Math.min(first, x - halfWidth), Math.max(last, x + halfWidth)];
    let level = Math.max(...node.children.map((child) => levels[child])) + 1;
    while (taken[level]?.some(([from, to]) => from < right && left < to)) level++;
    (taken[level] ??= []).push([left, right]);
    levels.push(level);
    places.push([x, treeStart + level * LEVEL_HEIGHT - 6]);
  }
  return places;
}

function branch({ at }: Half, [x, distance]: Place, [parentX, parentDistance]: Place): Path {
  const corner = Math.min(CORNER, Math.abs(parentX - x));
  const turn: Point = at(x, parentDistance);
  return [
    at(x, distance),
    [at(x, parentDistance - corner)],
    [turn, turn, at(x + Math.sign(parentX - x) * corner, parentDistance)],
    [at(parentX, parentDistance)],
  ];
}

export function drawPhrases(places: Place[], half: Half): Figure[] {
  const { side, tree, at, differences } = half;
  if (tree.kind !== 'phrases') return [];
  const added = new Set(differences?.addedPhrases.map(({ node }) => node));
  const [branches, labels]: Figure[][] = [[], []];
  tree.nodes.forEach((node, n) => {
    if (node.parent !== ROOT) {
      const isNew = added.has(node.parent);
      branches.push({
        part: { kind: 'branch', side, node: n },
        tone: isNew ? 'added' : 'faint',
        shapes: [{ kind: 'line', path: branch(half, places[n], places[node.parent]), width: isNew ? 2 : 1.1 }],
      });
    }
    if (!node.children.length) return;
    const centre = at(...places[n]);
    const box = { ...boxAround(centre, labelWidth(node, half), LABEL_HEIGHT), radius: LABEL_HEIGHT / 2 };
    const [first, last] = [tree.words[node.from].form, tree.words[node.to - 1].form];
    labels.push({
      part: { kind: 'phrase', side, node: n },
      tone: added.has(n) ? 'added' : differences ? 'tree' : (CLASS_TONES.get(node.class) ?? 'tree'),
      title: `${labelOf(node)} ${node.size === 1 ? `over ${first}` : `from ${first} to ${last}`}`,
      shapes: [
        { kind: 'box', ...box, fill: 'paper' },
        { kind: 'box', ...box, fill: 'tint' },
        { kind: 'text', at: centre, text: labelOf(node), font: 'category' },
      ],
    });
  });
  return [...branches, ...labels];
}
