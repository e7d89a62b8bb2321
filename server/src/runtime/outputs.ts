import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../corpus/refusal';
import { realPathOf } from './folders';

type Names = (string | undefined)[];

/** The same for every name of one file: a symbolic link, a hard link, or another case where the disk ignores it. */
function identityOf(file: string): string {
  const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  return stats?.ino ? `${stats.dev} ${stats.ino}` : realPathOf(file);
}

export const isSameFile = (one: string, other: string): boolean => identityOf(one) === identityOf(other);

/** A device, a pipe or a handle of this process, which is written to and must not be replaced. */
export function isStream(file: string): boolean {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return (
    /^\/(dev\/(stdout$|stderr$|fd\/)|proc\/)/.test(file) || Boolean(stats && !stats.isFile() && !stats.isDirectory())
  );
}

/** Files that are found by their name, and so are read without being given. */
const PROJECT_FILES = ['twintree.json', 'twintree.decisions'];

/** Refuses a file that cannot be written, or that holds input. Neither should come to light after minutes of work. */
export function checkOutputs(outputs: Names, inputs: Names): void {
  const files = outputs.filter(
    (output): output is string => output !== undefined && output !== '-' && !isStream(output),
  );
  if (files.length === 0) return;
  const taken = new Set(inputs.flatMap((file) => (file === undefined ? [] : identityOf(file))));
  for (const output of files) {
    const target = realPathOf(output);
    const isProjectFile = [output, target].some((name) => PROJECT_FILES.includes(path.basename(name).toLowerCase()));
    if (taken.has(identityOf(output)) || isProjectFile)
      throw new Refusal(`${output} is in use, and would be overwritten. Write to another file.`);
    taken.add(identityOf(output));
    const existing = fs.statSync(output, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Refusal(`${output}: it is a folder, not a file.`);
    if (existing) fs.accessSync(output, fs.constants.W_OK);
    fs.accessSync(path.dirname(target), fs.constants.W_OK);
  }
}
