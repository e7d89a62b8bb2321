// Runs the aligner's jobs on several threads, which read its big arrays from shared memory.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Work, workAlone } from '../../methods/align/jobs';
import { type Progress, quietly, within } from '../../corpus/progress';
import { workerFile } from '../../runtime/jobs';

/** A thread pays for its start only with this many pairs to work on. */
const PAIRS_FOR_A_THREAD = 4000;
const MOST_THREADS = 16;

export const threadsFor = (pairs: number): number =>
  Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(pairs / PAIRS_FOR_A_THREAD)));

/** The same value with its typed arrays in shared memory. Each is copied only once. */
function shared(value: unknown, copies: WeakMap<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => shared(item, copies));
  if (!ArrayBuffer.isView(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, shared(item, copies)]));
  }
  if (!copies.has(value)) {
    const buffer = new SharedArrayBuffer(value.byteLength);
    new Uint8Array(buffer).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    copies.set(value, Reflect.construct(value.constructor, [buffer]));
  }
  return copies.get(value);
}

export async function workInThreads<Result>(
  work: Work<Result>,
  threads: number,
  progress: Progress = quietly,
): Promise<Result> {
  if (threads === 1) return workAlone(work, progress);
  const workers = Array.from(
    { length: Math.min(threads, MOST_THREADS) },
    () => new Worker(workerFile('alignment-job')),
  );
  const copies = new WeakMap<object, unknown>();
  try {
    let step = work.next([]);
    while (!step.done) {
      const { jobs, stage, done } = step.value;
      const report = within(progress, ...done);
      const results: unknown[] = [];
      let [started, finished] = [0, 0];
      const serve = async (worker: Worker): Promise<void> => {
        while (started < jobs.length) {
          const n = started++;
          worker.postMessage(shared(jobs[n], copies));
          [results[n]] = await once(worker, 'message');
          report(stage, ++finished / jobs.length);
        }
      };
      await Promise.all(workers.map(serve));
      step = work.next(results);
    }
    return step.value;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
