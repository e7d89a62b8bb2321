// The repairs that may be made unseen.
import { applyEdits, textOf } from '../../formats/blocks';
import type { Edit } from '../../formats/document';
import { UTF_8 } from '../../formats/encoding';
import { shift } from '../../formats/problems';
import { cleanText } from '../../formats/saved';
import { severityOf } from '../findings/problems';
import { isAboutSaving } from '../findings/reports';
import type { Note } from '../parallel/types';
import { CorpusFile } from './corpus-file';
import { difference } from './revision';
import type { Rewrite } from './saving';

/** One repair can overlap another, or lay one bare. */
const MOST_ROUNDS = 10;

/** The certain fixes of these notes, less those that overlap an earlier one. */
function oneRound(notes: readonly Note[]): Edit[] {
  const fixes = notes.flatMap((note) => {
    const fix = severityOf(note) === 'off' ? undefined : note.problem?.fixes?.find(({ certain }) => certain);
    const edits = fix?.edits.map((edit) => shift(edit, note.block.start)) ?? [];
    return edits.length ? [edits.sort((a, b) => a.start - b.start)] : [];
  });
  const kept: Edit[] = [];
  let end = -1;
  for (const edits of fixes.sort((a, b) => a[0].start - b[0].start)) {
    if (edits[0].start <= end) continue;
    for (const edit of edits) kept.push(edit);
    end = edits[edits.length - 1].end;
  }
  return kept;
}

/** The edits after which a file has nothing certain left to repair. */
export function certainRepairs(file: CorpusFile, notes: readonly Note[]): Edit[] {
  const first = oneRound(notes);
  if (first.length === 0) return first;
  const original = textOf(file.document);
  let text = applyEdits(original, first);
  let rounds = 1;
  for (; rounds < MOST_ROUNDS; rounds++) {
    const edits = oneRound(new CorpusFile(file.path, text, file.configuration, undefined, file.tokenize).notes());
    if (edits.length === 0) break;
    text = applyEdits(text, edits);
  }
  return rounds === 1 ? first : [difference(original, text)];
}

/** A file with its certain repairs, if it has any. */
export function repaired(file: CorpusFile, notes: Note[]): Rewrite | undefined {
  const saved = file.saved ?? UTF_8;
  // Writing would make the loss of the damaged bytes permanent.
  if (saved.damaged) return undefined;
  const edits = certainRepairs(file, notes);
  const resaves = !saved.guessed && notes.some((note) => isAboutSaving(note) && severityOf(note) === 'error');
  if (edits.length === 0 && !resaves) return undefined;
  const text = applyEdits(textOf(file.document), edits);
  return resaves ? { file, text: cleanText(text, file.format.name), as: UTF_8 } : { file, text };
}
