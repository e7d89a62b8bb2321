// The translation table at one backoff level: how often each key was linked to each key of the other language. Its
// first estimate, where other aligners run IBM Model 1 (Brown and others 1993), is from Dice coefficients.
import type { Bitext } from './bitext';
import { cellSource, cellTarget, cellValue, IntegerList, type Lists } from './buffers';

/**
 * Two keys are listed in the row of the rarer one. That keeps every row short, so that reading the rows of a pair's
 * words is much quicker than looking up each of its cells.
 */
export interface Lexicon {
  rows: Lists;
  counts: Float32Array;
  /** For each key, its occurrences and the sum of its links. */
  frequencies: Float32Array;
  linked: Float32Array;
}

export function frequenciesOf({ words, keys }: Bitext, level: number, size: number): Float32Array {
  const counts = new Int32Array(size);
  const keyOf = keys[level];
  for (let at = 0; at < words.items.length; at++) counts[keyOf[words.items[at]]]++;
  return new Float32Array(counts);
}

const isRarer = (frequencies: Float32Array, a: number, b: number): boolean =>
  frequencies[a] < frequencies[b] || (frequencies[a] === frequencies[b] && a < b);

/** Counts are kept as multiples of this while a lexicon is built. */
const GRAIN = 1 / 256;

class LexiconBuilder {
  private readonly starts: Int32Array;
  private readonly partners = new IntegerList();
  private readonly grains = new IntegerList();
  private readonly linked: Float64Array;

  constructor(private readonly frequencies: Float32Array) {
    this.starts = new Int32Array(frequencies.length + 1);
    this.linked = new Float64Array(frequencies.length);
  }

  add(key: number, partner: number, count: number): void {
    this.linked[key] += count;
    this.linked[partner] += count;
    // Leaving out what is slight keeps the rows short.
    if (count < 0.02 + 0.0005 * this.frequencies[key]) return;
    this.partners.push(partner);
    this.grains.push(Math.min(count / GRAIN, 2 ** 31 - 1));
  }

  endRow(key: number): void {
    this.starts[key + 1] = this.partners.length;
  }

  finish(): Lexicon {
    const counts = new Float32Array(this.grains.length);
    for (let n = 0; n < counts.length; n++) counts[n] = this.grains.items[n] * GRAIN;
    return {
      rows: { starts: this.starts, items: this.partners.toArray() },
      counts,
      // The given array may lie in shared memory, which cannot be cached.
      frequencies: this.frequencies.slice(),
      linked: new Float32Array(this.linked),
    };
  }
}

/** Sums the links of every pair. */
export function countLinks(bitext: Bitext, links: Lists, level: number, frequencies: Float32Array): Lexicon {
  const { words, sourceLengths } = bitext;
  const keyOf = bitext.keys[level];
  const size = frequencies.length;
  const ends = new Int32Array(size + 1);
  const partners = new Int32Array(links.items.length);
  const values = new Float32Array(links.items.length);
  // A counting sort by row: the first round sizes the rows, and the second fills them.
  for (let round = 0; round < 2; round++) {
    for (let pair = 0; pair < sourceLengths.length; pair++) {
      const source = words.starts[pair];
      const target = source + sourceLengths[pair];
      for (let at = links.starts[pair]; at < links.starts[pair + 1]; at++) {
        const cell = links.items[at];
        const a = keyOf[words.items[source + cellSource(cell)]];
        const b = keyOf[words.items[target + cellTarget(cell)]];
        const key = isRarer(frequencies, a, b) ? a : b;
        if (round === 0) ends[key + 1]++;
        else {
          partners[ends[key]] = a + b - key;
          values[ends[key]++] = cellValue(cell);
        }
      }
    }
    if (round === 0) for (let key = 0; key < size; key++) ends[key + 1] += ends[key];
  }
  const builder = new LexiconBuilder(frequencies);
  const sums = new Float64Array(size);
  for (let key = 0, start = 0; key < size; start = ends[key++]) {
    for (let at = start; at < ends[key]; at++) sums[partners[at]] += values[at];
    for (let at = start; at < ends[key]; at++) {
      if (sums[partners[at]] > 0) builder.add(key, partners[at], sums[partners[at]]);
      sums[partners[at]] = 0;
    }
    builder.endRow(key);
  }
  return builder.finish();
}

/** Enough sentences to tell what a frequent word goes with. */
const SAMPLE = 1000;
/** The standard deviations by which two keys must beat chance. */
const SIGNIFICANCE = 1.5;

/** A first lexicon, from keys that share more pairs than chance explains. */
export function countCooccurrences(bitext: Bitext, level: number, frequencies: Float32Array): Lexicon {
  const { words, sourceLengths } = bitext;
  const keyOf = bitext.keys[level];
  const size = frequencies.length;
  const starts = new Int32Array(size + 1);
  for (let key = 0; key < size; key++) starts[key + 1] = starts[key] + Math.min(frequencies[key], SAMPLE);
  const ends = starts.slice();
  // Each key's opposite sentences: twice the pair's number, plus 1 if the key is in the source.
  const opposite = new Int32Array(starts[size]);
  const sentences = new Int32Array(size);
  const lastPair = new Int32Array(size).fill(-1);
  const totals = [0, 0];
  for (let pair = 0; pair < sourceLengths.length; pair++) {
    for (let at = words.starts[pair]; at < words.starts[pair + 1]; at++) {
      const key = keyOf[words.items[at]];
      const inSource = Number(at < words.starts[pair] + sourceLengths[pair]);
      totals[1 - inSource]++;
      if (lastPair[key] === pair) continue;
      lastPair[key] = pair;
      sentences[key]++;
      if (ends[key] < starts[key + 1]) opposite[ends[key]++] = 2 * pair + inSource;
    }
  }
  const builder = new LexiconBuilder(frequencies);
  const together = new Int32Array(size);
  const lastSeen = new Int32Array(size).fill(-1);
  const met = new Int32Array(size);
  for (let key = 0; key < size; builder.endRow(key++)) {
    const sampled = ends[key] - starts[key];
    if (sampled < 2) continue;
    let partners = 0;
    let seen = 0;
    for (let n = starts[key]; n < ends[key]; n++) {
      const pair = opposite[n] >> 1;
      const middle = words.starts[pair] + sourceLengths[pair];
      const from = opposite[n] & 1 ? middle : words.starts[pair];
      const to = opposite[n] & 1 ? words.starts[pair + 1] : middle;
      seen += to - from;
      for (let at = from; at < to; at++) {
        const partner = keyOf[words.items[at]];
        if (lastSeen[partner] === n) continue;
        lastSeen[partner] = n;
        if (together[partner]++ === 0) met[partners++] = partner;
      }
    }
    const share = (seen / totals[opposite[starts[key]] & 1]) * (1 - 1 / sampled);
    for (let n = 0; n < partners; n++) {
      const partner = met[n];
      // One meeting is that of the pair which asks, and proves nothing to it.
      const others = together[partner] - 1;
      together[partner] = 0;
      if (others === 0 || !isRarer(frequencies, key, partner)) continue;
      const expected = Math.min(sampled - 1, sentences[partner] * share);
      const excess = others - expected - SIGNIFICANCE * Math.sqrt(expected * (1 - expected / sampled));
      if (excess <= 0) continue;
      const count = (excess * sentences[key]) / sampled;
      const dice = (2 * count) / (sentences[key] + sentences[partner] - 2);
      builder.add(key, partner, count * dice);
    }
  }
  return builder.finish();
}
