// A bitext as integers. Words of both languages share one run of numbers, and so do their keys under each view.
import type { Link, Pair } from '../corpus/pair';
import type { Word } from '../corpus/sentence';
import { combine } from '../learn/hash';
import { IntegerList, type Lists, ListsBuilder, LONGEST_SENTENCE, packCell } from './buffers';
import { signatureOf, spellingOf, VIEWS, viewsOf } from './spelling';

export interface Bitext {
  /** Each pair's source words, then its target words. A pair that cannot be aligned has none. */
  words: Lists;
  sourceLengths: Int32Array;
  /** The cells that a user has confirmed. */
  confirmed: Lists;
  /** Under each view, each word's key, or -1 for one that the model has not seen. */
  keys: Int32Array[];
  spellings: Lists;
  signatures: Int32Array;
}

/** Under each view, the number of each key. A key starts with 0 for the source or 1 for the target. */
export type Vocabulary = Map<string, number>[];

/** Why a pair gets no links, if it does not. */
export function whyUnaligned({ source, target }: Pair): string | undefined {
  for (const [side, { words }] of Object.entries({ source, target })) {
    if (words.length === 0) return `the ${side} is empty`;
    if (words.length > LONGEST_SENTENCE)
      return `the ${side} has ${words.length} words, and the limit is ${LONGEST_SENTENCE}`;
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
  private readonly keys = Array.from({ length: VIEWS }, () => new IntegerList());
  private readonly spellings = new ListsBuilder();
  private readonly signatures = new IntegerList();

  /** A vocabulary that is given is only read. */
  constructor(vocabulary?: Vocabulary) {
    this.learning = !vocabulary;
    this.vocabulary = vocabulary ?? Array.from({ length: VIEWS }, () => new Map());
  }

  add(pair: Pair, confirmed: readonly Link[] = []): void {
    const usable = whyUnaligned(pair) === undefined;
    if (usable) {
      for (const word of pair.source.words) this.words.items.push(this.numberOf(word, 0));
      for (const word of pair.target.words) this.words.items.push(this.numberOf(word, 1));
      for (const { source, target } of confirmed) {
        if (pair.source.words[source] && pair.target.words[target])
          this.confirmed.items.push(packCell(source, target, 1));
      }
    }
    this.sourceLengths.push(usable ? pair.source.words.length : 0);
    this.words.endList();
    this.confirmed.endList();
  }

  finish(): Bitext {
    return {
      words: this.words.finish(),
      sourceLengths: this.sourceLengths.toArray(),
      confirmed: this.confirmed.finish(),
      keys: this.keys.map((keys) => keys.toArray()),
      spellings: this.spellings.finish(),
      signatures: this.signatures.toArray(),
    };
  }

  private numberOf({ form }: Word, side: number): number {
    const known = this.numbers[side].get(form);
    if (known !== undefined) return known;
    const number = this.signatures.length;
    this.numbers[side].set(form, number);
    const lower = form.toLowerCase();
    viewsOf(lower).forEach((text, view) => {
      const keys = this.vocabulary[view];
      const key = side + text;
      if (this.learning && !keys.has(key)) keys.set(key, keys.size);
      this.keys[view].push(keys.get(key) ?? -1);
    });
    const spelling = spellingOf(lower);
    for (let n = 0; n < spelling.length; n++) this.spellings.items.push(spelling.charCodeAt(n));
    this.spellings.endList();
    this.signatures.push(signatureOf(spelling));
    return number;
  }
}

/** A hash of each pair's words, by which a model knows a pair that it was trained on. */
export function fingerprintsOf({ words, sourceLengths, keys }: Bitext, count = sourceLengths.length): Int32Array {
  const fingerprints = new Int32Array(count);
  for (let pair = 0; pair < count; pair++) {
    let hash = sourceLengths[pair];
    for (let at = words.starts[pair]; at < words.starts[pair + 1]; at++) hash = combine(hash, keys[0][words.items[at]]);
    fingerprints[pair] = hash;
  }
  return fingerprints;
}
