// What a word's letters say about it, in any script.
import { combine, hashText } from '../../learn/hash';

/** Hashes. Affixes are of the lower-cased form, shortest first. */
export interface Spelling {
  form: number;
  lower: number;
  shape: number;
  /** It has no letter or digit. */
  isPunctuation: boolean;
  length: number;
  prefixes: number[];
  suffixes: number[];
  /** The characters of a word in a script where each has a meaning. */
  ideographs: number[];
}

/** Texts differ in their quotation marks more than in anything else. */
const withPlainMarks = (form: string): string =>
  form.replace(/[‘’‚ʼ]/g, "'").replace(/\p{Quotation_Mark}(?<!')/gu, '"');

/** `Xx-d` for "Covid-19". */
export const shapeOf = (form: string): string =>
  withPlainMarks(form)
    .replace(/\p{M}/gu, '')
    .replace(/\p{Ll}+/gu, 'x')
    .replace(/[\p{Lu}\p{Lt}]+/gu, (capitals) => (capitals.length > 1 ? 'XX' : 'X'))
    .replace(/[\p{Lo}\p{Lm}]+/gu, 'o')
    .replace(/\p{N}+/gu, 'd')
    .slice(0, 6);

/** The form under which a word's statistics are kept. */
export const foldedForm = (form: string): string =>
  withPlainMarks(form)
    .toLowerCase()
    .replace(/\p{Nd}/gu, '0');

function affixes(characters: number[], longest: number): number[] {
  let hash = 0;
  return characters.slice(0, longest).map((character) => (hash = combine(hash, character)));
}

const REMEMBERED = 200_000;
const known = new Map<string, Spelling>();

export function spellingOf(form: string): Spelling {
  let spelling = known.get(form);
  if (spelling) return spelling;
  const folded = foldedForm(form);
  const characters = Array.from(folded, hashText);
  spelling = {
    form: hashText(form),
    lower: hashText(folded),
    shape: hashText(shapeOf(form)),
    isPunctuation: !/[\p{L}\p{N}]/u.test(form),
    length: Math.min(characters.length, 8),
    prefixes: affixes(characters, 4),
    suffixes: affixes(characters.reverse(), 5),
    ideographs: (form.match(/\p{Ideographic}/gu) ?? []).slice(0, 6).map(hashText),
  };
  if (known.size >= REMEMBERED) known.clear();
  known.set(form, spelling);
  return spelling;
}
