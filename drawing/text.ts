import { type Font, FONTS } from './scene';

/** The width of a text in pixels. */
export type Measure = (text: string, font: Font) => number;

const WIDTHS_IN_EMS: [RegExp, number][] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff00-\uff60]/u, 1],
  [/\p{Extended_Pictographic}/u, 1.3],
  [/[ijlftrI.,:;'!|() ]/, 0.36],
  [/[mwMW%@→]/, 0.95],
  [/\p{Lu}/u, 0.72],
];

/** For exports, where the reader's font is unknown. It errs on the wide side. */
export const estimateWidth: Measure = (text, font) => {
  let ems = 0;
  for (const letter of text) ems += WIDTHS_IN_EMS.find(([pattern]) => pattern.test(letter))?.[1] ?? 0.58;
  return ems * FONTS[font].size * (FONTS[font].bold ? 1.06 : 1);
};

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

export function runsRightToLeft(forms: string[]): boolean {
  const lettered = forms.filter((form) => /\p{L}/u.test(form));
  return lettered.filter((form) => RIGHT_TO_LEFT.test(form)).length > lettered.length / 2;
}
