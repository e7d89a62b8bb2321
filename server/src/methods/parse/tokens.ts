// A sentence as the features see it: one array of hashes for each property, indexed by node.
import { tagOf, type Word } from '../../corpus/sentence';
import { combine, hashText } from '../../learn/hash';
import type { ParserInput } from './input';

export interface Tokens {
  /** The words and the root. Arrays have one more entry, for the end of the sentence. */
  size: number;
  form: Int32Array;
  tag: Int32Array;
  /** The tagger's second choice, or the tag again. */
  otherTag: Int32Array;
  /** The tag with the form, for function words and punctuation, or else with the features that syntax selects. */
  fineTag: Int32Array;
  general: Int32Array;
  wordClass?: Int32Array;
  prefix: Int32Array;
  suffix: Int32Array;
  /** The last letter and the capitalisation. */
  ending: Int32Array;
  tagBefore: Int32Array;
  tagAfter: Int32Array;
  fineBefore: Int32Array;
  fineAfter: Int32Array;
  /** The preposition, conjunction or punctuation that seems to open the word's phrase. */
  opener: Int32Array;
  /** Each tag's number within this sentence. */
  tagNumber: Int32Array;
  /** How many nodes before this one have a certain tag, at `tagNumber * (size + 1) + node`. */
  tagsBefore: Int32Array;
  verbsBefore: Int32Array;
  punctuationBefore: Int32Array;
  conjunctionsBefore: Int32Array;
}

const FUNCTION_TAGS = new Set(['ADP', 'AUX', 'CCONJ', 'DET', 'PART', 'PRON', 'PUNCT', 'SCONJ']);
const OPENING_TAGS = new Set(['ADP', 'CCONJ', 'PART', 'PUNCT', 'SCONJ']);
const MODIFIER_TAGS = new Set(['ADJ', 'ADV', 'DET', 'NUM']);
const SELECTED_FEATURES = /\b(?:Case|VerbForm)=[^|]+/g;
/** Scripts in which one character is about a morpheme. */
const LOGOGRAPHIC = /^[\p{Script=Han}]/u;
const [START, END] = [1, 2];

export const isFunctionWord = (word: Word): boolean => FUNCTION_TAGS.has(word.upos ?? '');
export const isPunctuation = (word: Word): boolean => (word.upos ? word.upos === 'PUNCT' : /^\p{P}+$/u.test(word.form));

/** The form in lower case, with every number as 0 and no spaces. */
export const plainName = ({ form }: Word): string =>
  (/[\d\s]/.test(form) ? form.replace(/\d+/g, '0').replace(/\s/g, '_') : form).toLowerCase();

/** A function word's form, or a content word's tag. */
export const generalName = (word: Word): string =>
  isFunctionWord(word) ? plainName(word) : word.upos === 'PROPN' ? 'NOUN' : (tagOf(word) ?? 'X').replace(/\s/g, '_');

export const formHash = (word: Word): number => hashText(plainName(word));

export function tokensOf({ sentence: { words }, otherTags = [], wordClasses }: ParserInput): Tokens {
  const size = words.length + 1;
  const column = (): Int32Array => new Int32Array(size + 1).fill(START).fill(END, size);
  const counter = (): Int32Array => new Int32Array(size + 1);
  const [form, tag, otherTag, fineTag, general, prefix, suffix, ending, opener] = Array.from({ length: 9 }, column);
  const [tagNumber, verbsBefore, punctuationBefore, conjunctionsBefore] = Array.from({ length: 4 }, counter);
  const numbers = new Map<string, number>();
  words.forEach((word, n) => {
    const node = n + 1;
    const name = tagOf(word) ?? '';
    const lower = word.form.toLowerCase();
    const short = LOGOGRAPHIC.test(lower);
    form[node] = formHash(word);
    tag[node] = hashText(name);
    otherTag[node] = hashText(otherTags[n] ?? name);
    const detail = isFunctionWord(word) ? form[node] : hashText(word.feats?.match(SELECTED_FEATURES)?.join() ?? '');
    fineTag[node] = combine(tag[node], detail);
    general[node] = hashText(generalName(word));
    prefix[node] = hashText(lower.slice(0, short ? 1 : 5));
    suffix[node] = hashText(lower.slice(short ? -1 : -3));
    ending[node] = combine(short ? lower.length : hashText(lower.slice(-1)), lower === word.form ? 0 : 1);
    if (!numbers.has(name)) numbers.set(name, numbers.size + 1);
    tagNumber[node] = numbers.get(name) ?? 0;
    verbsBefore[node + 1] = verbsBefore[node] + Number(name.startsWith('V'));
    punctuationBefore[node + 1] = punctuationBefore[node] + Number(isPunctuation(word));
    conjunctionsBefore[node + 1] = conjunctionsBefore[node] + Number(name === 'CCONJ');
    if (n === 0) return;
    const previous = tagOf(words[n - 1]) ?? '';
    if (OPENING_TAGS.has(previous)) opener[node] = form[n];
    else opener[node] = MODIFIER_TAGS.has(previous) ? opener[n] : tag[n];
  });
  const tagsBefore = new Int32Array((numbers.size + 1) * (size + 1));
  for (let number = 1, at = size + 1; number <= numbers.size; number++, at++) {
    for (let node = 0; node < size; node++, at++)
      tagsBefore[at + 1] = tagsBefore[at] + Number(tagNumber[node] === number);
  }
  const before = (values: Int32Array): Int32Array => values.slice().copyWithin(1, 0);
  const after = (values: Int32Array): Int32Array => values.slice().copyWithin(0, 1).fill(START, 0, 1);
  return {
    ...{ size, form, tag, otherTag, fineTag, general, prefix, suffix, ending, opener },
    wordClass: wordClasses && Int32Array.from([-1, ...wordClasses, -1]),
    ...{ tagBefore: before(tag), tagAfter: after(tag), fineBefore: before(fineTag), fineAfter: after(fineTag) },
    ...{ tagNumber, tagsBefore, verbsBefore, punctuationBefore, conjunctionsBefore },
  };
}

/** How many nodes strictly between two others a running count has counted, up to `most`. */
export function countBetween(before: Int32Array, first: number, second: number, most: number, offset = 0): number {
  const count =
    first < second
      ? before[offset + second] - before[offset + first + 1]
      : before[offset + first] - before[offset + second + 1];
  return count < most ? count : most;
}

/** How many words between two nodes have the tag of `like`, up to 2. */
export const sameTagBetween = (tokens: Tokens, first: number, second: number, like: number): number =>
  countBetween(tokens.tagsBefore, first, second, 2, tokens.tagNumber[like] * (tokens.size + 1));

const DISTANCE_BANDS = [0, 0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 5, 5, 5];

/** From 0 for neighbours to 6. */
export function distanceBand(first: number, second: number): number {
  const distance = Math.abs(first - second);
  return distance < DISTANCE_BANDS.length ? DISTANCE_BANDS[distance] : 6;
}
