// Cheap looks at files that are not loaded: what a folder holds, and how a file begins.
import { isUtf8 } from 'node:buffer';
import {
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { Refusal } from '../corpus/refusal';
import { LIMITS } from '../formats/limits';
import { megabytes, requireRoom } from './memory';

const SKIPPED = /^(\.|node_modules$|__pycache__$)/;
const MOST_FOLDERS = 400;
const FURTHEST = 4;

/** Changes whenever the file does. Undefined if there is no such file. */
export function stampOf(file: string): string | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : undefined;
  } catch {
    return undefined;
  }
}

/** Changes whenever a folder gains or loses an entry. A folder that changed just now may change again unseen. */
export function folderStamp(folder: string): number | undefined {
  try {
    const { mtimeMs } = statSync(folder);
    return Date.now() - mtimeMs < 2000 ? NaN : mtimeMs;
  } catch {
    return undefined;
  }
}

/** Where a name leads through all symbolic links, also if there is no file there yet. */
export function realPathOf(file: string): string {
  if (statSync(file, { throwIfNoEntry: false })) return realpathSync.native(file);
  const [folder, name] = [path.dirname(file), path.basename(file)];
  if (folder === file) return file;
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? realPathOf(path.resolve(realPathOf(folder), readlinkSync(file)))
    : path.join(realPathOf(folder), name);
}

export const isWithin = (folder: string, file: string): boolean =>
  !/^\.\.($|[\\/])/.test(path.relative(folder, file)) && !path.isAbsolute(path.relative(folder, file));

/** A file's bytes, unless there are too many. */
export function readWhole(file: string): Buffer {
  const stats = statSync(file);
  if (stats.isDirectory()) throw new Refusal(`${file}: it is a folder, not a file.`);
  if (stats.size > LIMITS.fileBytes) {
    const sizes = `${megabytes(stats.size)}, and the limit is ${megabytes(LIMITS.fileBytes)}`;
    throw new Refusal(`${file}: this file has ${sizes}. Split it.`);
  }
  // A string may take two bytes for each character.
  requireRoom(2 * stats.size, file, 'reading this file');
  return readFileSync(file);
}

/** Whether the bytes are just their text in UTF-8, with no byte-order mark and no CR. */
export const isPlainUtf8 = (bytes: Buffer): boolean =>
  isUtf8(bytes) && bytes.toString('utf8', 0, 3) !== '\ufeff' && !bytes.includes(0) && !bytes.includes('\r');

/** The first bytes of a file, or none if it cannot be read. */
export function readHead(file: string, length: number): Buffer {
  try {
    if (!stampOf(file)) return Buffer.alloc(0);
    const handle = openSync(file, 'r');
    try {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(handle, bytes));
    } finally {
      closeSync(handle);
    }
  } catch {
    return Buffer.alloc(0);
  }
}

export interface Listing {
  files: string[];
  folders: string[];
}

export function listFolder(folder: string): Listing {
  const listing: Listing = { files: [], folders: [] };
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (SKIPPED.test(entry.name)) continue;
      listing[entry.isDirectory() ? 'folders' : 'files'].push(path.join(folder, entry.name));
    }
  } catch {
    // A folder that cannot be read holds nothing for us.
  }
  return { files: listing.files.sort(), folders: listing.folders.sort() };
}

const DEEPEST = 12;

/** The files that a glob pattern names, starting from a folder. */
export function filesMatching(folder: string, pattern: string): string[] {
  const { base, glob } = picomatch.scan(pattern);
  if (!glob) return [];
  const [start, matches] = [path.resolve(folder, base), picomatch(glob)];
  const below = (at: string, depth: number): string[] => {
    const { files, folders } = listFolder(at);
    return depth > 1 ? files.concat(folders.flatMap((inner) => below(inner, depth - 1))) : files;
  };
  const files = below(start, glob.includes('**') ? DEEPEST : glob.split('/').length);
  return files.filter((file) => matches(path.relative(start, file).replaceAll(path.sep, '/')));
}

/** The files of a folder, then of the folders one step up or down from it, and so on, within `root`. */
export function* ringsAround(start: string, root: string, list: (folder: string) => Listing): Generator<string[]> {
  const seen = new Set([start]);
  let ring = [start];
  for (let steps = 0; steps <= FURTHEST && ring.length; steps++) {
    yield ring.flatMap((folder) => list(folder).files);
    ring = ring
      .flatMap((folder) => [path.dirname(folder), ...list(folder).folders])
      .filter((folder) => isWithin(root, folder) && seen.size < MOST_FOLDERS && !seen.has(folder) && seen.add(folder));
  }
}
