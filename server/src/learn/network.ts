// A binary classifier with one hidden layer of rectified units.
import { sigmoid } from './logistic';
import { type Random, seeded } from './random';

/** For each hidden unit its input weights, its bias and its output weight; then the output's bias. */
export type Network = Float64Array;

/** The chance that the label is 1. `hidden` receives the units' values. */
export function classify(network: Network, features: Float32Array, hidden?: Float64Array): number {
  const inputs = features.length;
  let score = network[network.length - 1];
  for (let unit = 0, at = 0; at + 1 < network.length; unit++, at += inputs + 2) {
    let sum = network[at + inputs];
    for (let n = 0; n < inputs; n++) sum += network[at + n] * features[n];
    if (hidden) hidden[unit] = sum;
    if (sum > 0) score += sum * network[at + inputs + 1];
  }
  return sigmoid(score);
}

export interface Example {
  features: Float32Array;
  label: number;
  weight: number;
}

const BATCH = 64;
const RATE = 0.01;
const DECAY = 1e-4;

/** Minimises log loss by Adam, on examples that `draw` picks at random. */
export function trainNetwork(draw: (random: Random) => Example, units: number, steps: number): Network {
  const random = seeded(1);
  const inputs = draw(random).features.length;
  const network = Float64Array.from({ length: units * (inputs + 2) + 1 }, () => 0.3 * (random() - 0.5));
  const [gradient, mean, variance] = [0, 1, 2].map(() => new Float64Array(network.length));
  const hidden = new Float64Array(units);
  for (let step = 1; step <= steps; step++) {
    gradient.fill(0);
    for (let example = 0; example < BATCH; example++) {
      const { features, label, weight } = draw(random);
      const error = ((classify(network, features, hidden) - label) * weight) / BATCH;
      gradient[network.length - 1] += error;
      for (let unit = 0, at = 0; unit < units; unit++, at += inputs + 2) {
        if (hidden[unit] <= 0) continue;
        const share = error * network[at + inputs + 1];
        gradient[at + inputs + 1] += error * hidden[unit];
        gradient[at + inputs] += share;
        for (let n = 0; n < inputs; n++) gradient[at + n] += share * features[n];
      }
    }
    const rate = RATE * (1 - step / steps) * Math.min(1, step / 100);
    for (let n = 0; n < network.length; n++) {
      const slope = gradient[n] + DECAY * network[n];
      mean[n] += 0.1 * (slope - mean[n]);
      variance[n] += 0.01 * (slope * slope - variance[n]);
      network[n] -= (rate * mean[n]) / (Math.sqrt(variance[n]) + 1e-8);
    }
  }
  return network;
}
