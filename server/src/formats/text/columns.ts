// What the columns of tab-separated lines hold.
import { mostly, nearlyAll } from '../head';

/** `17`, `0.83`, `doc3-s12` or `Mark 1:4`. */
export const isKey = (cell: string): boolean =>
  /^(?:(?:\d )?\p{L}+\.? (?=\d+[:.]\d))?[\w.:/#|+-]*\d[\w.:)-]*$/u.test(cell);

const holdsLinks = (cell: string): boolean => /^ *(?:\d+[-?p]\d|$)/.test(cell);

const columnsOf = (lines: readonly string[], count: number): string[][] => {
  const rows = lines.map((line) => line.split('\t', count));
  return Array.from({ length: count }, (_, n) => rows.map((row) => row[n]?.trim() ?? ''));
};

/** Whether what follows source and target is something else than links, such as credits. */
export const hasNotes = (lines: readonly string[]): boolean =>
  mostly(columnsOf(lines, 3)[2], (cell) => !holdsLinks(cell));

/** A space between words, a script that needs none, or the mark that ends a one-word sentence. */
const SENTENCE = /\S \S|[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff]{2}|\p{L}[.!?]$/u;

/** Whether the first two columns are a text and its translation, and not keys, labels or words with their tags. */
export function holdsPairs(lines: readonly string[]): boolean {
  const tabbed = lines.filter((line) => /^[^\t]+\t[^\t]/.test(line));
  if (tabbed.length * 2 <= lines.length) return false;
  const [sources, targets, third] = columnsOf(tabbed, 3);
  if (mostly(third, /^\d+[-?p]\d+(?: |$)/) && !mostly(sources, isKey)) return true;
  if (!mostly(sources, SENTENCE) || mostly(sources, isKey) || mostly(targets, isKey)) return false;
  const [fewer, more] = [sources, targets].map((cells) => new Set(cells).size).sort((a, b) => a - b);
  const isLabel = (cells: string[]): boolean => nearlyAll(cells, /^[\w-]+$/);
  if (fewer * 4 <= more || (isLabel(targets) && mostly(sources, /\S \S+ \S/))) return false;
  const spaced = (cells: string[]): boolean => mostly(cells, /\S \S|[.!?。！？]$/);
  return hasNotes(tabbed) ? spaced(sources) && mostly(targets, SENTENCE) : spaced(sources) || spaced(targets);
}
