// Where the words of one sentence stand.

/** Two words that must be at least this far apart, to leave room for a label. */
export interface Clearance {
  from: number;
  to: number;
  distance: number;
}

const WORD_SPACE = 8;

/** How far a word moves from its evenly spread place towards its translation. */
const PULL = 0.75;

/** The words' centres, as close together as their widths and the clearances allow, from 0. */
export function packWords(widths: number[], clearances: Clearance[]): number[] {
  const gaps = widths.map((width, n) => (n === 0 ? width / 2 : (widths[n - 1] + width) / 2 + WORD_SPACE));
  for (const { from, to, distance } of clearances.toSorted((a, b) => a.to - a.from - (b.to - b.from))) {
    let lack = distance;
    for (let n = from + 1; n <= to && lack > 0; n++) lack -= gaps[n];
    if (lack > 0) for (let n = from + 1; n <= to; n++) gaps[n] += lack / (to - from);
  }
  let x = 0;
  return gaps.map((gap) => (x += gap));
}

/** The closest sequence that never falls, by pooling adjacent violators. */
function nonDecreasing(values: number[]): number[] {
  const pools: { sum: number; size: number }[] = [];
  for (const value of values) {
    const pool = { sum: value, size: 1 };
    for (let last; (last = pools.at(-1)) && last.sum / last.size > pool.sum / pool.size; pools.pop()) {
      pool.sum += last.sum;
      pool.size += last.size;
    }
    pools.push(pool);
  }
  return pools.flatMap(({ sum, size }) => Array<number>(size).fill(sum / size));
}

/**
 * Spends a packed sentence's `slack` on moving each word towards the place where it is `wanted`, so that links run
 * straighter. No two words come closer than they were.
 */
export function spreadWords(packed: number[], slack: number, wanted: (number | undefined)[]): number[] {
  const shifts = packed.map((x, n) => {
    const even = (slack * (n + 0.5)) / packed.length;
    const place = wanted[n];
    return place === undefined ? even : even + PULL * (Math.min(Math.max(place - x, 0), slack) - even);
  });
  return nonDecreasing(shifts).map((shift, n) => packed[n] + shift);
}
