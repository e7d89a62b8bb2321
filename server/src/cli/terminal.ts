// Results go to standard output or a file, and everything else to standard error.
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { SingleBar } from 'cli-progress';
import type { Progress } from '../corpus/progress';

/** Writes a result, whole or piece by piece. A file appears only once it is complete. */
export async function writeResult(
  result: string | Iterable<string> | AsyncIterable<string>,
  file?: string,
): Promise<void> {
  const pieces = typeof result === 'string' ? [result] : result;
  if (file === undefined || file === '-') {
    for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    return;
  }
  // Renaming would replace a device or a pipe instead of writing to it.
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile()) return pipeline(Readable.from(pieces), createWriteStream(file));
  const partial = `${file}.${process.pid}.partial`;
  try {
    await pipeline(Readable.from(pieces), createWriteStream(partial));
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

export function warn(message: string): void {
  process.stderr.write(`twintree: ${message}\n`);
}

/** Runs `work` with a progress bar at a terminal. Elsewhere, slow work names each stage once. */
export async function withProgress<T>(work: (progress: Progress) => T | Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) {
    const started = Date.now();
    let last = '';
    return work((stage) => {
      if (stage !== last && Date.now() - started > 2000) warn((last = stage));
    });
  }
  const bar = new SingleBar({ format: '{bar} {percentage}% {stage}', barsize: 24, clearOnComplete: true });
  try {
    // Work that reports no progress, such as validation, shows no bar.
    return await work((stage, done) => (bar.isActive ? bar.update(done, { stage }) : bar.start(1, done, { stage })));
  } finally {
    bar.stop();
  }
}
