// Keeps the analyses of the open corpora up to date, one at a time, without delaying a keystroke.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Analysis } from '../../checks/detection/analysis';
import type { Depth } from '../../checks/detection/weights';
import type { Progress } from '../../corpus/progress';
import { getOrAdd } from '../../learn/collections';
import { sumBy } from '../../learn/numeric';
import type { Parallel, Unit } from '../parallel/types';
import { Snapshot } from './snapshot';
import { warmUp } from './warm-up';

export interface Host {
  /** The corpora to keep up to date, the most urgent first. */
  parallels(): Parallel[];
  /** The unit to start from. */
  focus(parallel: Parallel): Unit | undefined;
  depth(): Depth | 'off';
  /** Shows progress, and lets the user cancel. */
  run<T>(title: string, work: (progress: Progress, signal: AbortSignal) => Promise<T>): Promise<T>;
  /** New findings are ready. */
  changed(parallel: Parallel): void;
  failed(error: unknown): void;
}

/** A larger corpus is analysed only on request: that takes minutes, and much memory. */
export const MOST_WORDS = 500_000;
/** Likewise for the full analysis, which trains a tagger and a parser. */
const MOST_WORDS_IN_FULL = 120_000;
const IDLE_POLL_MS = 200;
const SLICE_MS = 6;
const REPORT_EVERY_MS = 400;
const LEAST_PAUSE_MS = 2000;

interface State {
  /** The user cancelled, or the analysis failed. */
  halted?: boolean;
  cause?: unknown;
  requested?: boolean;
  /** When the corpus was last edited, and how long its last analysis took. */
  editedAt: number;
  took: number;
  sweeping?: boolean;
}

const wordsIn = ({ units }: Parallel): number =>
  sumBy(units, ({ source, target }) => (source?.sentence.words.length ?? 0) + (target?.sentence.words.length ?? 0));

/** After a checkout of another branch, the old analysis says little. */
const isOverturned = (parallel: Parallel): boolean =>
  parallel.changes > 20 && parallel.changes * 4 > parallel.units.length;

export class Background {
  private readonly states = new WeakMap<Parallel, State>();
  private current?: { parallel: Parallel; depth: Depth; stop: AbortController };
  /** Callers of `fullAnalysis`. */
  private waiting: { parallel: Parallel; resolve(): void; reject(error: unknown): void }[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(private readonly host: Host) {}

  private stateOf(parallel: Parallel): State {
    return getOrAdd(this.states, parallel, () => ({ editedAt: 0, took: 0 }));
  }

  edited(parallel: Parallel): void {
    this.stateOf(parallel).editedAt = Date.now();
  }

  /** Analyses a corpus now, whatever its size and whatever became of the last attempt. */
  request(parallel: Parallel): void {
    Object.assign(this.stateOf(parallel), { halted: false, requested: true, editedAt: 0 });
    this.wake();
  }

  /** Resolves once the corpus has a full analysis, whatever the settings say. Rejects if that fails or is cancelled. */
  fullAnalysis(parallel: Parallel): Promise<void> {
    if (parallel.analysis?.depth === 'full') return Promise.resolve();
    return new Promise((resolve, reject) => {
      this.waiting.push({ parallel, resolve, reject });
      this.request(parallel);
    });
  }

  private isAwaited(parallel: Parallel): boolean {
    return this.waiting.some((caller) => caller.parallel === parallel);
  }

  private answerWaiting(): void {
    this.waiting = this.waiting.filter(({ parallel, resolve, reject }) => {
      const { halted, cause } = this.stateOf(parallel);
      if (parallel.analysis?.depth === 'full' || parallel.units.length === 0) resolve();
      else if (halted) reject(cause);
      else if (!this.host.parallels().includes(parallel)) reject(AbortSignal.abort().reason);
      else return true;
      return false;
    });
  }

  /** Runs work that nobody asked for, such as training for a hover: one job at a time, and after any analysis. */
  whenIdle<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(async () => {
      while (this.current) await sleep(IDLE_POLL_MS, undefined, { ref: false });
      return work();
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Why a corpus is not being analysed. */
  obstacle(parallel: Parallel): 'off' | 'halted' | 'too-large' | undefined {
    const { halted, requested } = this.stateOf(parallel);
    if (halted) return 'halted';
    if (requested || parallel.analysis) return undefined;
    if (this.host.depth() === 'off') return 'off';
    return parallel.units.length * 4 > MOST_WORDS || wordsIn(parallel) > MOST_WORDS ? 'too-large' : undefined;
  }

  private need(parallel: Parallel): Depth | undefined {
    if (this.obstacle(parallel) || parallel.units.length === 0) return undefined;
    if (!parallel.analysis || isOverturned(parallel)) return 'quick';
    if (this.isAwaited(parallel)) return 'full';
    const wanted = this.wantedDepth(parallel);
    return parallel.changes > 0 || (wanted === 'full' && parallel.analysis.depth === 'quick') ? wanted : undefined;
  }

  private wantedDepth(parallel: Parallel): Depth {
    const isUnasked = !this.stateOf(parallel).requested && parallel.analysis?.depth !== 'full';
    return this.host.depth() === 'quick' || (isUnasked && wordsIn(parallel) > MOST_WORDS_IN_FULL) ? 'quick' : 'full';
  }

  /** Whether the corpus is analysed in full without anyone asking for it. */
  reachesFull(parallel: Parallel): boolean {
    return !this.obstacle(parallel) && this.wantedDepth(parallel) === 'full';
  }

  /** Starts whatever is due. Called after anything that may have made work. */
  wake(): void {
    clearTimeout(this.timer);
    this.answerWaiting();
    const parallels = this.host.parallels();
    for (const parallel of parallels) void this.sweep(parallel);
    const lacksFindings = (parallel: Parallel): boolean =>
      isOverturned(parallel) || (!parallel.analysis && parallel !== this.current?.parallel);
    const first = parallels.find((parallel) => lacksFindings(parallel) && this.need(parallel));
    if (this.current) {
      // First findings for one corpus matter more than better findings for another.
      const givesWay = first && this.current.depth === 'full';
      if (givesWay || !parallels.includes(this.current.parallel)) this.current.stop.abort();
      return;
    }
    // The pause after an edit grows with the analysis, so that a day of editing does not keep a core busy.
    const dueAt = (parallel: Parallel): number => {
      const { editedAt, took } = this.stateOf(parallel);
      if (parallel === first || this.isAwaited(parallel) || parallel.changes === 0) return 0;
      return editedAt + Math.max(LEAST_PAUSE_MS, 2 * took);
    };
    const next = first ?? parallels.filter((parallel) => this.need(parallel)).sort((a, b) => dueAt(a) - dueAt(b))[0];
    if (!next) return;
    const wait = dueAt(next) - Date.now();
    if (wait > 0) this.timer = setTimeout(() => this.wake(), wait).unref();
    else void this.analyse(next, this.need(next) ?? 'quick');
  }

  private async analyse(parallel: Parallel, depth: Depth): Promise<void> {
    const stop = new AbortController();
    const state = this.stateOf(parallel);
    const started = Date.now();
    const { changes } = parallel;
    this.current = { parallel, depth, stop };
    try {
      const snapshot = new Snapshot(parallel);
      parallel.changes = 0;
      const stored = depth === 'quick' && this.host.depth() !== 'quick' ? await snapshot.stored('full') : undefined;
      const work = (progress: Progress, signal: AbortSignal): Promise<Analysis> =>
        snapshot.run(depth, { progress, signal: AbortSignal.any([signal, stop.signal]) });
      parallel.analysis = stored ?? (await this.host.run(`Analysing ${parallel.title}`, work));
      state.took = Date.now() - started;
      this.answerWaiting();
      await this.sweep(parallel);
      await warmUp(parallel);
    } catch (error) {
      parallel.changes += changes;
      state.halted = !stop.signal.aborted;
      state.cause = error;
      if ((error as Error).name !== 'AbortError') this.host.failed(error);
    }
    this.current = undefined;
    this.host.changed(parallel);
    this.wake();
  }

  /** Checks every unit that is not up to date, from the cursor on, in slices that a keystroke can come between. */
  private async sweep(parallel: Parallel): Promise<void> {
    const state = this.stateOf(parallel);
    if (state.sweeping || !parallel.analysis) return;
    state.sweeping = true;
    try {
      for (let units = this.unchecked(parallel); units.length; units = this.unchecked(parallel)) {
        const reportAt = performance.now() + REPORT_EVERY_MS;
        for (let n = 0; n < units.length && performance.now() < reportAt; await nextTurn()) {
          const pauseAt = performance.now() + SLICE_MS;
          while (n < units.length && performance.now() < pauseAt) parallel.check(units[n++]);
        }
        this.host.changed(parallel);
      }
    } catch (error) {
      parallel.analysis = undefined;
      Object.assign(state, { halted: true, cause: error });
      this.host.failed(error);
    } finally {
      state.sweeping = false;
    }
  }

  private unchecked(parallel: Parallel): Unit[] {
    if (!this.host.parallels().includes(parallel)) return [];
    const focus = this.host.focus(parallel);
    const from = Math.max(0, focus ? parallel.units.indexOf(focus) - 5 : 0);
    const units = [...parallel.units.slice(from), ...parallel.units.slice(0, from)];
    return units.filter((unit) => !parallel.isChecked(unit));
  }

  isBusy(parallel: Parallel): boolean {
    return this.current?.parallel === parallel || Boolean(this.stateOf(parallel).sweeping);
  }
}
