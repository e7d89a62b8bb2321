import writeFileAtomic from 'write-file-atomic';
import { applyEdits, textOf } from '../../formats/blocks';
import { encode } from '../../formats/encoding';
import { cleanText } from '../../formats/saved';
import { certainEdits } from '../../workspace/changes';
import { CorpusFile } from '../../workspace/corpus-file';
import { severityOf } from '../../workspace/reports';

/** One repair can lay bare another, or overlap it. */
const MOST_ROUNDS = 10;

/** Makes a file's certain repairs and saves it. Returns the same object if there were none. */
export async function repairOnDisk(original: CorpusFile): Promise<CorpusFile> {
  const { path, configuration, tokenize, format } = original;
  let saved = original.saved ?? { encoding: 'utf-8', byteOrderMark: false };
  // Writing would make a guess, or the loss of the damaged bytes, permanent.
  if (saved.damaged) return original;
  let file = original;
  const isMisencoded = file
    .notes()
    .some(
      (note) =>
        note.wide && severityOf(note) === 'error' && /^(wrong-encoding|invalid-line|non-unix-newline)$/.test(note.code),
    );
  if (isMisencoded && !saved.guessed) {
    saved = { encoding: 'utf-8', byteOrderMark: false };
    file = new CorpusFile(path, cleanText(textOf(file.document), format.name), configuration, saved, tokenize);
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = certainEdits(file.notes().filter((note) => severityOf(note) !== 'off'));
    if (edits.length === 0) break;
    file = new CorpusFile(path, applyEdits(textOf(file.document), edits), configuration, saved, tokenize);
  }
  if (file !== original) await writeFileAtomic(path, Buffer.from(encode(textOf(file.document), saved)));
  return file;
}
