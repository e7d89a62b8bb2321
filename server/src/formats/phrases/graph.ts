// Trees that are written as named nodes and edges, as in TIGER-XML and NEGRA export. Their branches may cross.
import type { WordField } from '../../corpus/change';
import type { Phrase, Sentence, Word } from '../../corpus/sentence';
import type { Problem, Span } from '../document';
import { LIMITS, tooDeep, tooManyWords } from '../limits';
import { composed, quote } from '../lines';
import { error } from '../problems';
import { TRACE_TAG } from './labels';
import { isLeaf } from './shape';

/** What both formats write for no value. */
export const NONE = '--';
export const FIRST_PHRASE = 500;

export const WORD_FIELDS = ['form', 'lemma', 'xpos', 'feats'] as const satisfies WordField[];
export type GraphField = (typeof WORD_FIELDS)[number];

export const isGraphField = (field?: WordField): field is GraphField => WORD_FIELDS.includes(field as GraphField);

/** The field that stands for a place's. */
export const graphFieldOf = (field?: WordField): GraphField =>
  isGraphField(field) ? field : field === 'upos' ? 'xpos' : 'form';

export interface Terminal extends Partial<Record<GraphField, string>> {
  id: string;
  span: Span;
}

export interface Graph {
  span: Span;
  terminals: Terminal[];
  nonterminals: { id: string; span: Span; category?: string }[];
  edges: { parent: string; child: string; label?: string; span: Span }[];
}

interface Node {
  phrase: Phrase;
  span: Span;
  parent?: Node;
  attached?: boolean;
}

const valueOf = (text?: string): string | undefined => (!text || text === NONE ? undefined : composed(text));

function leafOf({ id, form = '', lemma, xpos, feats }: Terminal, words: Word[]): Phrase {
  if (xpos === TRACE_TAG) return { category: TRACE_TAG, children: [], id, trace: form };
  words.push({ form: composed(form), lemma: valueOf(lemma), xpos: valueOf(xpos), feats: valueOf(feats) });
  return { category: valueOf(xpos) ?? '', children: [], id, word: words.length - 1 };
}

function addEdge(nodes: Map<string, Node>, edge: Graph['edges'][number]): Problem | undefined {
  const [parent, child] = [nodes.get(edge.parent), nodes.get(edge.child)];
  if (!parent || !child || isLeaf(parent.phrase)) {
    return error('unknown-node', `This sentence has no node ${quote(child ? edge.parent : edge.child)}.`, edge.span);
  }
  if (child.parent) {
    const message = `${quote(edge.child)} already belongs to ${quote(child.parent.phrase.id ?? '')}. A second parent needs a secondary edge.`;
    return error('second-parent', message, edge.span);
  }
  let steps = 0;
  for (let above: Node | undefined = parent; above && steps++ <= LIMITS.nesting; above = above.parent) {
    if (above === child) return error('phrase-cycle', `This edge puts ${quote(edge.child)} inside itself.`, edge.span);
  }
  child.parent = parent;
  if (valueOf(edge.label)) child.phrase.function = valueOf(edge.label);
  return undefined;
}

/** Nodes without a parent, such as punctuation, stand beside the root under a top that has no label and no id. */
export function sentenceOfGraph({ span, terminals, nonterminals, edges }: Graph, problems: Problem[]): Sentence {
  if (terminals.length > LIMITS.sentenceWords) return (problems.push(tooManyWords(span)), { words: [] });
  const words: Word[] = [];
  const leaves = terminals.map((terminal): Node => ({ phrase: leafOf(terminal, words), span: terminal.span }));
  const inner = nonterminals.map(({ id, span: at, category }): Node => {
    return { phrase: { category: valueOf(category) ?? '', children: [], id }, span: at };
  });
  const nodes = new Map<string, Node>();
  const faults: Problem[] = [];
  for (const node of leaves.concat(inner)) {
    const { id = '' } = node.phrase;
    if (!nodes.has(id)) nodes.set(id, node);
    else faults.push(error('duplicate-node', `This sentence already has a node ${quote(id)}.`, node.span));
  }
  const hasDuplicates = faults.length > 0;
  for (const edge of edges) {
    const fault = addEdge(nodes, edge);
    if (fault && !hasDuplicates) faults.push(fault);
  }

  // Climbing from each word in turn orders every phrase's children by their first word.
  const tops: Phrase[] = [];
  for (const leaf of leaves) {
    for (let node: Node | undefined = leaf, depth = 0; node; node = node.parent, depth++) {
      if (depth > LIMITS.nesting) return (problems.push(tooDeep(span)), { words: [] });
      if (!node.attached) (node.parent?.phrase.children ?? tops).push(node.phrase);
      node.attached = true;
    }
  }
  const empty = faults.length === 0 && inner.find((node) => !node.attached);
  if (empty)
    faults.push(error('empty-phrase', `The phrase ${quote(empty.phrase.id ?? '')} holds no word.`, empty.span));
  for (const fault of faults) problems.push(fault);
  if (words.length === 0) return { words };
  return { words, phrases: tops.length === 1 ? tops[0] : { category: '', children: tops } };
}

export const isVirtualTop = (top: Phrase): boolean => !isLeaf(top) && top.category === '' && top.id === undefined;

export interface Flattened {
  /** Words in order, each trace after the leaf that it follows in the tree. */
  leaves: Phrase[];
  /** Children before their parents, without a virtual top. */
  phrases: Phrase[];
  parents: Map<Phrase, Phrase>;
}

export function flatten(top: Phrase): Flattened {
  const positions = new Map<Phrase, number>();
  const phrases: Phrase[] = [];
  const parents = new Map<Phrase, Phrase>();
  let position = -1;
  function visit(node: Phrase): void {
    if (isLeaf(node)) return void positions.set(node, (position = node.word ?? Math.floor(position) + 0.5));
    const isReal = node !== top || !isVirtualTop(top);
    for (const child of node.children) {
      if (isReal) parents.set(child, node);
      visit(child);
    }
    if (isReal) phrases.push(node);
  }
  visit(top);
  return { leaves: [...positions].sort((a, b) => a[1] - b[1]).map(([leaf]) => leaf), phrases, parents };
}

/** What a leaf's columns or attributes say. */
export function valuesOf(leaf: Phrase, words: readonly Word[]): Record<GraphField, string> {
  const word = words[leaf.word ?? -1] ?? { form: leaf.trace, xpos: TRACE_TAG };
  const { form, lemma = NONE, xpos, upos, feats = NONE } = word;
  return { form, lemma, xpos: xpos ?? upos ?? NONE, feats };
}
