// What the words of a translation say about a word's label, learned from unannotated pairs.
// A word's state is its look and its type, which is an entity type or a tag. The sign that it gets from the translation is
// the type of the linked word, or that word's look if its type is 0. Expectation maximisation finds how likely each sign
// is in each state, and so learns where two languages differ: "French" is no entity, though its translation may be one.
import type { Link } from '../../corpus/pair';
import { type Chain, marginalsOf } from '../../learn/chain';
import { sum } from '../../learn/numeric';
import type { Linked } from './sides';

/** One sentence as its tagger sees it alone. */
export interface Reading {
  chain: Chain;
  /** What turns a path's score into its log probability. */
  logTotal: number;
  /** The number of types. */
  width: number;
  typeOf: (label: number) => number;
  /** Probabilities at `word * width + type`. */
  types: Float32Array;
  /** Below LOOKS. */
  looks: Uint8Array;
}

/** At `state * signs + sign`: how much more likely the sign is in that state than anywhere. */
export type Ratios = Float32Array;

const LOOKS = 12;
const OVERRULING = 50;
const PASSES = 4;
/** Counts borrowed from the type as a whole by each of its states, and from all words by each type. */
const SMOOTHING = 10;
const NEGLIGIBLE = 1e-4;

/** The chain with the `known` labels all but certain. A negative one stands for none. */
export function overruled(chain: Chain, known: Iterable<number>): Chain {
  const scores = chain.scores.slice();
  [...known].forEach((label, word) => {
    if (label >= 0) scores[word * chain.labels + label] += OVERRULING;
  });
  return { ...chain, scores };
}

export function readingOf(
  chain: Chain,
  width = chain.labels,
  typeOf = (label: number): number => label,
  looks = new Uint8Array(chain.length),
): Reading {
  const types = new Float32Array(chain.length * width);
  const { marginals, logTotal } = marginalsOf(chain);
  marginals.forEach((row, word) => {
    for (let label = 0; label < row.length; label++) types[word * width + typeOf(label)] += row[label];
  });
  return { chain, logTotal, width, typeOf, types, looks };
}

/** Each sign comes once for linked words, and once for the translation's unlinked words, which an unlinked word sees. */
const signCount = ({ width }: Reading): number => 2 * (LOOKS + width);

/** At `word * signs + sign`, for the targets of the links. A word's signs add up to 1. */
function signsOf(length: number, translation: Reading, links: readonly Link[]): Float32Array {
  const { width, types, looks } = translation;
  const count = signCount(translation);
  const signs = new Float32Array(length * count);
  const add = (to: Float32Array, at: number, source: number, share: number): void => {
    to[at + looks[source]] += share * types[source * width];
    for (let type = 1; type < width; type++) to[at + LOOKS + type] += share * types[source * width + type];
  };
  const linked = new Float32Array(length);
  const free = new Float32Array(looks.length).fill(1);
  for (const { source, target, strength = 1 } of links) {
    linked[target] += strength;
    free[source] = Math.max(0.001, free[source] - strength);
  }
  for (const { source, target, strength = 1 } of links) {
    add(signs, target * count, source, strength / Math.max(1, linked[target]));
  }
  const loose = new Float32Array(count / 2);
  const allFree = sum(free);
  free.forEach((share, source) => add(loose, 0, source, share / allFree));
  if (allFree === 0) loose[LOOKS] = 1;
  linked.forEach((share, word) => {
    for (let sign = 0; share < 1 && sign < loose.length; sign++) {
      signs[word * count + loose.length + sign] = (1 - share) * loose[sign];
    }
  });
  return signs;
}

function ratiosOf(counts: Float64Array, width: number, signs: number): Ratios {
  const smoothed = (isCounted: (state: number) => boolean, prior: number[]): number[] => {
    const sums = prior.map((share) => SMOOTHING * share);
    counts.forEach((count, at) => (sums[at % signs] += isCounted(Math.floor(at / signs)) ? count : 0));
    const total = sum(sums);
    return sums.map((each) => each / total);
  };
  const anywhere = smoothed(() => true, new Array<number>(signs).fill(1 / signs));
  const ratios = new Float32Array(counts.length);
  for (let type = 0; type < width; type++) {
    const inType = smoothed((state) => state % width === type, anywhere);
    for (let own = type; own < LOOKS * width; own += width) {
      smoothed((state) => state === own, inType).forEach((share, sign) => {
        ratios[own * signs + sign] = share / anywhere[sign];
      });
    }
  }
  return ratios;
}

function fitOf(ratios: Ratios, state: number, signs: Float32Array, word: number, count: number): number {
  let fit = 0;
  for (let sign = 0; sign < count; sign++) fit += signs[word * count + sign] * ratios[state * count + sign];
  return fit;
}

/** Learns what each pair's `source` says of its `target`. There is at least one pair. */
export function learnRatios(pairs: readonly Linked<Reading>[]): Ratios {
  const [{ width }, count] = [pairs[0].target, signCount(pairs[0].source)];
  const seen = pairs.map(({ source, target, links }) => signsOf(target.looks.length, source, links));
  let ratios: Ratios = new Float32Array(LOOKS * width * count).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const counts = new Float64Array(ratios.length);
    pairs.forEach(({ target: { looks, types } }, n) => {
      const signs = seen[n];
      for (let word = 0; word < looks.length; word++) {
        const first = looks[word] * width;
        let total = 0;
        for (let type = 0; type < width; type++) {
          const prior = types[word * width + type];
          if (prior > NEGLIGIBLE) total += prior * fitOf(ratios, first + type, signs, word, count);
        }
        for (let type = 0; type < width; type++) {
          if (types[word * width + type] <= NEGLIGIBLE) continue;
          const share = types[word * width + type] / total;
          for (let sign = 0, at = (first + type) * count; sign < count; sign++, at++) {
            counts[at] += share * signs[word * count + sign] * ratios[at];
          }
        }
      }
    });
    ratios = ratiosOf(counts, width, count);
  }
  return ratios;
}

/**
 * The target's chain, with what the source says added to its scores. `weight` is below 1, because the two taggers'
 * mistakes are not independent, and nor are the words of one name.
 */
export function informedChain(ratios: Ratios, { source, target, links }: Linked<Reading>, weight: number): Chain {
  const { chain, looks, width, typeOf } = target;
  const [signs, count] = [signsOf(looks.length, source, links), signCount(source)];
  const scores = chain.scores.slice();
  const fits = new Float64Array(width);
  looks.forEach((look, word) => {
    for (let type = 0; type < width; type++) {
      fits[type] = weight * Math.log(fitOf(ratios, look * width + type, signs, word, count));
    }
    for (let label = 0; label < chain.labels; label++) scores[word * chain.labels + label] += fits[typeOf(label)];
  });
  return { ...chain, scores };
}
