// What is usual in one corpus, against which each of its pairs is judged.
import { alignPair, type AlignmentModel } from '../../align/aligner';
import { whyUnaligned } from '../../align/bitext';
import { logLength } from '../../align/lines';
import type { Alignment, Link, Pair } from '../../corpus/pair';
import { linkName } from './link-problems';

export interface AlignmentProfile {
  /** The usual log ratio of target length to source length. */
  lengthRatio: number;
  /** The weights of `pairFeatures`, or none if the corpus is too small to tell translations from other pairs. */
  weights?: number[];
  /** Of the user's links, the share that the aligner contradicts. Of the aligner's, the share that the user lacks. */
  contradicted: number;
  lacking: number;
}

/** A pair with the aligner's own alignment, and the user's links if there are any. */
export interface JudgedPair {
  pair: Pair;
  alignment: Alignment;
  links?: readonly Link[];
}

export function pairFeatures({ pair, alignment }: JudgedPair, lengthRatio: number): number[] {
  const words = pair.source.words.length + pair.target.words.length;
  const linked = alignment.links.reduce((sum, link) => sum + 2 * (link.strength ?? 1), 0) / words;
  const lengthGap = Math.abs(logLength(pair.target) - logLength(pair.source) - lengthRatio);
  return [1, (alignment.score * Math.sqrt(words)) / 5, linked, lengthGap];
}

export const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

/** Solves a small positive definite system, whose last column is the right-hand side. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, n) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[n] / pivot[n];
      for (let k = 0; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  });
  return rows.map((row, n) => row[rows.length] / row[n]);
}

/** Some of the corpus's pairs are no translations, and must not teach what one looks like. */
const NOISE = 0.02;

/** Logistic regression by Newton's method, for the log odds that a pair is mismatched. */
function fitWeights(real: number[][], mismatched: number[][]): number[] {
  let weights = real[0].map(() => 0);
  for (let round = 0; round < 25; round++) {
    const system = weights.map((weight, n) => [...weights.map((_, k) => (k === n ? 0.05 : 0)), -0.05 * weight]);
    for (const examples of [real, mismatched]) {
      for (const features of examples) {
        const chance = sigmoid(features.reduce((sum, value, n) => sum + value * weights[n], 0));
        const label = examples === mismatched ? 1 : (NOISE * chance) / (NOISE * chance + 1 - chance);
        features.forEach((value, n) => {
          features.forEach((other, k) => (system[n][k] += chance * (1 - chance) * value * other));
          system[n][weights.length] += (label - chance) * value;
        });
      }
    }
    const step = solve(system);
    weights = weights.map((weight, n) => weight + step[n]);
  }
  return weights;
}

const SAMPLE = 600;
const FEWEST_PAIRS = 20;

function disagreement(rows: readonly JudgedPair[]): Pick<AlignmentProfile, 'contradicted' | 'lacking'> {
  // The counts start as those of a fair file, for files of a few lines.
  let [given, contradicted, sure, lacking] = [50, 4, 50, 2];
  for (const { alignment, links } of rows) {
    if (!links?.length) continue;
    const names = new Set(links.map(linkName));
    const strong = alignment.links.filter(({ strength = 1 }) => strength > 0.8);
    const absent = strong.filter((link) => !names.has(linkName(link)));
    const plausible = new Set(alignment.posteriors.map(linkName));
    const sureLinks = links.filter((link) => !link.possible);
    given += sureLinks.length;
    contradicted += sureLinks.filter(
      (link) =>
        !plausible.has(linkName(link)) &&
        strong.some(({ source, target }) => source === link.source || target === link.target),
    ).length;
    sure += strong.length;
    lacking += absent.length;
  }
  return { contradicted: contradicted / given, lacking: lacking / sure };
}

/** Learns what a mismatched pair looks like in this corpus by making some: a source with another pair's target. */
export function profileAlignment(model: AlignmentModel, rows: readonly JudgedPair[]): AlignmentProfile {
  const usable = rows.filter(({ pair }) => whyUnaligned(pair) === undefined);
  const sample = usable.filter((_, n) => n % Math.ceil(usable.length / SAMPLE) === 0);
  const ratios = sample.map(({ pair }) => logLength(pair.target) - logLength(pair.source)).sort((a, b) => a - b);
  const lengthRatio = ratios[ratios.length >> 1] ?? 0;
  const profile = { lengthRatio, ...disagreement(sample) };
  if (sample.length < FEWEST_PAIRS) return profile;
  const mismatched = sample.map(({ pair: { source } }, n) => {
    const pair = { source, target: sample[(n + Math.floor(sample.length / 3)) % sample.length].pair.target };
    return { pair, alignment: alignPair(model, pair) };
  });
  const features = (row: JudgedPair): number[] => pairFeatures(row, lengthRatio);
  return { ...profile, weights: fitWeights(sample.map(features), mismatched.map(features)) };
}
