// The HMM alignment model (Vogel, Ney and Tillmann 1996) in one direction, by the forward-backward algorithm: each word
// links to one word of the other sentence, or to none.
import { LONGEST_SENTENCE } from './buffers';
import { CLASSES, START } from './classes';
import { DECAY, JUMPS, REACH, STAY } from './jumps';

/** Positions with less than this share of the probability so far are not followed. */
const BEAM = 3e-4;
const SIZE = LONGEST_SENTENCE + 2;
const DECAYED_SUM = Float64Array.from({ length: SIZE }, (_, n) => (1 - DECAY ** n) / (1 - DECAY));

/** Matrices have a row for each linking word and a column for each word that it may link to. */
export class Hmm {
  /** In, beside the emissions: the weight of leaving each word without a link. */
  readonly unlinked = new Float64Array(SIZE);
  /** Out: each link's posterior. */
  readonly posteriors = new Float64Array(SIZE * SIZE);

  // A state is the last linked position plus 1, so that 0 is the start.
  private readonly reached = new Float64Array(SIZE * SIZE);
  private readonly normalisers = new Float64Array(SIZE * SIZE);
  private readonly scales = new Float64Array(SIZE);
  private readonly tables = new Int32Array(SIZE);
  private readonly left = new Float64Array(SIZE);
  private readonly right = new Float64Array(SIZE);
  private readonly future = new Float64Array(SIZE);
  private readonly arrival = new Float64Array(SIZE);

  constructor(private readonly emissions: Float64Array) {}

  /** Returns the log of the likelihood ratio, and adds the expected jumps to `counts`. */
  run(rowClasses: Uint8Array, columnClasses: Uint8Array, jumps: Float32Array, counts: Float64Array): number {
    this.tables[0] = START * JUMPS;
    for (let n = 0; n < columnClasses.length; n++) this.tables[n + 1] = columnClasses[n] * JUMPS;
    const logRatio = this.forward(rowClasses, columnClasses.length, jumps);
    this.backward(rowClasses, columnClasses.length, jumps, counts);
    return logRatio;
  }

  private forward(rowClasses: Uint8Array, columns: number, jumps: Float32Array): number {
    const { emissions, unlinked, posteriors, reached, normalisers, tables, left, right, arrival } = this;
    const states = columns + 1;
    reached.fill(0, 0, states);
    reached[0] = 1;
    let logRatio = 0;
    for (let row = 0; row < rowClasses.length; row++) {
      const before = row * states;
      const after = before + states;
      const rowTable = rowClasses[row] * CLASSES * JUMPS;
      for (let to = 0; to < states; to++) arrival[to] = left[to] = right[to] = 0;
      for (let from = 0; from < states; from++) {
        if (reached[before + from] === 0) continue;
        const table = rowTable + tables[from];
        const shift = table + STAY - from;
        const first = from > REACH ? from - REACH : 1;
        const last = from + REACH < columns ? from + REACH : columns;
        let sum = jumps[table] * DECAYED_SUM[first - 1] + jumps[table + JUMPS - 1] * DECAYED_SUM[columns - last];
        for (let to = first; to <= last; to++) sum += jumps[shift + to];
        const mass = reached[before + from] * (normalisers[before + from] = 1 / sum);
        for (let to = first; to <= last; to++) arrival[to] += mass * jumps[shift + to];
        left[first - 1] += mass * jumps[table];
        right[last + 1] = mass * jumps[table + JUMPS - 1];
      }
      for (let to = columns, far = 0; to > 0; to--) arrival[to] += far = far * DECAY + left[to];
      const cells = row * columns - 1;
      const stay = unlinked[row];
      let total = (reached[after] = reached[before] * stay);
      for (let to = 1, far = 0; to < states; to++) {
        far = far * DECAY + right[to];
        const linked = (posteriors[cells + to] = (arrival[to] + far) * emissions[cells + to]);
        total += reached[after + to] = linked + reached[before + to] * stay;
      }
      const scale = (this.scales[row] = 1 / total);
      for (let to = 0; to < states; to++) {
        const share = reached[after + to] * scale;
        reached[after + to] = share < BEAM ? 0 : share;
      }
      logRatio += Math.log(total);
    }
    return logRatio;
  }

  private backward(rowClasses: Uint8Array, columns: number, jumps: Float32Array, counts: Float64Array): void {
    const { emissions, unlinked, posteriors, reached, normalisers, tables, left, right, future, arrival } = this;
    const states = columns + 1;
    const end = rowClasses.length * states;
    // A sentence tends to end where its translation does.
    for (let to = 0; to < states; to++) future[to] = reached[end + to] === 0 ? 0 : 1 / (states - to);
    for (let row = rowClasses.length - 1; row >= 0; row--) {
      const before = row * states;
      const cells = row * columns - 1;
      const rowTable = rowClasses[row] * CLASSES * JUMPS;
      let total = 0;
      for (let to = 0; to < states; to++) total += future[to] * reached[before + states + to];
      const scale = this.scales[row] / total;
      left[0] = right[states] = 0;
      for (let to = 1; to < states; to++) {
        const weight = future[to] * scale;
        posteriors[cells + to] *= weight;
        left[to] = left[to - 1] * DECAY + (arrival[to] = emissions[cells + to] * weight);
      }
      for (let to = columns; to > 0; to--) right[to] = right[to + 1] * DECAY + arrival[to];
      const stay = unlinked[row] * scale;
      for (let from = 0; from < states; from++) {
        if (reached[before + from] === 0) {
          future[from] = 0;
          continue;
        }
        const table = rowTable + tables[from];
        const shift = table + STAY - from;
        const first = from > REACH ? from - REACH : 1;
        const last = from + REACH < columns ? from + REACH : columns;
        const mass = reached[before + from] * normalisers[before + from];
        const farLeft = jumps[table] * left[first - 1];
        const farRight = jumps[table + JUMPS - 1] * right[last + 1];
        counts[table] += mass * farLeft;
        counts[table + JUMPS - 1] += mass * farRight;
        let sum = farLeft + farRight;
        for (let to = first; to <= last; to++) {
          const step = jumps[shift + to] * arrival[to];
          sum += step;
          counts[shift + to] += mass * step;
        }
        future[from] = sum * normalisers[before + from] + future[from] * stay;
      }
    }
  }
}
