// Output to what cannot be replaced as a file can: standard output, a pipe or a device.
import { once } from 'node:events';
import fs from 'node:fs';
import { Refusal } from '../corpus/refusal';
import { causeOf } from './file-errors';
import { writeAll } from './staged-file';

type Pieces = Iterable<string> | AsyncIterable<string>;

/** Returns false once the reader has left, as `head` does. */
function send(handle: number, name: string, piece: string): boolean {
  try {
    writeAll(handle, Buffer.from(piece));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw new Refusal(`${name}: the result is incomplete, because ${causeOf(error)}.`);
  }
}

/** Without a name, it writes to standard output. */
export async function writeToStream(pieces: Pieces, name?: string): Promise<void> {
  // For a file, Node's own stream would pass over a short write.
  if (name === undefined && !fs.fstatSync(1).isFile()) {
    for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    return;
  }
  const handle = name === undefined ? 1 : fs.openSync(name, 'a');
  try {
    for await (const piece of pieces) if (!send(handle, name ?? 'Standard output', piece)) return;
  } finally {
    if (name !== undefined) fs.closeSync(handle);
  }
}
