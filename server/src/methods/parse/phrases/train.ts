import { type Progress, quietly } from '../../../corpus/progress';
import { Refusal } from '../../../corpus/refusal';
import { formsOf, type Sentence, type Stretch } from '../../../corpus/sentence';
import { detectTagSet, type TagTable } from '../../../corpus/tagsets';
import { treeOf } from '../../../corpus/tree';
import { getOrAdd, increment } from '../../../learn/collections';
import { softmaxInPlace, sumBy } from '../../../learn/numeric';
import { type Random, seeded, shuffle } from '../../../learn/random';
import { type Bracket, bracketsOf } from './brackets';
import { bracketProbabilities, fillChart, NEGLIGIBLE, spanIndex } from './chart';
import { EDGE, learnVector, lexiconOf, rowsOf, WORD_SIZE, writeVector } from './lexicon';
import { MOST_POSITIONS, Network } from './network';
import { LONGEST_SENTENCE, type PhraseParser } from './parser';

export interface PhraseTraining {
  /** Passes over the treebank. By default a small one gets more. */
  epochs?: number;
  tagSets?: TagTable[];
  progress?: Progress;
}

interface Example {
  /** Lexicon rows, edges included. */
  rows: number[][];
  tags: number[];
  /** The label of each bracketed span, by its index. */
  labels: Map<number, number>;
}

const RATE = 0.01;
const VECTOR_RATE = 0.15;
const WEIGHT_DECAY = 0.06;
const WORDS_PER_UPDATE = 300;
const FEWEST_UPDATES_PER_EPOCH = 10;
const BATCH = 4;
/** Chains of categories get labels of their own, most frequent first, until they cover this share of the brackets. */
const COVERAGE = 0.999;
/** A span whose gradient is smaller is skipped, which spares nine in ten. */
const LEAST_GRADIENT = 2e-3;

function frequentChains(brackets: Bracket[]): string[] {
  const counts = new Map<string, number>();
  for (const { chain } of brackets) increment(counts, chain.join('\n'));
  let covered = 0;
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .filter(([, count]) => (covered += count) - count < COVERAGE * brackets.length)
    .map(([chain]) => chain);
}

/** Sentences of one length go through the network together. */
function batchesOf(examples: Example[], random: Random): Example[][] {
  const batches: Example[][] = [];
  for (const example of shuffle(examples, random).toSorted((a, b) => a.rows.length - b.rows.length)) {
    const last = batches.at(-1);
    const { length } = example.rows;
    if (last?.[0].rows.length === length && last.length < BATCH && (last.length + 1) * length <= MOST_POSITIONS)
      last.push(example);
    else batches.push([example]);
  }
  return shuffle(batches, random);
}

function learnBrackets(network: Network, sentence: number, { labels: gold }: Example): void {
  const spans = network.scoreSpans(sentence);
  const { length, labels, stride, scores } = spans;
  const chart = fillChart(spans);
  const probabilities = bracketProbabilities(chart, length);
  const active: Stretch[] = [];
  for (let to = 1, span = 0; to <= length; to++) {
    for (let from = 0; from < to; from++, span++)
      if (probabilities[span] > LEAST_GRADIENT || gold.has(span)) active.push({ from, to });
  }
  network.learnSpans(sentence, active, ({ from, to }, gradient, at) => {
    const span = spanIndex(from, to);
    for (let label = 0; label < labels; label++) {
      const share = scores[span * stride + label] - chart.bracket[span];
      gradient[at + label] = share > -NEGLIGIBLE ? probabilities[span] * Math.exp(share) : 0;
    }
    const label = gold.get(span);
    if (label !== undefined) gradient[at + label] -= 1;
  });
}

function learnTag({ tags: { values, gradient, width } }: Network, row: number, count: number, gold: number): void {
  const own = gradient.subarray(row * width, row * width + count);
  own.set(values.subarray(row * width, row * width + count));
  softmaxInPlace(own, undefined, NEGLIGIBLE);
  own[gold] -= 1;
}

/** Learns categories and tags. Function tags and traces are left out. */
export function trainPhraseParser(
  treebank: readonly Sentence[],
  { epochs, tagSets, progress = quietly }: PhraseTraining = {},
): PhraseParser {
  const sentences = treebank.filter(
    ({ phrases, words }) => phrases && words.length && words.length <= LONGEST_SENTENCE,
  );
  const tagSet = detectTagSet(sentences, tagSets);
  const brackets = sentences.map((sentence) => bracketsOf(treeOf(sentence, tagSet)));
  const chains = frequentChains(brackets.flat());
  if (!chains.length) throw new Refusal('The treebank has no phrases to learn from.');
  const random = seeded(1);
  const text = sentences.flatMap((sentence) => [EDGE, ...formsOf(sentence)]);
  const { lexicon, counts } = lexiconOf(text, random);
  const tags = [...new Set(sentences.flatMap(({ words }) => words.map(({ xpos = 'X' }) => xpos)))];
  const known = new Map<string, number[]>();
  const rowsFor = (form: string): number[] => getOrAdd(known, form, () => rowsOf(lexicon, form));
  const examples = sentences.map((sentence, n): Example => {
    const labels = new Map<number, number>();
    for (const { from, to, chain } of brackets[n]) {
      const label = [chain.join('\n'), ...chain].map((name) => chains.indexOf(name)).find((index) => index >= 0);
      if (label !== undefined) labels.set(spanIndex(from, to), label);
    }
    return {
      rows: [EDGE, ...formsOf(sentence), EDGE].map(rowsFor),
      tags: sentence.words.map(({ xpos = 'X' }) => tags.indexOf(xpos)),
      labels,
    };
  });

  const network = new Network(chains.length, tags.length, random);
  const squares = new Float32Array(counts.length);
  const size = sumBy(sentences, ({ words }) => words.length);
  const passes = epochs ?? Math.max(6, Math.min(40, Math.round(4500 / Math.sqrt(size))));
  // A rare word is often hidden, so that the network learns to get by on spelling and context.
  const dropWord = (rows: number[]): number[] => (random() < 0.04 + 1 / (1 + counts[rows[0]]) ? rows.with(0, 0) : rows);
  let [seen, pending] = [0, 0];
  for (let epoch = 0; epoch < passes; epoch++) {
    for (const batch of batchesOf(examples, random)) {
      const done = seen / (passes * size);
      const schedule = Math.min(0.05 + done / 0.03, 1, 1.5 * (1 - done));
      const { length } = batch[0].tags;
      const words = batch[0].rows.flatMap((_, step) => batch.map(({ rows }) => dropWord(rows[step])));
      words.forEach((rows, row) => writeVector(lexicon, rows, network.words.values, row * WORD_SIZE));
      network.read(length, batch.length);
      batch.forEach((example, sentence) => {
        learnBrackets(network, sentence, example);
        example.tags.forEach((tag, word) => learnTag(network, (word + 1) * batch.length + sentence, tags.length, tag));
      });
      network.learnWords();
      words.forEach((rows, row) =>
        learnVector(lexicon, rows, network.words.gradient, row * WORD_SIZE, schedule * VECTOR_RATE, squares),
      );
      seen += length * batch.length;
      pending += length * batch.length;
      if (pending < Math.min(WORDS_PER_UPDATE, size / FEWEST_UPDATES_PER_EPOCH)) continue;
      for (const layer of network.layers) layer.update(schedule * RATE, WEIGHT_DECAY);
      progress('Training the phrase parser', done);
      pending = 0;
    }
  }
  return {
    chains: chains.map((chain) => chain.split('\n')),
    tags,
    lexicon,
    layers: network.layers.map(({ weights }) => weights.slice()),
  };
}
