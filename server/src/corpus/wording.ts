// Numbers and words as messages show them.

/** With commas between thousands. `toLocaleString` would first load locale data, which slows every start. */
export const formatCount = (count: number): string => String(count).replace(/(?<!\.\d*)\B(?=(?:\d{3})+\b)/g, ',');

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Never 100%, because no model is certain and work that shows its progress is not done. */
export const percent = (share: number): string => `${Math.min(99, Math.round(100 * share))}%`;

export const fixed = (value: number, decimals = 2): string => value.toFixed(decimals).replace('-', '−');
export const signed = (value: number, decimals = 2): string => (value > 0 ? '+' : '') + fixed(value, decimals);

export function shortened(text: string, mostLetters = 40): string {
  const letters = [...text.slice(0, 2 * mostLetters + 1)];
  return letters.length > mostLetters ? `${letters.slice(0, mostLetters - 1).join('')}…` : text;
}

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/** In the columns of a terminal or an editor, where a Chinese character takes two and an accent none. */
export const widthOf = (text: string): number => [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length;

/** Corpus text must not steer the terminal. */
export const printable = (text: string): string =>
  text.replaceAll('\t', '  ').replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

/** Such as "a, b and c". */
export const listed = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}` : names.join('');
