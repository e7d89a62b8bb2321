// The one way to write files. A file has either all its old bytes or all its new ones, and keeps its links and its mode.
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Refusal } from '../corpus/refusal';
import { causeOf } from './file-errors';
import { realPathOf, stampOf } from './folders';
import { isRunning, StagedFile } from './staged-file';

type Piece = string | Uint8Array;
type Data = Piece | Iterable<Piece> | AsyncIterable<Piece>;

export interface Destination {
  path: string;
  /** The file's stamp when it was read, or `null` if there must be no such file. Anything else there is left alone. */
  expected?: string | null;
}

const bytesIn = (piece: Piece): Uint8Array => (typeof piece === 'string' ? Buffer.from(piece) : piece);

const piecesOf = (data: Data): Iterable<Piece> | AsyncIterable<Piece> =>
  typeof data === 'string' || data instanceof Uint8Array ? [data] : data;

/** Runs a step, and names the user's file in its failure instead of the temporary one. */
function on<T>(file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause = causeOf(error);
    throw cause ? new Refusal(`${file}: cannot write this file, because ${cause}. Nothing was changed.`) : error;
  }
}

function refuseUnexpected({ path: file, expected }: Destination): void {
  if (expected === undefined || (stampOf(file) ?? null) === expected) return;
  const cause = expected === null ? 'exists already' : 'has changed on disk since it was read';
  throw new Refusal(`${file}: this file ${cause}. Nothing was changed.`);
}

/** It is synchronous, so that Ctrl+C takes effect only before or after it. */
function commit(files: (Destination & { staged: StagedFile })[]): void {
  for (const file of files) on(file.path, () => file.staged.seal());
  files.forEach(refuseUnexpected);
  for (const file of files) on(file.path, () => file.staged.backUp(files.length === 1));
  try {
    for (const file of files) on(file.path, () => file.staged.commit());
  } catch (error) {
    const kept = files.flatMap(({ staged }) => staged.restore() ?? []);
    if (kept.length === 0) throw error;
    throw new Refusal(`Writing failed halfway, and could not be undone. The old text is in ${kept.join(' and ')}.`);
  }
}

/** Writes all of these files, or none. */
export function writeFiles(writes: (Destination & { data: Piece })[]): void {
  const files: Parameters<typeof commit>[0] = [];
  try {
    for (const write of writes) {
      const staged = on(write.path, () => new StagedFile(write.path));
      files.push({ ...write, staged });
      on(write.path, () => staged.append(bytesIn(write.data)));
    }
    commit(files);
  } finally {
    for (const { staged } of files) staged.discard();
  }
}

/** Writes one file, whole or piece by piece. If the pieces fail, so does the write. */
export async function writeFile(file: string, data: Data, expected?: Destination['expected']): Promise<void> {
  let staged: StagedFile | undefined;
  // Not before the first piece, which may take minutes: while a file is staged, Ctrl+C has to wait for its turn.
  const stage = (): StagedFile => (staged ??= on(file, () => new StagedFile(file)));
  try {
    for await (const piece of piecesOf(data)) {
      on(file, () => stage().append(bytesIn(piece)));
      await nextTurn();
    }
    commit([{ path: file, expected, staged: stage() }]);
  } finally {
    staged?.discard();
  }
}

/** A lock is held for milliseconds, so an older one was abandoned, whoever has its process id now. */
const STALE_LOCK_MS = 5000;

function isAbandoned(lock: string): boolean {
  try {
    const pid = Number(fs.readFileSync(lock, 'utf8'));
    return (pid > 0 && !isRunning(pid)) || Math.abs(Date.now() - fs.statSync(lock).mtimeMs) > STALE_LOCK_MS;
  } catch {
    return false;
  }
}

function acquire(lock: string): void {
  for (const deadline = Date.now() + 3 * STALE_LOCK_MS; ;) {
    try {
      return fs.writeFileSync(lock, `${process.pid}`, { flag: 'wx' });
    } catch (error) {
      const isHeld = (error as NodeJS.ErrnoException).code === 'EEXIST';
      if (!isHeld || isAbandoned(lock)) fs.rmSync(lock, { force: true });
      if (!isHeld || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1 + 4 * Math.random());
    }
  }
}

/** Writes the text that `revised` makes from the file as it is now, while other processes wait. */
export function updateFile(file: string, revised: () => string): void {
  const target = on(file, () => realPathOf(file));
  const lock = path.join(path.dirname(target), `.${path.basename(target)}.lock`);
  on(file, () => acquire(lock));
  try {
    const expected = stampOf(file) ?? null;
    writeFiles([{ path: file, data: revised(), expected }]);
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
