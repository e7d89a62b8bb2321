import { existsSync } from 'node:fs';
import { alignPair, type AlignmentModel } from '../../server/src/align/aligner';
import type { AlignedPair, Pair } from '../../server/src/corpus/pair';
import { formsOf, type Sentence, sentenceOf } from '../../server/src/corpus/sentence';
import { readSentences } from '../../server/src/workspace/storage/files';
import { corpus, scratch, twintree } from '../support';

export const bitextOf = (language: string): [string, string] => [
  corpus(`bench/bitext/en-${language}.src`),
  corpus(`bench/bitext/en-${language}.tgt`),
];

export const bare = (sentence: Sentence): Sentence => sentenceOf(formsOf(sentence));

export async function readPairs(source: string, target: string): Promise<Pair[]> {
  const [sources, targets] = await Promise.all([source, target].map((file) => readSentences(file)));
  return sources.map((sentence, n) => ({ source: sentence, target: targets[n] }));
}

/** The pairs without their annotation, and linked as `annotate --source` links them. */
export const linkedBy = (aligner: AlignmentModel, gold: Pair[]): AlignedPair[] =>
  gold.map(({ source, target }) => {
    const pair = { source: bare(source), target: bare(target) };
    return { ...pair, ...alignPair(aligner, pair) };
  });

/** The file of a model from `twintree train`. Training takes minutes, so a file from an earlier run is kept. */
export function trained(name: string, ...args: string[]): string {
  const file = scratch(`multiview/${name}`);
  if (existsSync(file)) return file;
  const { cpuSeconds, wallSeconds, peakMegabytes } = twintree('train', ...args, '-o', file);
  console.log(name, 'training', { cpuSeconds, wallSeconds, peakMegabytes });
  return file;
}

/** Maps the pairs, and prints the CPU time that one takes. */
export function timed<Item, Result>(name: string, pairs: Item[], analyse: (pair: Item) => Result): Result[] {
  const start = process.cpuUsage();
  const results = pairs.map(analyse);
  const { user, system } = process.cpuUsage(start);
  console.log(name, 'CPU milliseconds a pair', ((user + system) / 1000 / pairs.length).toFixed(1));
  return results;
}
