// A linear-chain conditional random field (CRF; Lafferty, McCallum and Pereira 2001) over hashed features, trained by
// AdaGrad with feature dropout. Labels may be partial.
import { type Progress, quietly } from '../corpus/progress';
import { type Chain, ForwardBackward, potentialOf } from './chain';
import { adaGrad, annealed, epochsOf } from './optimisers';
import {
  type FeatureIndex,
  indexFeatures,
  lengthOf,
  rowOf,
  type SequenceFeatures,
  withRows,
} from './sequence-features';

export interface Crf {
  labels: number;
  index: FeatureIndex;
  /** `row * labels + label`. */
  weights: Float32Array;
  transitions: Float32Array;
}

export const UNLABELLED = -1;

export interface CrfExample {
  features: SequenceFeatures;
  /** Each position's label, or UNLABELLED. */
  labels?: ArrayLike<number>;
  /**
   * For unlabelled positions, at `position * labels + label`: 1 allows a label, 0 rules it out, and a value between
   * says how well it fits. Training raises the total probability of the paths that fit.
   */
  allowed?: Float32Array;
  weight?: number;
}

export interface CrfOptions {
  labels: number;
  epochs?: number;
  rate?: number;
  /** The share of features hidden at each step, which is the model's regulariser. */
  dropout?: number;
  /** Features seen fewer times get no weights. */
  minCount?: number;
  /** Whether `next` may follow `previous`. The number of labels stands for the edge of the sequence. */
  mayFollow?: (previous: number, next: number) => boolean;
  seed?: number;
  progress?: Progress;
  stage?: string;
}

/** Labels this far below the best, in log score, change no gradient that matters. */
const BEAM = 9;
const NEGLIGIBLE = 2e-3;
const INITIAL_SQUARES = 0.1;

let offsets = new Int32Array(256);
let amounts = new Float64Array(256);

/** Most of the time goes here. Summing four labels at once keeps the sums in registers. */
function setScores(crf: Crf, features: SequenceFeatures, rows: Int32Array, scores: Float64Array): void {
  const { starts, values, prior } = features;
  const { labels, weights } = crf;
  if (rows.length > offsets.length) [offsets, amounts] = [new Int32Array(rows.length), new Float64Array(rows.length)];
  const [at, by] = [offsets, amounts];
  for (let position = 0; position < starts.length - 1; position++) {
    let count = 0;
    for (let n = starts[position]; n < starts[position + 1]; n++) {
      if (rows[n] < 0) continue;
      at[count] = rows[n] * labels;
      by[count++] = values ? values[n] : 1;
    }
    const cell = position * labels;
    let label = 0;
    for (; label + 3 < labels; label += 4) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let n = 0; n < count; n++) {
        const row = at[n] + label;
        const value = by[n];
        a += value * weights[row];
        b += value * weights[row + 1];
        c += value * weights[row + 2];
        d += value * weights[row + 3];
      }
      scores[cell + label] = a;
      scores[cell + label + 1] = b;
      scores[cell + label + 2] = c;
      scores[cell + label + 3] = d;
    }
    for (; label < labels; label++) {
      let sum = 0;
      for (let n = 0; n < count; n++) sum += by[n] * weights[at[n] + label];
      scores[cell + label] = sum;
    }
  }
  if (prior) for (let n = 0; n < prior.length; n++) scores[n] += prior[n];
}

/** The scored chain, for `bestPaths` and `marginalsOf`. To rule a label out, set its score to -Infinity first. */
export function chainOf(crf: Crf, features: SequenceFeatures): Chain {
  const { labels, index, transitions } = crf;
  const length = lengthOf(features);
  const scores = new Float64Array(length * labels);
  const rows = new Int32Array(features.hashes.length);
  for (let n = 0; n < rows.length; n++) rows[n] = rowOf(index, features.hashes[n]);
  setScores(crf, features, rows, scores);
  return { length, labels, scores, transitions };
}

/** The features of one position in the order of writing. Values times weights add up to the label's score there. */
export function contributionsAt(
  { labels, index, weights }: Crf,
  { starts, hashes, templates, values }: SequenceFeatures,
  position: number,
  label: number,
): { template: number; value: number; weight: number }[] {
  return Array.from({ length: starts[position + 1] - starts[position] }, (_, offset) => {
    const n = starts[position] + offset;
    const row = rowOf(index, hashes[n]);
    return { template: templates[n], value: values?.[n] ?? 1, weight: row < 0 ? 0 : weights[row * labels + label] };
  });
}

function constrain({ length, labels, scores }: Chain, { labels: gold, allowed }: CrfExample): void {
  for (let position = 0; position < length; position++) {
    const cell = position * labels;
    const known = gold?.[position] ?? UNLABELLED;
    if (known !== UNLABELLED) {
      for (let label = 0; label < labels; label++) scores[cell + label] = label === known ? 0 : -Infinity;
    } else if (allowed) {
      let any = false;
      for (let n = cell; n < cell + labels; n++) any ||= allowed[n] > 0;
      for (let n = cell; any && n < cell + labels; n++) scores[n] += allowed[n] > 0 ? Math.log(allowed[n]) : -Infinity;
    }
  }
}

class Trainer {
  private readonly squares: Float32Array;
  private readonly transitionSquares: Float64Array;
  private readonly transitionGradient: Float64Array;
  private readonly potentials: Float64Array;
  private readonly active: Int32Array;
  private readonly scores: Float64Array;
  private readonly gradient: Float64Array;
  private readonly rows: Int32Array;
  private readonly inference = new ForwardBackward();
  private noise = 0x2545f491;

  constructor(
    private readonly crf: Crf,
    examples: readonly CrfExample[],
  ) {
    const most = (size: (features: SequenceFeatures) => number): number =>
      examples.reduce((top, { features }) => Math.max(top, size(features)), 0);
    this.squares = new Float32Array(crf.weights.length).fill(INITIAL_SQUARES);
    this.transitionSquares = new Float64Array(crf.transitions.length).fill(1);
    this.transitionGradient = new Float64Array(crf.transitions.length);
    this.potentials = Float64Array.from(crf.transitions, potentialOf);
    this.active = new Int32Array(crf.labels);
    this.scores = new Float64Array(most(lengthOf) * crf.labels);
    this.gradient = new Float64Array(this.scores.length);
    this.rows = new Int32Array(most(({ hashes }) => hashes.length));
  }

  learn(example: CrfExample, rate: number, dropout: number): void {
    const { crf, scores, gradient, rows, potentials, transitionGradient } = this;
    const { features, weight = 1 } = example;
    const chain = { length: lengthOf(features), labels: crf.labels, scores, transitions: crf.transitions };
    const cells = chain.length * crf.labels;
    this.pickRows(features.hashes, dropout);
    setScores(crf, features, rows, scores);
    gradient.fill(0, 0, cells);
    this.inference.run(chain, potentials, BEAM, -weight, gradient, transitionGradient);
    constrain(chain, example);
    this.inference.run(chain, potentials, BEAM, weight, gradient, transitionGradient);
    this.updateWeights(features, rate);
    this.updateTransitions(rate);
  }

  private pickRows(hashes: Int32Array, dropout: number): void {
    const { rows, crf } = this;
    const threshold = Math.round(dropout * 0x10000);
    let noise = this.noise;
    for (let n = 0; n < hashes.length; n++) {
      noise = (Math.imul(noise, 1664525) + 1013904223) | 0;
      rows[n] = noise >>> 16 < threshold ? -1 : rowOf(crf.index, hashes[n]);
    }
    this.noise = noise;
  }

  private updateWeights({ starts, values }: SequenceFeatures, rate: number): void {
    const { gradient, rows, squares, active } = this;
    const { labels, weights } = this.crf;
    for (let position = 0; position < starts.length - 1; position++) {
      const cell = position * labels;
      let count = 0;
      for (let label = 0; label < labels; label++) {
        if (Math.abs(gradient[cell + label]) > NEGLIGIBLE) active[count++] = label;
      }
      for (let n = starts[position]; count > 0 && n < starts[position + 1]; n++) {
        if (rows[n] < 0) continue;
        const row = rows[n] * labels;
        const value = values ? values[n] : 1;
        for (let k = 0; k < count; k++) {
          const at = row + active[k];
          weights[at] += adaGrad(squares, at, rate, value * gradient[cell + active[k]]);
        }
      }
    }
  }

  private updateTransitions(rate: number): void {
    const { transitionGradient, transitionSquares, potentials } = this;
    const { transitions } = this.crf;
    for (let n = 0; n < transitionGradient.length; n++) {
      // A small gradient waits until it has grown.
      if (Math.abs(transitionGradient[n]) < 0.02) continue;
      transitions[n] += adaGrad(transitionSquares, n, rate, transitionGradient[n]);
      potentials[n] = potentialOf(transitions[n]);
      transitionGradient[n] = 0;
    }
  }
}

/** The model without the features whose every weight is below `least`. */
export function pruned(crf: Crf, least: number): Crf {
  const { labels, weights } = crf;
  const rows: number[] = [];
  for (let at = 0; at < weights.length; at++) {
    if (Math.abs(weights[at]) >= least && rows.at(-1) !== Math.floor(at / labels)) rows.push(Math.floor(at / labels));
  }
  const kept = new Float32Array(rows.length * labels);
  rows.forEach((row, n) => kept.set(weights.subarray(row * labels, (row + 1) * labels), n * labels));
  return { ...crf, index: withRows(crf.index, rows), weights: kept };
}

export function trainCrf(examples: readonly CrfExample[], options: CrfOptions): Crf {
  const { labels, epochs = 10, rate = 0.2, dropout = 0.2, minCount = 1, mayFollow, seed = 1 } = options;
  const { progress = quietly, stage = 'Training' } = options;
  const { index, rows } = indexFeatures(
    examples.map(({ features }) => features),
    minCount,
  );
  const transitions = new Float32Array((labels + 1) ** 2).map((_, n) =>
    mayFollow?.(Math.floor(n / (labels + 1)), n % (labels + 1)) === false ? -Infinity : 0,
  );
  const crf = { labels, index, weights: new Float32Array(rows * labels), transitions };
  const trainer = new Trainer(crf, examples);
  for (const [example, step, done] of epochsOf(examples, epochs, seed)) {
    if (step % 256 === 0) progress(stage, done);
    trainer.learn(example, annealed(rate, done), dropout);
  }
  for (let n = 0; n < crf.weights.length; n++) crf.weights[n] *= 1 - dropout;
  return crf;
}
