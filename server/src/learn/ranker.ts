// Chooses among candidates by a softmax over the scores that a network gives each one alone.
import { increment } from './collections';
import { forward, type Inputs, type Network } from './network';
import { softmax } from './numeric';

export function probabilities(network: Network, candidates: Inputs[]): number[] {
  const sums = new Float64Array(network.hidden + 1);
  return softmax(candidates.map((candidate) => forward(network, candidate, sums)));
}

/**
 * Attributes two candidates' log odds to the inputs: how far they differ in each, and how much that counts. A unit
 * counts by its mean slope between the two (DeepLIFT's rescale rule), so the products add up to the log odds exactly.
 */
export function contrast(
  network: Network,
  candidate: Inputs,
  alternative: Inputs,
): Map<number, { value: number; weight: number }> {
  const { hidden, first, second } = network;
  const [ours, theirs] = [new Float64Array(hidden + 1), new Float64Array(hidden + 1)];
  forward(network, candidate, ours);
  forward(network, alternative, theirs);
  const slopes = Array.from({ length: hidden }, (_, unit) => {
    const gap = ours[unit] - theirs[unit];
    return gap === 0 ? 0 : (second[unit] * (Math.max(ours[unit], 0) - Math.max(theirs[unit], 0))) / gap;
  });
  const gaps = new Map(candidate.indices.map((input, n) => [input, candidate.values[n]]));
  alternative.indices.forEach((input, n) => increment(gaps, input, -alternative.values[n]));
  const parts = new Map<number, { value: number; weight: number }>();
  for (const [input, value] of gaps) {
    if (value === 0) continue;
    const row = input * (hidden + 1);
    const weight = slopes.reduce((sum, slope, unit) => sum + slope * first[row + unit], first[row + hidden]);
    parts.set(input, { value, weight });
  }
  return parts;
}
