// The values of cells, each kept once. A repeated value costs no new string and is checked only the first time.
import { composed } from '../lines';
import type { Values } from './build';

const TAB = 9;
const LINE_FEED = 10;
const UNDERSCORE = 95;
const SLOTS = 2 ** 17;
const LONGEST = 2 ** 10;

/** The characters of all values, one after the other. Value n ends where value n + 1 starts. */
const characters = new Uint16Array(2 ** 20);
const starts = new Int32Array(SLOTS / 2 + 1);
/** Open addressing by hash. A slot holds a value's number, or 0. */
const slots = new Uint16Array(SLOTS);
const pooled = [''];

const scratch = Buffer.alloc(2 ** 17);
const scratchCodes = new Uint16Array(scratch.buffer, scratch.byteOffset, scratch.length / 2);

/** A text's code units, which are much quicker to scan than a slice of a string. The next call may overwrite them. */
export function codesOf(text: string): Uint16Array {
  if (text.length > scratchCodes.length) return Uint16Array.from({ length: text.length }, (_, n) => text.charCodeAt(n));
  scratch.write(text, 'utf16le');
  return scratchCodes;
}

/**
 * Fills `values` from the line at `start`, which must end in a line feed. Returns where the next line starts, or -1 if
 * the line needs a closer look: for its number of cells, say, or for white space or decomposed accents in one.
 */
export function readValues(codes: Uint16Array, start: number, values: Values): number {
  const last = values.length - 1;
  for (let column = 0; column <= last; column++) {
    let end = start;
    let hash = 0;
    let code = codes[end];
    for (; code > LINE_FEED; code = codes[++end]) hash = Math.imul(hash ^ code, 0x9e3779b1);
    const length = end - start;
    if (length === 0 || code !== (column === last ? LINE_FEED : TAB)) return -1;
    let value: string | undefined;
    if (length > 1 || codes[start] !== UNDERSCORE) {
      for (let slot = hash >>> 15; value === undefined;) {
        slot = (slot + 1) & (SLOTS - 1);
        const known = slots[slot];
        if (known === 0) {
          value = add(codes.subarray(start, end), slot);
          if (value === undefined) return -1;
        } else if (starts[known + 1] - starts[known] === length) {
          let n = start;
          for (let at = starts[known]; n < end && codes[n] === characters[at]; at++) n++;
          if (n === end) value = pooled[known];
        }
      }
    }
    values[column] = value;
    start = end + 1;
  }
  return start;
}

/** The new value, unless it needs a closer look. */
function add(codes: Uint16Array, slot: number): string | undefined {
  if (codes.length > LONGEST) return undefined;
  // Unlike a slice of the source, this does not keep the whole file alive.
  const value = String.fromCharCode.apply(null, codes as unknown as number[]);
  if (/[^!-~]/.test(value) && (/[\s\x85]/.test(value) || composed(value) !== value)) return undefined;
  const first = starts[pooled.length];
  if (pooled.length === SLOTS / 2 || first + codes.length > characters.length) {
    slots.fill(0);
    pooled.length = 1;
  } else {
    characters.set(codes, first);
    slots[slot] = pooled.length;
    starts[pooled.push(value)] = first + codes.length;
  }
  return value;
}
