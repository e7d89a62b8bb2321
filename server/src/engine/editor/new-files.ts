// Files that a command creates. An editor would create them empty, and keep their text in an unsaved tab.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { isSameFile } from '../../runtime/outputs';
import { writeFiles } from '../../runtime/write';
import type { NewFile } from '../documents/changes';
import type { Session } from './session';

export function createFiles(session: Session, files: NewFile[]): void {
  if (files.length === 0) return;
  writeFiles(files.map(({ path, text }) => ({ path, data: text, expected: null })));
  session.rearrange(true);
}

/** An export may replace an earlier one, but nothing that the corpus is read from. */
export function writeExport({ workspace }: Session, { path: name, text }: NewFile): void {
  const corpus = [...workspace.files.values()].filter((file) => workspace.homeOf(file));
  const inputs = [
    ...[...corpus, ...workspace.decisions.all].map((file) => file.path),
    ...workspace.configurations.keys(),
  ];
  const input = inputs.find((other) => isSameFile(other, name));
  if (input) throw new Refusal(`The export would overwrite ${path.basename(input)}. Choose another name.`);
  writeFiles([{ path: name, data: text }]);
}
