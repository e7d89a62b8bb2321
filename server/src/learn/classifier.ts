// A binary classifier of dense features: the logistic function of a network's output.
import { sigmoid } from './logistic';
import { forward, type Inputs, type Network } from './network';
import { Adam } from './optimisers';
import { type Random, seeded } from './random';

/** The probability that the label is 1. */
export type Classifier = (features: Float32Array) => number;

/**
 * `weights` has for each hidden unit its input weights, its bias and its output weight; then the output's bias.
 * Each classification leaves the units' pre-activations in `sums`.
 */
export function classifierOf(
  weights: ArrayLike<number>,
  features: number,
  sums?: Float64Array<ArrayBuffer>,
): Classifier {
  const stride = features + 2;
  const hidden = (weights.length - 1) / stride;
  // The biases are the weights of a first input that is always 1, and only that has a skip connection.
  const first: number[] = [];
  for (const input of [features, ...Array(features).keys()]) {
    for (let unit = 0; unit < hidden; unit++) first.push(weights[unit * stride + input]);
    first.push(input === features ? weights[weights.length - 1] : 0);
  }
  const second = Array.from({ length: hidden }, (_, unit) => weights[(unit + 1) * stride - 1]);
  const network: Network = { hidden, first, second, inOrder: true };
  const indices = [...Array(features + 1).keys()];
  const inputs: Inputs = { indices, values: indices.map(() => 1) };
  sums ??= new Float64Array(hidden + 1);
  return (values) => {
    for (let n = 0; n < features; n++) inputs.values[n + 1] = values[n];
    return sigmoid(forward(network, inputs, sums));
  };
}

export interface Example {
  features: Float32Array;
  label: number;
  weight: number;
}

const BATCH = 64;
const RATE = 0.01;
const L2 = 1e-4;
const ADAM = { share1: 0.1, share2: 0.01, epsilon: 1e-8, incremental: true, Moments: Float64Array };

/** Minimises log loss, on examples that `draw` picks at random. Returns weights for `classifierOf`. */
export function trainClassifier(draw: (random: Random) => Example, units: number, steps: number): Float64Array {
  const random = seeded(1);
  const inputs = draw(random).features.length;
  const weights = Float64Array.from({ length: units * (inputs + 2) + 1 }, () => 0.3 * (random() - 0.5));
  const [gradient, sums] = [new Float64Array(weights.length), new Float64Array(units + 1)];
  const adam = new Adam(weights, gradient, ADAM);
  for (let step = 1; step <= steps; step++) {
    const classify = classifierOf(weights, inputs, sums);
    for (let example = 0; example < BATCH; example++) {
      const { features, label, weight } = draw(random);
      const error = ((classify(features) - label) * weight) / BATCH;
      gradient[weights.length - 1] += error;
      for (let unit = 0, at = 0; unit < units; unit++, at += inputs + 2) {
        if (sums[unit] <= 0) continue;
        const share = error * weights[at + inputs + 1];
        gradient[at + inputs + 1] += error * sums[unit];
        gradient[at + inputs] += share;
        for (let n = 0; n < inputs; n++) gradient[at + n] += share * features[n];
      }
    }
    for (let n = 0; n < weights.length; n++) gradient[n] += L2 * weights[n];
    adam.step(RATE * (1 - step / steps) * Math.min(1, step / 100));
  }
  return weights;
}
