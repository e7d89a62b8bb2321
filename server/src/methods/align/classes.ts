// Word classes, which say how a word tends to move and what kind of word it tends to translate.
import type { Bitext, Vocabulary } from './bitext';
import { cellSource, cellTarget, cellValue, type Lists } from './buffers';
import { FIRST_TAG, FIRST_WORD, SHAPES } from './shapes';

export const CLASSES = 64;
/** The class of the place before the first word. */
export const START = CLASSES - 1;

/** For each key of a whole word: a class of its own if it is among the most frequent, or else its band of frequency. */
export function rankWords(frequencies: Float32Array, [keys]: Vocabulary): Uint8Array {
  const ranks = Uint8Array.from(frequencies, (frequency) => SHAPES * (frequency < 3 ? 0 : frequency < 12 ? 1 : 2));
  for (const side of '01') {
    const frequent: number[] = [];
    for (const [text, key] of keys) if (text[0] === side && frequencies[key] >= 15) frequent.push(key);
    frequent.sort((a, b) => frequencies[b] - frequencies[a]);
    frequent.slice(0, START - FIRST_WORD).forEach((key, rank) => (ranks[key] = FIRST_WORD + rank));
  }
  return ranks;
}

export function classOf({ keys, shapes }: Bitext, ranks: Uint8Array, word: number): number {
  const rank = keys[0][word] < 0 ? 0 : ranks[keys[0][word]];
  return rank >= FIRST_WORD ? rank : shapes[word] >= FIRST_TAG ? shapes[word] : rank + shapes[word];
}

/** What links say of classes. A table has a row for each source class and a column for each target class. */
export interface ClassModel {
  /** How much likelier a class is as the translation of another than by chance. */
  ratios: Float32Array;
  /** The share of each class's words that have no link: the source's classes, then the target's. */
  unlinked: Float32Array;
}

const SMOOTHING = 5;

export function estimateClassModel(bitext: Bitext, ranks: Uint8Array, links: Lists): ClassModel {
  const { words, sourceLengths } = bitext;
  const classes = Uint8Array.from(bitext.shapes, (_, word) => classOf(bitext, ranks, word));
  const counts = new Float64Array(CLASSES * CLASSES);
  const frequencies = new Float64Array(2 * CLASSES);
  const linked = new Float64Array(2 * CLASSES);
  let total = 0;
  for (let pair = 0; pair < sourceLengths.length; pair++) {
    const [start, middle] = [words.starts[pair], words.starts[pair] + sourceLengths[pair]];
    for (let at = start; at < words.starts[pair + 1]; at++)
      frequencies[classes[words.items[at]] + (at < middle ? 0 : CLASSES)]++;
    for (let at = links.starts[pair]; at < links.starts[pair + 1]; at++) {
      const cell = links.items[at];
      const source = classes[words.items[start + cellSource(cell)]];
      const target = classes[words.items[middle + cellTarget(cell)]];
      counts[source * CLASSES + target] += cellValue(cell);
      linked[source] += cellValue(cell);
      linked[CLASSES + target] += cellValue(cell);
      total += cellValue(cell);
    }
  }
  const ratios = Float32Array.from(counts, (count, at) => {
    const expected = (linked[Math.floor(at / CLASSES)] * linked[CLASSES + (at % CLASSES)]) / (total + 1);
    return (count + SMOOTHING) / (expected + SMOOTHING);
  });
  const unlinked = Float32Array.from(frequencies, (frequency, n) =>
    total === 0 ? 0.3 : (Math.max(0, frequency - linked[n]) + 3) / (frequency + 10),
  );
  return { ratios, unlinked };
}
