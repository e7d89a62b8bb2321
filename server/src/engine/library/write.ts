import { textOf } from '../../formats/blocks';
import { stampOf } from '../../runtime/folders';
import { saveFiles } from '../documents/saving';
import { loaded } from './loaded-corpus';
import type { Corpus } from './types';

/** Saves the edited files, each in the encoding that it had, and returns their names. It writes all of them or none. */
export async function write(corpus: Corpus): Promise<string[]> {
  const { unsaved, nameOf } = loaded(corpus);
  const files = [...unsaved];
  saveFiles(files.map((file) => ({ file, text: textOf(file.document) })));
  for (const file of files) file.stamp = stampOf(file.path);
  unsaved.clear();
  return files.map(nameOf);
}
