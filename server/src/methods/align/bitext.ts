// A bitext as integers. Words of both languages share one run of numbers, and so do their keys at each backoff level.
import type { Link, Pair, Side } from '../../corpus/pair';
import type { Word } from '../../corpus/sentence';
import { combine } from '../../learn/hash';
import { IntegerList, type Lists, ListsBuilder, LONGEST_SENTENCE, packCell } from './buffers';
import { shapeOf } from './shapes';
import { phoneticKeyOf } from './sounds';
import { fold, signatureOf, spellingOf, LEVELS, backoffKeysOf } from './spelling';

export interface Bitext {
  /** Each pair's source words, then its target words. A pair that cannot be aligned has none. */
  words: Lists;
  sourceLengths: Int32Array;
  /** The cells that a user has confirmed. */
  confirmed: Lists;
  /** At each backoff level, each word's key, or -1 for one that the model has not seen. */
  keys: Int32Array[];
  /** Each word's letters, and what is needed to compare it quickly. */
  spellings: Lists;
  signatures: Int32Array;
  sounds: Int32Array;
  shapes: Int32Array;
  /** Beside `words`, each word's head or -1, as far as the last pair that has a tree. */
  heads: Int32Array;
}

/** At each backoff level, the number of each key. A key starts with 0 for the source or 1 for the target. */
export type Vocabulary = Map<string, number>[];

export interface Encoded {
  bitext: Bitext;
  vocabulary: Vocabulary;
  annotation: boolean;
  /** How many pairs are to be aligned. The rest are only learnt from. */
  wanted: number;
}

/** The pairs from `from` up to, but not including, `to`. */
export interface Range {
  bitext: Bitext;
  from: number;
  to: number;
}

/** Why a pair gets no links, if it does not. */
export function whyUnaligned(pair: Pair): { side: Side; cause: string } | undefined {
  for (const side of ['source', 'target'] as const) {
    const { length } = pair[side].words;
    if (length === 0) return { side, cause: 'is empty' };
    if (length > LONGEST_SENTENCE)
      return { side, cause: `has ${length} words, and the aligner takes up to ${LONGEST_SENTENCE}` };
  }
  return undefined;
}

export class BitextBuilder {
  readonly vocabulary: Vocabulary;
  private readonly learning: boolean;
  private readonly numbers = [new Map<string, number>(), new Map<string, number>()];
  private readonly words = new ListsBuilder();
  private readonly sourceLengths = new IntegerList();
  private readonly confirmed = new ListsBuilder();
  private readonly keys = Array.from({ length: LEVELS }, () => new IntegerList());
  private readonly spellings = new ListsBuilder();
  private readonly signatures = new IntegerList();
  private readonly sounds = new IntegerList();
  private readonly shapes = new IntegerList();
  private readonly heads = new IntegerList();

  /** With `annotation`, lemmas, tags and heads are read too. A vocabulary that is given is only read. */
  constructor(
    readonly annotation = false,
    vocabulary?: Vocabulary,
  ) {
    this.learning = !vocabulary;
    this.vocabulary = vocabulary ?? Array.from({ length: LEVELS }, () => new Map());
  }

  add(pair: Pair, confirmed: readonly Link[] = []): void {
    const usable = whyUnaligned(pair) === undefined;
    if (usable) {
      for (const word of pair.source.words) this.words.items.push(this.numberOf(word, 0));
      for (const word of pair.target.words) this.words.items.push(this.numberOf(word, 1));
      if (this.annotation) this.addHeads([...pair.source.words, ...pair.target.words]);
      for (const { source, target } of confirmed) {
        if (pair.source.words[source] && pair.target.words[target])
          this.confirmed.items.push(packCell(source, target, 1));
      }
    }
    this.sourceLengths.push(usable ? pair.source.words.length : 0);
    this.words.endList();
    this.confirmed.endList();
  }

  finish(wanted = this.sourceLengths.length): Encoded {
    const bitext = {
      words: this.words.finish(),
      sourceLengths: this.sourceLengths.toArray(),
      confirmed: this.confirmed.finish(),
      keys: this.keys.map((keys) => keys.toArray()),
      spellings: this.spellings.finish(),
      signatures: this.signatures.toArray(),
      sounds: this.sounds.toArray(),
      shapes: this.shapes.toArray(),
      heads: this.heads.take(),
    };
    return { bitext, vocabulary: this.vocabulary, annotation: this.annotation, wanted };
  }

  private addHeads(words: Word[]): void {
    if (words.every(({ head }) => head === undefined)) return;
    while (this.heads.length < this.words.items.length - words.length) this.heads.push(-1);
    for (const { head } of words) this.heads.push(head ?? -1);
  }

  private numberOf(word: Word, side: number): number {
    const { form } = word;
    const lemma = this.annotation ? word.lemma : undefined;
    const upos = this.annotation ? word.upos : undefined;
    const name = lemma === undefined && upos === undefined ? form : `${form}\t${lemma}\t${upos}`;
    const known = this.numbers[side].get(name);
    if (known !== undefined) return known;
    const number = this.signatures.length;
    this.numbers[side].set(name, number);
    const lower = form.toLowerCase();
    const folded = fold(lower);
    // The stems are the lemma's. The word itself stays, since extra bitext has no lemmas.
    backoffKeysOf(lower, lemma === undefined ? folded : fold(lemma.toLowerCase())).forEach((text, level) => {
      const keys = this.vocabulary[level];
      const key = side + text;
      if (this.learning && !keys.has(key)) keys.set(key, keys.size);
      this.keys[level].push(keys.get(key) ?? -1);
    });
    const spelling = spellingOf(folded);
    for (let n = 0; n < spelling.length; n++) this.spellings.items.push(spelling.charCodeAt(n));
    this.spellings.endList();
    this.signatures.push(signatureOf(spelling));
    this.sounds.push(phoneticKeyOf(folded));
    this.shapes.push(shapeOf({ form, upos }));
    return number;
  }
}

/** A 53-bit hash of a pair's words, by which a model knows a pair that it was trained on. */
export function fingerprintOf({ words, sourceLengths, keys }: Bitext, pair: number): number {
  let high = sourceLengths[pair];
  let low = 1;
  for (let at = words.starts[pair]; at < words.starts[pair + 1]; at++) {
    high = combine(high, keys[0][words.items[at]]);
    low = combine(low + keys[1][words.items[at]], high);
  }
  return (high >>> 0) * 2 ** 21 + (low >>> 11);
}
