// Layers that work on batches, each with its own backward pass: dense, dropout and LSTM (Hochreiter and Schmidhuber
// 1997). Every row of a matrix is one item.
import type { Arena } from './matrix';
import { Adam } from './optimisers';
import type { Random } from './random';

const ADAM = { share1: 1 - 0.9, share2: 1 - 0.98, epsilon: 1e-6, Moments: Float32Array };

/** An affine map, trained with Adam. Both sizes are `padded`. */
export class Dense {
  /** One row for each input, and a last one for the bias. */
  readonly weights: Float32Array;
  private readonly transposed: Float32Array;
  private readonly gradient: Float32Array;
  private optimiser?: Adam;

  constructor(
    private readonly arena: Arena,
    readonly inputs: number,
    readonly outputs: number,
  ) {
    [this.weights, this.transposed, this.gradient] = [0, 1, 2].map(() => arena.floats((inputs + 1) * outputs));
  }

  get bias(): Float32Array {
    return this.weights.subarray(this.inputs * this.outputs);
  }

  randomise(random: Random): void {
    const limit = Math.sqrt(3 / this.inputs);
    for (let n = 0; n < this.inputs * this.outputs; n++) this.weights[n] = limit * (2 * random() - 1);
    this.transpose();
  }

  private transpose(): void {
    const { weights, transposed, inputs, outputs } = this;
    for (let input = 0; input < inputs; input++) {
      for (let output = 0; output < outputs; output++)
        transposed[output * inputs + input] = weights[input * outputs + output];
    }
  }

  forward(input: Float32Array, output: Float32Array, rows: number): void {
    const { bias, outputs } = this;
    for (let row = 0; row < rows; row++) output.set(bias, row * outputs);
    this.addForward(input, output, rows);
  }

  /** Without the bias. */
  addForward(input: Float32Array, output: Float32Array, rows: number): void {
    this.arena.addProduct(output, input, this.weights, [rows, this.inputs, this.outputs]);
  }

  addBackward(outputGradient: Float32Array, inputGradient: Float32Array, rows: number): void {
    this.arena.addProduct(inputGradient, outputGradient, this.transposed, [rows, this.outputs, this.inputs]);
  }

  addGradient(input: Float32Array, outputGradient: Float32Array, rows: number, withBias = true): void {
    const { gradient, inputs, outputs } = this;
    this.arena.addProduct(gradient, input, outputGradient, [inputs, rows, outputs], true);
    for (let row = 0, at = 0; withBias && row < rows; row++) {
      for (let n = inputs * outputs; n < gradient.length; n++) gradient[n] += outputGradient[at++];
    }
  }

  /** Applies and clears the gradient that `learn` gathered. */
  update(rate: number, weightDecay: number): void {
    (this.optimiser ??= new Adam(this.weights, this.gradient, ADAM)).step(rate, weightDecay);
    this.transpose();
  }
}

/** Zeroes a share of the values while training, and the same ones of their gradient. */
export class Dropout {
  private readonly mask: Float32Array;
  private start = 0;

  /** One long mask is read from a random place, which is far cheaper than a random number for each value. */
  constructor(
    private readonly size: number,
    share: number,
    private readonly random: Random,
  ) {
    this.mask = Float32Array.from({ length: 2 * size }, () => (random() < share ? 0 : 1 / (1 - share)));
  }

  forward(values: Float32Array, length: number): void {
    this.start = Math.floor(this.random() * this.size);
    this.backward(values, length);
  }

  backward(values: Float32Array, length: number): void {
    const { mask, start } = this;
    for (let n = 0; n < length; n++) values[n] *= mask[start + n];
  }
}

/** A rational approximation, within 0.025 of the real function and much quicker. */
function fastTanh(x: number): number {
  if (x > 3) return 1;
  return x < -3 ? -1 : (x * (27 + x * x)) / (27 + 9 * x * x);
}

const fastSigmoid = (x: number): number => 0.5 + 0.5 * fastTanh(0.5 * x);

/**
 * One direction of a bidirectional LSTM, over a batch of sequences of equal length: row `step * batch + sequence`.
 * It writes its own half of each output row.
 */
export class Lstm {
  readonly layers: [input: Dense, recurrent: Dense];
  /** Input, forget and output gates and the candidate cell, after `forward`; their gradients after `backward`. */
  private readonly gates: Float32Array;
  private readonly cells: Float32Array;
  private readonly states: Float32Array;
  private readonly stateGradient: Float32Array;
  private readonly cellGradient: Float32Array;

  constructor(
    arena: Arena,
    inputs: number,
    private readonly size: number,
    private readonly reversed: boolean,
    mostRows: number,
  ) {
    this.layers = [new Dense(arena, inputs, 4 * size), new Dense(arena, size, 4 * size)];
    this.layers[0].bias.fill(1, size, 2 * size);
    this.gates = arena.floats(mostRows * 4 * size);
    [this.cells, this.states, this.stateGradient, this.cellGradient] = [0, 1, 2, 3].map(() =>
      arena.floats(mostRows * size),
    );
  }

  forward(input: Float32Array, output: Float32Array, steps: number, batch: number): void {
    const { size, gates, cells, states, reversed } = this;
    const back = reversed ? batch : -batch;
    this.layers[0].forward(input, gates, steps * batch);
    for (let step = 0; step < steps; step++) {
      const first = (reversed ? steps - 1 - step : step) * batch;
      if (step)
        this.layers[1].addForward(states.subarray((first + back) * size), gates.subarray(first * 4 * size), batch);
      for (let row = first; row < first + batch; row++) {
        const out = (2 * row + +reversed) * size;
        for (let n = 0, gate = row * 4 * size, at = row * size; n < size; n++, gate++, at++) {
          const inputGate = (gates[gate] = fastSigmoid(gates[gate]));
          const forgetGate = (gates[gate + size] = fastSigmoid(gates[gate + size]));
          const outputGate = (gates[gate + 2 * size] = fastSigmoid(gates[gate + 2 * size]));
          const candidate = (gates[gate + 3 * size] = fastTanh(gates[gate + 3 * size]));
          const cell = (cells[at] = inputGate * candidate + (step ? forgetGate * cells[at + back * size] : 0));
          output[out + n] = states[at] = outputGate * fastTanh(cell);
        }
      }
    }
  }

  backward(
    input: Float32Array,
    inputGradient: Float32Array,
    outputGradient: Float32Array,
    steps: number,
    batch: number,
  ): void {
    const { size, gates, cells, states, reversed, stateGradient, cellGradient } = this;
    const [entry, recurrent] = this.layers;
    const back = reversed ? batch : -batch;
    stateGradient.fill(0, 0, batch * size);
    cellGradient.fill(0, 0, batch * size);
    for (let step = steps - 1; step >= 0; step--) {
      const first = (reversed ? steps - 1 - step : step) * batch;
      for (let row = first, carried = 0; row < first + batch; row++) {
        const out = (2 * row + +reversed) * size;
        for (let n = 0, gate = row * 4 * size, at = row * size; n < size; n++, gate++, at++, carried++) {
          const inputGate = gates[gate];
          const forgetGate = gates[gate + size];
          const outputGate = gates[gate + 2 * size];
          const candidate = gates[gate + 3 * size];
          const squashed = fastTanh(cells[at]);
          const byState = stateGradient[carried] + outputGradient[out + n];
          const byCell = cellGradient[carried] + byState * outputGate * (1 - squashed * squashed);
          gates[gate] = byCell * candidate * inputGate * (1 - inputGate);
          gates[gate + size] = step ? byCell * cells[at + back * size] * forgetGate * (1 - forgetGate) : 0;
          gates[gate + 2 * size] = byState * squashed * outputGate * (1 - outputGate);
          gates[gate + 3 * size] = byCell * inputGate * (1 - candidate * candidate);
          cellGradient[carried] = byCell * forgetGate;
          stateGradient[carried] = 0;
        }
      }
      if (step) recurrent.addBackward(gates.subarray(first * 4 * size), stateGradient, batch);
    }
    const [earlier, later] = reversed ? [batch, 0] : [0, batch];
    recurrent.addGradient(
      states.subarray(earlier * size),
      gates.subarray(later * 4 * size),
      (steps - 1) * batch,
      false,
    );
    entry.addGradient(input, gates, steps * batch);
    entry.addBackward(gates, inputGradient, steps * batch);
  }
}
