import { doubled } from '../../learn/collections';

/** A list of integers that grows. */
export class IntegerList {
  items = new Int32Array(256);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = doubled(this.items);
    this.items[this.length++] = item;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }

  /** The items, which leave the list so that a large corpus is not held twice. */
  take(): Int32Array {
    const items = this.toArray();
    this.items = new Int32Array(1);
    this.length = 0;
    return items;
  }
}

/** One list of integers for each pair: that of pair n runs from `starts[n]` to `starts[n + 1]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

export const listAt = ({ starts, items }: Lists, n: number): Int32Array => items.subarray(starts[n], starts[n + 1]);

export class ListsBuilder {
  readonly items = new IntegerList();
  private readonly starts = new IntegerList();

  constructor() {
    this.endList();
  }

  endList(): void {
    this.starts.push(this.items.length);
  }

  finish(): Lists {
    return { starts: this.starts.take(), items: this.items.take() };
  }
}

export function joinLists(parts: readonly Lists[]): Lists {
  const starts = new Int32Array(parts.reduce((sum, part) => sum + part.starts.length - 1, 1));
  const items = new Int32Array(parts.reduce((sum, part) => sum + part.items.length, 0));
  let n = 0;
  for (const part of parts) {
    const offset = starts[n];
    items.set(part.items, offset);
    for (let k = 1; k < part.starts.length; k++) starts[++n] = offset + part.starts[k];
  }
  return { starts, items };
}

// A cell is a source position, a target position and a value from 0 to 1, packed into 32 bits.

/** The longest sentence that is aligned. A position has nine bits. */
export const LONGEST_SENTENCE = 500;
const FULL = 2 ** 14 - 1;

export const NO_CELLS = new Int32Array(0);

export const packCell = (source: number, target: number, value: number): number =>
  (source << 23) | (target << 14) | (value * FULL + 0.5);
export const cellSource = (cell: number): number => cell >>> 23;
export const cellTarget = (cell: number): number => (cell >>> 14) & 511;
export const cellValue = (cell: number): number => (cell & FULL) * (1 / FULL);
