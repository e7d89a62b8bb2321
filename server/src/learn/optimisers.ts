// Stochastic gradient methods: AdaGrad (Duchi, Hazan and Singer 2011) and Adam (Kingma and Ba 2015).
import type { Floats } from './numeric';
import { seeded, shuffle } from './random';

/** The examples, shuffled anew for each epoch, with the number of the step and the share of training that is done. */
export function* epochsOf<T>(
  examples: readonly T[],
  epochs: number,
  seed = 1,
): Generator<[T, step: number, done: number]> {
  const [order, random] = [[...examples], seeded(seed)];
  for (let epoch = 0, step = 0; epoch < epochs; epoch++) {
    for (const example of shuffle(order, random)) yield [example, step, step++ / (epochs * order.length)];
  }
}

/** Slowing down at the end does what averaging the weights would, without a second copy of them. */
export const annealed = (rate: number, done: number): number => rate * Math.min(1, 2.1 - 2 * done);

/**
 * AdaGrad's step for the weight whose squared gradients are summed at `squares[at]`. Starting that sum above 0, or
 * `damping` it, keeps a tiny first gradient from taking a whole step. Weights that share a sum give their mean `square`.
 */
export const adaGrad = (
  squares: Floats,
  at: number,
  rate: number,
  gradient: number,
  damping = 0,
  square = gradient * gradient,
): number => (rate * gradient) / Math.sqrt((squares[at] += square) + damping);

/** Averaged weights are rounded to this many steps in 1, which makes a stored model several times smaller. */
const RESOLUTION = 256;

/** Weights learned one example at a time, and averaged over all examples at the end. */
export class AveragedAdaGrad {
  readonly current: Float32Array;
  /** For each weight, the sum of its squared gradients and the sum of its steps times their age. */
  private readonly history: Float32Array;
  private examples = 0;

  constructor(
    size: number,
    private readonly rate: number,
    private readonly damping: number,
  ) {
    this.current = new Float32Array(size);
    this.history = new Float32Array(2 * size);
  }

  ascend(index: number, gradient: number): void {
    const step = adaGrad(this.history, 2 * index, this.rate, gradient, this.damping);
    this.current[index] += step;
    this.history[2 * index + 1] += step * this.examples;
  }

  nextExample(): void {
    this.examples++;
  }

  averaged(): Float32Array {
    const { current, history } = this;
    const examples = Math.max(1, this.examples);
    const average = new Float32Array(current.length);
    for (let n = 0; n < average.length; n++)
      average[n] = Math.round((current[n] - history[2 * n + 1] / examples) * RESOLUTION) / RESOLUTION + 0;
    return average;
  }
}

interface AdamSettings {
  /** 1 - β1 and 1 - β2: the share of the newest gradient in its mean, and in the mean of its square. */
  share1: number;
  share2: number;
  epsilon: number;
  /** Corrects the moments for starting at 0. A learning rate that warms up can do without. */
  biasCorrection?: boolean;
  /** The precision in which the moments are kept. */
  Moments: new (length: number) => Floats;
  /** Averages by `m + share * (g - m)`, which rounds otherwise than `β * m + share * g`. Refitting must repeat either. */
  incremental?: boolean;
}

/** Adam, with weight decay decoupled as in AdamW. */
export class Adam {
  private readonly means: Floats;
  private readonly variances: Floats;
  private steps = 0;

  constructor(
    private readonly weights: Floats,
    private readonly gradients: Floats,
    private readonly settings: AdamSettings,
  ) {
    [this.means, this.variances] = [0, 1].map(() => new settings.Moments(weights.length));
  }

  /** Descends the gradient, and clears it. */
  step(rate: number, weightDecay = 0): void {
    const { weights, gradients, means, variances } = this;
    const { share1, share2, epsilon, biasCorrection, incremental } = this.settings;
    const beta1 = 1 - share1;
    const beta2 = 1 - share2;
    const decay = rate * weightDecay;
    const size = rate * (biasCorrection ? Math.sqrt(1 - beta2 ** ++this.steps) / (1 - beta1 ** this.steps) : 1);
    for (let n = 0; n < weights.length; n++) {
      const g = gradients[n];
      let m = means[n];
      let v = variances[n];
      means[n] = m = incremental ? m + share1 * (g - m) : beta1 * m + share1 * g;
      variances[n] = v = incremental ? v + share2 * (g * g - v) : beta2 * v + share2 * g * g;
      weights[n] -= (size * m) / (Math.sqrt(v) + epsilon) + decay * weights[n];
    }
    gradients.fill(0);
  }
}
