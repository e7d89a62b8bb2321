// Trains a ranker's network by minibatch gradient descent on the cross-entropy of its softmax.
import { Arena, padded } from './matrix';
import { type Inputs, type Network, outputOf } from './network';
import { softmax } from './numeric';
import { Adam } from './optimisers';
import { seeded, shuffle } from './random';

export interface RankingExample {
  options: Inputs[];
  right: number;
  weight: number;
}

export interface RankerSettings {
  inputs: number;
  hidden: number;
  epochs: number;
  /** Decoupled weight decay. */
  decay: number;
}

const BATCH = 128;
const RATE = 0.006;
const MEGABYTES = 64;
const ADAM = {
  share1: 0.1,
  share2: 0.001,
  incremental: true,
  epsilon: 0.05,
  biasCorrection: true,
  Moments: Float64Array,
};

/** Maximises the weighted log probability of the correct candidates. */
export function trainRanker(examples: RankingExample[], { inputs, hidden, epochs, decay }: RankerSettings): Network {
  const random = seeded(1);
  const width = padded(hidden + 1);
  const mostRows = BATCH * examples.reduce((most, { options }) => Math.max(most, options.length), 0);
  const arena = new Arena(MEGABYTES);
  const [first, firstGradient] = [arena.floats(inputs * width), arena.floats(inputs * width)];
  const [given, sums, errors] = [inputs, width, width].map((columns) => arena.floats(mostRows * columns));
  first.forEach((_, n) => (first[n] = (random() - 0.5) * 0.3));
  const second = Float32Array.from({ length: hidden }, (_, unit) => (unit % 2 ? 0.3 : -0.3));
  const secondGradient = new Float32Array(hidden);
  const optimisers = [new Adam(first, firstGradient, ADAM), new Adam(second, secondGradient, ADAM)];
  const network = { hidden, first, second };

  const backward = (row: number, error: number): void => {
    for (let unit = 0, at = row * width; unit < hidden; unit++, at++) {
      errors[at] = sums[at] > 0 ? error * second[unit] : 0;
      secondGradient[unit] += error * Math.max(sums[at], 0);
    }
    errors[row * width + hidden] = error;
  };
  const learn = (batch: RankingExample[]): void => {
    const rows = batch.flatMap(({ options }) => options);
    given.fill(0, 0, rows.length * inputs);
    rows.forEach(({ indices, values }, row) => {
      for (let n = 0; n < indices.length; n++) given[row * inputs + indices[n]] += values[n];
    });
    arena.addProduct(sums.fill(0), given, first, [rows.length, inputs, width]);
    let row = 0;
    for (const { options, right, weight } of batch) {
      const probabilities = softmax(options.map((_, n) => outputOf(network, sums, (row + n) * width)));
      probabilities.forEach((probability, n) => backward(row++, weight * (probability - Number(n === right))));
    }
    arena.addProduct(firstGradient, given, errors, [inputs, rows.length, width], true);
  };

  for (let epoch = 0; epoch < epochs; epoch++) {
    const order = shuffle([...examples], random);
    for (let from = 0; from < order.length; from += BATCH) {
      learn(order.slice(from, from + BATCH));
      for (const adam of optimisers) adam.step(RATE * (1 - (epoch + from / order.length) / epochs), decay);
    }
  }
  return { hidden, first: first.filter((_, n) => n % width <= hidden), second };
}
