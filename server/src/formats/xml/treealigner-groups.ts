// Puts two treebanks and their node links together. Sentences that links join, however many, form one group.
import type { Change } from '../../corpus/change';
import { type Link, byPosition } from '../../corpus/pair';
import type { Phrase, Sentence } from '../../corpus/sentence';
import { endOf } from '../blocks';
import type { Block, Document, Edit, Problem } from '../document';
import { quote } from '../lines';
import { sameLink } from '../links/pharaoh';
import { isVirtualTop } from '../phrases/graph';
import { nodesOf } from '../phrases/shape';
import { error, insert, likelyFix, lineEndOf, openingOf, replace, shift, warning } from '../problems';
import { nodeLinkOf, type PhraseLink, sentenceLinksOf, treebanksOf, writeNodeLink } from './treealigner';

export interface GroupSide {
  /** Indices into the treebank's entries, in order. */
  entries: number[];
  /** Where each of those sentences starts among the words of `sentence`. */
  starts: number[];
  /** The sentences as one. A lone sentence is the treebank's own object. */
  sentence: Sentence;
}

export interface SentenceGroup {
  /** A sentence that no link reaches has a group with one side. */
  source?: GroupSide;
  target?: GroupSide;
  links: Link[];
  /** The <align> block of each of `links`. */
  linkBlocks: Block[];
  /** Links with a phrase at one end or both. The nodes are those of the sides' sentences. */
  phraseLinks: (PhraseLink & { block: Block })[];
}

export interface SentenceGroups {
  /** The ids of the source and the target treebank. */
  treebanks: string[];
  groups: SentenceGroup[];
  /** Faults of the alignment file, at its offsets. */
  problems: Problem[];
}

/** A link between nodes that exist. Sentences are numbered through the source and on through the target. */
interface Resolved {
  block: Block;
  ids: string[];
  sentences: number[];
  possible: boolean;
}

const nodesIn = (sentence?: Sentence): Phrase[] => (sentence?.phrases ? nodesOf(sentence.phrases) : []);

function joined(document: Document, entries: number[]): GroupSide | undefined {
  const sentences = entries.map((n) => document.entries[n].sentence ?? { words: [] });
  if (sentences.length <= 1) return sentences[0] && { entries, starts: [0], sentence: sentences[0] };
  let count = 0;
  const starts = sentences.map(({ words }) => (count += words.length) - words.length);
  const children = sentences.flatMap(({ phrases }, n) => {
    if (!phrases) return [];
    const top = structuredClone(phrases);
    for (const node of nodesOf(top)) if (node.word !== undefined) node.word += starts[n];
    return isVirtualTop(top) ? top.children : top;
  });
  const id = sentences.map((sentence) => sentence.id).join('+');
  const words = sentences.flatMap((sentence) => sentence.words);
  return { entries, starts, sentence: { id, words, phrases: { category: '', children } } };
}

function resolve(sides: Document[], alignment: Document, treebanks: string[], problems: Problem[]): Resolved[] {
  const homes = sides.map(({ entries }, side) => {
    const offset = side * sides[0].entries.length;
    return new Map(entries.flatMap(({ sentence }, n) => nodesIn(sentence).map(({ id }) => [id, offset + n] as const)));
  });
  const seen = new Set<string>();
  return alignment.blocks.flatMap((block) => {
    const link = nodeLinkOf(block);
    // Annotators attach notes with links of the type `comment`, which claim no correspondence.
    if (!link || link.type === 'comment') return [];
    const stranger = link.nodes.find(({ treebank, id }) => !homes[treebanks.indexOf(treebank)]?.has(id));
    const nodes = link.nodes[0].treebank === treebanks[0] ? link.nodes : link.nodes.toReversed();
    const ids = nodes.map(({ id }) => id);
    const removal = likelyFix('Remove the link', replace({ start: block.start, end: endOf(block) }, ''));
    if (stranger) {
      const message = `The treebank ${quote(stranger.treebank)} has no node ${quote(stranger.id)}.`;
      problems.push(error('unknown-node', message, shift(stranger.span, block.start), removal));
    } else if (seen.has(ids.join(' '))) {
      const span = shift(openingOf(block.source), block.start);
      problems.push(
        warning('repeated-node-link', `${ids.map(quote).join(' and ')} are linked already.`, span, removal),
      );
    } else {
      seen.add(ids.join(' '));
      const possible = !['good', 'exact'].includes(link.type);
      return { block, ids, possible, sentences: ids.map((id, side) => homes[side].get(id) ?? 0) };
    }
    return [];
  });
}

/** The sentences that each `<sen-align>` joins. It names them by their own ids, or by those of their top nodes. */
function alignedSentences(
  sides: Document[],
  alignment: Document,
  treebanks: string[],
  problems: Problem[],
): number[][] {
  const links = sentenceLinksOf(alignment);
  const homes = sides.map(({ entries }, side) => {
    const named = (links.length ? entries : []).flatMap(({ sentence }, n) => {
      const ids = [sentence?.id, `${sentence?.id}_VROOT`, ...nodesIn(sentence).map(({ id }) => id)];
      return ids.map((id) => [id, side * sides[0].entries.length + n] as const);
    });
    return new Map(named);
  });
  return links.map((nodes) =>
    nodes.flatMap(({ treebank, id, span }) => {
      const home = homes[treebanks.indexOf(treebank)]?.get(id);
      const message = `The treebank ${quote(treebank)} has no sentence ${quote(id)}, so this pairs nothing.`;
      if (home === undefined) problems.push(warning('unknown-node', message, span));
      return home ?? [];
    }),
  );
}

function groupOf(sides: Document[], members: number[], links: Resolved[]): SentenceGroup {
  const sources = sides[0].entries.length;
  const inSource = members.filter((n) => n < sources);
  const inTarget = members.filter((n) => n >= sources).map((n) => n - sources);
  const [source, target] = [joined(sides[0], inSource), joined(sides[1], inTarget)];
  const nodes = [source, target].map((side) => new Map(nodesIn(side?.sentence).map((node) => [node.id, node])));
  const words: { link: Link; block: Block }[] = [];
  const phraseLinks: SentenceGroup['phraseLinks'] = [];
  for (const { ids, possible, block } of links) {
    const [from, to] = ids.map((id, side) => nodes[side].get(id));
    if (from?.word !== undefined && to?.word !== undefined) {
      words.push({ link: { source: from.word, target: to.word, ...(possible && { possible }) }, block });
    } else if (from && to && from.trace === undefined && to.trace === undefined) {
      phraseLinks.push({ source: from, target: to, possible, block });
    }
  }
  words.sort((a, b) => byPosition(a.link, b.link));
  const linkBlocks = words.map(({ block }) => block);
  return { source, target, links: words.map(({ link }) => link), linkBlocks, phraseLinks };
}

/** Groups in the order of the source. It is the first treebank that the alignment names, unless `flipped`. */
export function sentenceGroups(
  source: Document,
  target: Document,
  alignment: Document,
  flipped = false,
): SentenceGroups {
  const named = treebanksOf(alignment).map(({ id }) => id);
  const treebanks = flipped ? [named[1], named[0]] : [named[0], named[1]];
  const problems: Problem[] = [];
  const links = resolve([source, target], alignment, treebanks, problems);

  const leaders = Array.from({ length: source.entries.length + target.entries.length }, (_, n) => n);
  function leaderOf(sentence: number): number {
    while (leaders[sentence] !== sentence) sentence = leaders[sentence] = leaders[leaders[sentence]];
    return sentence;
  }
  const aligned = alignedSentences([source, target], alignment, treebanks, problems);
  for (const sentences of [...links.map((link) => link.sentences), ...aligned]) {
    const [first, ...others] = sentences.map(leaderOf).sort((a, b) => a - b);
    for (const other of others) leaders[other] = first;
  }
  const components = leaders.map((_, n) => ({ members: [] as number[], links: [] as Resolved[], position: n }));
  for (const link of links) components[leaderOf(link.sentences[0])].links.push(link);
  let position = -1;
  leaders.forEach((_, n) => {
    const group = components[leaderOf(n)];
    group.members.push(n);
    if (n < source.entries.length) return;
    // A target sentence without links follows the group of the one before it.
    if (leaderOf(n) < source.entries.length) position = group.position;
    else group.position = position + 0.5;
  });
  const groups = components
    .filter((group) => group.members.length > 0)
    .sort((a, b) => a.position - b.position)
    .map((group) => groupOf([source, target], group.members, group.links));
  return { treebanks, groups, problems };
}

/** The edits to the alignment file, at its offsets, that add or remove word links of a group. */
export function editNodeLinks(
  alignment: Document,
  treebanks: string[],
  group: SentenceGroup,
  changes: Change[],
): Edit[] | undefined {
  const closing = alignment.blocks.findLast((block) => block.source.includes('</alignments>'));
  const removed = new Set<Block>();
  const added = new Map<string, string>();
  for (const change of changes) {
    if (!closing || (change.kind !== 'addLink' && change.kind !== 'removeLink')) return undefined;
    const { link } = change;
    const old = group.linkBlocks[group.links.findIndex((other) => sameLink(other, link))];
    if (old) removed.add(old);
    added.delete(`${link.source}-${link.target}`);
    if (change.kind === 'removeLink') continue;
    const from = nodesIn(group.source?.sentence).find((node) => node.word === link.source)?.id;
    const to = nodesIn(group.target?.sentence).find((node) => node.word === link.target)?.id;
    if (!from || !to) return undefined;
    added.set(`${link.source}-${link.target}`, writeNodeLink(treebanks, [from, to], link.possible));
  }
  const edits = Array.from(removed, (block) => replace({ start: block.start, end: endOf(block) }, ''));
  if (!closing || added.size === 0) return edits;
  const text = [...added.values()].join('').replaceAll('\n', lineEndOf(closing.source));
  return [...edits, insert(closing.start + closing.source.indexOf('</alignments>'), text)];
}
