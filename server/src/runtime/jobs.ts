// The worker pool. Long work runs on other threads, so that it can be cancelled at any point and never delays a keystroke.
import { on } from 'node:events';
import { setPriority } from 'node:os';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData, parentPort, setEnvironmentData, Worker } from 'node:worker_threads';
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import { buffersIn } from './buffers';
import { MORE_MEMORY } from './memory';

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

/** Threads that run `NAME.worker.ts`. They start when needed, and `close` stops them at once and frees their memory. */
export class WorkerPool<Input, Output> {
  private readonly workers: Worker[] = [];

  constructor(
    private readonly name: string,
    private readonly size = 1,
  ) {}

  /** The outputs, in the order of the inputs. Both are plain data. `finished` is told how many are done. */
  async map(inputs: Input[], options: JobOptions = {}, finished?: (count: number) => void): Promise<Output[]> {
    options.signal?.throwIfAborted();
    const outputs: Output[] = [];
    let [started, done] = [0, 0];
    const serve = async (_: unknown, thread: number): Promise<void> => {
      const worker = (this.workers[thread] ??= new Worker(workerFile(this.name)));
      while (started < inputs.length) {
        const n = started++;
        outputs[n] = await this.runOn(worker, inputs[n], options);
        finished?.(++done);
      }
    };
    await Promise.all(Array.from({ length: Math.min(this.size, inputs.length) }, serve));
    return outputs;
  }

  private async runOn(worker: Worker, input: Input, { progress, signal }: JobOptions): Promise<Output> {
    worker.postMessage(input);
    try {
      const reports = on(worker, 'message', { signal, close: ['exit'] }) as AsyncIterable<[Report<Output>]>;
      for await (const [report] of reports) {
        if ('output' in report) return report.output;
        if ('refusal' in report) throw new Refusal(report.refusal);
        progress?.(report.stage, report.done);
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Refusal(`The memory ran out. Use less data, ${MORE_MEMORY}.`);
    } finally {
      signal?.throwIfAborted();
    }
    throw new Error(`The ${this.name} worker stopped before it had finished.`);
  }

  close(): void {
    // One thread's failure closes the pool, and the others may be failing in the same way.
    for (const worker of this.workers.splice(0)) void worker.on('error', () => undefined).terminate();
  }
}

/** Runs one job on a thread of its own. */
export async function runJob<Input, Output>(name: string, input: Input, options?: JobOptions): Promise<Output> {
  const pool = new WorkerPool<Input, Output>(name);
  const [output] = await pool.map([input], options).finally(() => pool.close());
  return output;
}

/**
 * The body of a `NAME.worker.ts`. The large arrays of an output are moved, unless `copies` is set. A thread that serves
 * many jobs should set it: once it has given up a buffer, V8 checks every later access to a typed array.
 */
export function serveJob<Input, Output>(
  job: (input: Input, progress: Progress) => Output | Promise<Output>,
  { copies = false } = {},
): void {
  giveWay();
  const send = (report: Report<Output>): void => parentPort?.postMessage(report, copies ? [] : buffersIn(report));
  let last = { stage: '', done: 0 };
  const progress: Progress = (stage, done) => {
    if (stage !== last.stage || Math.abs(done - last.done) >= 0.01) send((last = { stage, done }));
  };
  parentPort?.on('message', async (input: Input) => {
    try {
      send({ output: await job(input, progress) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      send({ refusal: error.message });
    }
  });
}
