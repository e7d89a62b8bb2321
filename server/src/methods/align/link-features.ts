// The features of a possible link, for the classifier that decodes. No feature names a word or a language.
import { LONGEST_SENTENCE } from './buffers';
import type { Inference } from './inference';
import { isPunctuation } from './shapes';

const LINK = ['agreed', 'diagonalBefore', 'diagonalAfter', 'antidiagonal', 'distance'];
const CELLS = 'posterior logPosterior logEmission otherLinks before after twoBefore twoAfter';
const KNIGHT_MOVES = 'knightBefore knightAfter knightAcross';
const WORD = 'unlinked commonness novelty mark linkedBefore linkedAfter commonnessBefore commonnessAfter lengthRatio';
const OF_WORD = WORD.split(' ').length;
const PER_SIDE = `${CELLS} ${KNIGHT_MOVES} ${WORD}`.split(' ');
const OF_SIDE = PER_SIDE.length;

/** The names of `LinkFeatures.values`, in order. */
export const LINK_INPUTS = [
  ...LINK,
  ...['source', 'target'].flatMap((side) => PER_SIDE.map((name) => `${side}.${name}`)),
];

/** Empty cells around the grid spare every test for its edge. */
const MARGIN = 2;
const SIDE = LONGEST_SENTENCE + 2 * MARGIN;

/** The same features with source and target exchanged. */
export const mirrored = (features: Float32Array): Float32Array =>
  features.map((value, n) => (n < 5 ? value : features[n < 5 + OF_SIDE ? n + OF_SIDE : n - OF_SIDE]));

export class LinkFeatures {
  readonly values = new Float32Array(LINK_INPUTS.length);
  /** The geometric mean of the two directions' posteriors. */
  private readonly grid = new Float32Array(SIDE * SIDE);
  /** Each word's sum over the grid, and its features. */
  private readonly linked = new Float32Array(2 * LONGEST_SENTENCE);
  private readonly words = new Float32Array(2 * LONGEST_SENTENCE * OF_WORD);
  private width = 0;

  constructor(private readonly inference: Inference) {}

  /** Calls `visit` with `values` set, for each link of the pair last run that either direction or a neighbour suggests. */
  forEach(visit: (source: number, target: number) => void): void {
    const { sources, targets, forward, reverse } = this.inference;
    const { grid, linked, values } = this;
    this.prepare();
    const { width } = this;
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const at = (i + MARGIN) * width + j + MARGIN;
        const ahead = forward.posteriors[j * sources + i];
        const back = reverse.posteriors[i * targets + j];
        if (
          ahead + back < 0.04 &&
          (linked[i] > 0.7 || grid[at - width] + grid[at + width] < 0.3) &&
          (linked[sources + j] > 0.7 || grid[at - 1] + grid[at + 1] < 0.3)
        ) {
          continue;
        }
        values[0] = grid[at];
        values[1] = grid[at - width - 1];
        values[2] = grid[at + width + 1];
        values[3] = grid[at - width + 1] + grid[at + width - 1];
        values[4] = Math.abs((i + 0.5) / sources - (j + 0.5) / targets);
        this.describeSide(5, i, at, width, back, this.inference.emissions.reverse[i * targets + j]);
        this.describeSide(5 + OF_SIDE, sources + j, at, 1, ahead, this.inference.emissions.forward[j * sources + i]);
        visit(i, j);
      }
    }
  }

  private prepare(): void {
    const { sources, targets, forward, reverse, emissions } = this.inference;
    const { grid, linked, words } = this;
    const width = (this.width = targets + 2 * MARGIN);
    grid.fill(0, 0, (sources + 2 * MARGIN) * width);
    linked.fill(0, 0, sources + targets);
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const agreed = Math.sqrt(forward.posteriors[j * sources + i] * reverse.posteriors[i * targets + j]);
        grid[(i + MARGIN) * width + j + MARGIN] = agreed;
        linked[i] += agreed;
        linked[sources + j] += agreed;
      }
    }
    for (let n = 0, at = 0; n < sources + targets; n++) {
      const isFirst = n === 0 || n === sources;
      const isLast = n === sources - 1 || n === sources + targets - 1;
      words[at++] = emissions.unlinked[n];
      words[at++] = emissions.commonness[n];
      words[at++] = emissions.novelty[n];
      words[at++] = Number(isPunctuation(emissions.shapes[n]));
      words[at++] = isFirst ? 1 : linked[n - 1];
      words[at++] = isLast ? 1 : linked[n + 1];
      words[at++] = isFirst ? 1 : emissions.commonness[n - 1];
      words[at++] = isLast ? 1 : emissions.commonness[n + 1];
      words[at++] = Math.max(-1, Math.min(1, Math.log(n < sources ? sources / targets : targets / sources)));
    }
  }

  /** `step` leads to the cell of the next word on this side, with the same partner. */
  private describeSide(
    from: number,
    word: number,
    at: number,
    step: number,
    posterior: number,
    emission: number,
  ): void {
    const { grid, values, words } = this;
    const across = this.width + 1 - step;
    values[from++] = posterior;
    values[from++] = 0.2 * Math.log(posterior + 1e-4) + 1;
    values[from++] = 0.2 * Math.log(Math.min(1e4, emission + 0.01));
    values[from++] = this.linked[word] - grid[at];
    values[from++] = grid[at - step];
    values[from++] = grid[at + step];
    values[from++] = grid[at - 2 * step];
    values[from++] = grid[at + 2 * step];
    values[from++] = grid[at - 2 * step - across];
    values[from++] = grid[at + 2 * step + across];
    values[from++] = grid[at - 2 * step + across] + grid[at + 2 * step - across];
    for (let n = 0; n < OF_WORD; n++) values[from + n] = words[word * OF_WORD + n];
  }
}
