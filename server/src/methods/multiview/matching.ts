// Maximum-weight bipartite matching, by the Hungarian algorithm (Kuhn 1955) with shortest augmenting paths.

export interface Matching {
  score: number;
  /** A row and a column of the gains. */
  pairs: [row: number, column: number][];
}

const FREE = -1;

/**
 * Matches some of `rows` to some of `columns`, for the highest sum of `gains[row * width + column]`.
 * A pair that gains nothing is never made.
 */
export function bestMatching(
  gains: Float64Array,
  width: number,
  rows: readonly number[],
  columns: readonly number[],
): Matching {
  const size = columns.length;
  const prices = new Float64Array(size);
  const profits = new Float64Array(rows.length);
  const owners = new Int32Array(size).fill(FREE);
  const slacks = new Float64Array(size);
  const before = new Int32Array(size);
  const isReached = new Uint8Array(size);
  for (let start = 0; start < rows.length; start++) {
    slacks.fill(Infinity);
    isReached.fill(0);
    // A path ends at a free column, or at a row that gives up its column and stays unmatched.
    let row = start;
    let via = FREE;
    let distance = 0;
    let leaving = Infinity;
    let leaver = FREE;
    for (;;) {
      const base = distance + profits[row];
      if (base < leaving) {
        leaving = base;
        leaver = via;
      }
      const offset = rows[row] * width;
      let nearest = FREE;
      distance = leaving;
      for (let column = 0; column < size; column++) {
        if (isReached[column]) continue;
        const slack = base + prices[column] - gains[offset + columns[column]];
        if (slack < slacks[column]) {
          slacks[column] = slack;
          before[column] = via;
        }
        if (slacks[column] < distance) distance = slacks[(nearest = column)];
      }
      via = nearest === FREE ? leaver : nearest;
      if (nearest === FREE || owners[nearest] === FREE) break;
      isReached[nearest] = 1;
      row = owners[nearest];
    }
    profits[start] = -distance;
    for (let column = 0; column < size; column++) {
      if (!isReached[column]) continue;
      prices[column] += distance - slacks[column];
      profits[owners[column]] -= distance - slacks[column];
    }
    for (; via !== FREE; via = before[via]) owners[via] = before[via] === FREE ? start : owners[before[via]];
  }
  const matching: Matching = { score: 0, pairs: [] };
  for (let column = 0; column < size; column++) {
    const gain = owners[column] === FREE ? 0 : gains[rows[owners[column]] * width + columns[column]];
    if (gain <= 0) continue;
    matching.score += gain;
    matching.pairs.push([rows[owners[column]], columns[column]]);
  }
  return matching;
}
