import type { Phrase, Sentence } from '../../corpus/sentence';
import { type Content, WHOLE } from '../document';
import { FIRST_PHRASE, type Flattened, NONE, flatten, isVirtualTop, valuesOf } from '../phrases/graph';
import { hasCrossingBranches, isLeaf, phrasesOf } from '../phrases/shape';
import { XML_DECLARATION, writeAttributes } from './elements';

/** An XML id cannot start with a digit. */
const sentenceId = ({ id }: Sentence, index: number): string =>
  id ? id.replace(/[^\p{L}\d_.-]/gu, '_').replace(/^(?![\p{L}_])/u, 's') : `s${index + 1}`;

export const writeEdge = (child: Phrase, idref?: string): string =>
  `<edge${writeAttributes({ label: child.function ?? NONE, idref })}/>`;

export const rootOf = (top: Phrase): Phrase =>
  isVirtualTop(top) ? (top.children.find((child) => !isLeaf(child)) ?? top.children[0]) : top;

/** The sentence's tree with an id for every node. Nodes that came from TIGER-XML keep theirs. */
export function namedTree(sentence: Sentence, index: number): Flattened & { top: Phrase; ids: Map<Phrase, string> } {
  let top = phrasesOf(sentence);
  const inner = top.children.filter((child) => !isLeaf(child)).length;
  if (isVirtualTop(top) && top.children.length > 1 && inner !== 1) top = { ...top, category: 'VROOT' };
  const flat = flatten(top);
  const prefix = sentenceId(sentence, index);
  const nodes = [...flat.leaves, ...flat.phrases];
  const keepsIds = flat.leaves.every((leaf) => /^[\p{L}_]/u.test(leaf.id ?? ''));
  const taken = new Set(keepsIds ? nodes.map((node) => node.id) : []);
  let number = 0;
  const ids = new Map<Phrase, string>();
  for (const node of nodes) {
    if (keepsIds && node.id) ids.set(node, node.id);
    else {
      do number = Math.max(number + 1, isLeaf(node) ? 1 : FIRST_PHRASE);
      while (taken.has(`${prefix}_${number}`));
      ids.set(node, `${prefix}_${number}`);
    }
  }
  return { ...flat, top, ids };
}

function writeSentence(sentence: Sentence, index: number): string {
  const { top, leaves, phrases, ids } = namedTree(sentence, index);
  const graph = { root: ids.get(rootOf(top)), discontinuous: hasCrossingBranches(top) ? 'true' : undefined };
  const terminals = leaves.map((leaf) => {
    const { form, lemma, xpos, feats } = valuesOf(leaf, sentence.words);
    return `          <t${writeAttributes({ id: ids.get(leaf), word: form, lemma, pos: xpos, morph: feats })}/>`;
  });
  const nonterminals = phrases.flatMap((phrase) => [
    `          <nt${writeAttributes({ id: ids.get(phrase), cat: phrase.category || NONE })}>`,
    ...phrase.children.map((child) => `            ${writeEdge(child, ids.get(child))}`),
    '          </nt>',
  ]);
  return [
    `    <s${writeAttributes({ id: sentenceId(sentence, index) })}>`,
    `      <graph${writeAttributes(graph)}>`,
    '        <terminals>',
    ...terminals,
    '        </terminals>',
    '        <nonterminals>',
    ...nonterminals,
    '        </nonterminals>',
    '      </graph>',
    '    </s>\n',
  ].join('\n');
}

/** A feature without a list of values may have any. */
const MOST_VALUES = 300;

/** The labels that a file's head must declare, before TreeAligner and TIGERSearch will index it. */
export class TigerLabels {
  private readonly pos = new Set<string>();
  private readonly cat = new Set<string>();
  private readonly edges = new Set<string>();

  add(entries: Content[]): this {
    for (const { sentence = { words: [] } } of entries) {
      const { leaves, phrases } = namedTree(sentence, 0);
      for (const leaf of leaves) this.pos.add(valuesOf(leaf, sentence.words).xpos);
      for (const { category, children } of phrases) {
        this.cat.add(category || NONE);
        for (const child of children) this.edges.add(child.function ?? NONE);
      }
    }
    return this;
  }

  writeHead(): string {
    const element = (tag: string, attributes: string, values = new Set<string>()): string[] => {
      const lines = [...values].sort().map((name) => `        <value${writeAttributes({ name })}/>`);
      return lines.length
        ? [`      <${tag}${attributes}>`, ...lines, `      </${tag}>`]
        : [`      <${tag}${attributes}/>`];
    };
    const feature = (name: string, domain: string, values?: Set<string>): string[] =>
      element('feature', writeAttributes({ name, domain }), values && values.size <= MOST_VALUES ? values : undefined);
    return [
      '  <head>',
      '    <annotation>',
      ...feature('word', 'T'),
      ...feature('lemma', 'T'),
      ...feature('pos', 'T', this.pos),
      ...feature('morph', 'T'),
      ...feature('cat', 'NT', this.cat),
      ...element('edgelabel', '', this.edges.size ? this.edges : new Set([NONE])),
      '    </annotation>',
      '  </head>\n',
    ].join('\n');
  }
}

/** A file that is written in batches needs the `labels` of them all. */
export function writeTiger(entries: Content[], { first, isLast } = WHOLE, labels?: TigerLabels): string {
  const body = entries.map(({ sentence = { words: [] } }, n) => writeSentence(sentence, first + n)).join('');
  const closing = isLast ? '  </body>\n</corpus>\n' : '';
  if (first > 0) return body + closing;
  const head = (labels ?? new TigerLabels().add(entries)).writeHead();
  return `${XML_DECLARATION}<corpus id="corpus">\n${head}  <body>\n${body}${closing}`;
}
