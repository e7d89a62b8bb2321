import { type Ranker, type Inputs, softmax } from './ranker';
import { Arena, LANE } from './matrix';
import { seeded, shuffle } from './random';

export interface Choice {
  options: Inputs[];
  right: number;
  weight: number;
}

export interface RankerSettings {
  inputs: number;
  hidden: number;
  epochs: number;
  /** How hard weights are pulled toward zero. */
  decay: number;
  seed?: number;
}

const BATCH = 128;
const RATE = 0.006;
const MEGABYTES = 64;

/** Adam with decoupled weight decay. Each call applies the gradient and clears it. */
function stepper(weights: Float32Array, gradient: Float32Array, decay: number): (rate: number) => void {
  const mean = new Float64Array(weights.length);
  const square = new Float64Array(weights.length);
  let steps = 0;
  return (rate) => {
    const unbiased = Math.sqrt(1 - 0.999 ** ++steps) / (1 - 0.9 ** steps);
    for (let n = 0; n < weights.length; n++) {
      mean[n] += 0.1 * (gradient[n] - mean[n]);
      square[n] += 0.001 * (gradient[n] * gradient[n] - square[n]);
      weights[n] -= rate * ((unbiased * mean[n]) / (Math.sqrt(square[n]) + 0.05) + decay * weights[n]);
      gradient[n] = 0;
    }
  };
}

/** Maximises the weighted log probability of the right options. */
export function trainRanker(choices: Choice[], { inputs, hidden, epochs, decay, seed = 1 }: RankerSettings): Ranker {
  const random = seeded(seed);
  const width = LANE * Math.ceil((hidden + 1) / LANE);
  const mostRows = BATCH * choices.reduce((most, { options }) => Math.max(most, options.length), 0);
  const arena = new Arena(MEGABYTES);
  const [first, firstGradient] = [arena.floats(inputs * width), arena.floats(inputs * width)];
  const [given, sums, errors] = [inputs, width, width].map((columns) => arena.floats(mostRows * columns));
  first.forEach((_, n) => (first[n] = (random() - 0.5) * 0.3));
  const second = Float32Array.from({ length: hidden }, (_, unit) => (unit % 2 ? 0.3 : -0.3));
  const secondGradient = new Float32Array(hidden);
  const steps = [stepper(first, firstGradient, decay), stepper(second, secondGradient, decay)];

  const scoreAt = (row: number): number => {
    let score = sums[row * width + hidden];
    for (let unit = 0; unit < hidden; unit++) score += Math.max(sums[row * width + unit], 0) * second[unit];
    return score;
  };
  const blame = (row: number, error: number): void => {
    for (let unit = 0, at = row * width; unit < hidden; unit++, at++) {
      errors[at] = sums[at] > 0 ? error * second[unit] : 0;
      secondGradient[unit] += error * Math.max(sums[at], 0);
    }
    errors[row * width + hidden] = error;
  };
  const learn = (batch: Choice[]): void => {
    const rows = batch.flatMap(({ options }) => options);
    given.fill(0, 0, rows.length * inputs);
    rows.forEach(({ indices, values }, row) => {
      for (let n = 0; n < indices.length; n++) given[row * inputs + indices[n]] += values[n];
    });
    arena.addProduct(sums.fill(0), given, first, [rows.length, inputs, width]);
    let row = 0;
    for (const { options, right, weight } of batch) {
      const chances = softmax(options.map((_, n) => scoreAt(row + n)));
      chances.forEach((chance, n) => blame(row++, weight * (chance - Number(n === right))));
    }
    arena.addProduct(firstGradient, given, errors, [inputs, rows.length, width], true);
  };

  for (let epoch = 0; epoch < epochs; epoch++) {
    const order = shuffle([...choices], random);
    for (let from = 0; from < order.length; from += BATCH) {
      learn(order.slice(from, from + BATCH));
      for (const step of steps) step(RATE * (1 - (epoch + from / order.length) / epochs));
    }
  }
  return { hidden, first: first.filter((_, n) => n % width <= hidden), second };
}
