// Lines and the items on them. Only LF ends a line; a CR before it belongs to the line end.
import type { Span } from './document';

/** A piece of a block's text. */
export interface Item extends Span {
  text: string;
}

export const itemAt = (start: number, text: string): Item => ({ text, start, end: start + text.length });

/** The matches of a global pattern in a text that starts at `offset`. */
export const matchesIn = (text: string, pattern: RegExp, offset = 0): Item[] =>
  Array.from(text.matchAll(pattern), (match) => itemAt(offset + match.index, match[0]));

const CR = 13;
const SPACE = 32;
const TAB = 9;

/** The offset after the line that holds `start`. */
export const endOfLine = (text: string, start: number): number => text.indexOf('\n', start) + 1 || text.length;

const VISIBLE = /[^ \t\r\n]/g;
const BLANK_LINE = /\n[ \t\r]*\n/g;

/** The offset of the next character that is not a space, a tab or a line end. */
export function skipBlanks(text: string, start: number): number {
  VISIBLE.lastIndex = start;
  return VISIBLE.test(text) ? VISIBLE.lastIndex - 1 : text.length;
}

/** The offset after a run of lines and all the blank lines that follow it. */
export function endOfParagraph(text: string, start: number): number {
  BLANK_LINE.lastIndex = skipBlanks(text, start);
  if (!BLANK_LINE.test(text)) return text.length;
  const next = skipBlanks(text, BLANK_LINE.lastIndex);
  return next === text.length ? next : text.lastIndexOf('\n', next) + 1;
}

/** The lines of a text, without their line ends. */
export function linesOf(text: string): Item[] {
  const lines: Item[] = [];
  for (let start = 0; start < text.length;) {
    const next = endOfLine(text, start);
    let end = text[next - 1] === '\n' ? next - 1 : next;
    while (end > start && text.charCodeAt(end - 1) === CR) end--;
    lines.push({ text: text.slice(start, end), start, end });
    start = next;
  }
  return lines;
}

/** The first line, without its line end. */
export const firstLine = (text: string): Item =>
  linesOf(text.slice(0, endOfLine(text, 0)))[0] ?? { text: '', start: 0, end: 0 };

/** The runs between spaces and tabs, which is how aligners count words. */
export function itemsOf({ text, start: offset }: Item): Item[] {
  const items: Item[] = [];
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    if (code !== SPACE && code !== TAB) continue;
    if (at > start) items.push({ text: text.slice(start, at), start: offset + start, end: offset + at });
    start = at + 1;
  }
  return items;
}

export function countLineEnds(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

/** The text with its accents composed (NFC), as every reader gives its words. */
export const composed = (text: string): string => (/[^\0-\u02ff]/.test(text) ? text.normalize('NFC') : text);

/** Corpus text for a message, cut to a readable length. */
export const quote = (text: string): string =>
  `"${text.length > 40 ? `${text.slice(0, 39).replace(/[\ud800-\udbff]$/, '')}…` : text}"`;
