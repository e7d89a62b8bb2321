// The values of cells, each kept once. A repeated value costs no new string and is checked only the first time.
import { composed } from '../lines';

const SLOTS = 2 ** 17;
const LONGEST = 2 ** 10;

/** The characters of all values, one after the other. Value n ends where value n + 1 starts. */
const characters = new Uint16Array(2 ** 20);
const starts = new Int32Array(SLOTS / 2 + 1);
/** Open addressing by hash. A slot holds a value's number, or 0. */
const slots = new Uint16Array(SLOTS);
const values = [''];

/** Where the cell that was last read ends. */
export let cellEnd = 0;

/**
 * The value from `start` to the next tab or line end.
 * It is empty if the cell is, or if it needs a closer look: for white space, say, or decomposed accents.
 */
export function readCell(source: string, start: number): string {
  const first = starts[values.length];
  let end = first;
  let hash = 0;
  for (let code = source.charCodeAt(start); code > 10 && end - first < LONGEST; code = source.charCodeAt(++start)) {
    characters[end++] = code;
    hash = Math.imul(hash ^ code, 0x9e3779b1);
  }
  cellEnd = start;
  for (let slot = hash >>> 15; ; slot = (slot + 1) % SLOTS) {
    const known = slots[slot];
    if (known === 0) return add(slot, first, end);
    let at = starts[known];
    if (starts[known + 1] - at !== end - first) continue;
    let n = first;
    while (n < end && characters[n] === characters[at++]) n++;
    if (n === end) return values[known];
  }
}

function add(slot: number, first: number, end: number): string {
  // Unlike a slice of the source, this does not keep the whole file alive.
  const value = String.fromCharCode.apply(null, characters.subarray(first, end) as unknown as number[]);
  if (/[^!-~]/.test(value) && (/[\s\x85]/.test(value) || composed(value) !== value)) return '';
  if (values.length === SLOTS / 2 || end + LONGEST > characters.length) {
    slots.fill(0);
    values.length = 1;
  } else {
    slots[slot] = values.length;
    starts[values.push(value)] = end;
  }
  return value;
}
