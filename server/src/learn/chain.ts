// Viterbi decoding and the forward-backward algorithm for a first-order chain of labels, whatever model scored it.
import { getOrAdd } from './collections';
import { maxIn } from './numeric';

/** Log scores. Index `labels` stands for the edge of the sequence in `transitions`. */
export interface Chain {
  length: number;
  labels: number;
  /** `position * labels + label`. A label that is ruled out has -Infinity. */
  scores: Float64Array;
  /** `previous * (labels + 1) + next`. */
  transitions: Float32Array;
}

export interface Path {
  labels: Int32Array;
  score: number;
}

export function pathScore({ length, labels, scores, transitions }: Chain, path: ArrayLike<number>): number {
  let [sum, previous] = [0, labels];
  for (let n = 0; n < length; previous = path[n++]) {
    sum += transitions[previous * (labels + 1) + path[n]] + scores[n * labels + path[n]];
  }
  return sum + transitions[previous * (labels + 1) + labels];
}

/** K-best Viterbi decoding: the `count` best paths, best first, or fewer where fewer are possible. */
export function bestPaths({ length, labels, scores, transitions }: Chain, count = 1): Path[] {
  if (length === 0) return [{ labels: new Int32Array(), score: 0 }];
  const column = labels * count;
  const best = new Float64Array(length * column + count).fill(-Infinity);
  const back = new Int32Array(best.length);
  const used = new Int32Array(labels);
  // Merges the sorted lists of the previous position into the list of one label.
  const extend = (position: number, label: number, cell: number, score: number): void => {
    const before = (position - 1) * column;
    used.fill(0);
    for (let rank = 0; rank < count; rank++) {
      let top = -Infinity;
      let winner = -1;
      for (let previous = 0; previous < labels; previous++) {
        const total = best[before + previous * count + used[previous]] + transitions[previous * (labels + 1) + label];
        if (total > top) {
          top = total;
          winner = previous;
        }
      }
      if (winner < 0) return;
      best[cell + rank] = top + score;
      back[cell + rank] = before + winner * count + used[winner]++;
    }
  };
  for (let label = 0; label < labels; label++) {
    best[label * count] = transitions[labels * (labels + 1) + label] + scores[label];
  }
  for (let cell = labels; cell < length * labels; cell++) {
    if (scores[cell] > -Infinity) extend(Math.floor(cell / labels), cell % labels, cell * count, scores[cell]);
  }
  const end = length * column;
  extend(length, labels, end, 0);
  const paths: Path[] = [];
  for (let last = end; last < best.length && best[last] > -Infinity; last++) {
    const path = new Int32Array(length);
    for (let n = length - 1, cell = back[last]; n >= 0; n--, cell = back[cell]) {
      path[n] = Math.floor(cell / count) % labels;
    }
    paths.push({ labels: path, score: best[last] });
  }
  return paths;
}

/** A forbidden transition keeps a trace of weight, so that contradictory constraints never divide by zero. */
export const potentialOf = (score: number): number => Math.max(Math.exp(score), 1e-40);

/** The forward-backward algorithm, with buffers that are reused from one sequence to the next. */
export class ForwardBackward {
  private alive = new Int32Array();
  private ends = new Int32Array();
  private potentials = new Float64Array();
  private forward = new Float64Array();
  private backward = new Float64Array();
  private scales = new Float64Array();

  /**
   * Adds `weight` times each label's marginal to `marginals`, and times each transition's expected count to
   * `transitionCounts`. Labels more than `beam` below a position's best are left out.
   * Returns the log partition function.
   */
  run(
    { length, labels, scores }: Chain,
    transitionPotentials: Float64Array,
    beam: number,
    weight: number,
    marginals: Float64Array,
    transitionCounts?: Float64Array,
  ): number {
    this.reserve((length + 2) * labels + 2);
    const { alive, ends, potentials, forward, backward, scales } = this;
    const width = labels + 1;
    // Columns 0 and length + 1 hold the edge alone. Column c has the cells from ends[c] up to ends[c + 1].
    alive[0] = labels;
    forward[0] = ends[1] = 1;
    let size = 1;
    let logPartition = 0;
    for (let column = 1; column <= length + 1; column++) {
      if (column > length) {
        alive[size] = labels;
        potentials[size++] = 1;
      } else {
        const row = (column - 1) * labels;
        const top = maxIn(scores, row, row + labels);
        for (let label = 0; label < labels; label++) {
          if (!(scores[row + label] > top - beam)) continue;
          alive[size] = label;
          potentials[size++] = Math.exp(scores[row + label] - top);
        }
        logPartition += top;
      }
      ends[column + 1] = size;
      const from = ends[column - 1];
      const to = ends[column];
      let scale = 0;
      for (let cell = to; cell < size; cell++) {
        const label = alive[cell];
        let sum = 0;
        for (let last = from; last < to; last++)
          sum += forward[last] * transitionPotentials[alive[last] * width + label];
        scale += forward[cell] = sum * potentials[cell];
      }
      for (let cell = to; cell < size; cell++) forward[cell] /= scale;
      logPartition += Math.log((scales[column] = scale));
    }
    backward[size - 1] = 1;
    for (let column = length; column >= 0; column--) {
      const from = ends[column + 1];
      const to = ends[column + 2];
      for (let next = from; next < to; next++) backward[next] *= potentials[next] / scales[column + 1];
      for (let cell = ends[column]; cell < from; cell++) {
        const row = alive[cell] * width;
        const share = weight * forward[cell];
        let sum = 0;
        for (let next = from; next < to; next++) sum += transitionPotentials[row + alive[next]] * backward[next];
        backward[cell] = sum;
        if (column > 0) marginals[(column - 1) * labels + alive[cell]] += share * sum;
        if (!transitionCounts || forward[cell] * sum < 1e-4) continue;
        for (let next = from; next < to; next++) {
          transitionCounts[row + alive[next]] += share * transitionPotentials[row + alive[next]] * backward[next];
        }
      }
    }
    return logPartition;
  }

  private reserve(cells: number): void {
    if (cells <= this.alive.length) return;
    [this.alive, this.ends] = [0, 1].map(() => new Int32Array(2 * cells));
    [this.potentials, this.forward, this.backward, this.scales] = [0, 1, 2, 3].map(() => new Float64Array(2 * cells));
  }
}

const shared = new ForwardBackward();
const knownPotentials = new WeakMap<Float32Array, Float64Array>();

/** Each position's label probabilities, and the log partition function. */
export function marginalsOf(chain: Chain): { marginals: Float64Array[]; logPartition: number } {
  const { length, labels, transitions } = chain;
  const transitionPotentials = getOrAdd(knownPotentials, transitions, () =>
    Float64Array.from(transitions, potentialOf),
  );
  const all = new Float64Array(length * labels);
  const logPartition = shared.run(chain, transitionPotentials, Infinity, 1, all);
  return { marginals: Array.from({ length }, (_, n) => all.subarray(n * labels, (n + 1) * labels)), logPartition };
}
