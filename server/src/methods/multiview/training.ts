// Trains the bilingual view on unannotated text, to choose with weakened models what the full models choose alone.
import { type Progress, quietly } from '../../corpus/progress';
import { type Side, SIDES } from '../../corpus/pair';
import { seeded, shuffle } from '../../learn/random';
import { defaultView } from './defaults';
import { WEIGHT_COUNT } from './features';
import type { NodeLists, Structure } from './nodes';
import { bestChoices, type Choice, choiceAt, Grid } from './search';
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
const LEAST_TRUST = 0.05;

export function viewExample(structure: Structure, lists: Lists, chosen = { source: 0, target: 0 }): ViewExample {
  const [source, target] = SIDES.map((side) => lists[side].map(({ weakScore = 0 }) => weakScore));
  return { nodes: nodesOf(structure, lists), weakScores: { source, target }, links: lists.links, chosen };
}

class Trainer {
  private readonly squares = new Float32Array(WEIGHT_COUNT).fill(1);
  private readonly trustSquares = { source: 1, target: 1 };

  constructor(private readonly view: View) {}

  /** Finds the best matchings under the present weights, and then takes a gradient step with them held fixed. */
  learn({ nodes, weakScores, links, chosen }: ViewExample, rate: number): void {
    const { weights, trust } = this.view;
    const grid = new Grid(nodes.source, nodes.target, links, weights);
    const [source, target] = SIDES.map((side) => weakScores[side].map((score) => trust[side] * score));
    const wanted = choiceAt(grid, { source, target }, chosen.source, chosen.target);
    const rivals = bestChoices(grid, { source, target }, Infinity, MARGIN);
    const choices = [wanted, ...rivals.filter((rival) => SIDES.some((side) => rival[side] !== chosen[side]))];
    const odds = choices.map(({ score }) => Math.exp(score - rivals[0].score));
    const total = odds.reduce((sum, each) => sum + each);
    const slopes = odds.map((each, n) => Number(n === 0) - each / total);
    for (const side of SIDES) {
      const slope = choices.reduce((sum, choice, n) => sum + slopes[n] * weakScores[side][choice[side]], 0);
      const step = (rate * slope) / Math.sqrt((this.trustSquares[side] += slope ** 2));
      trust[side] = Math.max(LEAST_TRUST, trust[side] + step);
    }
    for (const [slot, slope] of gradientOf(grid, choices, slopes)) {
      weights[slot] += (rate * slope) / Math.sqrt((this.squares[slot] += slope ** 2));
    }
  }
}

function gradientOf({ source, target, features }: Grid, choices: Choice[], slopes: number[]): Map<number, number> {
  const width = target.nodes.length;
  const byPair = new Map<number, number>();
  choices.forEach(({ matching }, n) => {
    for (const [row, column] of matching.pairs) {
      byPair.set(row * width + column, (byPair.get(row * width + column) ?? 0) + slopes[n]);
    }
  });
  const gradient = new Map<number, number>();
  for (const [pair, slope] of byPair) {
    if (Math.abs(slope) < 1e-4) continue;
    features.read(source.nodes[Math.floor(pair / width)], target.nodes[pair % width]);
    for (let n = 0; n < features.count; n++) {
      gradient.set(features.slots[n], (gradient.get(features.slots[n]) ?? 0) + slope * features.values[n]);
    }
  }
  return gradient;
}

/** It starts from the default weights, because with none at all no nodes would be matched and nothing learned. */
export function trainView(structure: Structure, lessons: readonly ViewExample[], progress: Progress = quietly): View {
  const view = defaultView(structure);
  const trainer = new Trainer(view);
  const [order, random] = [[...lessons], seeded(1)];
  for (let epoch = 0, step = 0; epoch < EPOCHS; epoch++) {
    for (const lesson of shuffle(order, random)) {
      const done = step++ / (EPOCHS * order.length);
      progress('Training the bilingual view', done);
      trainer.learn(lesson, RATE * Math.min(1, 2.1 - 2 * done));
    }
  }
  return view;
}
