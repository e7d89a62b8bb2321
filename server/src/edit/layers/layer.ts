// A layer of annotation is one attribute of MISC or one extra column, over all the words of a sentence.
import { attribute, itemsOf, withAttribute } from '../../formats/conllu/attributes';
import type { PlusWord } from '../../formats/conllu/columns';
import { quote } from '../../formats/lines';
import type { Node } from '../draft';

export interface Layer {
  name: string;
  isColumn: boolean;
  get(word: PlusWord): string | undefined;
  set(word: PlusWord, value: string | undefined): void;
}

/** The nodes of the sentences that an edit took, and of those that it made. The old nodes still hold their values. */
export interface Revision {
  before: Node[][];
  after: Node[][];
  newTokens?: Node['token'][];
}

export const inMisc = (name: string): Layer => ({
  name,
  isColumn: false,
  get: ({ misc }) => attribute(misc, name),
  set(word, value) {
    if (value !== attribute(word.misc, name)) word.misc = withAttribute(word.misc, name, value);
  },
});

/** The layers that these nodes have. `columns` are the names of the extra columns. */
export function layersOf(nodes: Node[], columns: string[]): Layer[] {
  const names = new Set(nodes.flatMap(({ word }) => itemsOf(word.misc).map((item) => item.split('=', 1)[0])));
  const inColumn = (name: string, n: number): Layer => ({
    name,
    isColumn: true,
    get: ({ extra }) => (extra?.[n] === '_' ? undefined : extra?.[n]),
    set: (word, value = '_') => void (word.extra = (word.extra ?? columns.map(() => '_')).with(n, value)),
  });
  return [...[...names].map(inMisc), ...columns.map(inColumn)];
}

export const valuesOf = (layer: Layer, nodes: Node[]): string[] => nodes.flatMap(({ word }) => layer.get(word) ?? []);

/** The nodes that stand for these old ones. */
export const successors = (old: Node[], nodes: Node[]): Node[] =>
  nodes.filter(({ replaces }) => replaces.some((node) => old.includes(node)));

/** The one node that stands for an old one: of a split word, the part that kept its annotation. */
export const heirOf = (old: Node, nodes: Node[]): Node | undefined =>
  nodes.includes(old) ? old : successors([old], nodes).at(0);

/** What a span has become: the successors of its nodes, and the words inserted between two of them. */
export function spanAfter(old: Node[], nodes: Node[]): Node[] {
  const members = new Set<Node | undefined>(successors(old, nodes));
  const isOld = ({ replaces }: Node): boolean => replaces.length > 0;
  const isInside = (n: number): boolean =>
    members.has(nodes.slice(0, n).findLast(isOld)) && members.has(nodes.slice(n).find(isOld));
  return nodes.filter((node, n) => (isOld(node) ? members.has(node) : isInside(n)));
}

export const quoteNodes = (nodes: Node[]): string => quote(nodes.map(({ word }) => word.form).join(' '));
