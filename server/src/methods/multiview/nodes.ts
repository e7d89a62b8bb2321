// The parts of an analysis that can be matched: entities, phrases or dependency subtrees.
import type { Phrase, Sentence, Stretch } from '../../corpus/sentence';
import { detectTagSet, type TagSet } from '../../corpus/tagsets';
import { type Tree, treeOf, wordsUnder } from '../../corpus/tree';
import { getOrAdd } from '../../learn/collections';
import { combine, hashText } from '../../learn/hash';

export type Structure = 'entities' | 'trees';

/** Stands for the head of an entity, and for the governor of a node that lies inside a larger one of its head. */
export const NO_WORD = -2;

export interface Node extends Stretch {
  /** The node's words. Only crossing branches give more than one run. */
  runs: Stretch[];
  size: number;
  /** Hashes: of the label, of a phrase's class in any scheme, and of the labels of a phrase's children. */
  label: number;
  class: number;
  childLabels: number[];
  children: number;
  head: number;
  /** The word that the head depends on, or ROOT. */
  governor: number;
  phrase?: Phrase;
}

/** The candidates of one sentence share most of their nodes, so each node is kept, and later scored, once. */
export interface NodeLists {
  length: number;
  nodes: Node[];
  /** For each candidate, its nodes' indices. */
  members: number[][];
}

function entityNodes({ chunks = [] }: Sentence): Node[] {
  return chunks.map(({ type, from, to }) => ({
    from,
    to,
    runs: [{ from, to }],
    size: to - from,
    label: hashText(type),
    class: hashText(type),
    childLabels: [],
    children: 0,
    head: NO_WORD,
    governor: NO_WORD,
    phrase: undefined,
  }));
}

function runsOf(tree: Tree, node: number): Stretch[] {
  const { from, to, size } = tree.nodes[node];
  if (size === to - from) return [{ from, to }];
  const runs: Stretch[] = [];
  for (const word of wordsUnder(tree, node)) {
    if (runs.at(-1)?.to === word) runs[runs.length - 1].to++;
    else runs.push({ from: word, to: word + 1 });
  }
  return runs;
}

function treeNodes(sentence: Sentence, tagSet: TagSet): Node[] {
  const tree = treeOf(sentence, tagSet);
  const first = sentence.words.length;
  return tree.nodes.slice(first).map((node, n) => ({
    from: node.from,
    to: node.to,
    runs: runsOf(tree, first + n),
    size: node.size,
    label: hashText(node.label),
    class: hashText(node.class),
    childLabels: node.phrase ? node.children.map((child) => hashText(tree.nodes[child].label)) : [],
    children: node.children.length,
    head: node.head,
    governor: tree.projections[node.head] === first + n ? tree.heads[node.head] : NO_WORD,
    phrase: node.phrase,
  }));
}

function keyOf({ runs, head, governor, children, label, class: phraseClass, childLabels }: Node): string {
  const labels = childLabels.reduce(combine, combine(label, phraseClass));
  return runs.reduce((key, { from, to }) => `${key} ${from} ${to}`, `${labels} ${head} ${governor} ${children}`);
}

export function nodeListsOf(candidates: readonly Sentence[], structure: Structure, tagSet?: TagSet): NodeLists {
  const nodes: Node[] = [];
  const indices = new Map<string, number>();
  const members = candidates.map((sentence) => {
    const own =
      structure === 'entities' ? entityNodes(sentence) : treeNodes(sentence, (tagSet ??= detectTagSet([sentence])));
    return own.map((node) => getOrAdd(indices, keyOf(node), () => nodes.push(node) - 1));
  });
  return { length: candidates[0]?.words.length ?? 0, nodes, members };
}
