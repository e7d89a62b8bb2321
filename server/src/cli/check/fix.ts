import writeFileAtomic from 'write-file-atomic';
import { applyEdits, textOf } from '../../formats/blocks';
import { encode, type Saved } from '../../formats/encoding';
import { cleanText } from '../../formats/saved';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import { isAboutSaving, type Note } from '../../engine/findings/notes';
import { certainRepairs } from '../../engine/documents/repairs';
import { severityOf } from '../../engine/findings/reports';

const UTF_8: Saved = { encoding: 'utf-8', byteOrderMark: false };

/** Makes a file's certain repairs and saves it. Returns whether there were any. */
export async function repairOnDisk(file: CorpusFile, notes: Note[]): Promise<boolean> {
  const saved = file.saved ?? UTF_8;
  // Writing would make the loss of the damaged bytes permanent.
  if (saved.damaged) return false;
  const edits = certainRepairs(file, notes);
  const resaves = !saved.guessed && notes.some((note) => isAboutSaving(note) && severityOf(note) === 'error');
  if (edits.length === 0 && !resaves) return false;
  const text = applyEdits(textOf(file.document), edits);
  await writeFileAtomic(file.path, resaves ? cleanText(text, file.format.name) : Buffer.from(encode(text, saved)));
  return true;
}
