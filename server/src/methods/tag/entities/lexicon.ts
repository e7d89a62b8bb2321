// What a bitext says of each word: how often its translation is a common word, has a capital, or is in an entity.
// The tagger learns from its own treebank what to make of this, and so keeps that treebank's conventions.
import type { Link } from '../../../corpus/pair';
import { formsOf, type Sentence } from '../../../corpus/sentence';
import { argmax, exponentiate, normalised, sum } from '../../../learn/numeric';
import { isCapitalised, opensSentence } from './capitals';

/** The observations that a translation can give. One for each entity type follows them. */
const [COMMON, CAPITALISED, FIRST_TYPE] = [0, 1, 2];

/** For each text, the start of its row of counts, which has one for each observation. */
interface Table {
  rows: Map<string, number>;
  counts: Float32Array;
}

export interface Lexicon {
  /** Each observation's share of the vocabulary. */
  prior: Float32Array;
  words: Table;
  /** Pieces of words. Each word counts once, so that they speak for rare words. */
  pieces: Table;
}

export interface LexiconEntry {
  /** Binned: how much the spelling is a name's, how sure it is that this is a name, and each observation's share. */
  levels: number[];
  /** 0 for a common word and 1 for a doubtful one. A name has more, by its usual type and whether links show it. */
  category: number;
  isName: boolean;
}

const STEPS = [0.03, 0.1, 0.25, 0.5, 0.75, 0.9];
/** The shares of other observations than COMMON from which a word is doubtful, and from which it is a name. */
const NAME = { doubtful: 0.15, likely: 0.5 };
/** A word is known if the strengths of its links add up to this. */
const KNOWN = 0.5;
/** How many words' worth of the prior each piece starts with. */
const SMOOTHING = 2;

const levelOf = (share: number): number => STEPS.filter((step) => share > step).length;

/** Ideographs one by one and at the word's ends, and other letters three at a time. */
function piecesOf(form: string): string[] {
  const padded = [' ', ...form, ' '];
  if (/\p{Ideographic}/u.test(form)) return [...form, padded.slice(0, 2).join(''), padded.slice(-2).join('')];
  return padded.slice(2).map((_, n) => padded.slice(n, n + 3).join(''));
}

/** Makes the row if there is none. It is good until the next call. */
function rowFor(table: Table, text: string, width: number): Float32Array {
  const start = table.rows.get(text) ?? table.rows.size * width;
  table.rows.set(text, start);
  if (start === table.counts.length) {
    const { counts } = table;
    (table.counts = new Float32Array(2 * start + width)).set(counts);
  }
  return table.counts.subarray(start, start + width);
}

function rowIn({ rows, counts }: Table, text: string, width: number): Float32Array {
  const start = rows.get(text);
  return start === undefined ? new Float32Array(width) : counts.subarray(start, start + width);
}

function observationsOf(sentence: Sentence, types: readonly string[]): number[] {
  const forms = formsOf(sentence);
  const observations = forms.map((form, word) =>
    isCapitalised(form) && !opensSentence(forms, word) ? CAPITALISED : COMMON,
  );
  for (const { type, from, to } of sentence.chunks ?? []) observations.fill(FIRST_TYPE + types.indexOf(type), from, to);
  return observations;
}

/** The lexicon of the pairs' targets, from the entities of their sources. */
export function learnLexicon(
  pairs: Iterable<{ source: Sentence; target: Sentence; posteriors: readonly Link[] }>,
  types: readonly string[],
): Lexicon {
  const width = FIRST_TYPE + types.length;
  const [words, pieces] = [0, 1].map((): Table => ({ rows: new Map(), counts: new Float32Array() }));
  for (const pair of pairs) {
    const observations = observationsOf(pair.source, types);
    for (const { source, target, strength = 1 } of pair.posteriors) {
      rowFor(words, pair.target.words[target].form, width)[observations[source]] += strength;
    }
  }
  const all = new Float32Array(width).fill(1);
  for (const form of words.rows.keys()) {
    const shares = normalised(rowIn(words, form, width), 1);
    const addTo = (row: Float32Array): void => shares.forEach((share, observation) => (row[observation] += share));
    addTo(all);
    for (const piece of piecesOf(form)) addTo(rowFor(pieces, piece, width));
  }
  return { prior: normalised(all), words, pieces };
}

/** By naive Bayes over the pieces, as the other words have them. Pieces overlap, so their votes are damped. */
function estimateFromSpelling({ prior, pieces }: Lexicon, form: string, own: Float32Array): Float32Array {
  const [texts, logs] = [piecesOf(form), prior.map(Math.log)];
  for (const piece of texts) {
    const others = rowIn(pieces, piece, prior.length).map(
      (count, observation) => Math.max(0, count - own[observation]) + SMOOTHING * prior[observation],
    );
    normalised(others).forEach((share, observation) => {
      logs[observation] += Math.log(share / prior[observation]) / Math.sqrt(texts.length);
    });
  }
  exponentiate(logs);
  return normalised(logs);
}

/** Any word has an entry: its spelling counts as one link. */
export function lookUp(lexicon: Lexicon, form: string): LexiconEntry {
  const counts = rowIn(lexicon.words, form, lexicon.prior.length);
  const estimate = estimateFromSpelling(lexicon, form, normalised(counts, 1));
  const shares = normalised(counts.map((count, observation) => count + estimate[observation]));
  const [name, asName] = [1 - shares[COMMON], shares.subarray(CAPITALISED)];
  const isName = name > NAME.likely;
  // An estimate is worth less than a link, so the tagger learns other weights for it.
  const isKnown = sum(counts) >= KNOWN;
  const levels = [name, ...asName].map((share) => 2 * levelOf(share) + Number(isKnown));
  const category = isName ? 2 + 2 * argmax(asName) + Number(isKnown) : Number(name > NAME.doubtful);
  return { levels: [levelOf(1 - estimate[COMMON]), ...levels], category, isName };
}
