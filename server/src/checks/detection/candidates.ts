// The candidates for a word's value: their inputs to a ranking network, and the posterior that it gives them.
import { byFrequency } from '../../corpus/values';
import type { Inputs, Network } from '../../learn/network';
import { probabilities } from '../../learn/ranker';

/** Inputs by name, each of a kind of evidence that a finding can cite. `Kind` is a type parameter so that each field's explanations must cover all of its kinds. */
export class InputList<Kind extends string> {
  readonly names: string[] = [];
  readonly kinds: Kind[] = [];

  add(name: string, kind: Kind): number {
    this.kinds.push(kind);
    return this.names.push(name) - 1;
  }

  valueIn({ indices, values }: Inputs, name: string): number {
    return values[indices.indexOf(this.names.indexOf(name))] ?? 0;
  }

  /** One input for each label. A label that is not listed, such as a private tag, sets none. */
  addLabels(name: string, kind: Kind, labels: string[]): Map<string | undefined, number> {
    return new Map(labels.map((label) => [label, this.add(`${name}=${label}`, kind)]));
  }
}

export const noInputs = (): Inputs => ({ indices: [], values: [] });

export const copyOf = ({ indices, values }: Inputs): Inputs => ({ indices: [...indices], values: [...values] });

export function put(inputs: Inputs, index: number | undefined, value: number | boolean = 1): void {
  if (index === undefined || Math.abs(Number(value)) < 0.005) return;
  inputs.indices.push(index);
  inputs.values.push(Number(value));
}

/** A probability on a log scale, from 0 for one in a thousand to 1 for certainty. */
export const logScale = (probability: number): number => Math.max(0, 1 + Math.log10(probability) / 3);

/** The values that a word might have, the file's own first. The last option stands for "none of these". */
export interface Candidates<Value> {
  values: Value[];
  options: Inputs[];
}

/** For a value that is plainly right, as many are, and so not worth weighing. */
export const onlyCandidate = <Value>(value: Value): Candidates<Value> => ({ values: [value], options: [] });

/** The `count` values that score highest, best first. None that scores below `floor`. */
export function best<Value>(
  values: Value[],
  score: (value: Value) => number,
  count: number,
  floor = -Infinity,
): Value[] {
  const kept: Value[] = [];
  const scores: number[] = [];
  for (const value of values) {
    const own = score(value);
    if (own < floor) continue;
    let at = kept.length;
    while (at > 0 && scores[at - 1] < own) at--;
    if (at >= count) continue;
    kept.splice(at, 0, value);
    scores.splice(at, 0, own);
  }
  return kept.slice(0, count);
}

/** Rarer labels than these many are never proposed. */
const MOST_LABELS = 80;

/** Labels with their frequencies, the most frequent first. */
export const commonest = (labels: (string | undefined)[]): [string, number][] =>
  byFrequency(labels).slice(0, MOST_LABELS);

export interface Posterior<Value> extends Candidates<Value> {
  /** One for each option, so the first is the chance that the file is right. */
  probabilities: number[];
}

export const posteriorOf = <Value>(network: Network, candidates: Candidates<Value>): Posterior<Value> => ({
  ...candidates,
  probabilities: candidates.options.length ? probabilities(network, candidates.options) : [1],
});

export const errorProbability = (posterior: Posterior<unknown> | undefined): number =>
  posterior ? 1 - posterior.probabilities[0] : 0;

/** The index of the most probable value from `from` on. With 1, that is the best alternative to the file's. */
export function likeliest({ values, probabilities }: Posterior<unknown>, from = 0): number {
  let winner = from;
  for (let n = from + 1; n < values.length; n++) if (probabilities[n] > probabilities[winner]) winner = n;
  return winner;
}

/** The most probable value, unless its probability is below `least`. */
export function likelyValue<Value>(posterior: Posterior<Value> | undefined, least = 0): Value | undefined {
  if (!posterior) return undefined;
  const winner = likeliest(posterior);
  return posterior.probabilities[winner] >= least ? posterior.values[winner] : undefined;
}
