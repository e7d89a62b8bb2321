// Long work runs in a worker of its own, so that it can be cancelled at any point and never delays a keystroke.
import { setPriority } from 'node:os';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData, parentPort, setEnvironmentData, Worker, workerData } from 'node:worker_threads';
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import { buffersIn } from './buffers';

/** The folder of the built bundles, filled in by the build. */
declare const BUNDLES: string;

/** The bundle that the build makes of `NAME.worker.ts`. */
export const workerFile = (name: string): string => path.join(BUNDLES, `${name}.worker.js`);

export interface JobOptions {
  progress?: Progress;
  signal?: AbortSignal;
}

type Report<Output> = { stage: string; done: number } | { output: Output } | { refusal: string };

const IN_BACKGROUND = 'twintree: in background';

/** For the editor: from now on, jobs give up some speed for less memory, and let other threads go first. */
export function keepJobsInBackground(): void {
  // By default, each thread has 48 MB for new objects, and its heap may grow to four times what is alive.
  setFlagsFromString('--max-semi-space-size=8');
  setFlagsFromString('--heap-growing-percent=30');
  setEnvironmentData(IN_BACKGROUND, true);
}

function giveWay(): void {
  // Only Linux gives each thread a priority of its own. Elsewhere this would slow the whole server.
  if (process.platform !== 'linux' || !getEnvironmentData(IN_BACKGROUND)) return;
  try {
    setPriority(5);
  } catch {
    // The priority is lower already.
  }
}

/** Runs the job that `NAME.worker.ts` serves. Input and output are plain data. */
export function runJob<Input, Output>(
  name: string,
  input: Input,
  { progress, signal }: JobOptions = {},
): Promise<Output> {
  signal?.throwIfAborted();
  const worker = new Worker(workerFile(name), { workerData: input });
  let cancel: () => void;
  return new Promise<Output>((resolve, reject) => {
    cancel = () => reject(signal?.reason);
    signal?.addEventListener('abort', cancel);
    worker.on('error', reject);
    worker.on('exit', (code) => reject(new Error(`The ${name} worker stopped with status ${code}.`)));
    worker.on('message', (report: Report<Output>) => {
      if ('output' in report) resolve(report.output);
      else if ('refusal' in report) reject(new Refusal(report.refusal));
      else progress?.(report.stage, report.done);
    });
  }).finally(() => {
    signal?.removeEventListener('abort', cancel);
    void worker.terminate();
  });
}

/** The body of a `NAME.worker.ts`. */
export function serveJob<Input, Output>(job: (input: Input, progress: Progress) => Output | Promise<Output>): void {
  giveWay();
  const send = (report: Report<Output>): void => parentPort?.postMessage(report, buffersIn(report));
  let last = { stage: '', done: 0 };
  const progress: Progress = (stage, done) => {
    if (stage !== last.stage || Math.abs(done - last.done) >= 0.01) send((last = { stage, done }));
  };
  void (async () => {
    try {
      send({ output: await job(workerData as Input, progress) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      send({ refusal: error.message });
    }
  })();
}
