/** Counts by 32-bit key, in one open-addressed array of key and count. Whole numbers, so that a count can be taken back. */
export interface Tally {
  cells: Int32Array;
  used: number;
}

export const emptyTally = (): Tally => ({ cells: new Int32Array(2 << 10), used: 0 });

/** Where the key is, or the empty cell where it belongs. */
function cellOf(cells: Int32Array, key: number): number {
  const mask = cells.length - 2;
  let at = (key ^ (key >>> 13)) & mask;
  while (cells[at] !== key && cells[at] !== 0) at = (at + 2) & mask;
  return at;
}

export const countOf = ({ cells }: Tally, key: number): number => cells[cellOf(cells, key || 1) + 1];

/** A count that is part of another. Among a million keys some hundreds collide, which shows as a part above its whole. */
export function partOf(tally: Tally, whole: number, part: number): number {
  const count = countOf(tally, part);
  return count > 0 && count > countOf(tally, whole) ? 0 : count;
}

export type Count = (key: number, amount: number) => void;

/** Runs `use` while the tally lacks what `counting` counts, all of which it must hold. */
export function without<T>({ cells }: Tally, counting: (count: Count) => void, use: () => T): T {
  const taken: number[] = [];
  counting((key, amount) => taken.push(key || 1, amount));
  // Each key gives way to its count's place, for putting it back.
  for (let n = 0; n < taken.length; n += 2) {
    taken[n] = cellOf(cells, taken[n]) + 1;
    cells[taken[n]] -= taken[n + 1];
  }
  try {
    return use();
  } finally {
    for (let n = 0; n < taken.length; n += 2) cells[taken[n]] += taken[n + 1];
  }
}

export function addTo(tally: Tally, key: number, amount: number): void {
  const { cells } = tally;
  const at = cellOf(cells, key || 1);
  cells[at + 1] += amount;
  if (cells[at] !== 0) return;
  cells[at] = key || 1;
  if (++tally.used * 3 < cells.length) return;
  tally.cells = new Int32Array(cells.length * 2);
  for (let old = 0; old < cells.length; old += 2) {
    if (cells[old] === 0) continue;
    const moved = cellOf(tally.cells, cells[old]);
    tally.cells[moved] = cells[old];
    tally.cells[moved + 1] = cells[old + 1];
  }
}
