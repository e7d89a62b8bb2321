// From counts to the probabilities of a hidden Markov model, and the two ways in which Xi and Hwa (2005) mix emissions:
// linear interpolation and Witten-Bell backoff.
import { rowIn } from '../../learn/collections';
import { sum } from '../../learn/numeric';
import { type Emissions, type Hmm, trigramAt, unseenRow } from './hmm';
import { shapeOf } from './spelling';

export interface Counts {
  tags: string[];
  words: Map<string, Float64Array>;
  trigrams: Float64Array;
}

export const emptyCounts = (tags: string[]): Counts => ({
  tags,
  words: new Map(),
  trigrams: new Float64Array((tags.length + 1) ** 3),
});

/** A tag of -1 is unknown, and leaves out the trigrams around it. */
export function countSentence({ tags, words, trigrams }: Counts, forms: readonly string[], path: number[]): void {
  const edge = tags.length;
  const padded = [edge, edge, ...path, edge];
  for (let n = 0; n <= forms.length; n++) {
    const [first, second, third] = [padded[n], padded[n + 1], padded[n + 2]];
    if (third >= 0 && third < edge) rowIn(words, forms[n], edge)[third]++;
    if (Math.min(first, second, third) >= 0) trigrams[trigramAt(edge, first, second, third)]++;
  }
}

export function addCounts(first: Counts, second: Counts, weight = 1): Counts {
  const words = new Map([...first.words].map(([form, row]) => [form, row.slice()]));
  for (const [form, row] of second.words) {
    const total = rowIn(words, form, row.length);
    row.forEach((count, tag) => (total[tag] += weight * count));
  }
  return { ...first, words, trigrams: first.trigrams.map((count, n) => count + weight * second.trigrams[n]) };
}

/** Witten-Bell interpolation of counts with a cruder distribution. */
function smoothed(counts: Float64Array, cruder: Float64Array): Float64Array {
  const [total, kinds] = [sum(counts), sum(counts.map((count) => Math.min(count, 1)))];
  return total === 0 ? cruder : counts.map((count, n) => (count + kinds * cruder[n]) / (total + kinds));
}

export function transitionsOf({ tags, trigrams }: Counts, order: 2 | 3 = 3): Float32Array {
  const width = tags.length + 1;
  const [unigrams, bigrams] = [new Float64Array(width), new Float64Array(width ** 2)];
  trigrams.forEach((count, at) => {
    unigrams[at % width] += count;
    bigrams[at % width ** 2] += count;
  });
  const alone = smoothed(unigrams, new Float64Array(width).fill(1 / width));
  const transitions = new Float32Array(trigrams.length);
  for (let second = 0; second < width; second++) {
    const pair = smoothed(bigrams.subarray(second * width, (second + 1) * width), alone);
    for (let first = 0; first < width; first++) {
      const at = trigramAt(tags.length, first, second, 0);
      transitions.set(order === 2 ? pair : smoothed(trigrams.subarray(at, at + width), pair), at);
    }
  }
  return transitions;
}

/**
 * A seen word gets α(t)·c(w,t)/C(t), with α(t) = C(t) / (C(t) + S(t)) for C tokens and S types.
 * The rest goes to unseen words, by the shapes of the tag's types.
 */
export function emissionsFrom({ tags, words }: Pick<Counts, 'tags' | 'words'>): Emissions {
  const [tokens, types] = [new Float64Array(tags.length), new Float64Array(tags.length)];
  const shapes = new Map([['', new Float64Array(tags.length)]]);
  for (const [form, row] of words) {
    const shape = rowIn(shapes, shapeOf(form), tags.length);
    row.forEach((count, tag) => {
      tokens[tag] += count;
      types[tag] += Math.min(count, 1);
      shape[tag] += Math.min(count, 1);
    });
  }
  const mapped = (table: Counts['words'], share: (count: number, tag: number) => number): Emissions['words'] =>
    new Map([...table].map(([key, row]) => [key, new Float32Array(row.map(share))]));
  const rest = (tag: number): number => (tokens[tag] ? types[tag] / (tokens[tag] + types[tag]) : 1);
  return {
    words: mapped(words, (count, tag) => count && count / (tokens[tag] + types[tag])),
    unseen: mapped(shapes, (count, tag) => (rest(tag) * (count + 1 / shapes.size)) / (types[tag] + 1)),
  };
}

export const hmmFrom = (counts: Counts): Hmm => ({
  tags: counts.tags,
  transitions: transitionsOf(counts),
  emissions: emissionsFrom(counts),
});

type Mix = (annotated: number, projected: number, tag: number) => number;

function mixed(annotated: Emissions, projected: Emissions, ofWords: Mix, ofUnseen: Mix): Emissions {
  const zeros = new Float32Array(unseenRow(annotated, '').length);
  const table = (name: keyof Emissions, mix: Mix): Emissions['words'] => {
    const row = (side: Emissions, key: string): Float32Array =>
      name === 'unseen' ? unseenRow(side, key) : (side.words.get(key) ?? zeros);
    const keys = new Set([...annotated[name].keys(), ...projected[name].keys()]);
    return new Map(
      [...keys].map((key) => {
        const other = row(projected, key);
        return [key, row(annotated, key).map((own, tag) => mix(own, other[tag], tag))];
      }),
    );
  };
  return { words: table('words', ofWords), unseen: table('unseen', ofUnseen) };
}

export function interpolated(annotated: Emissions, projected: Emissions, lambda: number): Emissions {
  const mix: Mix = (own, other) => lambda * own + (1 - lambda) * other;
  return mixed(annotated, projected, mix, mix);
}

/** The annotated probability where there is one, and else β(t) times the projected, so that each tag's sum to 1. */
export function backedOff(annotated: Emissions, projected: Emissions): Emissions {
  const size = unseenRow(annotated, '').length;
  const [free, wanted] = [new Float64Array(size).fill(1), new Float64Array(size).fill(1)];
  for (const [form, row] of annotated.words) {
    row.forEach((own, tag) => {
      free[tag] -= own;
      if (own > 0) wanted[tag] -= projected.words.get(form)?.[tag] ?? 0;
    });
  }
  const backoff: Mix = (_, other, tag) => (free[tag] / wanted[tag]) * other;
  return mixed(annotated, projected, (own, other, tag) => own || backoff(own, other, tag), backoff);
}
