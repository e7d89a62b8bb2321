// Arithmetic on vectors. Trained models depend on the order of these operations, to the last bit.

export type Floats = Float32Array | Float64Array;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += values[n];
  return total;
}

export const sumBy = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let n = 0; n < a.length; n++) total += a[n] * b[n];
  return total;
}

/** The index of the largest value; the first of equals. */
export function argmax(values: ArrayLike<number>): number {
  let best = 0;
  for (let n = 1; n < values.length; n++) if (values[n] > values[best]) best = n;
  return best;
}

export function maxIn(values: Floats, from: number, to: number): number {
  let best = -Infinity;
  for (let n = from; n < to; n++) if (values[n] > best) best = values[n];
  return best;
}

/** The counts divided by their sum, or by `least` if that is more. */
export function normalised<T extends Floats>(counts: T, least = 0): T {
  const total = Math.max(least, sum(counts)) || 1;
  return counts.map((count) => count / total) as T;
}

/** Terms more than `beam` below the largest are left out. */
export function logSumExp(terms: Floats, from: number, to: number, beam: number): number {
  const best = maxIn(terms, from, to);
  let total = 0;
  for (let n = from; n < to; n++) if (terms[n] > best - beam) total += Math.exp(terms[n] - best);
  return best + Math.log(total);
}

/** Replaces each score by exp(score - shift), or by 0 if it is `beam` or more below `shift`. Returns their sum. */
export function exponentiate(scores: Floats | number[], shift = scores[argmax(scores)], beam = Infinity): number {
  let total = 0;
  for (let n = 0; n < scores.length; n++)
    total += scores[n] = scores[n] <= shift - beam ? 0 : Math.exp(scores[n] - shift);
  return total;
}

/** Turns scores into probabilities, and returns the log partition function. */
export function softmaxInPlace(scores: Floats | number[], shift = scores[argmax(scores)], beam = Infinity): number {
  const total = exponentiate(scores, shift, beam);
  for (let n = 0; n < scores.length; n++) scores[n] /= total || 1;
  return shift + Math.log(total);
}

export function softmax(scores: readonly number[], shift?: number): number[] {
  const probabilities = [...scores];
  softmaxInPlace(probabilities, shift);
  return probabilities;
}
