// The posterior of every link of one pair, in both directions.
import type { Bitext } from './bitext';
import { cellSource, cellTarget, cellValue, type IntegerList, listAt, LONGEST_SENTENCE, packCell } from './buffers';
import { Emissions, type WordModel } from './emissions';
import { Hmm } from './hmm';
import { JUMP_TABLE } from './jumps';

/** What training estimates. */
export interface Parameters extends WordModel {
  /** For target words that link to the source, then for the reverse. */
  jumps: Float32Array[];
}

/** What is known of a pair beforehand, as cells. */
export interface Evidence {
  cognates: Int32Array;
  /** What the pair added to the lexicons, if it was trained on. */
  own?: Int32Array;
  /** The pair's links as last estimated. */
  earlier: Int32Array;
}

/** The weight of no link, for a word that never has one. */
const UNLINKED = 0.1;
/** A word that has a link is this much less likely to get another. */
const FERTILITY_PENALTY = 0.07;
/** Weaker links are not counted. */
const LEAST_POSTERIOR = 0.03;
/** What a link adds to the odds of one between the two words' heads, or between two of their dependents. */
const TREE_SUPPORT = 2.5;
/** The weight that is left to the alternatives to a confirmed link. */
const RULED_OUT = 1e-9;

/** The factor for another link to a word that has this many. */
const fertilityFactor = (links: number): number => 1 - (1 - FERTILITY_PENALTY) * Math.min(1, links);

/** Buffers to work on one pair at a time. */
export class Inference {
  readonly emissions = new Emissions();
  readonly forward = new Hmm(this.emissions.forward);
  readonly reverse = new Hmm(this.emissions.reverse);
  readonly jumpCounts = [new Float64Array(JUMP_TABLE), new Float64Array(JUMP_TABLE)];
  sources = 0;
  targets = 0;
  /** The log of how much likelier each word is given the translation than alone, on average. */
  score = 0;

  private readonly fertilities = new Float64Array(2 * LONGEST_SENTENCE);

  run(parameters: Parameters, bitext: Bitext, pair: number, { cognates, own, earlier }: Evidence): void {
    const words = listAt(bitext.words, pair);
    const sources = (this.sources = bitext.sourceLengths[pair]);
    const targets = (this.targets = words.length - sources);
    this.score = 0;
    if (sources === 0) return;
    const { emissions, forward, reverse } = this;
    emissions.compute(parameters, bitext, words, sources, cognates, own);
    this.limitFertility(earlier);
    const heads = bitext.heads.subarray(bitext.words.starts[pair]);
    if (heads.length > 0) this.followTrees(heads, earlier);
    for (let i = 0; i < sources; i++) reverse.unlinked[i] = UNLINKED * (emissions.unlinked[i] + 0.001);
    for (let j = 0; j < targets; j++) forward.unlinked[j] = UNLINKED * (emissions.unlinked[sources + j] + 0.001);
    this.confirm(listAt(bitext.confirmed, pair));
    const sourceClasses = emissions.classes.subarray(0, sources);
    const targetClasses = emissions.classes.subarray(sources, words.length);
    const logRatio =
      forward.run(targetClasses, sourceClasses, parameters.jumps[0], this.jumpCounts[0]) +
      reverse.run(sourceClasses, targetClasses, parameters.jumps[1], this.jumpCounts[1]);
    this.score = logRatio / words.length;
  }

  /** Adds a cell for each likely link. One that only one direction makes counts for about a third. */
  collect(cells: IntegerList): void {
    const { sources, targets } = this;
    const forward = this.forward.posteriors;
    const reverse = this.reverse.posteriors;
    const least = LEAST_POSTERIOR ** (1 / 1.5);
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const mean = Math.min(1, 0.5 * (forward[j * sources + i] + reverse[i * targets + j]));
        if (mean > least) cells.push(packCell(i, j, mean * Math.sqrt(mean)));
      }
    }
  }

  /** Favours words that no other word has taken: a simple stand-in for a model of fertility. */
  private limitFertility(earlier: Int32Array): void {
    const { sources, targets, fertilities } = this;
    const { forward, reverse } = this.emissions;
    fertilities.fill(0, 0, sources + targets);
    for (let at = 0; at < earlier.length; at++) {
      fertilities[cellSource(earlier[at])] += cellValue(earlier[at]);
      fertilities[sources + cellTarget(earlier[at])] += cellValue(earlier[at]);
    }
    // A link does not stand in its own way.
    for (let at = 0; at < earlier.length; at++) {
      const i = cellSource(earlier[at]);
      const j = cellTarget(earlier[at]);
      forward[j * sources + i] *=
        fertilityFactor(fertilities[i] - cellValue(earlier[at])) / fertilityFactor(fertilities[i]);
      reverse[i * targets + j] *=
        fertilityFactor(fertilities[sources + j] - cellValue(earlier[at])) / fertilityFactor(fertilities[sources + j]);
    }
    for (let n = 0; n < sources + targets; n++) fertilities[n] = fertilityFactor(fertilities[n]);
    for (let j = 0, at = 0; j < targets; j++) for (let i = 0; i < sources; i++) forward[at++] *= fertilities[i];
    for (let i = 0, at = 0; i < sources; i++)
      for (let j = 0; j < targets; j++) reverse[at++] *= fertilities[sources + j];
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
        this.scale(heads[source], heads[sources + target], 1 + TREE_SUPPORT * value);
      for (let i = 0; i < sources; i++) {
        if (heads[i] !== source) continue;
        for (let j = 0; j < targets; j++) if (heads[sources + j] === target) this.scale(i, j, 1 + TREE_SUPPORT * value);
      }
    }
  }

  /** Leaves a word with a confirmed link no other choice. */
  private confirm(confirmed: Int32Array): void {
    const { sources, targets, emissions } = this;
    const isConfirmed = (i: number, j: number): boolean => confirmed.includes(packCell(i, j, 1));
    for (let at = 0; at < confirmed.length; at++) {
      const [source, target] = [cellSource(confirmed[at]), cellTarget(confirmed[at])];
      this.forward.unlinked[target] = this.reverse.unlinked[source] = 0;
      for (let i = 0; i < sources; i++)
        if (!isConfirmed(i, target)) emissions.forward[target * sources + i] = RULED_OUT;
      for (let j = 0; j < targets; j++)
        if (!isConfirmed(source, j)) emissions.reverse[source * targets + j] = RULED_OUT;
    }
  }
}

let shared: Inference | undefined;

/** The buffers are large, so each thread makes them once. */
export const sharedInference = (): Inference => (shared ??= new Inference());
