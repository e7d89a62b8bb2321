// Results go to standard output or a file, and everything else to standard error.
import { SingleBar } from 'cli-progress';
import type { Progress } from '../corpus/progress';
import { printable } from '../corpus/wording';
import { isSameFile, isStream, rewriteInPlace, type Rewritten, writeFile, writeToStream } from '../engine';

/** Writes a result, whole or piece by piece. A file appears only once it is complete. */
export function writeResult(result: string | Iterable<string> | AsyncIterable<string>, file = '-'): Promise<void> {
  const pieces = typeof result === 'string' ? [result] : result;
  if (file === '-') return writeToStream(pieces);
  return isStream(file) ? writeToStream(pieces, file) : writeFile(file, pieces);
}

/** `writeResult` for a command whose output may be its input. */
export const writeRewritten = (pieces: AsyncIterable<string>, file = '-', rewritten: Rewritten): Promise<void> =>
  file !== '-' && !isStream(file) && isSameFile(file, rewritten.input)
    ? rewriteInPlace(pieces, rewritten)
    : writeResult(pieces, file);

export function warn(message: string): void {
  process.stderr.write(`twintree: ${message.split('\n').map(printable).join('\n')}\n`);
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
