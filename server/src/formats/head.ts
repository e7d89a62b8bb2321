// The start of a file, as the tests that tell its format see it.
import { HEAD_LENGTH } from './blocks';
import { linesOf } from './lines';

const SAMPLE_LINES = 300;

export interface Head {
  /** The file's name, in lower case. */
  name: string;
  text: string;
  /** The first lines that are neither blank nor comments. */
  lines: string[];
}

export function headOf(fileName: string, content: string): Head {
  const text = content.slice(0, HEAD_LENGTH).replace(/^\ufeff/, '');
  const lines = linesOf(text)
    .map((line) => line.text)
    .filter((line) => line.trim() && !/^"?#/.test(line))
    .slice(0, SAMPLE_LINES);
  return { name: fileName.toLowerCase(), text, lines };
}

type Test = RegExp | ((item: string) => unknown);

/** The share of the items that pass, or 0 if there are none. */
export const shareOf = (items: readonly string[], test: Test): number =>
  items.filter((item) => (test instanceof RegExp ? test.test(item) : test(item))).length / (items.length || 1);

export const mostly = (items: readonly string[], test: Test): boolean => shareOf(items, test) > 0.5;

export const nearlyAll = (items: readonly string[], test: Test): boolean => shareOf(items, test) >= 0.9;

/** Whether each line opens with a whole number, and nearly every one is the next after that of the line before. */
export function countsLines(lines: readonly string[]): boolean {
  const numbers = lines.map((line) => Number(/^\s*(\d+)(?!\S)/.exec(line)?.[1]));
  const steps = numbers.filter((number, n) => number === numbers[n - 1] + 1).length;
  return steps > 0 && steps >= 0.9 * (lines.length - 1);
}
