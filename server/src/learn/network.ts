// A feed-forward network (multilayer perceptron) with one hidden layer of rectified units, skip connections and one
// output. The ranker and the binary classifier differ only in their loss.
import type { Floats } from './numeric';

/** The inputs that are not zero. */
export interface Inputs {
  indices: number[];
  values: number[];
}

export interface Network {
  hidden: number;
  /** For each input, its weight to every hidden unit and then straight to the output. */
  first: ArrayLike<number>;
  /** From each hidden unit to the output. */
  second: ArrayLike<number>;
  /** Adds the inputs' terms one by one, and not in fours. The last bit differs, and shows in output and in refitting. */
  inOrder?: boolean;
}

/** The output, given what reaches each hidden unit and, after those, the output directly. */
export function outputOf({ hidden, second }: Network, sums: Floats, at = 0): number {
  let score = sums[at + hidden];
  for (let unit = 0; unit < hidden; unit++) if (sums[at + unit] > 0) score += sums[at + unit] * second[unit];
  return score;
}

/** Returns the output, and leaves the pre-activations in `sums`. */
export function forward(
  network: Network,
  { indices, values }: Inputs,
  sums = new Float64Array(network.hidden + 1),
): number {
  const { hidden, first, inOrder } = network;
  sums.fill(0);
  const width = hidden + 1;
  let n = 0;
  // Most of the arithmetic is here, so inputs go four at a time.
  for (; n + 4 <= indices.length; n += 4) {
    const a = indices[n] * width,
      b = indices[n + 1] * width,
      c = indices[n + 2] * width,
      d = indices[n + 3] * width;
    const p = values[n],
      q = values[n + 1],
      r = values[n + 2],
      s = values[n + 3];
    if (inOrder) {
      for (let unit = 0; unit < width; unit++)
        sums[unit] = sums[unit] + p * first[a + unit] + q * first[b + unit] + r * first[c + unit] + s * first[d + unit];
    } else {
      for (let unit = 0; unit < width; unit++)
        sums[unit] += p * first[a + unit] + q * first[b + unit] + r * first[c + unit] + s * first[d + unit];
    }
  }
  for (; n < indices.length; n++) {
    for (let unit = 0; unit < width; unit++) sums[unit] += values[n] * first[indices[n] * width + unit];
  }
  return outputOf(network, sums);
}
