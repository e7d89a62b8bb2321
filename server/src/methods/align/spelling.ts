// What a word's letters say: its stems, which rare words back off to, and its similarity to another word.
import type { Lists } from './buffers';

/** The levels of backoff, from the whole word down to a few letters. */
export const LEVELS = 4;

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

/** The zeros of the Arabic, Persian, Indian, Thai and Burmese digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xe50, 0x1040];
for (const zero of ZEROS)
  for (let digit = 0; digit < 10; digit++) LATIN.set(String.fromCharCode(zero + digit), String(digit));

/** Without accents and in Latin letters, as far as a table can do that. */
export function fold(word: string): string {
  if (PLAIN.test(word)) return word === '``' || word === "''" ? '"' : word;
  let folded = '';
  for (const letter of word.normalize('NFKD').replace(ACCENTS, '').normalize('NFC'))
    folded += LATIN.get(letter) ?? letter;
  return folded;
}

/** A word's key at each backoff level. Where one character is a morpheme, the first and last are its stems. */
export function backoffKeysOf(word: string, folded: string): string[] {
  if (!SYLLABIC.test(folded)) return [word, folded.slice(0, 6), folded.slice(0, 4), folded.slice(0, 3)];
  const letters = [...folded];
  return [word, letters.slice(0, 2).join(''), letters[0], letters[letters.length - 1]];
}

const LONGEST_SPELLING = 30;

const SAME_SOUND: Record<string, string> = { ph: 'f', k: 'c', q: 'c', y: 'i', j: 'i', w: 'v', z: 's' };

/** The letters by which a folded word is compared with words of the other language. */
export const spellingOf = (folded: string): string =>
  folded
    .replace(/ph|[kqyjwz]|(?<=\d)[.,](?=\d)/g, (letters) => SAME_SOUND[letters] ?? '')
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

/** The length of the longest common subsequence of two runs of letters, by the bit-parallel method. */
function commonLetters(letters: Int32Array, a: number, aLength: number, b: number, bLength: number): number {
  let unmatched = -1;
  for (let j = 0; j < bLength; j++) {
    let same = 0;
    for (let i = 0; i < aLength; i++) same |= Number(letters[a + i] === letters[b + j]) << i;
    unmatched = (unmatched + (unmatched & same)) | (unmatched & ~same);
  }
  return countBits(~unmatched & ((1 << aLength) - 1));
}

const isDigit = (letter: number): boolean => letter >= 48 && letter <= 57;
const isLatin = (letter: number): boolean => letter >= 97 && letter <= 122;

/** From 0, for two words no more alike than chance makes them, to 1 for the same name or number. */
export function similarity({ starts, items: letters }: Lists, first: number, second: number): number {
  const a = starts[first];
  const b = starts[second];
  const aLength = starts[first + 1] - a;
  const bLength = starts[second + 1] - b;
  const shorter = Math.min(aLength, bLength);
  const longer = Math.max(aLength, bLength);
  if (shorter === 0) return 0;
  let prefix = 0;
  while (prefix < shorter && letters[a + prefix] === letters[b + prefix]) prefix++;
  if (prefix === longer) return longer > 3 || !isLatin(letters[a]) ? 1 : 0.25 * longer;
  if (prefix > 0 && isDigit(letters[a])) {
    // The same number with another ending, as in "1990s" and "1990er".
    const goesOn =
      (prefix < aLength && isDigit(letters[a + prefix])) || (prefix < bLength && isDigit(letters[b + prefix]));
    if (!goesOn) return 0.9;
  }
  if (shorter < 3) return 0;
  const common = commonLetters(letters, a, aLength, b, bLength);
  const share = (common + 0.25 * Math.min(prefix, 4)) / (0.6 * longer + 0.4 * shorter + 2);
  return Math.max(0, Math.min(0.95, (share - 0.45) * 2));
}
