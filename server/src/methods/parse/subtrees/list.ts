import { type HashTable, rehashed, slotOf, valueOf } from '../../../learn/hash-table';

export interface SubtreeList {
  /** From a subtree's key to its count. */
  slots: HashTable;
  size: number;
  /** The lowest counts of the middle and the high band of frequency. */
  bands: [number, number];
  /** The words of the text that was counted. */
  words: number;
}

/** The most frequent tenth of the subtrees is the high band, and the next fifth the middle one. */
const [HIGH_SHARE, MIDDLE_SHARE] = [0.1, 0.3];

export const emptyList = (): SubtreeList => ({ slots: new Int32Array(16), size: 0, bands: [0, 0], words: 0 });

export const countIn = ({ slots }: SubtreeList, key: number): number => valueOf(slots, key);

export function addTo(list: SubtreeList, key: number, count: number): void {
  if (4 * list.size > list.slots.length) list.slots = rehashed(list.slots, 2 * list.slots.length);
  const at = slotOf(list.slots, key);
  if (list.slots[at] === 0) list.size++;
  list.slots[at] = key;
  list.slots[at + 1] = Math.min(2 ** 31 - 1, list.slots[at + 1] + count);
}

export function withBands(list: SubtreeList): SubtreeList {
  const counts = list.slots
    .filter((count, at) => at % 2 === 1 && count > 0)
    .sort()
    .reverse();
  const above = (share: number): number => (counts[Math.floor(share * counts.length)] ?? 0) + 1;
  return { ...list, bands: [above(MIDDLE_SHARE), above(HIGH_SHARE)] };
}

/** 0 for a subtree that is not listed, then low, middle and high. */
export const bandOf = ({ bands }: SubtreeList, count: number): number =>
  count === 0 ? 0 : count < bands[0] ? 1 : count < bands[1] ? 2 : 3;
