// Stockholm TreeAligner links nodes, not lines, so a sentence may have several partners. It gets a unit with each.
import path from 'node:path';
import type { Change } from '../../corpus/change';
import type { Link, Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Phrase, Stretch } from '../../corpus/sentence';
import { textBetween } from '../../formats/blocks';
import type { Edit, Problem } from '../../formats/document';
import { nodesOf } from '../../formats/phrases/shape';
import { treebanksOf } from '../../formats/xml/treealigner';
import {
  editNodeLinks,
  type GroupSide,
  type SentenceGroup,
  sentenceGroups,
} from '../../formats/xml/treealigner-groups';
import type { CorpusFile } from '../documents/corpus-file';
import { unreadNodesOf } from '../documents/named-nodes';
import { noteIn } from '../findings/problems';
import { type Entry, entryOf, type NodeLinks } from './entries';
import type { Layout, LoadedSection, Parallel, Unit } from './types';

interface Part extends Stretch {
  entry: Entry;
}

function partsOf(file: CorpusFile, side: GroupSide | undefined): Part[] {
  return (side?.entries ?? []).map((index, n) => {
    const entry = entryOf(file, file.entries[index]);
    const from = side?.starts[n] ?? 0;
    return { entry, from, to: from + entry.sentence.words.length };
  });
}

function stretchIn(part: Part, phrase: Phrase): Stretch | undefined {
  const words = nodesOf(phrase).flatMap(({ word }) => word ?? []);
  const [from, to] = [Math.min(...words), Math.max(...words) + 1];
  if (words.length === 0 || from < part.from || to > part.to) return undefined;
  return { from: from - part.from, to: to - part.from };
}

function unitsOf(
  group: SentenceGroup,
  sources: Part[],
  targets: Part[],
  file: CorpusFile,
  treebanks: string[],
): Unit[] {
  if (!sources.length || !targets.length) {
    return [...sources.map(({ entry }) => ({ source: entry })), ...targets.map(({ entry }) => ({ target: entry }))];
  }
  const holds = ({ from, to }: Part, word: number): boolean => from <= word && word < to;
  // Only a <sen-align> brings such a sentence into the group, and it may translate any of the other side's.
  const isUnlinked = (part: Part, side: Side): boolean =>
    !group.links.some((link) => holds(part, link[side])) &&
    !group.phraseLinks.some((link) => stretchIn(part, link[side]));
  return targets.flatMap((target) =>
    sources.flatMap((source): Unit[] => {
      const links = group.links
        .filter((link) => holds(source, link.source) && holds(target, link.target))
        .map((link) => ({ ...link, source: link.source - source.from, target: link.target - target.from }));
      const matches = group.phraseLinks.flatMap((link) => {
        const [from, to] = [stretchIn(source, link.source), stretchIn(target, link.target)];
        return from && to ? { source: from, target: to } : [];
      });
      const isPart = sources.length + targets.length > 2;
      if (
        isPart &&
        links.length + matches.length === 0 &&
        !isUnlinked(source, 'source') &&
        !isUnlinked(target, 'target')
      )
        return [];
      const nodes = { treebanks, group, origin: { source: source.from, target: target.from }, isPart, matches };
      return [{ source: source.entry, target: target.entry, given: { file, links, nodes } }];
    }),
  );
}

/** Whether the link file names the target first. */
function isFlipped({ source: [source], target: [target], links: [file] }: LoadedSection): boolean {
  const paths = treebanksOf(file.document).map(({ filename }) => path.resolve(path.dirname(file.path), filename));
  const [first, second] = paths.map((name) => path.basename(name));
  if (first === second) return paths[0] === target.path && paths[1] === source.path;
  return first === target.name || second === source.name;
}

/** The TreeAligner files of these corpora that name a treebank's nodes, each with the id that it knows the treebank by. */
export function filesNaming(treebank: CorpusFile, parallels: Parallel[]): ReturnType<CorpusFile['namedIn']> {
  const found = parallels
    .flatMap(({ sections }) => sections)
    .flatMap((section) => {
      const [file, side] = [section.links[0], [section.source[0], section.target[0]].indexOf(treebank)];
      if (file?.format.name !== 'treealigner' || side < 0 || !section.source[0]) return [];
      return { file, id: treebanksOf(file.document)[isFlipped(section) ? 1 - side : side]?.id };
    });
  return [...new Map(found.map((each) => [each.file, each])).values()];
}

export function layNodeLinks(section: LoadedSection): Layout {
  const [[source], [target], [file]] = [section.source, section.target, section.links];
  if (!source) throw new Refusal(`${file.name} links two treebanks. Name both.`);
  const flipped = isFlipped(section);
  const { treebanks, groups, problems } = sentenceGroups(source.document, target.document, file.document, flipped);
  // The links of a sentence with a typing error are good, and no fix may remove them.
  const isUnread = unreadNodesOf([source, target]);
  const isReal = ({ code, span }: Problem): boolean =>
    code !== 'unknown-node' || !isUnread(textBetween(file.blocks, span.start, span.end));
  const units = groups.flatMap((group) =>
    unitsOf(group, partsOf(source, group.source), partsOf(target, group.target), file, treebanks),
  );
  return { units, by: 'node links', notes: problems.filter(isReal).map((problem) => noteIn(file, problem)) };
}

export function editNodes(
  file: CorpusFile,
  { treebanks, group, origin }: NodeLinks,
  changes: Extract<Change, { link: Link }>[],
): { file: CorpusFile; edits: Edit[] } {
  const moved = changes.map(({ kind, link }) => ({
    kind,
    link: { ...link, source: link.source + origin.source, target: link.target + origin.target },
  }));
  const edits = editNodeLinks(file.document, treebanks, group, moved);
  if (!edits) throw new Refusal(`${file.name} cannot hold that link: a word has no id, or the file is cut short.`);
  return { file, edits };
}
