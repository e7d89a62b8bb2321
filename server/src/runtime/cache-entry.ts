// A cached value as a file: a digest, the sizes of its parts, the value without its large arrays, and then those.
// An entry can be a hundred megabytes, so the arrays go to and from the disk without a second copy in memory.
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Deserializer, Serializer } from 'node:v8';
import { buffersIn } from './buffers';

const DIGEST_LENGTH = 32;
const PIECE = 2 ** 21;

/** In pieces, so that a keystroke can come between them. */
async function digest(parts: Uint8Array[]): Promise<Buffer> {
  const hash = createHash('sha256');
  for (const bytes of parts) {
    for (let at = 0; at < bytes.length; at += PIECE, await nextTurn()) hash.update(bytes.subarray(at, at + PIECE));
  }
  return hash.digest();
}

/** The file's bytes, in parts that share the value's memory. */
export async function encodeEntry(value: unknown): Promise<Uint8Array[]> {
  const buffers = buffersIn(value);
  const writer = new Serializer();
  writer.writeHeader();
  buffers.forEach((buffer, id) => writer.transferArrayBuffer(id, buffer));
  writer.writeValue(value);
  const parts = [writer.releaseBuffer(), ...buffers.map((buffer) => new Uint8Array(buffer))];
  const sizes = Uint32Array.of(parts.length, ...parts.map(({ length }) => length));
  return [await digest(parts), new Uint8Array(sizes.buffer), ...parts];
}

/** Throws if the file is missing or damaged. */
export async function readEntry(file: string): Promise<unknown> {
  const handle = await open(file);
  try {
    let left = (await handle.stat()).size;
    const take = async (length: number): Promise<Uint8Array<ArrayBuffer>> => {
      if ((left -= length) < 0) throw new Error(`${file} is cut short.`);
      const bytes = new Uint8Array(length);
      await handle.read(bytes);
      return bytes;
    };
    const numbers = async (count: number): Promise<Uint32Array> => new Uint32Array((await take(4 * count)).buffer);
    const expected = await take(DIGEST_LENGTH);
    const [count] = await numbers(1);
    const parts = [];
    for (const size of await numbers(count)) parts.push(await take(size));
    if (!(await digest(parts)).equals(expected)) throw new Error(`${file} is damaged.`);
    const reader = new Deserializer(parts[0]);
    reader.readHeader();
    parts.slice(1).forEach(({ buffer }, id) => reader.transferArrayBuffer(id, buffer));
    return reader.readValue();
  } finally {
    await handle.close();
  }
}
