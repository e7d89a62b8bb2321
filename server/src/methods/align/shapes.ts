// A word's class before its frequency is known: its tag if it has one, or else its shape.
import type { Word } from '../../corpus/sentence';
import { SYLLABIC } from './spelling';

const TAGS = 'ADJ ADP ADV AUX CCONJ DET NOUN NUM PART PRON PROPN PUNCT SCONJ VERB'.split(' ');
export const SHAPES = 6;
const BANDS = 3;
export const FIRST_TAG = SHAPES * BANDS;
export const FIRST_WORD = FIRST_TAG + TAGS.length;

export function shapeOf({ form, upos }: Word): number {
  if (upos !== undefined && TAGS.includes(upos)) return FIRST_TAG + TAGS.indexOf(upos);
  if (/\p{N}/u.test(form)) return 0;
  if (!/\p{L}/u.test(form)) return 1;
  if (/^\p{Lu}/u.test(form)) return 2;
  const length = SYLLABIC.test(form) ? 3 * form.length : form.length;
  return length <= 4 ? 3 : length <= 7 ? 4 : 5;
}

export const isPunctuation = (shape: number): boolean => shape === 1 || shape === FIRST_TAG + TAGS.indexOf('PUNCT');
