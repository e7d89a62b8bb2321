// What a word's letters say: its stems, for words too rare to speak for themselves, and its likeness to another word.
import { TUNING } from './tuning';

/** How many ways each word is looked at, from the whole word down to a few letters. */
export const VIEWS = 4;

export const SYLLABIC = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}]/u;
const ACCENTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g;
const PLAIN = /^[ -~]*$/;

function table(from: string, to: string): [string, string][] {
  const replacements = to.split(' ');
  return [...from].map((letter, n) => [letter, replacements[n]]);
}

const LATIN = new Map([
  ...table(
    'абвгдежзиклмнопрстуфхцчшщъыьэюяієјљњђћџ',
    'a b v g d e zh z i k l m n o p r s t u f h c ch sh sh  y  e u a i e j lj nj dj c dz',
  ),
  ...table('αβγδεζηθικλμνξοπρσςτυφχψω', 'a b g d e z i th i k l m n x o p r s s t y f ch ps o'),
  ...table('ßæœøłđðþı', 'ss ae oe o l d d th i'),
  ...table('。、،؛؟।“”„«»「」『』《》‘’–—', '. , , ; ? . " " " " " " " " " " " \' \' - -'),
]);

/** Without accents and in Latin letters, as far as a table can do that. */
function fold(word: string): string {
  if (PLAIN.test(word)) return word === '``' || word === "''" ? '"' : word;
  let folded = '';
  for (const letter of word.normalize('NFKD').replace(ACCENTS, '').normalize('NFC'))
    folded += LATIN.get(letter) ?? letter;
  return folded;
}

/** The word under each view. Where one character is a morpheme, the first and the last stand in for prefixes. */
export function viewsOf(word: string): string[] {
  const folded = fold(word);
  if (!SYLLABIC.test(folded))
    return [word, folded.slice(0, TUNING.stem), folded.slice(0, TUNING.root), folded.slice(0, TUNING.short)];
  const letters = [...folded];
  return [word, letters.slice(0, 2).join(''), letters[0], letters[letters.length - 1]];
}

const LONGEST_SPELLING = 30;

/** The letters by which a word is compared with words of the other language. */
export const spellingOf = (word: string): string =>
  fold(word)
    .replace(/(?<=\d)[.,](?=\d)/g, '')
    .replaceAll('ph', 'f')
    .replace(/[kq]/g, 'c')
    .replace(/[yj]/g, 'i')
    .replaceAll('w', 'v')
    .replaceAll('z', 's')
    .replace(/([a-z])\1/g, '$1')
    .slice(0, LONGEST_SPELLING);

/** One bit for each pair of neighbouring letters. Words that share too few bits need not be compared. */
export function signatureOf(spelling: string): number {
  let bits = 0;
  for (let n = 0, last = 0; n < spelling.length; last = spelling.charCodeAt(n++)) {
    bits |= 1 << (Math.imul(last * 131 + spelling.charCodeAt(n), 0x9e3779b1) >>> 27);
  }
  return bits;
}

export function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The length of the longest common subsequence, by the bit-parallel method. */
function commonLetters(a: Int32Array, b: Int32Array): number {
  let unmatched = -1;
  for (let j = 0; j < b.length; j++) {
    let same = 0;
    for (let i = 0; i < a.length; i++) same |= Number(a[i] === b[j]) << i;
    unmatched = (unmatched + (unmatched & same)) | (unmatched & ~same);
  }
  return countBits(~unmatched & ((1 << a.length) - 1));
}

const isDigit = (letter: number): boolean => letter >= 48 && letter <= 57;

/** From 0, for spellings no more alike than chance makes them, to 1 for the same name or number. */
export function likeness(a: Int32Array, b: Int32Array): number {
  const shorter = Math.min(a.length, b.length);
  const longer = Math.max(a.length, b.length);
  if (shorter === 0) return 0;
  let prefix = 0;
  while (prefix < shorter && a[prefix] === b[prefix]) prefix++;
  if (prefix === longer) return longer > 3 || a[0] < 97 || a[0] > 122 ? 1 : 0.25 * longer;
  if (isDigit(a[0]) && prefix > 0 && !isDigit(a[prefix]) && !isDigit(b[prefix])) return 0.9;
  if (shorter < 3) return 0;
  const common = commonLetters(a, b);
  const share = (common + 0.25 * Math.min(prefix, 4)) / (0.6 * longer + 0.4 * shorter + 2);
  return Math.max(0, Math.min(0.95, (share - 0.45) * 2));
}
