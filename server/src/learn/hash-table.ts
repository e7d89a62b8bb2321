// A hash table with linear probing, from 32-bit hashes to integers. Stored models depend on this layout.

/** Pairs of a key and its value, with two zeros in a free slot. The length is a power of two. */
export type HashTable = Int32Array;

/** Where the key is, or the free slot where it belongs. Its value is in the next cell. */
export function slotOf(table: HashTable, key: number): number {
  const mask = table.length - 2;
  let slot = (key << 1) & mask;
  while (table[slot] !== key && (table[slot] | table[slot + 1]) !== 0) slot = (slot + 2) & mask;
  return slot;
}

/** 0 for a key that is not there. */
export const valueOf = (table: HashTable, key: number): number => table[slotOf(table, key) + 1];

/** A new table of this length, without the entries whose value is 0 or is converted to 0. */
export function rehashed(old: HashTable, length: number, convert = (value: number): number => value): HashTable {
  const table = new Int32Array(length);
  for (let at = 0; at < old.length; at += 2) {
    const value = old[at + 1] && convert(old[at + 1]);
    if (value === 0) continue;
    const slot = slotOf(table, old[at]);
    table[slot] = old[at];
    table[slot + 1] = value;
  }
  return table;
}
