// The posterior of every link of one pair, in both directions.
import type { Bitext } from './bitext';
import { cellSource, cellTarget, cellValue, type IntegerList, listAt, LONGEST_SENTENCE, packCell } from './buffers';
import { Emissions, type WordModel } from './emissions';
import { Hmm } from './hmm';
import { JUMP_TABLE } from './jumps';
import { TUNING } from './tuning';

/** What training estimates. */
export interface Parameters extends WordModel {
  /** For target words that link to the source, then for the reverse. */
  jumps: Float32Array[];
}

/** What is known of a pair beforehand, as cells. */
export interface Evidence {
  cognates: Int32Array;
  /** What the pair added to the lexicons. */
  own: Int32Array;
  /** The pair's links as last estimated. */
  earlier: Int32Array;
}

/** Room to work on one pair at a time. */
export class Inference {
  readonly emissions = new Emissions();
  readonly forward = new Hmm(this.emissions.forward);
  readonly reverse = new Hmm(this.emissions.reverse);
  readonly jumpCounts = [new Float64Array(JUMP_TABLE), new Float64Array(JUMP_TABLE)];
  sources = 0;
  targets = 0;
  /** The log of how much likelier each word is given the translation than alone, on average. */
  score = 0;

  private readonly busy = new Float64Array(2 * LONGEST_SENTENCE);

  run(parameters: Parameters, bitext: Bitext, pair: number, { cognates, own, earlier }: Evidence): void {
    const words = listAt(bitext.words, pair);
    const sources = (this.sources = bitext.sourceLengths[pair]);
    const targets = (this.targets = words.length - sources);
    this.score = 0;
    if (sources === 0) return;
    const { emissions, forward, reverse } = this;
    emissions.compute(parameters, bitext, words, sources, cognates, own);
    this.place(earlier);
    if (bitext.heads) this.followTrees(bitext.heads.subarray(bitext.words.starts[pair]), earlier);
    this.confirm(listAt(bitext.confirmed, pair));
    for (let i = 0; i < sources; i++)
      reverse.unlinked[i] = TUNING.unlinked * emissions.unlinked[i] ** TUNING.unlinkedPower + 1e-4;
    for (let j = 0; j < targets; j++)
      forward.unlinked[j] = TUNING.unlinked * emissions.unlinked[sources + j] ** TUNING.unlinkedPower + 1e-4;
    const sourceClasses = emissions.classes.subarray(0, sources);
    const targetClasses = emissions.classes.subarray(sources, words.length);
    const logRatio =
      forward.run(targetClasses, sourceClasses, parameters.jumps[0], this.jumpCounts[0]) +
      reverse.run(sourceClasses, targetClasses, parameters.jumps[1], this.jumpCounts[1]);
    this.score = logRatio / words.length;
  }

  /** Adds a cell for each link on which the two directions agree. */
  collect(cells: IntegerList): void {
    const { sources, targets } = this;
    const forward = this.forward.posteriors;
    const reverse = this.reverse.posteriors;
    const { agreement, faint, either } = TUNING;
    const least = faint ** (1 / agreement);
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const a = forward[j * sources + i],
          b = reverse[i * targets + j];
        const agreed = (1 - 2 * either) * a * b + either * (a * a + b * b);
        if (agreed > least) cells.push(packCell(i, j, Math.min(1, agreed ** agreement)));
      }
    }
  }

  /** Favours links near the diagonal, and words that no other word has taken: a simple stand-in for fertility. */
  private place(earlier: Int32Array): void {
    const { sources, targets, busy } = this;
    const { forward, reverse } = this.emissions;
    const crowding = 1 - TUNING.busy;
    busy.fill(0, 0, sources + targets);
    for (let at = 0; at < earlier.length; at++) {
      busy[cellSource(earlier[at])] += cellValue(earlier[at]);
      busy[sources + cellTarget(earlier[at])] += cellValue(earlier[at]);
    }
    const room = (taken: number): number => 1 - crowding * Math.min(1, taken);
    for (let at = 0; at < earlier.length; at++) {
      const [i, j, value] = [cellSource(earlier[at]), cellTarget(earlier[at]), cellValue(earlier[at])];
      forward[j * sources + i] *= room(busy[i] - value) / room(busy[i]);
      reverse[i * targets + j] *= room(busy[sources + j] - value) / room(busy[sources + j]);
    }
    for (let n = 0; n < sources + targets; n++) busy[n] = room(busy[n]);
    const { diagonal } = TUNING;
    const step = 1 / targets;
    for (let i = 0; i < sources; i++) {
      const start = (i + 0.5) / sources - 0.5 * step;
      for (let j = 0; j < targets; j++) {
        const nearness = 1 / (1 + diagonal * Math.abs(start - j * step));
        forward[j * sources + i] *= nearness * busy[i];
        reverse[i * targets + j] *= nearness * busy[sources + j];
      }
    }
  }

  private scale(i: number, j: number, factor: number): void {
    this.emissions.forward[j * this.sources + i] *= factor;
    this.emissions.reverse[i * this.targets + j] *= factor;
  }

  /** A link makes one between the two words' heads likelier, and those between their dependents. It never forbids. */
  private followTrees(heads: Int32Array, earlier: Int32Array): void {
    const { sources, targets } = this;
    for (const cell of earlier) {
      const [source, target, value] = [cellSource(cell), cellTarget(cell), cellValue(cell)];
      if (value < 0.1) continue;
      if (heads[source] >= 0 && heads[sources + target] >= 0)
        this.scale(heads[source], heads[sources + target], 1 + TUNING.up * value);
      for (let i = 0; i < sources; i++) {
        if (heads[i] !== source) continue;
        for (let j = 0; j < targets; j++) if (heads[sources + j] === target) this.scale(i, j, 1 + TUNING.down * value);
      }
    }
  }

  private confirm(confirmed: Int32Array): void {
    for (const cell of confirmed) {
      this.emissions.forward[cellTarget(cell) * this.sources + cellSource(cell)] = 1e9;
      this.emissions.reverse[cellSource(cell) * this.targets + cellTarget(cell)] = 1e9;
    }
  }
}

let shared: Inference | undefined;

/** The room is large, so each thread makes it once. */
export const sharedInference = (): Inference => (shared ??= new Inference());
