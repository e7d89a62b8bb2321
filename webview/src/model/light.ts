// Which figures light up when the pointer rests on a word, a finding or a feature.
import type { Layout } from '../../../drawing/layout';
import type { Part } from '../../../drawing/scene';
import type { FindingPicture } from '../../../protocol/panel';
import type { Activation } from '../../../server/src/corpus/explanation';
import { type Link, otherSide, type Side } from '../../../server/src/corpus/pair';
import { ROOT, type Stretch, wordsIn } from '../../../server/src/corpus/sentence';
import { wordsUnder } from '../../../server/src/corpus/tree';
import { partnersOf } from './selection';

export interface Light {
  words: Record<Side, number[]>;
  /** Phrases, subtrees and entities, by the words that they enclose. */
  nodes?: Partial<Record<Side, Stretch[]>>;
  /** Words whose arc from their head is lit, besides the arcs between lit words. */
  arcs?: Partial<Record<Side, number[]>>;
  /** The head that the translation gives a word. */
  projection?: { side: Side; word: number; head: number };
}

function bySide<T>(side: Side, own: T, other: T): Record<Side, T> {
  return side === 'target' ? { target: own, source: other } : { source: own, target: other };
}

const sameStretch = (a: Stretch, b: Stretch): boolean => a.from === b.from && a.to === b.to;

/** Follows a word's strongest link, climbs to the first word that is linked to another, and comes back. */
export function projectedHead(
  { halves }: Layout,
  links: Link[],
  side: Side,
  word: number,
): { head: number; via: number[] } | undefined {
  const tree = halves[otherSide(side)]?.tree;
  const strongestFirst = links.toSorted((a, b) => (b.strength ?? 1) - (a.strength ?? 1));
  const via = partnersOf(strongestFirst, side, word).slice(0, 1);
  if (!tree || tree.kind === 'words' || !(via[0] in tree.heads)) return undefined;
  for (let at = tree.heads[via[0]]; at !== ROOT; at = tree.heads[at]) {
    via.push(at);
    const back = partnersOf(strongestFirst, otherSide(side), at);
    const head = back.find((one) => one !== word && halves[side]?.xs[one] !== undefined);
    if (head !== undefined && !back.includes(word)) return { head, via };
  }
  return undefined;
}

function wordLight(layout: Layout, links: Link[], side: Side, word: number): Light {
  const partners = partnersOf(links, side, word);
  const projected = projectedHead(layout, links, side, word);
  return {
    words: bySide(side, projected ? [word, projected.head] : [word], [...partners, ...(projected?.via ?? [])]),
    arcs: bySide(side, [word], []),
    projection: projected && { side, word, head: projected.head },
  };
}

export function stretchLight(layout: Layout, links: Link[], side: Side, stretch: Stretch, words?: number[]): Light {
  const own = words ?? wordsIn(stretch);
  const matched = layout.figures.flatMap(({ part }) =>
    part.kind === 'match' && sameStretch(part[side], stretch) ? [part[otherSide(side)]] : [],
  );
  const partners = [...own.flatMap((word) => partnersOf(links, side, word)), ...matched.flatMap(wordsIn)];
  return { words: bySide(side, own, partners), nodes: bySide(side, [stretch], matched) };
}

export function lightOf(part: Part, layout: Layout, links: Link[]): Light | undefined {
  switch (part.kind) {
    case 'link':
      return { words: { source: [part.source], target: [part.target] } };
    case 'match':
      return stretchLight(layout, links, 'target', part.target);
    case 'chunk':
    case 'token':
      return stretchLight(layout, links, part.side, part);
    case 'phrase':
    case 'branch': {
      const tree = layout.halves[part.side]?.tree;
      return tree && stretchLight(layout, links, part.side, tree.nodes[part.node], wordsUnder(tree, part.node));
    }
    default:
      return wordLight(layout, links, part.side, part.word);
  }
}

/** `side` is the one that the feature scores. */
export function featureLight(feature: Activation, side: Side): Light {
  const { words = [], translationWords = [], nodes = [], translationNodes = [] } = feature;
  return {
    words: bySide(
      side,
      [...words, ...nodes.flatMap(wordsIn)],
      [...translationWords, ...translationNodes.flatMap(wordsIn)],
    ),
    nodes: bySide(side, nodes, translationNodes),
  };
}

export function findingLight(finding: FindingPicture, links: Link[]): Light {
  const { side, word, lastWord, link, proposedHead = ROOT } = finding;
  if (link) return { words: { source: [link.source], target: [link.target] } };
  if (word === undefined) return { words: { source: [], target: [] } };
  const stretch = { from: word, to: (lastWord ?? word) + 1 };
  const own = [...wordsIn(stretch), ...(proposedHead === ROOT ? [] : [proposedHead])];
  const partners = own.flatMap((one) => partnersOf(links, side, one));
  return { words: bySide(side, own, partners), nodes: bySide(side, [stretch], []), arcs: bySide(side, [word], []) };
}

export function isLit(part: Part, { words, nodes, arcs }: Light, { halves }: Layout): boolean {
  const hasNode = (side: Side, stretch?: Stretch): boolean =>
    Boolean(stretch && nodes?.[side]?.some((one) => sameStretch(one, stretch)));
  switch (part.kind) {
    case 'word':
    case 'tag':
    case 'port':
      return words[part.side].includes(part.word);
    case 'link':
      return words.source.includes(part.source) && words.target.includes(part.target);
    case 'match':
      return hasNode('source', part.source) && hasNode('target', part.target);
    case 'chunk':
    case 'token':
      return wordsIn(part).every((word) => words[part.side].includes(word));
    case 'phrase':
      return hasNode(part.side, halves[part.side]?.tree.nodes[part.node]);
    case 'branch': {
      const all = halves[part.side]?.tree.nodes;
      return hasNode(part.side, all?.[all[part.node].parent]);
    }
    default: {
      const lit = words[part.side];
      return Boolean(arcs?.[part.side]?.includes(part.word)) || (lit.includes(part.word) && lit.includes(part.head));
    }
  }
}
