/** Finished weights are rounded to this many steps in 1, which makes a stored model several times smaller. */
const STEPS = 256;

/** Weights learned one example at a time by AdaGrad, and averaged over all examples at the end. */
export class OnlineWeights {
  readonly current: Float32Array;
  /** For each weight, the sum of its squared gradients and the sum of its steps times their age. */
  private readonly history: Float32Array;
  private examples = 0;

  /** `damping` keeps a feature's first small gradient from taking a whole step. */
  constructor(
    size: number,
    private readonly rate: number,
    private readonly damping: number,
  ) {
    this.current = new Float32Array(size);
    this.history = new Float32Array(2 * size);
  }

  raise(index: number, gradient: number): void {
    const squares = (this.history[2 * index] += gradient * gradient);
    const step = (this.rate * gradient) / Math.sqrt(squares + this.damping);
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
      average[n] = Math.round((current[n] - history[2 * n + 1] / examples) * STEPS) / STEPS + 0;
    return average;
  }
}
