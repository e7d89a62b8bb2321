// Sentences with their translations, for the commands that learn from pairs or copy across them.
// They pair as `check` pairs them, since equal counts do not show that two files are in step.
import { statSync } from 'node:fs';
import type { Pair } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import type { Sentence } from '../corpus/sentence';
import { counted, formatCount } from '../corpus/wording';
import { matchLines } from '../methods/align/lines';
import { pairByIds, type Pairing, pairSentences } from '../methods/align/sentence-pairing';
import { readAll, readBitext, type ReadOptions, readSentences, tell } from '../runtime/files';
import { streamSentences } from '../runtime/streamed-files';
import type { FilePair } from './training';

const firstOutOfStep = (partners: Int32Array): number => partners.findIndex((partner, n) => partner !== n);

/** Ids such as `1`, `2`, `3` or `s1`, `s2`, `s3`. */
function hasRunningIds(sentences: readonly Sentence[]): boolean {
  const numbers = sentences.map(({ id }) => Number(id?.slice(-15).match(/\d+$/)?.[0]));
  return numbers.every((number, n) => number === numbers[0] + n);
}

/** Ids that only count the sentences say no more than their positions, and slip just as those do. */
export function carefulPairing(sources: readonly Sentence[], targets: readonly Sentence[]): Pairing {
  const pairing = pairSentences(sources, targets);
  if (pairing.by !== 'sent_id' || ![sources, targets].every(hasRunningIds)) return pairing;
  const paired = targets.filter((_, n) => pairing.partners[n] >= 0);
  const partners = [...pairing.partners].flatMap((partner) => sources[partner] ?? []);
  return firstOutOfStep(matchLines(partners, paired)) < 0
    ? pairing
    : { by: 'position', partners: matchLines(sources, targets) };
}

/** For work that can only go by position. `first` is the number of the first of these sentences, from 0. */
export function refuseOtherOrder(sources: Sentence[], targets: Sentence[], files: FilePair, first: number): void {
  const pairing = pairByIds(sources, targets);
  const n = pairing?.partners.findIndex((partner, at) => partner >= 0 && partner !== at) ?? -1;
  if (!pairing || n < 0 || (pairing.by === 'sent_id' && [sources, targets].every(hasRunningIds))) return;
  const [own, other] = [n, pairing.partners[n]].map((at) => formatCount(first + at + 1));
  throw new Refusal(
    `${files[1]}: by ${pairing.by}, sentence ${own} translates sentence ${other} of ${files[0]}. Put them in the same order.`,
  );
}

/**
 * Whether the slips are few enough to pair past. Lengths match even unrelated texts, with a jump every 35 lines or so,
 * and texts that were split into sentences differently need about as many.
 */
function areFewSlips(partners: Int32Array): boolean {
  const shifts = [...partners].flatMap((partner, n) => (partner < 0 ? [] : partner - n));
  const jumps = shifts.filter((shift, n) => shift !== (shifts[n - 1] ?? 0)).length;
  return jumps <= 2 + partners.length / 200 && shifts.length >= 0.8 * partners.length;
}

/** Says where files that pair by position are out of step, and refuses if that cannot be mended. */
function noteSlips(partners: Int32Array, [sourceFile, targetFile]: FilePair, links?: string): void {
  const first = firstOutOfStep(partners);
  if (first < 0) return;
  const other = sourceFile === targetFile ? 'its source side' : sourceFile;
  const slip = `${targetFile}: at sentence ${formatCount(first + 1)}, this file slips out of step with ${other}`;
  const advice = 'Bring them in step, as "twintree check" shows, or give the sentences that pair the same parallel_id.';
  if (!areFewSlips(partners)) throw new Refusal(`${slip}, and too much is out of step to pair past it. ${advice}`);
  if (links) throw new Refusal(`${slip}, so it is unclear which pairs the lines of ${links} belong to. ${advice}`);
  const moved = partners.filter((partner, n) => partner >= 0 && partner !== n).length;
  const left = partners.filter((partner) => partner < 0).length;
  tell(`${slip}. Paired past that: ${counted(moved, 'sentence')}. Left without a translation: ${formatCount(left)}.`);
}

/** A pair for each target sentence. One that has no translation gets an empty one. `links` is a file that counts on the pairs. */
export function withTranslations(sources: Sentence[], targets: Sentence[], files: FilePair, links?: string): Pair[] {
  const [sourceFile, targetFile] = files;
  const { by, partners } = carefulPairing(sources, targets);
  if (by === 'position' && sources.length !== targets.length) {
    const [have, need] = [sources, targets].map(({ length }) => formatCount(length));
    throw new Refusal(
      `${sourceFile}: this file has ${have} sentences, but ${targetFile} has ${need}. They must pair one to one.`,
    );
  }
  const missing = partners.filter((partner) => partner < 0).length;
  if (by === 'position') noteSlips(partners, files, links);
  else if (missing)
    tell(`${sourceFile}: no ${by} here matches ${formatCount(missing)} of the sentences in ${targetFile}.`);
  return targets.map((target, n) => ({ source: sources[partners[n]] ?? { words: [] }, target }));
}

const sidesOf = (pairs: readonly Pair[]): [Sentence[], Sentence[]] => [
  pairs.map(({ source }) => source),
  pairs.map(({ target }) => target),
];

async function readPairs(files: FilePair): Promise<Pair[]> {
  const [source, target] = files;
  const options = { raw: 'detect' } as const;
  const [sources, targets] =
    source === target
      ? sidesOf(await readBitext(source, undefined, options))
      : [await readSentences(source, options), await readSentences(target, options)];
  const read = new Set(sources);
  return withTranslations(sources, targets, files).filter((pair) => read.has(pair.source));
}

/** The pairs of unannotated text, without the sentences that have no translation. */
export const readBitexts = (files?: FilePair[]): Promise<Pair[]> => readAll(files, readPairs);

/** How many pairs of a stream are matched at a time, and how many of those at either end only give context. */
const WINDOW = 3000;
const MARGIN = 100;

export interface StreamedPair extends Pair {
  /** The two sentences stand side by side, but do not belong together. */
  slipped?: boolean;
}

/** Sets `slipped` where it is not set yet, in bounded memory. */
export async function* markingSlips<P extends StreamedPair>(pairs: AsyncIterable<P>): AsyncGenerator<P> {
  let held: P[] = [];
  let from = 0;
  function marked(to: number): P[] {
    const { partners } = carefulPairing(...sidesOf(held));
    for (let n = from; n < to; n++) held[n].slipped ??= partners[n] !== n;
    return held.slice(from, to);
  }
  for await (const pair of pairs) {
    if (held.push(pair) < WINDOW) continue;
    yield* marked(WINDOW - MARGIN);
    [held, from] = [held.slice(-2 * MARGIN), MARGIN];
  }
  yield* marked(held.length);
}

/** The pairs that are in step. At the end it says where the first of the others stands. */
export async function* withoutSlipped<P extends StreamedPair>(
  pairs: AsyncIterable<P>,
  placeOf: (pair: P) => string,
): AsyncGenerator<P> {
  let [first, count] = ['', 0];
  for await (const pair of pairs) {
    if (!pair.slipped) yield pair;
    else if (count++ === 0) first = placeOf(pair);
  }
  if (count) tell(`${first}: the two sides slip out of step here. Left out: ${counted(count, 'pair')}.`);
}

/** Whether `withTranslations` would pair the files' sentences in their order, so that both can be streamed. */
export async function pairInOrder(source: string, target: string, options: ReadOptions): Promise<boolean> {
  // A pipe cannot be read twice.
  if (![source, target].every((file) => statSync(file).isFile())) return false;
  const sources = streamSentences(source, options);
  let agrees = true;
  async function* pairs(): AsyncGenerator<StreamedPair> {
    for await (const sentence of streamSentences(target, { tokenize: options.tokenize })) {
      const { done, value } = await sources.next();
      const key = sentence.parallelId && value?.parallelId ? 'parallelId' : 'id';
      agrees = !done && (sentence[key] === undefined || value[key] === undefined || sentence[key] === value[key]);
      if (!agrees) return;
      yield { source: value, target: sentence };
    }
  }
  try {
    for await (const { slipped } of markingSlips(pairs())) if (slipped) return false;
    return agrees && (await sources.next()).done === true;
  } finally {
    await sources.return(undefined);
  }
}
