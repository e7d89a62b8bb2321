// A file that went through a spreadsheet: every line is filled with tabs to the table's width, and some cells are quoted.
import type { Document, Edit, Problem } from '../document';
import { linesOf } from '../lines';
import { error } from '../problems';
import { columnsOf, type Columns } from './columns';
import { rowsOf } from './rows';

export const unquote = (cell: string): string =>
  cell.length > 2 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell;

export const withoutPadding = (line: string): string => unquote(line.trimEnd());

const isPadded = (line: string, { names }: Columns): boolean =>
  /^(?:"?#[^\t]*)?\t+$/.test(line) && line.split('\t').length === names.length;

/** The columns, marked if the start of the file comes from a spreadsheet. */
export function noteSpreadsheet(columns: Columns, head: string): Columns {
  if (!/\t\r?\n/.test(head) || /\n\r?\n./.test(head)) return columns;
  return linesOf(head).some(({ text }) => isPadded(text, columns)) ? { ...columns, spreadsheet: true } : columns;
}

function repairs({ blocks }: Document): Edit[] {
  return blocks.flatMap((block) =>
    rowsOf(block.source, columnsOf(block)).flatMap(({ kind, text: line, start, end }) => {
      const text =
        kind === 'comment' || kind === 'blank' ? withoutPadding(line) : line.split('\t').map(unquote).join('\t');
      return text === line ? [] : [{ start: block.start + start, end: block.start + end, text }];
    }),
  );
}

/** The one problem of such a file, in file offsets. */
export function spreadsheetProblems(document: Document): Problem[] {
  for (const block of document.blocks) {
    const columns = columnsOf(block);
    if (!columns.spreadsheet) break;
    const line = linesOf(block.source).find(({ text }) => isPadded(text, columns));
    if (!line) continue;
    const span = { start: block.start + line.start, end: block.start + line.end };
    const message = 'Blank lines and comments are filled with tabs, as when a spreadsheet saves the file.';
    const title = "Remove the spreadsheet's tabs and quotes from the whole file";
    const problem = error('pseudo-empty-line', message, span, { title, certain: true, edits: repairs(document) });
    return [columns.lenient ? { ...problem, severity: 'warning' } : problem];
  }
  return [];
}
