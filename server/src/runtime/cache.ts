// Results on disk, named by a hash of what they were computed from. The cache only ever saves time:
// an entry that is missing, damaged or cannot be written is computed again.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { mkdir, readdir, rm, stat, utimes } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { sumBy } from '../learn/numeric';
import { encodeEntry, readEntry } from './cache-entry';
import { workerFile } from './jobs';
import { writeFile } from './write';

const MOST_BYTES = 512 * 2 ** 20;

export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return path.join(XDG_CACHE_HOME, 'twintree');
  if (process.platform === 'win32' && LOCALAPPDATA) return path.join(LOCALAPPDATA, 'twintree', 'Cache');
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'twintree');
}

let version: string | undefined;

/** Workers compute what is cached, so a hash of their bundles tells one release or build from another. */
function codeVersion(): string {
  if (version === undefined) {
    const hash = createHash('sha256');
    const folder = path.dirname(workerFile(''));
    const bundles = readdirSync(folder).filter((name) => name.endsWith('.worker.js'));
    for (const name of bundles.sort()) hash.update(readFileSync(path.join(folder, name)));
    version = hash.digest('hex');
  }
  return version;
}

/** The name of the result of this kind for these inputs, which are strings, typed arrays or JSON values. */
export function cacheKey(kind: string, inputs: Iterable<unknown>): string {
  const hash = createHash('sha256').update(codeVersion());
  for (const input of inputs) {
    const bytes = ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : typeof input === 'string'
        ? input
        : JSON.stringify(input ?? null);
    hash.update(`${bytes.length}:`).update(bytes);
  }
  return `${kind}-${hash.digest('hex').slice(0, 32)}`;
}

export async function readCache<T>(key: string): Promise<T | undefined> {
  const file = path.join(cacheFolder(), key);
  try {
    const value = (await readEntry(file)) as T;
    // The time of last use decides what is dropped first.
    await utimes(file, new Date(), new Date()).catch(() => undefined);
    return value;
  } catch {
    return undefined;
  }
}

/** `value` may hold whatever a worker can be sent. */
export async function writeCache(key: string, value: unknown, mostBytes = MOST_BYTES): Promise<void> {
  try {
    const parts = await encodeEntry(value);
    if (sumBy(parts, ({ length }) => length) > mostBytes / 2) return;
    await mkdir(cacheFolder(), { recursive: true, mode: 0o700 });
    await writeFile(path.join(cacheFolder(), key), parts);
    await dropOldest(mostBytes);
  } catch {
    // A full or read-only disk costs time, and nothing else.
  }
}

async function dropOldest(mostBytes: number): Promise<void> {
  const files = (await readdir(cacheFolder())).map((name) => path.join(cacheFolder(), name));
  const entries = await Promise.all(files.map(async (file) => ({ file, stats: await stat(file) })));
  let total = 0;
  for (const { file, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += stats.size;
    if (total > mostBytes) await rm(file, { force: true });
  }
}

/** The stored result for this key, or else the result of `compute`, which is then stored. */
export async function cached<T>(key: string, compute: () => T | Promise<T>): Promise<T> {
  const stored = await readCache<T>(key);
  if (stored !== undefined) return stored;
  const value = await compute();
  await writeCache(key, value);
  return value;
}
