import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { alignPair, type AlignmentModel } from '../../server/src/methods/align/aligner';
import type { AlignedPair, Pair } from '../../server/src/corpus/pair';
import { formsOf, type Sentence, sentenceOf } from '../../server/src/corpus/sentence';
import { readSentences } from '../../server/src/runtime/files';
import { corpus, score, scratch, twintree } from '../support';

export const bitextOf = (language: string): [string, string] => [
  corpus(`bench/bitext/en-${language}.src`),
  corpus(`bench/bitext/en-${language}.tgt`),
];

const bare = (sentence: Sentence): Sentence => sentenceOf(formsOf(sentence));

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
  console.log(name, 'training', JSON.stringify({ cpuSeconds, wallSeconds, peakMegabytes }));
  return file;
}

/** A test set: how it is scored, and each language's gold file. */
export interface TestSet {
  measure: 'spans' | 'conllu';
  goldOf: (language: string) => string;
}

/** Writes the sentences' words as tokenised text. A space inside a word would make it two, so it becomes `_`. */
export function textFile(name: string, sentences: Sentence[]): string {
  const file = scratch(`multiview/${name}.txt`);
  const lines = sentences.map(({ words }) => `${words.map(({ form }) => form.replace(/\s/g, '_')).join(' ')}\n`);
  writeFileSync(file, lines.join(''));
  return file;
}

const textOf = async (gold: string): Promise<string> => textFile(path.basename(gold), await readSentences(gold));

/** Prints the score of what `twintree annotate` writes, and returns the file of it. */
function report(set: TestSet, language: string, name: string, model: string, ...args: string[]): string {
  const gold = set.goldOf(language);
  const file = scratch(`multiview/${path.basename(model)}.${name}${path.extname(gold)}`);
  const { cpuSeconds } = twintree('annotate', model, ...args, '-o', file);
  const scores = JSON.stringify(score(set.measure, gold, file));
  console.log(path.basename(model), name, scores, `${cpuSeconds.toFixed(1)} s`);
  return file;
}

export const reportAlone = async (set: TestSet, language: string, model: string): Promise<string> =>
  report(set, language, 'alone', model, await textOf(set.goldOf(language)));

/** Both halves of the joint analysis, from the bare words of both sides. */
export async function reportJoint(set: TestSet, language: string, model: string): Promise<void> {
  const args = [await textOf(set.goldOf(language)), '--source', await textOf(set.goldOf('en'))];
  report(set, language, 'joint', model, ...args);
  report(set, 'en', 'english', model, ...args, '--source-side');
}
