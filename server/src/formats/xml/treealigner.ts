// Stockholm TreeAligner files: links between the nodes of two TIGER-XML treebanks, in no order.
// They belong to no pair until the treebanks are at hand (see treealigner-groups.ts), so the document has no entries.
import type { Phrase } from '../../corpus/sentence';
import { blockFormat } from '../blocks';
import type { Block, Content, Document, Problem, Span } from '../document';
import { error, openingOf, shift } from '../problems';
import {
  type Element,
  XML_DECLARATION,
  attributeSpan,
  elementsIn,
  parseRecord,
  recordsOf,
  startTagOf,
  writeAttributes,
} from './elements';
import { namedTree } from './tiger-write';

export interface Treebank {
  id: string;
  /** Relative to the alignment file. */
  filename: string;
  language?: string;
}

export interface NodeLink {
  /** `good`, `fuzzy`, or a project's own. */
  type: string;
  nodes: { treebank: string; id: string; span: Span }[];
}

const ALIGNS = recordsOf('align', 'alignments');

const nodesIn = (source: string, element: Element): NodeLink['nodes'] =>
  elementsIn(element, 'node').map((node) => ({
    treebank: node.attributes.treebank_id ?? node.attributes.tb_id ?? '',
    id: node.attributes.node_id ?? '',
    span: attributeSpan(source, node, 'node_id') ?? startTagOf(node),
  }));

function readNodeLink(source: string, problems: Problem[]): NodeLink | undefined {
  const element = ALIGNS.isRecord(source) ? parseRecord(source, problems) : undefined;
  if (!element) return undefined;
  const nodes = nodesIn(source, element);
  const areTwo = nodes.length === 2 && nodes[0].treebank !== nodes[1].treebank;
  if (areTwo && nodes.every((node) => node.treebank && node.id))
    return { type: element.attributes.type ?? 'good', nodes };
  const message = 'A link needs one <node> of each treebank, with "treebank_id" and "node_id".';
  problems.push(error('bad-link', message, startTagOf(element)));
  return undefined;
}

const known = new WeakMap<Block, NodeLink | undefined>();

/** The link that a block holds, with offsets relative to the block. */
export function nodeLinkOf(block: Block): NodeLink | undefined {
  if (!known.has(block)) known.set(block, readNodeLink(block.source, []));
  return known.get(block);
}

/** The treebanks that the file names, in its order. */
export function treebanksOf({ blocks }: Document): Treebank[] {
  const tags = blocks[0]?.source.replace(/<!--[^]*?(?:-->|$)/g, '').match(/<(?:treebank|tb)\s[^<>]*>/g) ?? [];
  return tags.flatMap((tag) => {
    const { id, filename, file, language } = parseRecord(tag.replace(/\/?>$/, '/>'))?.attributes ?? {};
    return id ? { id, filename: filename ?? file ?? '', language } : [];
  });
}

/** The nodes of each `<sen-align>`, which says that sentences translate each other, at the file's offsets. */
export function sentenceLinksOf({ blocks }: Document): NodeLink['nodes'][] {
  return blocks.flatMap(({ source, start }) =>
    Array.from(source.matchAll(/<!--[^]*?(?:-->|$)|<sen-align[\s>][^]*?(?:<\/sen-align>|$)/g)).flatMap((match) => {
      const element = match[0].startsWith('<!') ? undefined : parseRecord(match[0]);
      if (!element) return [];
      return [nodesIn(match[0], element).map((node) => ({ ...node, span: shift(node.span, start + match.index) }))];
    }),
  );
}

/** `nodes` and `treebanks` are in the same order. */
export function writeNodeLink(treebanks: string[], nodes: string[], possible = false): string {
  const lines = nodes.map((id, n) => `<node${writeAttributes({ treebank_id: treebanks[n], node_id: id })}/>\n`);
  return `<align type="${possible ? 'fuzzy' : 'good'}">\n${lines.join('')}</align>\n`;
}

/** A link between a node of the sentence's tree and one of the translation's. */
export interface PhraseLink {
  source: Phrase;
  target: Phrase;
  possible: boolean;
}

/** Links between the two sides of each entry, by the ids that the TIGER-XML writer gives their nodes. */
export function writeTreeAlignment(
  entries: (Content & { phraseLinks?: PhraseLink[] })[],
  filenames = ['source.xml', 'target.xml'],
): string {
  const treebanks = ['source', 'target'];
  const aligns = entries.flatMap(({ sentence, translation, links = [], phraseLinks = [] }, n) => {
    const trees = [sentence, translation].map((side = { words: [] }) => namedTree(side, n));
    const [sources, targets] = trees.map(({ leaves }) => leaves.filter((leaf) => leaf.word !== undefined));
    const wordLinks = links.map((link) => ({ ...link, source: sources[link.source], target: targets[link.target] }));
    return [...wordLinks, ...phraseLinks].flatMap(({ source, target, possible }) => {
      const [from, to] = [trees[0].ids.get(source), trees[1].ids.get(target)];
      return from && to ? writeNodeLink(treebanks, [from, to], possible) : [];
    });
  });
  return [
    `${XML_DECLARATION}<treealign subversion="3" version="2">\n<head>\n<treebanks>\n`,
    ...treebanks.map((id, n) => `<treebank${writeAttributes({ id, filename: filenames[n] })}/>\n`),
    '</treebanks>\n<alignment-features>\n',
    '<alignment-feature color="#2e8b57" name="good">Sure</alignment-feature>\n',
    '<alignment-feature color="#cd5c5c" name="fuzzy">Possible</alignment-feature>\n',
    `</alignment-features>\n</head>\n<alignments>\n${aligns.join('')}</alignments>\n</treealign>\n`,
  ].join('');
}

export const treealigner = blockFormat({
  name: 'treealigner',
  endOfBlock: ALIGNS.endOfBlock,
  readBlock(source) {
    const problems: Problem[] = [];
    readNodeLink(source, problems);
    return { problems };
  },
  review: ALIGNS.review,
  write: (entries) => writeTreeAlignment(entries),
  locate: ({ source }) => openingOf(source),
  placeAt: () => ({}),
  edit: () => undefined,
});
