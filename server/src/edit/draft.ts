// A sentence while it is being restructured. Nodes point at each other, so ids are only worked out at the end.
import { baseRelation, ROOT, type MultiwordToken, type Sentence } from '../corpus/sentence';
import { depsOf, edgesOf, withAttribute } from '../formats/conllu/attributes';
import { emptySentence } from '../formats/conllu/build';
import type { PlusWord } from '../formats/conllu/columns';
import { followTree } from '../formats/conllu/enhanced';
import { hasSpaceAfter, surfaceTokens, tokenSpans, type SurfaceToken } from '../formats/conllu/surface';

/** `null` stands for id 0. */
export type Head = Node | null;

export interface Node {
  /** Its `head` and `deps` are stale: see the fields below. */
  word: PlusWord;
  head?: Head;
  edges: { head: Head; relation: string }[];
  isEmpty: boolean;
  /** Shared by the words of one multiword token. */
  token?: Omit<MultiwordToken, 'from' | 'to'> & PlusWord;
  /** The white space after it in the text. Within a multiword token, only the last word's counts. */
  space: string;
  /** The words of the old sentence whose links it takes. */
  origins: number[];
  /** The nodes of the old sentence whose text it has: itself, the word that it is part of, or its own parts. */
  replaces: Node[];
}

export const wordsOf = (nodes: Node[]): Node[] => nodes.filter((node) => !node.isEmpty);

export const hasGraph = (nodes: Node[]): boolean => nodes.some((node) => node.edges.length > 0);

export const isPunctuation = ({ word }: Node): boolean =>
  word.upos ? word.upos === 'PUNCT' : /^\p{P}+$/u.test(word.form);

const FUNCTION_RELATIONS = new Set('aux case cc clf cop det fixed goeswith mark punct'.split(' '));

/** UD lets few things depend on such a word. */
export const isFunctionWord = ({ word }: Node): boolean => FUNCTION_RELATIONS.has(baseRelation(word.deprel ?? ''));

/** The node and those above it, nearest first. It ends on a cycle too. */
export function ancestry(node: Node): Node[] {
  const line = new Set([node]);
  for (const { head } of line) if (head) line.add(head);
  return [...line];
}

/** Whether the sentence's text is its tokens and white space. A text that is not may be the only right thing there. */
export const spellsText = (sentence: Sentence): boolean =>
  sentence.text !== undefined && tokenSpans(surfaceTokens(sentence), sentence.text) !== undefined;

function spacesOf(sentence: Sentence): Map<SurfaceToken, string> {
  const tokens = surfaceTokens(sentence);
  const spans = tokenSpans(tokens, sentence.text ?? '');
  const inText = (n: number): string | undefined =>
    spans?.[n + 1] && sentence.text?.slice(spans[n].end, spans[n + 1].start);
  return new Map(tokens.map((token, n) => [token, hasSpaceAfter(token) ? inText(n) || ' ' : '']));
}

/** The nodes in the order of their lines. */
export function draftOf(sentence: Sentence): Node[] {
  const { words, emptyNodes = [], multiwordTokens = [] } = sentence;
  const spaces = spacesOf(sentence);
  const nodes = words.map((word, n): Node => ({
    word: { ...word },
    edges: [],
    isEmpty: false,
    space: spaces.get(word) ?? '',
    origins: [n],
    replaces: [],
  }));
  for (const node of nodes) if (node.word.head !== undefined) node.head = nodes[node.word.head] ?? null;
  for (const original of multiwordTokens) {
    const { from, to, ...token } = original;
    for (const node of nodes.slice(from, to)) node.token = token;
    nodes[to - 1].space = spaces.get(original) ?? ' ';
  }
  for (const { after, index: _, ...word } of emptyNodes.toReversed())
    nodes.splice(after, 0, { word, edges: [], isEmpty: true, space: '', origins: [], replaces: [] });
  for (const node of nodes) node.replaces = [node];
  readEdges(nodes);
  return nodes;
}

function readEdges(nodes: Node[]): void {
  const byId = new Map<string, Head>([['0', null], ...[...idsOf(nodes)].map(([node, id]) => [id, node] as const)]);
  for (const node of nodes) {
    node.edges = edgesOf(node.word.deps).flatMap(({ head: id, relation }) => {
      const head = byId.get(id);
      return head === undefined ? [] : { head, relation };
    });
  }
}

/** Attaches a word in the basic tree only. See `rearrange`. */
export function attach(node: Node, head: Head, deprel = node.word.deprel): void {
  node.head = head;
  node.word.deprel = deprel;
}

/** Lets `change` attach words anew, and makes the enhanced graph follow. */
export function rearrange(nodes: Node[], change: () => void): void {
  const before = hasGraph(nodes) && sentenceFrom(nodes);
  change();
  if (!before) return;
  const { words } = sentenceFrom(nodes);
  const hasMoved = (n: number): boolean =>
    words[n].head !== before.words[n].head || words[n].deprel !== before.words[n].deprel;
  const deps = followTree(before, words, [...words.keys()].filter(hasMoved));
  [...wordsOf(nodes), ...nodes.filter((node) => node.isEmpty)].forEach((node, n) => (node.word.deps = deps[n]));
  readEdges(nodes);
}

/** Drops enhanced edges that lead outside the nodes, and attaches whatever the root then no longer reaches. */
export function mendGraph(nodes: Node[]): void {
  const present = new Set<Head>([null, ...nodes]);
  for (const node of nodes) node.edges = node.edges.filter(({ head }) => head !== node && present.has(head));
  const root = nodes.find((node) => node.head === null) ?? null;
  const reached = new Set<Head>([null]);
  for (let size = 0; size < present.size; size = reached.size) {
    for (const node of nodes) if (node.edges.some(({ head }) => reached.has(head))) reached.add(node);
    if (reached.size > size) continue;
    const lost = nodes.filter(
      (node) => !reached.has(node) && (node.isEmpty || (node.head !== undefined && reached.has(node.head))),
    );
    const next = lost.find((node) => node.edges.length === 0) ?? lost.find((node) => !node.isEmpty) ?? lost.at(0);
    if (!next) return;
    const head = next.isEmpty ? (reached.has(root) ? root : null) : (next.head ?? null);
    next.edges.push({ head, relation: head ? (next.word.deprel ?? 'dep') : 'root' });
    reached.add(next);
  }
}

/** The text of these words, without the space after the last. */
export function textOf(words: Node[]): string {
  const tokens = words.filter((node, n) => !node.token || node.token !== words[n + 1]?.token);
  return tokens
    .map(({ word, token, space }, n) => (token ?? word).form + (n < tokens.length - 1 ? space : ''))
    .join('');
}

const marked = <T extends { misc?: string }>(token: T, isGlued: boolean): T =>
  hasSpaceAfter({ form: '', ...token }) === !isGlued
    ? token
    : { ...token, misc: withAttribute(token.misc, 'SpaceAfter', isGlued ? 'No' : undefined) };

/** Each node's id in CoNLL-U. */
export function idsOf(nodes: Node[]): Map<Node, string> {
  let [words, empty] = [0, 0];
  return new Map(nodes.map((node) => [node, node.isEmpty ? `${words}.${++empty}` : ((empty = 0), `${++words}`)]));
}

/** The words, tokens and empty nodes. Comments are the caller's business. */
export function sentenceFrom(nodes: Node[]): Sentence {
  const sentence = emptySentence();
  const words = wordsOf(nodes);
  const ids = idsOf(nodes);
  const idOf = (head: Head): string => (head ? (ids.get(head) ?? '') : '0');
  for (const node of nodes) {
    const [after, index] = idOf(node).split('.').map(Number);
    const deps = depsOf(node.edges.map(({ head, relation }) => ({ head: idOf(head), relation })));
    if (node.isEmpty) {
      (sentence.emptyNodes ??= []).push({ ...node.word, deps, after, index });
      continue;
    }
    const head = node.head === undefined ? undefined : node.head ? Number(idOf(node.head)) - 1 : ROOT;
    sentence.words.push(marked({ ...node.word, head, deps }, !node.token && !node.space));
    if (node.token && node.token !== words[after]?.token) {
      const from = words.findIndex(({ token }) => token === node.token);
      (sentence.multiwordTokens ??= []).push(marked({ ...node.token, from, to: after }, !node.space));
    }
  }
  return sentence;
}
