import writeFileAtomic from 'write-file-atomic';
import { Refusal } from '../../corpus/refusal';
import { textOf } from '../../formats/blocks';
import { decode } from '../../formats/encoding';
import { stampOf } from '../../runtime/folders';
import { bytesOf } from '../documents/repairs';
import { loaded } from './loaded-corpus';
import type { Corpus } from './types';

/** Saves the edited files, each in the encoding that it had, and returns their names. It refuses before it writes any. */
export async function write(corpus: Corpus): Promise<string[]> {
  const { unsaved, nameOf } = loaded(corpus);
  const files = [...unsaved].map((file) => {
    if (file.stamp !== stampOf(file.path))
      throw new Refusal(`${nameOf(file)}: this file has changed on disk since it was read.`);
    if (file.saved?.damaged)
      throw new Refusal(`${nameOf(file)}: some of its bytes could not be read, and writing would lose them.`);
    const text = textOf(file.document);
    const bytes = bytesOf(file, text);
    if (decode(bytes, file.path, file.saved?.encoding).text !== text)
      throw new Refusal(
        `${nameOf(file)}: its encoding, ${file.saved?.encoding}, cannot hold the new text. Convert it to UTF-8 first.`,
      );
    return { file, bytes };
  });
  for (const { file, bytes } of files) {
    await writeFileAtomic(file.path, bytes);
    file.stamp = stampOf(file.path);
    unsaved.delete(file);
  }
  return files.map(({ file }) => nameOf(file));
}
