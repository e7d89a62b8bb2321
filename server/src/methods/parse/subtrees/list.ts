/** Subtrees with their counts, in an open hash table of keys. */
export interface SubtreeList {
  /** A key, then its count. */
  slots: Int32Array;
  size: number;
  /** The lowest counts of the middle and the high band of frequency. */
  bands: [number, number];
  /** The words of the text that was counted. */
  words: number;
}

/** The most frequent tenth of the subtrees is the high band, and the next fifth the middle one. */
const [HIGH_SHARE, MIDDLE_SHARE] = [0.1, 0.3];

function slotOf(slots: Int32Array, key: number): number {
  const mask = slots.length - 2;
  let at = (key << 1) & mask;
  while (slots[at] !== 0 && slots[at] !== key) at = (at + 2) & mask;
  return at;
}

export const emptyList = (): SubtreeList => ({ slots: new Int32Array(16), size: 0, bands: [0, 0], words: 0 });

export const countIn = ({ slots }: SubtreeList, key: number): number => slots[slotOf(slots, key) + 1];

export function addTo(list: SubtreeList, key: number, count: number): void {
  if (4 * list.size > list.slots.length) {
    const { slots } = list;
    Object.assign(list, { slots: new Int32Array(2 * slots.length), size: 0 });
    for (let at = 0; at < slots.length; at += 2) if (slots[at] !== 0) addTo(list, slots[at], slots[at + 1]);
  }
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
