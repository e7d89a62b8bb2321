// The preferred fixes of many findings at once.
import type { Edit } from '../../formats/document';
import { type FileEdits, inBlock, needLinkFile } from '../documents/changes';
import { CorpusFile } from '../documents/corpus-file';
import type { FindingNote, Note } from '../findings/notes';
import { acceptance } from '../review/acceptance';

const touch = (a: Edit, b: Edit): boolean => a.start <= b.end && b.start <= a.end;

/** As many as go together: statistical findings first, and then the faults whose text those leave alone. */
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
    accepted.add(note);
  }
  return { edits: [...byFile].map(([file, edits]) => ({ file, edits })), accepted };
}
