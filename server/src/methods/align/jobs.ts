// Training and decoding are cut into jobs by the corpus alone, so the result is the same whoever runs them.
import { type Progress, quietly, within } from '../../corpus/progress';
import type { Bitext, Range } from './bitext';
import { listAt, type Lists, ListsBuilder } from './buffers';
import { findCognates } from './cognates';
import { decodeRange } from './decoding';
import { type Parameters, sharedInference } from './inference';
import { countCooccurrences, countLinks } from './lexicon';

interface Level {
  bitext: Bitext;
  level: number;
  frequencies: Float32Array;
}

function cognatesOf({ bitext, from, to }: Range): Lists {
  const cells = new ListsBuilder();
  for (let pair = from; pair < to; pair++) {
    findCognates(bitext, pair, cells.items);
    cells.endList();
  }
  return cells.finish();
}

interface Pass extends Range {
  parameters: Parameters;
  cognates: Lists;
  links: Lists;
}

function expect({ bitext, from, to, parameters, cognates, links }: Pass): { links: Lists; jumps: Float32Array[] } {
  const inference = sharedInference();
  const cells = new ListsBuilder();
  for (const counts of inference.jumpCounts) counts.fill(0);
  for (let pair = from; pair < to; pair++) {
    const own = listAt(links, pair);
    inference.run(parameters, bitext, pair, { cognates: listAt(cognates, pair), own, earlier: own });
    inference.collect(cells.items);
    // A confirmed link counts three times.
    for (const cell of listAt(bitext.confirmed, pair)) for (let n = 0; n < 2; n++) cells.items.push(cell);
    cells.endList();
  }
  return { links: cells.finish(), jumps: inference.jumpCounts.map((counts) => new Float32Array(counts)) };
}

const JOBS = {
  cognates: cognatesOf,
  cooccurrences: ({ bitext, level, frequencies }: Level) => countCooccurrences(bitext, level, frequencies),
  expect,
  count: ({ bitext, level, frequencies, links }: Level & { links: Lists }) =>
    countLinks(bitext, links, level, frequencies),
  decode: decodeRange,
};

type Jobs = typeof JOBS;
type Input<Name extends keyof Jobs> = Jobs[Name] extends (input: infer T) => unknown ? T : never;

export interface Job {
  name: keyof Jobs;
  input: unknown;
}

/** Jobs that may run side by side, with the shares of the whole work that are done before and after them. */
export interface Batch {
  jobs: Job[];
  stage: string;
  done: [number, number];
}

/** Work that asks for one batch after another, and is sent the results of each in order. */
export type Work<Result> = Generator<Batch, Result, unknown[]>;

export function* batch<Name extends keyof Jobs>(
  name: Name,
  inputs: Input<Name>[],
  stage: string,
  done: Batch['done'],
): Work<ReturnType<Jobs[Name]>[]> {
  return (yield { jobs: inputs.map((input) => ({ name, input })), stage, done }) as ReturnType<Jobs[Name]>[];
}

export const perform = ({ name, input }: Job): unknown => JOBS[name](input as never);

const FEWEST_PAIRS = 500;
const MOST_RANGES = 64;

export function rangesOf(bitext: Bitext, pairs = bitext.sourceLengths.length): Range[] {
  const size = Math.max(FEWEST_PAIRS, Math.ceil(pairs / MOST_RANGES));
  return Array.from({ length: Math.ceil(pairs / size) }, (_, n) => ({
    bitext,
    from: n * size,
    to: Math.min(pairs, (n + 1) * size),
  }));
}

/** Does the work on this thread. */
export function workAlone<Result>(work: Work<Result>, progress: Progress = quietly): Result {
  let step = work.next([]);
  while (!step.done) {
    const { jobs, stage, done } = step.value;
    const report = within(progress, ...done);
    step = work.next(
      jobs.map((job, n) => {
        report(stage, n / jobs.length);
        return perform(job);
      }),
    );
  }
  return step.value;
}
