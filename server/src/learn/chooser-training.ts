import { type Chooser, forward, type Inputs, softmax } from './chooser';
import { seeded, shuffle } from './random';

export interface Choice {
  options: Inputs[];
  right: number;
  weight: number;
}

export interface ChooserSettings {
  inputs: number;
  hidden: number;
  epochs: number;
  /** How hard weights are pulled toward zero. */
  decay: number;
  seed?: number;
}

const BATCH = 128;
const RATE = 0.006;
/** A smaller error teaches too little to be worth a backward pass. */
const NEGLIGIBLE = 0.001;

/** Adam with decoupled weight decay. Each call applies the gradient and clears it. */
function stepper(weights: Float64Array, gradient: Float64Array, decay: number): (rate: number) => void {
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
export function trainChooser(choices: Choice[], { inputs, hidden, epochs, decay, seed = 1 }: ChooserSettings): Chooser {
  const random = seeded(seed);
  const first = Float64Array.from({ length: inputs * (hidden + 1) }, () => (random() - 0.5) * 0.3);
  const second = Float64Array.from({ length: hidden }, (_, unit) => (unit % 2 ? 0.3 : -0.3));
  const chooser = { hidden, first, second };
  const firstGradient = new Float64Array(first.length);
  const secondGradient = new Float64Array(hidden);
  const steps = [stepper(first, firstGradient, decay), stepper(second, secondGradient, decay)];
  const sums: Float64Array[] = [];
  const errors = new Float64Array(hidden + 1);

  const learn = ({ options, right, weight }: Choice): void => {
    const scores = options.map((option, n) => forward(chooser, option, (sums[n] ??= new Float64Array(hidden + 1))));
    softmax(scores).forEach((probability, n) => {
      const error = weight * (probability - (n === right ? 1 : 0));
      if (Math.abs(error) < NEGLIGIBLE) return;
      const reached = sums[n];
      for (let unit = 0; unit < hidden; unit++) {
        errors[unit] = reached[unit] > 0 ? error * second[unit] : 0;
        if (reached[unit] > 0) secondGradient[unit] += error * reached[unit];
      }
      errors[hidden] = error;
      const { indices, values } = options[n];
      for (let at = 0; at < indices.length; at++) {
        const row = indices[at] * (hidden + 1);
        for (let unit = 0; unit <= hidden; unit++) firstGradient[row + unit] += values[at] * errors[unit];
      }
    });
  };

  const order = [...choices];
  for (let epoch = 0, seen = 0; epoch < epochs; epoch++) {
    for (const choice of shuffle(order, random)) {
      learn(choice);
      if (++seen % BATCH === 0) for (const step of steps) step(RATE * (1 - seen / (epochs * order.length)));
    }
  }
  return chooser;
}
