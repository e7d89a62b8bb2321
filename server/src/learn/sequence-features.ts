// The features of a sequence, packed so that a million words fit in memory.
import { doubled } from './collections';
import { combine } from './hash';
import { type HashTable, rehashed, slotOf, valueOf } from './hash-table';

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
    if (this.size === this.hashes.length) {
      this.hashes = doubled(this.hashes);
      this.templates = doubled(this.templates);
      this.values = doubled(this.values);
    }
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
}

/** From a feature's hash to its row plus 1. */
export type FeatureIndex = HashTable;

/** A feature's row of weights, or -1 for one that training did not keep. */
export const rowOf = (index: FeatureIndex, hash: number): number => valueOf(index, hash) - 1;

const lengthFor = (features: number): number => 2 ** Math.ceil(Math.log2(3 * features + 4));

/** The index of only these rows, numbered anew in the order given. */
export function withRows(index: FeatureIndex, rows: readonly number[]): FeatureIndex {
  const numbers = new Int32Array(index.length);
  rows.forEach((row, n) => (numbers[row + 1] = n + 1));
  return rehashed(index, lengthFor(rows.length), (number) => numbers[number]);
}

/** Gives a row to each feature that occurs at least `minCount` times. */
export function indexFeatures(
  sequences: readonly SequenceFeatures[],
  minCount: number,
): { index: FeatureIndex; rows: number } {
  let counts: HashTable = new Int32Array(2 ** 12);
  let [distinct, kept, rows] = [0, 0, 0];
  for (const { hashes } of sequences) {
    for (let n = 0; n < hashes.length; n++) {
      const slot = slotOf(counts, hashes[n]);
      counts[slot] = hashes[n];
      const count = ++counts[slot + 1];
      if (count === minCount) kept++;
      if (count === 1 && 3 * ++distinct > counts.length) counts = rehashed(counts, lengthFor(1.5 * distinct));
    }
  }
  return { index: rehashed(counts, lengthFor(kept), (count) => (count >= minCount ? ++rows : 0)), rows: kept };
}
