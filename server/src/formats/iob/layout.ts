// Works out the columns and the tagging scheme of an IOB file from its first lines.
import { byFrequency } from '../../corpus/values';
import { type Item, itemsOf, linesOf } from '../lines';

export type Scheme = 'iob1' | 'iob2' | 'iobes' | 'bilou' | 'bmes';

export interface IobLayout {
  tabs: boolean;
  /** A spreadsheet has put quotes around cells. */
  quoted: boolean;
  width: number;
  wordColumn: number;
  posColumn?: number;
  tagColumn: number;
  scheme: Scheme;
}

export const IOB_TAG = /^(?:O|[BIMESLU]-\S+)$/;
export const DOCUMENT_START = '-DOCSTART-';

export function cellsOf(line: Item, { tabs, quoted }: Pick<IobLayout, 'tabs' | 'quoted'>): Item[] {
  const cells = tabs ? splitAtTabs(line) : itemsOf(line);
  if (!quoted) return cells;
  return cells.map((cell) =>
    /^".+"$/.test(cell.text) ? { ...cell, text: cell.text.slice(1, -1).replaceAll('""', '"') } : cell,
  );
}

function splitAtTabs(line: Item): Item[] {
  let at = line.start;
  const cells = line.text.split('\t').map((cell): Item => {
    const text = cell.trim() || cell.replaceAll(' ', '');
    const start = at + Math.max(0, cell.indexOf(text));
    at += cell.length + 1;
    return { text, start, end: start + text.length };
  });
  while (cells.at(-1)?.text === '') cells.pop();
  return cells;
}

function schemeOf(tags: string[]): Scheme {
  const count = (test: (tag: string, before: string) => boolean): number =>
    tags.filter((tag, n) => test(tag, tags[n - 1] ?? 'O')).length;
  const opening = (prefix: string): number =>
    count((tag, before) => tag.startsWith(prefix) && before.slice(2) !== tag.slice(2));
  const having = (prefixes: string): number => count((tag) => tag[1] === '-' && prefixes.includes(tag[0]));
  if (having('ESLU') * 2 > having('B')) {
    return having('LU') > having('ES') ? 'bilou' : having('M') > having('I') ? 'bmes' : 'iobes';
  }
  return opening('I-') > opening('B-') ? 'iob1' : 'iob2';
}

/** The layout of a text, or undefined if it has no column of IOB tags. */
export function iobLayoutOf(head: string): IobLayout | undefined {
  const lines = linesOf(head).filter(
    ({ text }) => text.trim() && !/^"?#/.test(text) && !text.startsWith(DOCUMENT_START),
  );
  const cutting = {
    tabs: lines.filter(({ text }) => text.trim().includes('\t')).length * 2 > lines.length,
    quoted: /(?:^|\t)""""\t/m.test(head) || lines.every(({ text }) => /^".+"\t/.test(text) || /\t".+"/.test(text)),
  };
  const rows = lines.map((line) => cellsOf(line, cutting).map((cell) => cell.text));
  const width = byFrequency(rows.map((row) => row.length))[0]?.[0] ?? 0;
  const mostly = (column: number, pattern: RegExp): boolean =>
    rows.filter((row) => pattern.test(row[column] ?? '')).length > rows.length * 0.6;
  const numbered = width > 2 && mostly(0, /^\d+$/);
  const wordColumn = numbered ? 1 : 0;
  const tagColumns = Array.from({ length: Math.min(width, 20) }, (_, n) => n).filter(
    (column) => column > wordColumn && mostly(column, IOB_TAG),
  );
  // CoNLL-2003 puts entities last. Files that number their words put nested entities after the outer ones.
  const tagColumn = tagColumns.at(numbered ? 0 : -1);
  if (tagColumn === undefined) return undefined;
  const posColumn = tagColumns[0] > wordColumn + 1 ? tagColumns[0] - 1 : undefined;
  const scheme = schemeOf(rows.map((row) => row[tagColumn] ?? 'O'));
  return { ...cutting, width, wordColumn, posColumn, tagColumn, scheme };
}
