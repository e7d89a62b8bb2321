// The features of a sequence, packed so that a million words fit in memory.
import { combine } from './hash';

/** Position n has the features from `starts[n]` up to `starts[n + 1]`. */
export interface SequenceFeatures {
  starts: Int32Array;
  hashes: Int32Array;
  /** Which template made each feature, for explanations. */
  templates: Uint8Array;
  /** Absent when every value is 1. */
  values?: Float32Array;
  /** Log scores from elsewhere, at `position * labels + label`. The model learns what to add to them. */
  prior?: Float32Array;
}

export const lengthOf = (features: SequenceFeatures): number => features.starts.length - 1;

/** Collects features position by position. One writer serves any number of sequences. */
export class FeatureWriter {
  private starts = [0];
  private hashes = new Int32Array(1024);
  private templates = new Uint8Array(1024);
  private values = new Float32Array(1024);
  private size = 0;
  private binary = true;

  /** `template` is below 256, and `key` is any 32-bit hash. */
  add(template: number, key: number, value = 1): void {
    if (this.size === this.hashes.length) this.grow();
    this.hashes[this.size] = combine(template + 1, key);
    this.templates[this.size] = template;
    this.values[this.size++] = value;
    if (value !== 1) this.binary = false;
  }

  endPosition(): void {
    this.starts.push(this.size);
  }

  /** Hands over the sequence, and begins the next. */
  finish(): SequenceFeatures {
    const features = {
      starts: Int32Array.from(this.starts),
      hashes: this.hashes.slice(0, this.size),
      templates: this.templates.slice(0, this.size),
      values: this.binary ? undefined : this.values.slice(0, this.size),
    };
    this.starts = [0];
    this.size = 0;
    this.binary = true;
    return features;
  }

  private grow(): void {
    const { hashes, templates, values, size } = this;
    (this.hashes = new Int32Array(2 * size)).set(hashes);
    (this.templates = new Uint8Array(2 * size)).set(templates);
    (this.values = new Float32Array(2 * size)).set(values);
  }
}

/** An open-addressed table of pairs: a feature's hash, then a positive number, or 0 in a free slot. */
export type FeatureIndex = Int32Array;

function slotOf(index: FeatureIndex, hash: number): number {
  const mask = index.length - 2;
  let slot = (hash << 1) & mask;
  while (index[slot + 1] !== 0 && index[slot] !== hash) slot = (slot + 2) & mask;
  return slot;
}

/** A feature's row of weights, or -1 for one that training did not keep. */
export const rowOf = (index: FeatureIndex, hash: number): number => index[slotOf(index, hash) + 1] - 1;

function rebuilt(old: FeatureIndex, room: number, renumber: (number: number) => number): FeatureIndex {
  const index = new Int32Array(2 ** Math.ceil(Math.log2(3 * room + 4)));
  for (let at = 0; at < old.length; at += 2) {
    const number = old[at + 1] && renumber(old[at + 1]);
    if (number === 0) continue;
    const slot = slotOf(index, old[at]);
    index[slot] = old[at];
    index[slot + 1] = number;
  }
  return index;
}

/** The index of only these rows, numbered anew in the order given. */
export function withRows(index: FeatureIndex, rows: readonly number[]): FeatureIndex {
  const numbers = new Int32Array(index.length);
  rows.forEach((row, n) => (numbers[row + 1] = n + 1));
  return rebuilt(index, rows.length, (number) => numbers[number]);
}

/** Gives a row to each feature that occurs at least `fewest` times. */
export function indexFeatures(
  sequences: readonly SequenceFeatures[],
  fewest: number,
): { index: FeatureIndex; rows: number } {
  let counts: FeatureIndex = new Int32Array(2 ** 12);
  let [distinct, kept, rows] = [0, 0, 0];
  for (const { hashes } of sequences) {
    for (let n = 0; n < hashes.length; n++) {
      const slot = slotOf(counts, hashes[n]);
      counts[slot] = hashes[n];
      const count = ++counts[slot + 1];
      if (count === fewest) kept++;
      if (count === 1 && 3 * ++distinct > counts.length) counts = rebuilt(counts, 1.5 * distinct, (same) => same);
    }
  }
  return { index: rebuilt(counts, kept, (count) => (count >= fewest ? ++rows : 0)), rows: kept };
}
