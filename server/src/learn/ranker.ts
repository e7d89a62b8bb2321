// Picks one of several options by a network with one hidden layer, which scores each option alone.

/** An option's inputs that are not zero. */
export interface Inputs {
  indices: number[];
  values: number[];
}

export interface Ranker {
  hidden: number;
  /** For each input, its weight to every hidden unit and then straight to the score. */
  first: ArrayLike<number>;
  /** From each hidden unit to the score. */
  second: ArrayLike<number>;
}

/** Fills `sums` with what reaches each hidden unit and, last, the score directly. Returns the score. */
function forward({ hidden, first, second }: Ranker, { indices, values }: Inputs, sums: Float64Array): number {
  sums.fill(0);
  const width = hidden + 1;
  let n = 0;
  // Most of a ranking's arithmetic is here, so inputs go four at a time.
  for (; n + 4 <= indices.length; n += 4) {
    const a = indices[n] * width,
      b = indices[n + 1] * width,
      c = indices[n + 2] * width,
      d = indices[n + 3] * width;
    const p = values[n],
      q = values[n + 1],
      r = values[n + 2],
      s = values[n + 3];
    for (let unit = 0; unit < width; unit++)
      sums[unit] += p * first[a + unit] + q * first[b + unit] + r * first[c + unit] + s * first[d + unit];
  }
  for (; n < indices.length; n++) {
    for (let unit = 0; unit < width; unit++) sums[unit] += values[n] * first[indices[n] * width + unit];
  }
  let score = sums[hidden];
  for (let unit = 0; unit < hidden; unit++) if (sums[unit] > 0) score += sums[unit] * second[unit];
  return score;
}

export function softmax(scores: number[]): number[] {
  const top = Math.max(...scores);
  const shares = scores.map((score) => Math.exp(score - top));
  const total = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share / total);
}

export function probabilities(ranker: Ranker, options: Inputs[]): number[] {
  const sums = new Float64Array(ranker.hidden + 1);
  return softmax(options.map((option) => forward(ranker, option, sums)));
}

/**
 * Why one option outscores another: for each input, how far the two differ and how much that counts between them.
 * A unit counts by its mean slope from one option to the other, so the products add up to the gap in score exactly.
 */
export function contrast(
  ranker: Ranker,
  option: Inputs,
  rival: Inputs,
): Map<number, { value: number; weight: number }> {
  const { hidden, first, second } = ranker;
  const [ours, theirs] = [option, rival].map((inputs) => {
    const sums = new Float64Array(hidden + 1);
    forward(ranker, inputs, sums);
    return sums;
  });
  const slopes = Array.from({ length: hidden }, (_, unit) => {
    const gap = ours[unit] - theirs[unit];
    return gap === 0 ? 0 : (second[unit] * (Math.max(ours[unit], 0) - Math.max(theirs[unit], 0))) / gap;
  });
  const gaps = new Map(option.indices.map((input, n) => [input, option.values[n]]));
  rival.indices.forEach((input, n) => gaps.set(input, (gaps.get(input) ?? 0) - rival.values[n]));
  const parts = new Map<number, { value: number; weight: number }>();
  for (const [input, value] of gaps) {
    if (value === 0) continue;
    const row = input * (hidden + 1);
    parts.set(input, {
      value,
      weight: slopes.reduce((sum, slope, unit) => sum + slope * first[row + unit], first[row + hidden]),
    });
  }
  return parts;
}
