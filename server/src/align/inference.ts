// The posterior of every link of one pair, in both directions.
import type { Bitext } from './bitext';
import { cellSource, cellTarget, cellValue, type IntegerList, listAt, LONGEST_SENTENCE, packCell } from './buffers';
import { Hmm } from './hmm';
import { JUMP_TABLE } from './jumps';
import type { Lexicon } from './lexicon';
import { VIEWS } from './spelling';
import { TUNING } from './tuning';

/** What training estimates. Of each two, the first is for target words that link to the source. */
export interface Parameters {
  lexicons: Lexicon[];
  jumps: Float32Array[];
  classes: Uint8Array;
  /** The number of source words and of target words. */
  totals: number[];
}

const WORDS = 2 * LONGEST_SENTENCE;
const CELLS = LONGEST_SENTENCE ** 2;
/** Weaker links are not counted. */
const FAINT = 0.01;

/** Room to work on one pair at a time. Source words are numbered first, and target words after them. */
export class Inference {
  readonly forward = new Hmm();
  readonly reverse = new Hmm();
  readonly jumpCounts = [new Float64Array(JUMP_TABLE), new Float64Array(JUMP_TABLE)];
  sources = 0;
  targets = 0;
  /** The log of how much likelier each word is given the translation than alone, on average. */
  score = 0;

  private readonly keys = new Int32Array(WORDS);
  private readonly classes = new Uint8Array(WORDS);
  /** Words with the same key are chained: the first word of each key, and the next of each word, plus 1. */
  private firstWith = new Int16Array(0);
  private readonly nextWith = new Int16Array(WORDS);
  private readonly counts = new Float64Array(CELLS);
  private readonly linked = new Float64Array(WORDS);
  private readonly rarity = new Float64Array(WORDS);
  private readonly trust = new Float64Array(WORDS);
  private readonly unlinked = new Float64Array(WORDS);
  private readonly busy = new Float64Array(WORDS);

  /**
   * `own` is what this pair added to the lexicons. It is taken out again, so that a pair never vouches for itself:
   * otherwise a rare word would collect every word near it.
   */
  run(parameters: Parameters, bitext: Bitext, pair: number, cognates: Int32Array, own: Int32Array): void {
    const words = listAt(bitext.words, pair);
    const sources = (this.sources = bitext.sourceLengths[pair]);
    const targets = (this.targets = words.length - sources);
    this.score = 0;
    if (sources === 0) return;
    const { forward, reverse, classes, unlinked } = this;
    forward.emissions.fill(TUNING.base, 0, sources * targets);
    reverse.emissions.fill(TUNING.base, 0, sources * targets);
    for (const cell of cognates) this.scale(cell, 1 + TUNING.cognate * 10 * cellValue(cell) ** TUNING.cognatePower);
    unlinked.fill(TUNING.unlinkedPrior, 0, words.length);
    const backoff = [TUNING.backoff0, TUNING.backoff1, TUNING.backoff2, TUNING.backoff3];
    for (let view = VIEWS - 1; view >= 0; view--) {
      for (let n = 0; n < words.length; n++) this.keys[n] = bitext.keys[view][words[n]];
      this.gather(parameters.lexicons[view], own);
      this.refine(parameters.lexicons[view], parameters.totals, backoff[view]);
    }
    this.favourDiagonal();
    if (TUNING.busy !== 1) this.crowd(own);
    this.confirm(listAt(bitext.confirmed, pair));
    for (let n = 0; n < words.length; n++) classes[n] = this.keys[n] < 0 ? 0 : parameters.classes[this.keys[n]];
    for (let i = 0; i < sources; i++) reverse.unlinked[i] = TUNING.unlinked * unlinked[i];
    for (let j = 0; j < targets; j++) forward.unlinked[j] = TUNING.unlinked * unlinked[sources + j];
    const sourceClasses = classes.subarray(0, sources);
    const targetClasses = classes.subarray(sources, words.length);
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
    const faint = FAINT ** (1 / TUNING.agreement);
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const agreed = forward[j * sources + i] * reverse[i * targets + j];
        if (agreed > faint) cells.push(packCell(i, j, Math.min(1, agreed ** TUNING.agreement)));
      }
    }
  }

  private scale(cell: number, factor: number): void {
    this.forward.emissions[cellTarget(cell) * this.sources + cellSource(cell)] *= factor;
    this.reverse.emissions[cellSource(cell) * this.targets + cellTarget(cell)] *= factor;
  }

  /** Fills `counts` and `linked` with what the other pairs say of these words. */
  private gather({ rows, counts: rowCounts, linked: totals }: Lexicon, own: Int32Array): void {
    const { sources, targets, keys, nextWith, counts, linked } = this;
    if (this.firstWith.length < totals.length) this.firstWith = new Int16Array(totals.length);
    const { firstWith } = this;
    const { starts, items } = rows;
    counts.fill(0, 0, sources * targets);
    for (let n = sources + targets - 1; n >= 0; n--) {
      linked[n] = 0;
      if (keys[n] < 0) continue;
      linked[n] = totals[keys[n]];
      nextWith[n] = firstWith[keys[n]];
      firstWith[keys[n]] = n + 1;
    }
    for (let n = 0; n < sources + targets; n++) {
      if (keys[n] < 0) continue;
      for (let at = starts[keys[n]], end = starts[keys[n] + 1]; at < end; at++) {
        for (let other = firstWith[items[at]] - 1; other >= 0; other = nextWith[other] - 1) {
          counts[n < sources ? n * targets + other - sources : other * targets + n - sources] = rowCounts[at];
        }
      }
    }
    for (let at = 0; at < own.length; at++) {
      const value = cellValue(own[at]);
      const firstTarget = firstWith[keys[sources + cellTarget(own[at])]] - 1;
      for (let j = firstTarget; j >= 0; j = nextWith[j] - 1) linked[j] -= value;
      for (let i = firstWith[keys[cellSource(own[at])]] - 1; i >= 0; i = nextWith[i] - 1) {
        linked[i] -= value;
        for (let j = firstTarget; j >= 0; j = nextWith[j] - 1) counts[i * targets + j - sources] -= value;
      }
    }
    for (let n = 0; n < sources + targets; n++) {
      if (keys[n] < 0) continue;
      let repeats = 0;
      for (let other = firstWith[keys[n]]; other > 0; other = nextWith[other - 1]) repeats++;
      this.busy[n] = repeats;
    }
    for (let n = 0; n < sources + targets; n++) if (keys[n] >= 0) firstWith[keys[n]] = 0;
  }

  /** Lets one view's counts overrule the coarser views, as far as there are enough of them. */
  private refine({ frequencies }: Lexicon, totals: number[], backoff: number): void {
    const { sources, targets, keys, counts, linked, rarity, trust, unlinked } = this;
    for (let n = 0; n < sources + targets; n++) {
      const frequency = keys[n] < 0 ? 1 : frequencies[keys[n]];
      const links = Math.max(0, linked[n]);
      const others = keys[n] < 0 ? 0 : Math.max(0, frequency - this.busy[n]);
      rarity[n] = totals[n < sources ? 0 : 1] / (others + 1);
      trust[n] = 1 / (links + backoff);
      unlinked[n] = (Math.max(0, others - links) + 3 * unlinked[n]) / (others + 3);
    }
    const forward = this.forward.emissions;
    const reverse = this.reverse.emissions;
    const discount = TUNING.discount;
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        let count = counts[i * targets + j];
        count = count > 0 ? (count * count) / (count + discount) : 0;
        forward[j * sources + i] = (count * rarity[sources + j] + backoff * forward[j * sources + i]) * trust[i];
        reverse[i * targets + j] = (count * rarity[i] + backoff * reverse[i * targets + j]) * trust[sources + j];
      }
    }
  }

  private favourDiagonal(): void {
    const { sources, targets } = this;
    const forward = this.forward.emissions;
    const reverse = this.reverse.emissions;
    const { diagonal, flatten } = TUNING;
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const nearness = 1 / (1 + diagonal * Math.abs((i + 0.5) / sources - (j + 0.5) / targets));
        forward[j * sources + i] =
          (flatten === 1 ? forward[j * sources + i] : forward[j * sources + i] ** flatten) * nearness + 1e-9;
        reverse[i * targets + j] =
          (flatten === 1 ? reverse[i * targets + j] : reverse[i * targets + j] ** flatten) * nearness + 1e-9;
      }
    }
  }

  private crowd(own: Int32Array): void {
    const { sources, targets, busy, counts } = this;
    busy.fill(0, 0, sources + targets);
    counts.fill(0, 0, sources * targets);
    for (const cell of own) {
      busy[cellSource(cell)] += cellValue(cell);
      busy[sources + cellTarget(cell)] += cellValue(cell);
      counts[cellSource(cell) * targets + cellTarget(cell)] = cellValue(cell);
    }
    for (let i = 0; i < sources; i++) {
      for (let j = 0; j < targets; j++) {
        const mine = counts[i * targets + j];
        this.forward.emissions[j * sources + i] *= 1 - (1 - TUNING.busy) * Math.min(1, busy[i] - mine);
        this.reverse.emissions[i * targets + j] *= 1 - (1 - TUNING.busy) * Math.min(1, busy[sources + j] - mine);
      }
    }
  }

  private confirm(confirmed: Int32Array): void {
    for (const cell of confirmed) {
      this.forward.emissions[cellTarget(cell) * this.sources + cellSource(cell)] = 1e9;
      this.reverse.emissions[cellSource(cell) * this.targets + cellTarget(cell)] = 1e9;
    }
  }
}
