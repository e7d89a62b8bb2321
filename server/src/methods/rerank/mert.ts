// Minimum error rate training (MERT; Och 2003), as figure 4 of Fraser, Wang and Schütze (2009) arranges it.
import { dot } from '../../learn/numeric';
import { type Random, seeded } from '../../learn/random';
import { accuracyOf, type MatchCounts } from './accuracy';
import { deviationsOf } from './examples';

export interface DenseList {
  /** For each parse, its value of each feature. */
  values: Float64Array[];
  matchCounts: MatchCounts[];
}

type Lists = readonly DenseList[];

/** Between two values of one weight, every list keeps its winner. */
export interface Interval {
  from: number;
  to: number;
  accuracy: number;
}

const RANDOM_VECTORS = 1000;
const TRIALS = 5;
const EPSILON = 1e-9;
/** What a feature must add, in points, for greedy selection to take it. Less is noise. */
const LEAST_GAIN = 0.03;

export function accuracyWith(lists: Lists, weights: Float64Array): number {
  const total = { hits: 0, size: 0 };
  for (const { values, matchCounts } of lists) {
    let [best, most] = [0, -Infinity];
    for (let parse = 0; parse < values.length; parse++) {
      const score = dot(values[parse], weights);
      if (score > most + EPSILON) [best, most] = [parse, score];
    }
    total.hits += matchCounts[best].hits;
    total.size += matchCounts[best].size;
  }
  return accuracyOf(total);
}

/** Och's line search: the accuracy at every value of one weight, exactly, from each list's upper envelope. */
export function lineSearch(lists: Lists, weights: Float64Array, feature: number): Interval[] {
  const total = { hits: 0, size: 0 };
  const changes: (MatchCounts & { at: number })[] = [];
  const others = weights.with(feature, 0);
  for (const { values, matchCounts } of lists) {
    const heights = values.map((own) => dot(own, others));
    const slopes = values.map((own) => own[feature]);
    let winner = 0;
    for (let parse = 1; parse < slopes.length; parse++) {
      const flatter = slopes[winner] - slopes[parse];
      if (flatter > EPSILON || (flatter > -EPSILON && heights[parse] > heights[winner] + EPSILON)) winner = parse;
    }
    total.hits += matchCounts[winner].hits;
    total.size += matchCounts[winner].size;
    for (;;) {
      let next = -1;
      let at = Infinity;
      for (let parse = 0; parse < slopes.length; parse++) {
        const steeper = slopes[parse] - slopes[winner];
        if (steeper <= EPSILON) continue;
        const crossing = (heights[winner] - heights[parse]) / steeper;
        if (crossing < at - EPSILON) {
          next = parse;
          at = crossing;
        }
      }
      if (next < 0) break;
      const [from, to] = [matchCounts[winner], matchCounts[next]];
      changes.push({ at, hits: to.hits - from.hits, size: to.size - from.size });
      winner = next;
    }
  }
  const intervals: Interval[] = [];
  let from = -Infinity;
  for (const { at, hits, size } of changes.sort((a, b) => a.at - b.at)) {
    if (at > from + 100 * EPSILON) intervals.push({ from, to: at, accuracy: accuracyOf(total) });
    from = at;
    total.hits += hits;
    total.size += size;
  }
  return [...intervals, { from, to: Infinity, accuracy: accuracyOf(total) }];
}

/** Zero if the interval holds it, else its middle. An open end counts as a little way off. */
function pointIn({ from, to }: Interval): number {
  if (from < -EPSILON && to > EPSILON) return 0;
  if (from === -Infinity) return to - 0.1;
  return to === Infinity ? from + 0.1 : (from + to) / 2;
}

/** The most accurate value of one weight. Of equals it takes the nearest to zero, which is the paper's step 9. */
function bestValue(lists: Lists, weights: Float64Array, feature: number): { value: number; accuracy: number } {
  return lineSearch(lists, weights, feature)
    .map((interval) => ({ value: pointIn(interval), accuracy: interval.accuracy }))
    .reduce((best, next) => {
      const gain = next.accuracy - best.accuracy;
      return gain > EPSILON || (gain > -EPSILON && Math.abs(next.value) < Math.abs(best.value)) ? next : best;
    });
}

/** Improves one weight after another, in place, until none gains. */
function coordinateAscent(lists: Lists, weights: Float64Array, features: number[]): number {
  let accuracy = accuracyWith(lists, weights);
  for (let before = -1; accuracy > before + EPSILON;) {
    before = accuracy;
    for (const feature of features) {
      const best = bestValue(lists, weights, feature);
      if (best.accuracy < accuracy - EPSILON) continue;
      weights[feature] = best.value;
      accuracy = best.accuracy;
    }
  }
  return accuracy;
}

function withRestarts(lists: Lists, start: Float64Array, features: number[], random: Random): Float64Array {
  let best = { weights: start, accuracy: -1 };
  for (let trial = 0; trial < TRIALS; trial++) {
    // A later trial starts from the best random vector alone, or all of them would climb the same hill.
    let origin = { weights: start.slice(), accuracy: trial ? -1 : accuracyWith(lists, start) };
    for (let n = 0; n < RANDOM_VECTORS / TRIALS; n++) {
      const reach = random();
      const weights = start.slice();
      for (const feature of features) weights[feature] += reach * (2 * random() - 1);
      const accuracy = accuracyWith(lists, weights);
      if (accuracy > origin.accuracy) origin = { weights, accuracy };
    }
    origin.accuracy = coordinateAscent(lists, origin.weights, features);
    if (origin.accuracy > best.accuracy) best = origin;
  }
  return best.weights;
}

function greedily(lists: Lists, start: Float64Array, features: number[]): Float64Array {
  const weights = start.slice();
  const chosen: number[] = [];
  for (let accuracy = accuracyWith(lists, weights); chosen.length < features.length;) {
    const best = features
      .filter((feature) => !chosen.includes(feature))
      .map((feature) => ({ feature, ...bestValue(lists, weights, feature) }))
      .reduce((a, b) => (b.accuracy > a.accuracy ? b : a));
    if (best.accuracy < accuracy + LEAST_GAIN) break;
    weights[best.feature] = best.value;
    chosen.push(best.feature);
    accuracy = coordinateAscent(lists, weights, chosen);
  }
  return weights;
}

/** Feature `anchor` is the parser's score gap. Its weight stays put, since scaling all weights changes no ranking. */
export function fitMert(lists: Lists, anchor: number, search: 'restarts' | 'greedy'): Float64Array {
  const deviations = deviationsOf(lists.map(({ values }) => values));
  const inUnits = (values: Float64Array): Float64Array =>
    values.map((value, n) => deviations[n] && value / deviations[n]);
  const scaled = lists.map(({ values, matchCounts }) => ({ values: values.map(inUnits), matchCounts }));
  const start = new Float64Array(deviations.length).with(anchor, -1);
  const features = [...deviations.keys()].filter((feature) => feature !== anchor && deviations[feature]);
  const weights =
    search === 'greedy' ? greedily(scaled, start, features) : withRestarts(scaled, start, features, seeded(1));
  return inUnits(weights).map((weight) => weight * (deviations[anchor] || 1));
}
