// The lexical translation model: how well each two words of a pair go together, wherever they stand.
import type { Bitext } from './bitext';
import { cellSource, cellTarget, cellValue, LONGEST_SENTENCE, NO_CELLS } from './buffers';
import { type ClassModel, CLASSES, classOf } from './classes';
import type { Lexicon } from './lexicon';
import { LEVELS } from './spelling';

export interface WordModel {
  /** One for each backoff level, the whole word first. */
  lexicons: Lexicon[];
  ranks: Uint8Array;
  affinities: ClassModel;
  /** The number of source words and of target words. */
  totals: number[];
}

const WORDS = 2 * LONGEST_SENTENCE;
/** At each backoff level, how many links the coarser levels count for. */
const BACKOFF = [25, 25, 12, 12];
const UNLINKED_BACKOFF = 3;
/** How much likelier than chance an unknown word is to be translated by the same spelling. */
const COGNATE = 3000;
/** Even the best known word may have a translation that has not been seen. */
const LEAST_BACKOFF_MASS = 0.005;

/**
 * A word's translations are those counted for it, backed off to those of its stems and in the end to its class and
 * spelling. Source words are numbered first, and target words after them.
 */
export class Emissions {
  /** How much likelier a target word is as the translation of a source word than by chance, by target and source. */
  readonly forward = new Float64Array(LONGEST_SENTENCE ** 2);
  /** The same the other way, by source and target. */
  readonly reverse = new Float64Array(LONGEST_SENTENCE ** 2);
  readonly classes = new Uint8Array(WORDS);
  readonly shapes = new Uint8Array(WORDS);
  /** For each word, from 0 to 1: how often it has no link, how frequent it is, and how little is known of it. */
  readonly unlinked = new Float64Array(WORDS);
  readonly commonness = new Float64Array(WORDS);
  readonly novelty = new Float64Array(WORDS);

  private sources = 0;
  private targets = 0;
  private readonly keys = new Int32Array(WORDS);
  /** Words with the same key are chained: the first word of each key, and the next of each word, plus 1. */
  private firstWith = new Int16Array(0);
  private readonly nextWith = new Int16Array(WORDS);
  private readonly linked = new Float64Array(WORDS);
  private readonly rarity = new Float64Array(WORDS);
  /** The weight of one count at the present backoff level, and the share that is left for coarser levels. */
  private readonly countWeight = new Float64Array(WORDS);
  private readonly backoffMass = new Float64Array(WORDS);
  private readonly unlinkedBackoffMass = new Float64Array(WORDS);

  /**
   * `own` is what this pair added to the lexicons. It is taken out again (leave-one-out), or else a rare word would
   * be a garbage collector for every word near it.
   */
  compute(
    model: WordModel,
    bitext: Bitext,
    words: Int32Array,
    sources: number,
    cognates: Int32Array,
    own: Int32Array | undefined,
  ): void {
    const { forward, reverse, keys, backoffMass } = this;
    const targets = words.length - sources;
    this.sources = sources;
    this.targets = targets;
    forward.fill(0, 0, sources * targets);
    reverse.fill(0, 0, sources * targets);
    for (let n = 0; n < words.length; n++) {
      this.classes[n] = classOf(bitext, model.ranks, words[n]);
      this.shapes[n] = bitext.shapes[words[n]];
      backoffMass[n] = this.unlinkedBackoffMass[n] = 1;
      this.unlinked[n] = 0;
    }
    for (let level = 0; level < LEVELS; level++) {
      const lexicon = model.lexicons[level];
      for (let n = 0; n < words.length; n++) keys[n] = bitext.keys[level][words[n]];
      this.chain(lexicon, own ?? NO_CELLS);
      this.weigh(lexicon, model.totals, level, own !== undefined);
      this.addCounts(lexicon, own ?? NO_CELLS);
      for (let n = 0; n < words.length; n++) if (keys[n] >= 0) this.firstWith[keys[n]] = 0;
    }
    this.addClasses(model.affinities);
    for (let at = 0; at < cognates.length; at++) {
      const i = cellSource(cognates[at]);
      const j = cellTarget(cognates[at]);
      const boost = COGNATE * cellValue(cognates[at]) ** 2;
      forward[j * sources + i] += boost * backoffMass[i];
      reverse[i * targets + j] += boost * backoffMass[sources + j];
    }
  }

  private chain({ linked: totals }: Lexicon, own: Int32Array): void {
    if (this.firstWith.length < totals.length) this.firstWith = new Int16Array(totals.length);
    const { sources, targets, keys, firstWith, nextWith, linked } = this;
    for (let n = sources + targets - 1; n >= 0; n--) {
      if (keys[n] < 0) continue;
      linked[n] = totals[keys[n]];
      nextWith[n] = firstWith[keys[n]];
      firstWith[keys[n]] = n + 1;
    }
    for (let at = 0; at < own.length; at++) {
      linked[firstWith[keys[cellSource(own[at])]] - 1] -= cellValue(own[at]);
      linked[firstWith[keys[sources + cellTarget(own[at])]] - 1] -= cellValue(own[at]);
    }
  }

  private weigh({ frequencies }: Lexicon, totals: number[], level: number, isKnown: boolean): void {
    const { sources, targets, keys, firstWith, nextWith, linked, rarity, unlinked } = this;
    const { countWeight, backoffMass, unlinkedBackoffMass } = this;
    const backoff = BACKOFF[level];
    for (let n = 0; n < sources + targets; n++) {
      let others = 0;
      let links = 0;
      if (keys[n] >= 0) {
        others = frequencies[keys[n]];
        for (let same = firstWith[keys[n]]; same > 0 && others > 0; same = nextWith[same - 1]) others--;
        links = Math.max(0, linked[firstWith[keys[n]] - 1]);
        // Scores must be comparable, so a new pair too loses its words' share of the links.
        if (!isKnown) links *= others / frequencies[keys[n]];
      }
      rarity[n] = totals[n < sources ? 0 : 1] / (others + 1);
      // A word that is often left unlinked may have translations still to be found, so its counts are trusted less.
      const backoffCount = backoff + 0.5 * Math.max(0, others - links);
      countWeight[n] = backoffMass[n] / (links + backoffCount);
      backoffMass[n] = countWeight[n] * backoffCount;
      const share = unlinkedBackoffMass[n] / (others + UNLINKED_BACKOFF);
      unlinked[n] += share * Math.max(0, others - links);
      unlinkedBackoffMass[n] = share * UNLINKED_BACKOFF;
      if (level === 0) this.commonness[n] = others / (others + 0.002 * totals[n < sources ? 0 : 1] + 3);
    }
  }

  private addCounts({ rows: { starts, items }, counts }: Lexicon, own: Int32Array): void {
    const { sources, targets, keys, firstWith, nextWith, forward, reverse, rarity, countWeight } = this;
    for (let n = 0; n < sources + targets; n++) {
      if (keys[n] < 0) continue;
      for (let at = starts[keys[n]], end = starts[keys[n] + 1]; at < end; at++) {
        for (let other = firstWith[items[at]] - 1; other >= 0; other = nextWith[other] - 1) {
          const i = n < sources ? n : other;
          const j = n + other - i;
          forward[(j - sources) * sources + i] += counts[at] * countWeight[i] * rarity[j];
          reverse[i * targets + j - sources] += counts[at] * countWeight[j] * rarity[i];
        }
      }
    }
    for (let at = 0; at < own.length; at++) {
      const value = cellValue(own[at]);
      const firstTarget = firstWith[keys[sources + cellTarget(own[at])]] - 1;
      for (let i = firstWith[keys[cellSource(own[at])]] - 1; i >= 0; i = nextWith[i] - 1) {
        for (let j = firstTarget; j >= 0; j = nextWith[j] - 1) {
          forward[(j - sources) * sources + i] -= value * countWeight[i] * rarity[j];
          reverse[i * targets + j - sources] -= value * countWeight[j] * rarity[i];
        }
      }
    }
  }

  private addClasses({ ratios, unlinked }: ClassModel): void {
    const { sources, targets, classes, forward, reverse, backoffMass } = this;
    for (let n = 0; n < sources + targets; n++) {
      this.unlinked[n] += this.unlinkedBackoffMass[n] * unlinked[classes[n] + (n < sources ? 0 : CLASSES)];
      this.novelty[n] = backoffMass[n];
      backoffMass[n] += LEAST_BACKOFF_MASS;
    }
    for (let i = 0; i < sources; i++) {
      const row = classes[i] * CLASSES;
      for (let j = 0; j < targets; j++) {
        const ratio = ratios[row + classes[sources + j]];
        // A count too small to be listed is still taken out as the pair's own, which can leave a sum below 0.
        const ahead = forward[j * sources + i];
        const back = reverse[i * targets + j];
        forward[j * sources + i] = 0.5 * (ahead + Math.abs(ahead)) + backoffMass[i] * ratio;
        reverse[i * targets + j] = 0.5 * (back + Math.abs(back)) + backoffMass[sources + j] * ratio;
      }
    }
  }
}
