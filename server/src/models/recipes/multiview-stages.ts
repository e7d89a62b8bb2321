// What the multiview training of taggers and parsers shares. Each stage is cached, so a stopped run resumes.
import type { AlignedPair, Pair } from '../../corpus/pair';
import type { Progress } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence } from '../../corpus/sentence';
import type { AlignmentModel } from '../../methods/align/aligner';
import { cached, cacheKey } from '../../runtime/cache';
import { withLinks } from '../links';
import type { TrainingData } from '../training';
import type { Start } from './multiview-options';
import { allPairs } from './training-projection';

interface AlignedBitext {
  aligner: AlignmentModel;
  /** Those of `--bitext` and `--parallel` that have links. */
  pairs: AlignedPair[];
}

export async function alignedBitext(data: TrainingData, progress: Progress): Promise<AlignedBitext> {
  const { aligner, pairs } = await withLinks(allPairs(data), { progress });
  const linked = pairs.filter(({ links }) => links.length > 0);
  if (!aligner || linked.length === 0)
    throw new Refusal('No pair of the bitext could be aligned. Is it line-parallel?');
  return { aligner, pairs: linked };
}

function* fingerprints(data: TrainingData, start: Start<unknown>): Generator<unknown> {
  const { treebank, sourceTreebank, tagSets, bitext, parallel } = data;
  yield* start.contents;
  yield [treebank.length, sourceTreebank.length, bitext.length, tagSets];
  const annotated = [...treebank, ...sourceTreebank, ...parallel.flatMap(({ source, target }) => [source, target])];
  for (const { words, chunks, phrases } of annotated) yield [words, chunks, phrases];
  for (const { source, target } of bitext) yield [formsOf(source), formsOf(target)];
}

/** Keeps the results of named stages, for as long as the data stays the same. */
export class Stages {
  private readonly key: string;

  constructor(task: string, data: TrainingData, start: Start<unknown>) {
    this.key = cacheKey(task, fingerprints(data, start));
  }

  run<T>(name: string, compute: () => T | Promise<T>): Promise<T> {
    return cached(`${this.key}-${name}`, compute);
  }

  /** Maps the items, and keeps each batch as soon as it is done. */
  async map<Item, Result>(
    name: string,
    items: readonly Item[],
    batchSize: number,
    compute: (item: Item) => Result,
    progress: Progress,
  ): Promise<Result[]> {
    let results: Result[] = [];
    for (let from = 0; from < items.length; from += batchSize) {
      const batch = await this.run(`${name}-${from}`, () =>
        items.slice(from, from + batchSize).map((item, n) => {
          progress('Labelling the bitext', (from + n) / items.length);
          return compute(item);
        }),
      );
      results = results.concat(batch);
    }
    return results;
  }
}

/** Up to `count` pairs, evenly spread, of at most `longest` words a side if there are any such. */
export function sampleOf<Item extends Pair>(pairs: readonly Item[], count: number, longest: number): Item[] {
  const short = pairs.filter(({ source, target }) => Math.max(source.words.length, target.words.length) <= longest);
  const from = short.length ? short : pairs;
  const size = Math.min(count, from.length);
  return Array.from({ length: size }, (_, n) => from[Math.floor((n * from.length) / size)]);
}

/** A sentence of a CoNLL-U file has no mark of having no entities, so only a long run without any counts as not done. */
const UNANNOTATED_RUN = 50;

export function withEntityAnnotation(sentences: readonly Sentence[]): Sentence[] {
  const kept: Sentence[] = [];
  let run: Sentence[] = [];
  for (const sentence of sentences) {
    if (sentence.chunks) {
      kept.push(...(run.length < UNANNOTATED_RUN ? run : []), sentence);
      run = [];
    } else run.push(sentence);
  }
  if (!kept.some(({ chunks }) => chunks?.length)) return [];
  return run.length < UNANNOTATED_RUN ? kept.concat(run) : kept;
}
