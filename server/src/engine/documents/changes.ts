// Turns changes to annotation into edits of the files that hold it.
import type { Change } from '../../corpus/change';
import { byPosition, type Link, type Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { dominates, ROOT, type Sentence } from '../../corpus/sentence';
import { FORMATS } from '../../formats';
import { applyEdits, textBetween } from '../../formats/blocks';
import type { Block, Edit } from '../../formats/document';
import { quote } from '../../formats/lines';
import { sameLink } from '../../formats/links/pharaoh';
import { shift } from '../../formats/problems';
import { linkedUnits } from '../parallel/given-links';
import { editNodes } from '../parallel/node-links';
import type { Note, Parallel, Unit } from '../parallel/types';
import { linksOf } from '../parallel/views';
import { newLinksPath } from '../setup/file-names';
import type { CorpusFile } from './corpus-file';
import { withNodeLinks } from './named-nodes';
import type { TextFile } from './positions';

/** Edits of one file, in its offsets. */
export interface FileEdits {
  file: CorpusFile;
  edits: Edit[];
}

export interface NewFile {
  path: string;
  text: string;
}

/** Edits in a file's offsets, or a file to create. */
export type Alteration = { file: TextFile & { editorVersion?: number }; edits: Edit[] } | NewFile;

/** Several edits as one, which spans them all. */
export function asOne(file: TextFile, edits: Edit[]): Edit {
  const start = edits.reduce((least, edit) => Math.min(least, edit.start), Infinity);
  const end = edits.reduce((most, edit) => Math.max(most, edit.end), 0);
  const inside = edits.map((edit) => shift(edit, -start));
  return { start, end, text: applyEdits(textBetween(file.blocks, start, end), inside) };
}

export const inBlock = (file: CorpusFile, block: Block, edits: Edit[]): FileEdits => ({
  file,
  edits: edits.map((edit) => shift(edit, block.start)),
});

const changesLink = (change: Change): change is Extract<Change, { link: Link }> => 'link' in change;

/** Whether these changes have nowhere to go until the pair has a link file. */
export const needLinkFile = (unit: Unit, changes: Change[]): boolean => !unit.given && changes.some(changesLink);

function refuseCycles({ words }: Sentence, changes: Change[]): void {
  const moves = changes.filter((change) => change.kind === 'setHead');
  const after = words.map((word) => ({ ...word }));
  for (const { word, head } of moves) after[word].head = head;
  for (const { word, head } of moves) {
    if (head === ROOT || !dominates(after, word, head)) continue;
    const [dependent, governor] = [quote(words[word].form), quote(words[head].form)];
    const reason =
      word === head ? 'a word cannot be its own head' : `${governor} hangs from it, so that would make a cycle`;
    throw new Refusal(`${dependent} cannot hang from ${governor}: ${reason}.`);
  }
}

function refuseStrays(unit: Unit, side: Side, changes: Change[]): void {
  const exists = (on: Side, word: number): boolean => unit[on]?.sentence.words[word] !== undefined;
  const fits = (change: Change): boolean => {
    if (change.kind === 'addLink') return exists('source', change.link.source) && exists('target', change.link.target);
    if (change.kind === 'setHead' && change.head !== ROOT && !exists(side, change.head)) return false;
    return !('word' in change) || exists(side, change.word);
  };
  if (!changes.every(fits)) throw new Refusal('That change names a word which the sentence does not have.');
}

function editsIn(file: CorpusFile, block: Block, changes: Change[]): FileEdits {
  const edits = file.format.edit(block, changes);
  if (!edits) throw new Refusal(`${file.name} is in the format ${file.format.name}, which cannot hold that change.`);
  return inBlock(file, block, edits);
}

/** The edits for changes to one side of a unit. Links run from the unit's source to its target, and go to its link file. */
export function editsFor(unit: Unit, side: Side, changes: Change[]): FileEdits[] {
  refuseStrays(unit, side, changes);
  const [entry, { given }] = [unit[side], unit];
  const [links, others] = [changes.filter(changesLink), changes.filter((change) => !changesLink(change))];
  const result: FileEdits[] = [];
  if (entry && others.length) {
    refuseCycles(entry.sentence, others);
    const own = editsIn(entry.file, entry.block, others);
    result.push(...(others.some(({ kind }) => kind === 'setPhrases') ? withNodeLinks(own) : [own]));
  }
  if (given?.nodes && links.length) result.push(editNodes(given.file, given.nodes, links));
  if (given?.misread && links.length) throw new Refusal(`${given.misread} Apply its quick fix first.`);
  if (given?.block && links.length) result.push(editsIn(given.file, given.block, links));
  return result;
}

/** The aligner's links for a file's section as a new link file, with these changes made to one unit. */
export function newLinkFile(parallel: Parallel, file: CorpusFile, changed?: Unit, changes: Change[] = []): NewFile {
  const section = parallel.sectionOf(file);
  if (!section || !parallel.hasTranslation) throw new Refusal(`${file.name} has no translation, so it has no links.`);
  if (section.links.length) {
    const lack = changed ? ', which has no line for this pair' : ' already';
    throw new Refusal(`The links of ${file.name} are in ${section.links[0].name}${lack}.`);
  }
  if (!parallel.analysis) throw new Refusal('The words are not aligned yet. Try again when the analysis has finished.');
  const entries = linkedUnits(section.units).map((unit) => {
    let links = linksOf(parallel, unit, 'target', 'aligner')?.links ?? [];
    for (const { kind, link } of unit === changed ? changes.filter(changesLink) : []) {
      links = links.filter((other) => !sameLink(other, link)).concat(kind === 'addLink' ? [link] : []);
    }
    return { links: links.toSorted(byPosition) };
  });
  const [source = section.target[0], target] = [section.source[0], section.target[0]];
  return { path: newLinksPath(source.path, target.path), text: FORMATS.pharaoh.write(entries) };
}

/** The side whose file a finding's fixes are made in. */
export const sideOf = (note: Note): Side => (note.finding?.at.in === 'source' ? 'source' : 'target');
