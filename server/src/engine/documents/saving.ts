// New text for files on disk, written only if it changes nothing but what was edited.
import { Refusal } from '../../corpus/refusal';
import { textOf } from '../../formats/blocks';
import { decode, encode, type Saved, UTF_8 } from '../../formats/encoding';
import { cleanText } from '../../formats/saved';
import { readWhole, stampOf } from '../../runtime/folders';
import { writeFiles } from '../../runtime/write';
import type { CorpusFile } from './corpus-file';

export interface Rewrite {
  file: CorpusFile;
  text: string;
  /** How to save it, if not as it was. */
  as?: Saved;
}

function bytesOf({ file, text, as }: Rewrite): Uint8Array {
  const { saved = UTF_8, path } = file;
  const refuse = (cause: string): never => {
    throw new Refusal(`${path}: ${cause}`);
  };
  if (saved.damaged) refuse('some of its bytes could not be read, and writing would lose them.');
  const { encoding } = as ?? saved;
  if (encoding !== 'utf-8' && stampOf(path) === file.stamp) {
    // Some code pages have two spellings for one character.
    const old = readWhole(path);
    if (!old.equals(encode(decode(old, path, encoding).text, saved)))
      refuse(`saving it as ${encoding} would change bytes that were not edited. Convert it to UTF-8 first.`);
  }
  const bytes = encode(text, as ?? saved);
  if (decode(bytes, path, encoding).text !== text)
    refuse(`its encoding, ${encoding}, cannot hold the new text. Convert it to UTF-8 first.`);
  return bytes;
}

/** Saves all of these files or none, and none that has changed on disk since it was read. */
export function saveFiles(rewrites: Rewrite[]): void {
  writeFiles(rewrites.map((each) => ({ path: each.file.path, data: bytesOf(each), expected: each.file.stamp })));
}

/** Whether an editor shows U+FFFD for some of the file's bytes, or would on opening it. Its save would lose them. */
export function isMisreadByEditor({ saved = UTF_8, isOpen, blocks }: CorpusFile): boolean {
  if (!saved.damaged && (saved.byteOrderMark || /^utf/.test(saved.encoding))) return false;
  return !isOpen || blocks.some(({ source }) => source.includes('\ufffd'));
}

export function refuseMisreadByEditor(file: CorpusFile): void {
  if (!isMisreadByEditor(file)) return;
  throw new Refusal(
    `${file.name} is not sound UTF-8, and the editor would lose letters in saving it. ` +
      'Open it with its own encoding, or mend what its findings report, and try again.',
  );
}

/** Rewrites a file that is open in an editor as UTF-8 with LF line ends. */
export function resaveAsUtf8(file: CorpusFile): void {
  const expected = stampOf(file.path);
  const disk = decode(readWhole(file.path), file.path);
  const shown = cleanText(textOf(file.document), file.format.name);
  const [stored, isMisshown] = [cleanText(disk.text, file.format.name), shown.includes('\ufffd')];
  // The editor may have been told the code page that we can only guess, or may know none.
  const isEditorRight = disk.guessed && !isMisshown;
  if (disk.damaged && !isEditorRight) {
    const line = disk.text.slice(0, disk.text.indexOf('\ufffd')).split('\n').length;
    throw new Refusal(
      `${file.name}:${line}: some bytes cannot be read, and rewriting the file would lose them. ` +
        'Reopen it with its own encoding, or retype each character shown as \ufffd.',
    );
  }
  const outline = (text: string): string => (disk.guessed ? text.replace(/[^ -~\t\n]/g, '') : text);
  if (outline(stored) !== outline(shown))
    throw new Refusal(
      `${file.name} has unsaved changes. Undo or save them first, since this rewrites the file on disk.`,
    );
  writeFiles([{ path: file.path, data: isEditorRight ? shown : stored, expected }]);
}
