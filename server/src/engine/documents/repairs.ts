// The repairs that may be made unseen.
import { applyEdits, textOf } from '../../formats/blocks';
import type { Edit } from '../../formats/document';
import { CorpusFile } from './corpus-file';
import type { Note } from '../findings/notes';
import { shifted } from './positions';
import { severityOf } from '../findings/reports';
import { difference } from './revision';

/** One repair can overlap another, or lay one bare. */
const MOST_ROUNDS = 10;

/** The certain fixes of these notes, less those that overlap an earlier one. */
function oneRound(notes: readonly Note[]): Edit[] {
  const fixes = notes.flatMap((note) => {
    const fix = severityOf(note) === 'off' ? undefined : note.problem?.fixes?.find(({ certain }) => certain);
    const edits = fix?.edits.map((edit) => shifted(edit, note.block.start)) ?? [];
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
