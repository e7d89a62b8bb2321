// The edits that accept findings.
import type { Change } from '../../corpus/change';
import type { Side } from '../../corpus/pair';
import { orRefusal, Refusal } from '../../corpus/refusal';
import { ROOT } from '../../corpus/sentence';
import type { Edit } from '../../formats/document';
import { editsFor, type FileEdits, inBlock, needLinkFile, sideOf } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import { withNodeLinks, withoutClashes } from '../documents/named-nodes';
import type { FindingNote, Note, Unit } from '../parallel/types';

/** Two changes to the same part cannot both be made. */
function partOf(change: Change): string {
  if ('link' in change) return `link ${change.link.source} ${change.link.target}`;
  return 'word' in change ? `${change.kind} ${change.word}` : change.kind;
}

const makesRoot = (change: Change): boolean => change.kind === 'setHead' && change.head === ROOT;

/** Each fix was worked out for the sentence as it stands, so a second may not fit once the first is made. */
function fitTogether(unit: Unit, side: Side, changes: Change[]): boolean {
  if (new Set(changes.map(partOf)).size < changes.length || changes.filter(makesRoot).length > 1) return false;
  return !(orRefusal(() => editsFor(unit, side, changes)) instanceof Refusal);
}

/** The preferred fixes of as many findings as go together, the earlier ones first. They all stand on one side. */
export function acceptance(notes: FindingNote[]): { edits: FileEdits[]; accepted: FindingNote[] } {
  const planned = new Map<object, { unit: Unit; side: Side; changes: Change[] }>();
  const accepted = notes.filter((note) => {
    const [{ unit, finding }, side] = [note, sideOf(note)];
    // A sentence with several partners has several units, and one text.
    const key = finding.at.in === 'links' ? unit : note.block;
    const earlier = planned.get(key)?.changes ?? [];
    const changes = [...earlier, ...(finding.fixes[0]?.changes ?? [])];
    if (changes.length === earlier.length || (notes.length > 1 && !fitTogether(unit, side, changes))) return false;
    planned.set(key, { unit, side, changes });
    return true;
  });
  const edits = [...planned.values()].flatMap(({ unit, side, changes }) => editsFor(unit, side, changes));
  return { edits: withoutClashes(edits), accepted };
}

const touch = (a: Edit, b: Edit): boolean => a.start <= b.end && b.start <= a.end;

/** The preferred fixes of as many notes as go together: findings first, then the faults whose text those leave alone. */
export function fixesTogether(notes: readonly Note[]): { edits: FileEdits[]; accepted: Set<Note | undefined> } {
  const isFixable = (note: Note): note is FindingNote =>
    note.finding !== undefined && !needLinkFile(note.unit, note.finding.fixes[0]?.changes ?? []);
  const statistical = acceptance(notes.filter(isFixable));
  const accepted = new Set<Note | undefined>(statistical.accepted);
  const byFile = new Map<CorpusFile, Edit[]>();
  for (const { file, edits } of statistical.edits) byFile.set(file, (byFile.get(file) ?? []).concat(edits));
  for (const note of notes) {
    const { file, edits } = inBlock(note.file, note.block, note.problem?.fixes?.[0]?.edits ?? []);
    const earlier = byFile.get(file) ?? [];
    if (edits.length === 0 || earlier.some((other) => edits.some((edit) => touch(edit, other)))) continue;
    for (const edit of edits) earlier.push(edit);
    byFile.set(file, earlier);
    for (const other of note.problem && !note.wide ? withNodeLinks({ file, edits }).slice(1) : [])
      byFile.set(other.file, (byFile.get(other.file) ?? []).concat(other.edits));
    accepted.add(note);
  }
  return { edits: withoutClashes([...byFile].map(([file, edits]) => ({ file, edits }))), accepted };
}
