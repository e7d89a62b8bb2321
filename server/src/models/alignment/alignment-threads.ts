// Runs the aligner's jobs on several threads, which read its big arrays from shared memory.
import { availableParallelism } from 'node:os';
import { type Job, type Work, workAlone } from '../../methods/align/jobs';
import { quietly, within } from '../../corpus/progress';
import { inSharedMemory } from '../../runtime/buffers';
import { type JobOptions, WorkerPool } from '../../runtime/jobs';

/** A thread pays for its start only with this many pairs to work on. */
const PAIRS_FOR_A_THREAD = 4000;
const MOST_THREADS = 16;

export const threadsFor = (pairs: number): number =>
  Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(pairs / PAIRS_FOR_A_THREAD)));

export async function workInThreads<Result>(
  work: Work<Result>,
  threads: number,
  { progress = quietly, signal }: JobOptions = {},
): Promise<Result> {
  signal?.throwIfAborted();
  if (threads === 1) return workAlone(work, progress);
  const pool = new WorkerPool<Job, unknown>('alignment-job', Math.min(threads, MOST_THREADS));
  const copies = new WeakMap<object, unknown>();
  try {
    let step = work.next([]);
    while (!step.done) {
      const { jobs, stage, done } = step.value;
      const report = (count: number): void => within(progress, ...done)(stage, count / jobs.length);
      step = work.next(await pool.map(inSharedMemory(jobs, copies) as Job[], { signal }, report));
    }
    return step.value;
  } finally {
    pool.close();
  }
}
