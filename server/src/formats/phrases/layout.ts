// How a file of bracketed trees is laid out, as its first lines show.
import { headOf, nearlyAll } from '../head';

export interface TreeLayout {
  /** A number or id stands before each tree. */
  numbered: boolean;
  /** The later lines of a tree start as far left as its first. */
  unindented: boolean;
}

/** What stands before a tree. A score has a sign or a decimal point, and is none. */
export const TREE_NUMBER = /^\s*(?:\d+|[A-Za-z][\w.:-]{0,60}\d)[ \t]+(?=\(\s*[^\s()]*\s*\()/;

const wordsOf = (line: string): string => line.match(/[^\s()]+(?=\))/g)?.join(' ') ?? '';

/** Ranks and whole scores stand before trees too, but there the same words come again and again. */
export function areNumberedTrees(lines: readonly string[]): boolean {
  const openings = lines.filter((line) => /^\S/.test(line));
  if (!nearlyAll(openings, TREE_NUMBER)) return false;
  const numbers = openings.map((line) => TREE_NUMBER.exec(line)?.[0].trim());
  const differ = (items: unknown[]): boolean => new Set(items).size >= 0.9 * items.length;
  return differ(numbers) && new Set(openings.map(wordsOf)).size > 0.5 * openings.length;
}

const balanceOf = (line: string): number => line.split('(').length - line.split(')').length;

/** Lost brackets are few, and seldom made up for. Here many lines leave brackets open, and later ones close them. */
function isUnindented(lines: readonly string[]): boolean {
  if (lines.some((line) => /^\s+\(/.test(line))) return false;
  const balances = lines.map(balanceOf);
  const [opening, closing] = [1, -1].map((sign) => balances.filter((balance) => balance * sign > 0).length);
  return closing > 0 && opening > 0 && (opening + closing) * 4 > lines.length;
}

export function treeLayoutOf(head: string): TreeLayout {
  const lines = headOf('', head).lines.filter((line) => line.includes('(') || line.includes(')'));
  return { numbered: areNumberedTrees(lines), unindented: isUnindented(lines) };
}
