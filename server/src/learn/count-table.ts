import { type HashTable, rehashed, slotOf, valueOf } from './hash-table';

/** Counts by hash. They are whole numbers, so that a count can be taken back. The key 0 is kept as 1. */
export interface CountTable {
  cells: HashTable;
  used: number;
}

export const emptyCountTable = (): CountTable => ({ cells: new Int32Array(2 << 10), used: 0 });

export const countOf = ({ cells }: CountTable, key: number): number => valueOf(cells, key || 1);

/** A count that is part of another. Among a million keys some hundreds collide, which shows as a part above its whole. */
export function partOf(table: CountTable, whole: number, part: number): number {
  const count = countOf(table, part);
  return count > 0 && count > countOf(table, whole) ? 0 : count;
}

export type Count = (key: number, amount: number) => void;

/** Leave-one-out: runs `use` while the table lacks what `counting` counts, all of which it must hold. */
export function without<T>({ cells }: CountTable, counting: (count: Count) => void, use: () => T): T {
  const taken: number[] = [];
  counting((key, amount) => taken.push(key || 1, amount));
  // Each key gives way to its count's place, for putting it back.
  for (let n = 0; n < taken.length; n += 2) {
    taken[n] = slotOf(cells, taken[n]) + 1;
    cells[taken[n]] -= taken[n + 1];
  }
  try {
    return use();
  } finally {
    for (let n = 0; n < taken.length; n += 2) cells[taken[n]] += taken[n + 1];
  }
}

export function addTo(table: CountTable, key: number, amount: number): void {
  const { cells } = table;
  const at = slotOf(cells, key || 1);
  cells[at + 1] += amount;
  if (cells[at] !== 0) return;
  cells[at] = key || 1;
  if (++table.used * 3 >= cells.length) table.cells = rehashed(cells, 2 * cells.length);
}
