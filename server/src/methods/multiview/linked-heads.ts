// What the translation's parser says about each arc, through the links. The weights are learned as the bilingual view's
// are: on unannotated pairs, to choose with the weakened parser, which is the pruner, the heads that the full one chooses.
import { combine, hashText } from '../../learn/hash';
import { exponentiate, sumBy } from '../../learn/numeric';
import { adaGrad, epochsOf } from '../../learn/optimisers';
import type { Heads } from '../../learn/spanning-tree';
import { type Chart, headProbabilities } from '../parse/chart';
import { nodeOf } from '../parse/input';
import type { Link } from '../../corpus/pair';

/** For each node, the probability of each head. The root's are all 0. */
export type HeadProbabilities = Float32Array[];

/** A sentence's chart, and the head posteriors of its translation. */
export interface LinkedChart {
  source: HeadProbabilities;
  target: Chart;
  links: readonly Link[];
}

/** How the translation of a dependent may stand to the translation of its head. */
const [CHILD, SURE_CHILD, ANY_CHILD, PARENT, GRANDCHILD, SIBLING, SAME_WORD, HEAD_UNLINKED, BOTH_HEADS_UNLINKED] =
  Array(9).keys();
const CONFIGURATIONS = 9;
/** Each configuration has a weight of its own, one for the dependent's tag, and one for the tags of both words. */
const LEVELS = 3;
const SLOTS = 2 ** 14;
const RATES = [0.2, 0.1, 0.05];
const EPOCHS = 3;
const WEAKEST_LINK = 0.05;
const LEAST_PROBABILITY = 1e-5;

export const headPosteriorsOf = (chart: Chart): HeadProbabilities => [
  new Float32Array(chart.parts.size),
  ...headProbabilities(chart),
];

export const oneHotHeads = (heads: Heads): HeadProbabilities =>
  Array.from(heads, (head) => Float32Array.from(heads, (_, node) => Number(node === head)));

/** At `arc * CONFIGURATIONS + configuration`, for the arcs of the target's chart. */
function configurationsOf({ source: heads, target: { parts }, links }: LinkedChart): Float32Array {
  const counterparts = Array.from({ length: parts.size }, (_, node) => (node ? [] : [{ node: 0, strength: 1 }]));
  const free = new Float32Array(heads.length).fill(1, 1);
  for (const { source, target: word, strength = 1 } of links) {
    if (strength < WEAKEST_LINK || nodeOf(source) >= heads.length || nodeOf(word) >= parts.size) continue;
    counterparts[nodeOf(word)].push({ node: nodeOf(source), strength });
    free[nodeOf(source)] = Math.max(0, free[nodeOf(source)] - strength);
  }
  const linked = counterparts.map((linkedNodes) => sumBy(linkedNodes, ({ strength }) => strength));
  const values = new Float32Array(parts.arcCount * CONFIGURATIONS);
  for (let arc = 0, at = 0; arc < parts.arcCount; arc++, at += CONFIGURATIONS) {
    const [head, dependent] = [parts.head[arc], parts.dependent[arc]];
    const unlinked = Math.max(0, 1 - linked[head]);
    for (const below of counterparts[dependent]) {
      const own = heads[below.node];
      for (const above of counterparts[head]) {
        const share = below.strength * above.strength;
        if (below.node === above.node) {
          values[at + SAME_WORD] += share;
          continue;
        }
        values[at + CHILD] += share * own[above.node];
        values[at + PARENT] += share * heads[above.node][below.node];
        for (let middle = 1; middle < own.length; middle++) {
          values[at + GRANDCHILD] += share * own[middle] * heads[middle][above.node];
          values[at + SIBLING] += share * own[middle] * heads[above.node][middle];
        }
      }
      for (let node = 1; node < own.length; node++) {
        values[at + BOTH_HEADS_UNLINKED] += below.strength * unlinked * own[node] * free[node];
      }
    }
    values[at + HEAD_UNLINKED] = unlinked;
    for (let n = at; n < at + CONFIGURATIONS; n++) values[n] = Math.min(1, values[n]);
    values[at + SURE_CHILD] = values[at + CHILD] ** 2;
    values[at + ANY_CHILD] = Math.sqrt(values[at + CHILD]);
  }
  return values;
}

interface Arcs {
  configurations: Float32Array;
  /** At `arc * LEVELS + level`: where that level's weights begin. */
  rows: Int32Array;
}

function arcsOf(pair: LinkedChart): Arcs {
  const { parts, context } = pair.target;
  const tags = [0, ...context.sentence.words.map(({ upos = '' }) => hashText(upos))];
  const rowOf = (key: number): number =>
    CONFIGURATIONS * (1 + ((key >>> 0) % (Math.floor(SLOTS / CONFIGURATIONS) - 1)));
  const rows = new Int32Array(parts.arcCount * LEVELS);
  for (let arc = 0; arc < parts.arcCount; arc++) {
    const own = tags[parts.dependent[arc]];
    rows[arc * LEVELS + 1] = rowOf(own);
    rows[arc * LEVELS + 2] = rowOf(combine(own, tags[parts.head[arc]]));
  }
  return { configurations: configurationsOf(pair), rows };
}

function scoreOf(weights: Float32Array, { configurations, rows }: Arcs, arc: number): number {
  let sum = 0;
  for (let level = 0; level < LEVELS; level++) {
    const row = rows[arc * LEVELS + level];
    for (let n = 0; n < CONFIGURATIONS; n++) sum += weights[row + n] * configurations[arc * CONFIGURATIONS + n];
  }
  return sum;
}

/** One word's choice of a head. */
export interface HeadExample {
  arcs: Arcs;
  choices: { arc: number; weak: number; wanted: number }[];
}

export function headExamples(pair: LinkedChart): HeadExample[] {
  const { parts, pruning } = pair.target;
  const heads = headPosteriorsOf(pair.target);
  const arcs = arcsOf(pair);
  const examples = heads.map((): HeadExample => ({ arcs, choices: [] }));
  for (let arc = 0; arc < parts.arcCount; arc++) {
    const [head, dependent] = [parts.head[arc], parts.dependent[arc]];
    const weak = Math.log(LEAST_PROBABILITY + pruning.probabilities[dependent * parts.size + head]);
    examples[dependent].choices.push({ arc, weak, wanted: heads[dependent][head] });
  }
  return examples.filter(({ choices }) => choices.length > 1);
}

export function learnHeadWeights(examples: readonly HeadExample[]): Float32Array {
  const [weights, squares] = [new Float32Array(SLOTS), new Float32Array(SLOTS).fill(1)];
  const lambdaSquares = Float64Array.of(1);
  let lambda = 1;
  for (const [{ arcs, choices }] of epochsOf(examples, EPOCHS)) {
    const odds = choices.map(({ arc, weak }) => lambda * weak + scoreOf(weights, arcs, arc));
    const total = exponentiate(odds, 0);
    const mass = sumBy(choices, ({ wanted }) => wanted);
    let lambdaGradient = 0;
    choices.forEach(({ arc, weak, wanted }, choice) => {
      const error = wanted - (mass * odds[choice]) / total;
      lambdaGradient += error * weak;
      for (let level = 0; level < LEVELS; level++) {
        for (let n = 0, slot = arcs.rows[arc * LEVELS + level]; n < CONFIGURATIONS; n++, slot++) {
          const gradient = error * arcs.configurations[arc * CONFIGURATIONS + n];
          if (gradient !== 0) weights[slot] += adaGrad(squares, slot, RATES[level], gradient);
        }
      }
    });
    lambda += adaGrad(lambdaSquares, 0, RATES[0], lambdaGradient);
  }
  return weights;
}

/** The target's chart, with what the source says added to the scores of its arcs. */
export function chartWithLinkEvidence(weights: Float32Array, pair: LinkedChart, weight: number): Chart {
  const chart = pair.target;
  const [arcs, scores] = [arcsOf(pair), chart.scores.slice()];
  for (let arc = 0; arc < chart.parts.arcCount; arc++) scores[arc] += weight * scoreOf(weights, arcs, arc);
  return { ...chart, scores };
}
