import { access } from 'node:fs/promises';
import path from 'node:path';
import { Refusal } from '../corpus/refusal';

type Names = (string | undefined)[];

/** Refuses a file that cannot be written, or that holds input. Neither should come to light after minutes of work. */
export async function checkOutputs(outputs: Names, inputs: Names): Promise<void> {
  const taken = new Set(inputs.flatMap((file) => (file === undefined ? [] : path.resolve(file))));
  for (const output of outputs) {
    if (output === undefined || output === '-') continue;
    if (taken.has(path.resolve(output))) {
      throw new Refusal(`${output} is in use, and would be overwritten. Write to another file.`);
    }
    taken.add(path.resolve(output));
    await access(path.dirname(output));
  }
}
