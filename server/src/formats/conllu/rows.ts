// The lines and cells of one block. They are scanned again whenever a position is needed, so no word stores any.
import type { Block } from '../document';
import { endOfLine, firstLine, itemAt, linesOf, type Item, matchesIn } from '../lines';
import { columnsOf, type Columns, type Field } from './columns';

export type RowKind = 'comment' | 'blank' | 'word' | 'token' | 'emptyNode' | 'invalid';

/** A line without its line end. */
export interface Row extends Item {
  kind: RowKind;
  /** Where the next line starts. */
  next: number;
}

export type Cell = Item;

export const isNode = (row: Row): boolean => row.kind === 'word' || row.kind === 'token' || row.kind === 'emptyNode';

function kindOf(text: string, columns: Columns): RowKind {
  if (columns.at.id === 0 && /^\d+\t/.test(text)) return 'word';
  if (columns.spreadsheet && text.startsWith('"#')) return 'comment';
  if (text.startsWith('#') && (columns.at.id === 0 || !text.startsWith('#\t'))) return 'comment';
  if (!text.trim()) return 'blank';
  if (columns.at.id < 0) return 'word';
  const cells = text.split('\t');
  const id = columns.at.id === 0 ? text.trimStart().split(/\s/, 1)[0] : (cells[columns.at.id] ?? '');
  if (!/^\d/.test(id) && cells.length !== columns.names.length) return 'invalid';
  if (/^\d+[.,]\d+$/.test(id)) return 'emptyNode';
  return /.[-–/.]./.test(id) ? 'token' : 'word';
}

export const rowsOf = (source: string, columns: Columns): Row[] =>
  linesOf(source).map(({ text, start, end }, n, lines) => {
    return { kind: kindOf(text, columns), text, start, end, next: lines[n + 1]?.start ?? source.length };
  });

/** The line of a word found by its id, which is quicker than a scan. Only for a block whose ids are in order. */
export function numberedRow(block: Block, word: number): Row | undefined {
  const { source } = block;
  const start = columnsOf(block).at.id === 0 ? source.indexOf(`\n${word + 1}\t`) + 1 : 0;
  if (start === 0) return undefined;
  const { text, end } = firstLine(source.slice(start));
  return { kind: 'word', text, start, end: start + end, next: endOfLine(source, start) };
}

export function tabbedCells(row: Row): Cell[] {
  let start = row.start;
  return row.text.split('\t').map((text) => {
    const cell = itemAt(start, text);
    start = cell.end + 1;
    return cell;
  });
}

/** A row's cells. Where tabs do not give the right number of them and spaces do, it is split at the spaces. */
export function cellsOf(row: Row, columns: Columns): Cell[] {
  const tabbed = tabbedCells(row);
  if (tabbed.length === columns.names.length) return tabbed;
  for (const pattern of [/[^\t ]+(?: [^\t ]+)*/g, /[^\t ]+/g]) {
    const found = matchesIn(row.text, pattern, row.start);
    if (found.length === columns.names.length) return found;
  }
  return tabbed;
}

export function cellOf(row: Row, columns: Columns, field: Field): Cell | undefined {
  const column = columns.at[field];
  const texts = row.text.split('\t');
  if (texts.length !== columns.names.length || column < 0) return cellsOf(row, columns)[column];
  let { start } = row;
  for (let n = 0; n < column; n++) start += texts[n].length + 1;
  return itemAt(start, texts[column]);
}
