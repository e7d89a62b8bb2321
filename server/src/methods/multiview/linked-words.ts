// Link evidence for a word's label, learned from unannotated pairs. A word's state is its shape and its type, which is
// an entity type or a tag. Its observation is the type of the linked word, or that word's shape if its type is 0.
// Expectation maximisation finds how likely each observation is in each state, and so learns where two languages
// differ: "French" is no entity, though its translation may be one.
import type { Link } from '../../corpus/pair';
import { type Chain, marginalsOf } from '../../learn/chain';
import { sum } from '../../learn/numeric';
import type { Linked } from './sides';

/** One sentence as its tagger sees it alone. */
export interface SequenceMarginals {
  chain: Chain;
  /** Subtracted from a path's score, it gives the log probability. */
  logPartition: number;
  /** The number of types. */
  width: number;
  typeOf: (label: number) => number;
  /** Probabilities at `word * width + type`. */
  types: Float32Array;
  /** Below SHAPES. */
  shapes: Uint8Array;
}

/** At `state * observations + observation`: how much more likely the observation is in that state than anywhere. */
export type LikelihoodRatios = Float32Array;

const SHAPES = 12;
const CLAMP_SCORE = 50;
const PASSES = 4;
/** Counts borrowed from the type as a whole by each of its states, and from all words by each type. */
const SMOOTHING = 10;
const NEGLIGIBLE = 1e-4;

/** The chain with the `known` labels all but certain. A negative one stands for none. */
export function clamped(chain: Chain, known: Iterable<number>): Chain {
  const scores = chain.scores.slice();
  [...known].forEach((label, word) => {
    if (label >= 0) scores[word * chain.labels + label] += CLAMP_SCORE;
  });
  return { ...chain, scores };
}

export function sequenceMarginals(
  chain: Chain,
  width = chain.labels,
  typeOf = (label: number): number => label,
  shapes = new Uint8Array(chain.length),
): SequenceMarginals {
  const types = new Float32Array(chain.length * width);
  const { marginals, logPartition } = marginalsOf(chain);
  marginals.forEach((row, word) => {
    for (let label = 0; label < row.length; label++) types[word * width + typeOf(label)] += row[label];
  });
  return { chain, logPartition, width, typeOf, types, shapes };
}

/** Each comes once for linked words, and once for the translation's unlinked words, which an unlinked word sees. */
const observationCount = ({ width }: SequenceMarginals): number => 2 * (SHAPES + width);

/** At `word * observations + observation`, for the targets of the links. A word's observations add up to 1. */
function observationsOf(length: number, translation: SequenceMarginals, links: readonly Link[]): Float32Array {
  const { width, types, shapes } = translation;
  const count = observationCount(translation);
  const observations = new Float32Array(length * count);
  const add = (to: Float32Array, at: number, source: number, share: number): void => {
    to[at + shapes[source]] += share * types[source * width];
    for (let type = 1; type < width; type++) to[at + SHAPES + type] += share * types[source * width + type];
  };
  const linked = new Float32Array(length);
  const free = new Float32Array(shapes.length).fill(1);
  for (const { source, target, strength = 1 } of links) {
    linked[target] += strength;
    free[source] = Math.max(0.001, free[source] - strength);
  }
  for (const { source, target, strength = 1 } of links) {
    add(observations, target * count, source, strength / Math.max(1, linked[target]));
  }
  const loose = new Float32Array(count / 2);
  const allFree = sum(free);
  free.forEach((share, source) => add(loose, 0, source, share / allFree));
  if (allFree === 0) loose[SHAPES] = 1;
  linked.forEach((share, word) => {
    for (let observation = 0; share < 1 && observation < loose.length; observation++) {
      observations[word * count + loose.length + observation] = (1 - share) * loose[observation];
    }
  });
  return observations;
}

function ratiosOf(counts: Float64Array, width: number, observations: number): LikelihoodRatios {
  const smoothed = (isCounted: (state: number) => boolean, prior: number[]): number[] => {
    const sums = prior.map((share) => SMOOTHING * share);
    counts.forEach((count, at) => (sums[at % observations] += isCounted(Math.floor(at / observations)) ? count : 0));
    const total = sum(sums);
    return sums.map((each) => each / total);
  };
  const anywhere = smoothed(() => true, new Array<number>(observations).fill(1 / observations));
  const ratios = new Float32Array(counts.length);
  for (let type = 0; type < width; type++) {
    const inType = smoothed((state) => state % width === type, anywhere);
    for (let own = type; own < SHAPES * width; own += width) {
      smoothed((state) => state === own, inType).forEach((share, observation) => {
        ratios[own * observations + observation] = share / anywhere[observation];
      });
    }
  }
  return ratios;
}

function likelihoodOf(
  ratios: LikelihoodRatios,
  state: number,
  observations: Float32Array,
  word: number,
  count: number,
): number {
  let likelihood = 0;
  for (let observation = 0; observation < count; observation++)
    likelihood += observations[word * count + observation] * ratios[state * count + observation];
  return likelihood;
}

/** Learns what each pair's `source` says of its `target`. There is at least one pair. */
export function learnLikelihoodRatios(pairs: readonly Linked<SequenceMarginals>[]): LikelihoodRatios {
  const [{ width }, count] = [pairs[0].target, observationCount(pairs[0].source)];
  const seen = pairs.map(({ source, target, links }) => observationsOf(target.shapes.length, source, links));
  let ratios: LikelihoodRatios = new Float32Array(SHAPES * width * count).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const counts = new Float64Array(ratios.length);
    pairs.forEach(({ target: { shapes, types } }, n) => {
      const observations = seen[n];
      for (let word = 0; word < shapes.length; word++) {
        const first = shapes[word] * width;
        let total = 0;
        for (let type = 0; type < width; type++) {
          const prior = types[word * width + type];
          if (prior > NEGLIGIBLE) total += prior * likelihoodOf(ratios, first + type, observations, word, count);
        }
        for (let type = 0; type < width; type++) {
          if (types[word * width + type] <= NEGLIGIBLE) continue;
          const share = types[word * width + type] / total;
          for (let observation = 0, at = (first + type) * count; observation < count; observation++, at++) {
            counts[at] += share * observations[word * count + observation] * ratios[at];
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
export function chainWithLinkEvidence(
  ratios: LikelihoodRatios,
  { source, target, links }: Linked<SequenceMarginals>,
  weight: number,
): Chain {
  const { chain, shapes, width, typeOf } = target;
  const [observations, count] = [observationsOf(shapes.length, source, links), observationCount(source)];
  const scores = chain.scores.slice();
  const logLikelihoods = new Float64Array(width);
  shapes.forEach((shape, word) => {
    for (let type = 0; type < width; type++) {
      logLikelihoods[type] = weight * Math.log(likelihoodOf(ratios, shape * width + type, observations, word, count));
    }
    for (let label = 0; label < chain.labels; label++)
      scores[word * chain.labels + label] += logLikelihoods[typeOf(label)];
  });
  return { ...chain, scores };
}
