// Multi-view training (Burkett, Petrov, Blitzer and Klein 2010). On unannotated bitext, the bilingual view learns to
// choose with weakened models what the full models choose alone.
import { type Progress, quietly } from '../../corpus/progress';
import { type Side, SIDES } from '../../corpus/pair';
import { increment } from '../../learn/collections';
import { softmax, sum } from '../../learn/numeric';
import { adaGrad, annealed, epochsOf } from '../../learn/optimisers';
import { defaultView } from './defaults';
import { WEIGHT_COUNT } from './features';
import type { NodeLists, Structure } from './nodes';
import { bestPairs, type CandidatePair, pairAt, Grid } from './search';
import { bothSides } from './sides';
import { type Lists, nodesOf, type View } from './view';

/** One pair, cut down to what training reads. */
export interface ViewExample {
  nodes: Record<Side, NodeLists>;
  weakScores: Record<Side, number[]>;
  links: Lists['links'];
  /** The candidates to reproduce. */
  chosen: Record<Side, number>;
}

const EPOCHS = 2;
const RATE = 0.15;
/** Pairs of candidates this far behind the best add next to nothing to the normaliser. */
const MARGIN = 9;
const LEAST_LAMBDA = 0.05;

export function viewExample(structure: Structure, lists: Lists, chosen = { source: 0, target: 0 }): ViewExample {
  const weakScores = bothSides((side) => lists[side].map(({ weakScore = 0 }) => weakScore));
  return { nodes: nodesOf(structure, lists), weakScores, links: lists.links, chosen };
}

function gradientOf(grid: Grid, choices: CandidatePair[], errors: number[]): Map<number, number> {
  const { source, target, features } = grid;
  const width = target.nodes.length;
  const byPair = new Map<number, number>();
  choices.forEach(({ matching }, n) => {
    for (const [row, column] of matching.pairs) increment(byPair, row * width + column, errors[n]);
  });
  const gradient = new Map<number, number>();
  for (const [pair, error] of byPair) {
    if (Math.abs(error) < 1e-4) continue;
    features.read(source.nodes[Math.floor(pair / width)], target.nodes[pair % width]);
    for (let n = 0; n < features.count; n++) increment(gradient, features.slots[n], error * features.values[n]);
  }
  return gradient;
}

/** It starts from the default weights, because with none at all no nodes would be matched and nothing learned. */
export function trainView(structure: Structure, examples: readonly ViewExample[], progress: Progress = quietly): View {
  const view = defaultView(structure);
  const { weights, trust } = view;
  const [squares, lambdaSquares] = [new Float32Array(WEIGHT_COUNT).fill(1), Float64Array.of(1, 1)];
  for (const [{ nodes, weakScores, links, chosen }, , done] of epochsOf(examples, EPOCHS)) {
    progress('Training the bilingual view', done);
    // The best matchings under the present weights are held fixed for the gradient step.
    const grid = new Grid(nodes.source, nodes.target, links, weights);
    const own = bothSides((side) => weakScores[side].map((score) => trust[side] * score));
    const wanted = pairAt(grid, own, chosen.source, chosen.target);
    const best = bestPairs(grid, own, Infinity, MARGIN);
    const choices = [wanted, ...best.filter((other) => SIDES.some((side) => other[side] !== chosen[side]))];
    const scores = choices.map(({ score }) => score);
    const errors = softmax(scores, best[0].score).map((probability, n) => Number(n === 0) - probability);
    const rate = annealed(RATE, done);
    SIDES.forEach((side, at) => {
      const gradient = sum(choices.map((choice, n) => errors[n] * weakScores[side][choice[side]]));
      trust[side] = Math.max(LEAST_LAMBDA, trust[side] + adaGrad(lambdaSquares, at, rate, gradient));
    });
    for (const [slot, gradient] of gradientOf(grid, choices, errors))
      weights[slot] += adaGrad(squares, slot, rate, gradient);
  }
  return view;
}
