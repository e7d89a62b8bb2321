// Word classes from unannotated text: the exchange algorithm for a class bigram model (Kneser and Ney 1993).
import { increment } from '../../learn/collections';
import { argmax } from '../../learn/numeric';
import { foldedForm } from './spelling';

/** For each word that occurs twice or more, its class in each of several clusterings. */
export type WordClasses = Map<string, number[]>;

const UNCLASSED = [-2];
const keyOf = (form: string): string => form.replace(/\p{Nd}/gu, '0');

export const classesOf = (classes: WordClasses, form: string): number[] =>
  classes.get(form) ?? classes.get(keyOf(form)) ?? classes.get(foldedForm(form)) ?? UNCLASSED;

/** Each word's distinct neighbours on one side, with counts. Word w has those from `starts[w]`. */
interface Neighbours {
  starts: Int32Array;
  words: Int32Array;
  counts: Int32Array;
}

const SIZES = [40, 160];
const FEWEST = 2;
const PASSES = 5;
/** Filled on first use, so that no command waits for it at its start. */
const TABLE = new Float64Array(2 ** 16);
const entropyTerm = (count: number): number => (count < TABLE.length ? TABLE[count] : count * Math.log(count));

function neighboursOf(text: Int32Array, size: number, step: number): Neighbours {
  const keys = new Float64Array(text.length - 1);
  for (let n = 0; n < keys.length; n++) {
    const at = step > 0 ? n : n + 1;
    keys[n] = text[at] * size + text[at + step];
  }
  keys.sort();
  const [starts, words, counts] = [size + 1, keys.length, keys.length].map((length) => new Int32Array(length));
  for (let n = 0, end = 0; n < keys.length; n++) {
    if (n === 0 || keys[n] !== keys[n - 1]) words[end++] = keys[n] % size;
    counts[end - 1]++;
    starts[Math.floor(keys[n] / size) + 1] = end;
  }
  return { starts, words, counts };
}

/** `text` holds every number below `size`, with lower numbers for more frequent words. */
function exchange(text: Int32Array, size: number, sides: Neighbours[], classes: number): Int32Array {
  // A word starts in a class of leftovers, and so the frequent ones shape the classes first.
  const classOf = Int32Array.from({ length: size }, (_, word) => Math.min(word, classes - 1));
  const [frequencies, totals] = [new Int32Array(size), new Int32Array(classes)];
  // For each side, at neighbour's class * classes + own class.
  const tables = sides.map(() => new Int32Array(classes * classes));
  text.forEach((word, n) => {
    frequencies[word]++;
    totals[classOf[word]]++;
    if (n === 0) return;
    tables[0][classOf[text[n - 1]] * classes + classOf[word]]++;
    tables[1][classOf[word] * classes + classOf[text[n - 1]]]++;
  });
  const near = sides.map(() => new Int32Array(classes));
  const gains = new Float64Array(classes);
  const move = (word: number, own: number, observation: number, doubled: number): void => {
    totals[own] += observation * frequencies[word];
    for (let side = 0; side < 2; side++) {
      tables[side][own * classes + own] += observation * doubled;
      for (let other = 0; other < classes; other++) {
        if (near[side][other] === 0) continue;
        tables[side][other * classes + own] += observation * near[side][other];
        tables[1 - side][own * classes + other] += observation * near[side][other];
      }
    }
  };
  for (let pass = 0; pass < PASSES; pass++) {
    for (let word = 0; word < size; word++) {
      let doubled = 0;
      sides.forEach(({ starts, words, counts }, side) => {
        near[side].fill(0);
        for (let n = starts[word]; n < starts[word + 1]; n++) {
          if (words[n] === word) doubled = counts[n];
          else near[side][classOf[words[n]]] += counts[n];
        }
      });
      move(word, classOf[word], -1, doubled);
      for (let own = 0; own < classes; own++) {
        gains[own] = 2 * (entropyTerm(totals[own]) - entropyTerm(totals[own] + frequencies[word]));
      }
      for (let side = 0; side < 2; side++) {
        const table = tables[side];
        for (let other = 0; other < classes; other++) {
          const count = near[side][other];
          for (let own = 0, at = other * classes; count > 0 && own < classes; own++, at++) {
            gains[own] += entropyTerm(table[at] + count) - entropyTerm(table[at]);
          }
        }
      }
      move(word, (classOf[word] = argmax(gains)), 1, doubled);
    }
  }
  return classOf;
}

export function induceClasses(original: readonly (readonly string[])[]): WordClasses {
  if (!TABLE[2]) for (let n = 2; n < TABLE.length; n++) TABLE[n] = n * Math.log(n);
  const sentences = original.map((forms) => forms.map(keyOf));
  const frequencies = new Map<string, number>();
  for (const forms of sentences) for (const form of forms) increment(frequencies, form);
  const words = [...frequencies].filter(([, count]) => count >= FEWEST).sort((a, b) => b[1] - a[1]);
  const [EDGE, RARE] = [0, 1];
  const ids = new Map(words.map(([form], n) => [form, n + 2]));
  const text = new Int32Array(sentences.reduce((length, forms) => length + forms.length + 1, 3)).fill(EDGE);
  text[1] = RARE;
  let at = 3;
  for (const forms of sentences) {
    for (const form of forms) text[at++] = ids.get(form) ?? RARE;
    at++;
  }
  const sides = [-1, 1].map((step) => neighboursOf(text, ids.size + 2, step));
  const clusterings = SIZES.map((classes) => exchange(text, ids.size + 2, sides, classes));
  return new Map([...ids].map(([form, id]) => [form, clusterings.map((classOf) => classOf[id])]));
}
