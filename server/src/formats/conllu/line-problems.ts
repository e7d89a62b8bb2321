// Faults in the lines and cells of a block.
import type { Edit, Problem, TextFix } from '../document';
import { quote } from '../lines';
import type { Columns } from './columns';
import { certainFix, error, insert, likelyFix, replace } from '../problems';
import { cellsOf, isNode, tabbedCells, type Cell, type Row } from './rows';

export const removeRow = (row: Row): Edit => replace({ start: row.start, end: row.next }, '');

export function lineProblems(rows: Row[], columns: Columns): Problem[] {
  const problems: Problem[] = [];
  const firstNode = rows.find(isNode);
  rows.forEach((row, n) => {
    const isLate = firstNode !== undefined && row.start > firstNode.start;
    if (isNode(row)) problems.push(...cellProblems(row, columns));
    else if (row.kind === 'invalid') {
      const message = `A line must be a word, a comment or blank, but this one is ${quote(row.text)}.`;
      const fix = isLate ? undefined : likelyFix('Make it a comment', insert(row.start, '# '));
      problems.push(error('invalid-line', message, row, fix, likelyFix('Remove the line', removeRow(row))));
    } else if (row.kind === 'comment' && isLate && rows[n - 1].kind !== 'comment') {
      problems.push(misplacedComments(rows, n, firstNode));
    } else if (row.kind === 'blank' && row.text && !columns.lenient && !columns.spreadsheet) {
      const message = 'This line looks blank, but holds white space.';
      problems.push(error('pseudo-empty-line', message, row, certainFix('Empty the line', replace(row, ''))));
    }
  });
  return columns.lenient ? problems : problems.concat(blankLineProblems(rows));
}

function misplacedComments(rows: Row[], from: number, firstNode: Row): Problem {
  let to = from;
  while (rows[to]?.kind === 'comment') to++;
  const comments = rows.slice(from, to);
  if (/^1[-\t]/.test(rows[to]?.text ?? '') && rows[from - 1].kind === 'word') {
    const fix = certainFix('Add the blank line', insert(rows[from].start, '\n'));
    return error('misplaced-comment', 'A new sentence starts here without a blank line before it.', rows[from], fix);
  }
  const moved = insert(firstNode.start, comments.map(({ text }) => `${text}\n`).join(''));
  const fix = { title: 'Move the comment above the words', edits: [moved, ...comments.map(removeRow)], certain: true };
  return error('misplaced-comment', 'A comment must stand before the first word of its sentence.', rows[from], fix);
}

function blankLineProblems(rows: Row[]): Problem[] {
  const problems: Problem[] = [];
  const first = rows.findIndex(({ kind }) => kind !== 'blank');
  const last = rows.findLastIndex(({ kind }) => kind !== 'blank');
  for (const extra of first < 0 ? [rows] : [rows.slice(0, first), rows.slice(last + 2)]) {
    if (extra.length === 0) continue;
    const lines = { start: extra[0].start, end: extra[extra.length - 1].next };
    const fix = certainFix('Remove the extra blank lines', replace(lines, ''));
    const message = 'One blank line follows each sentence, and no other is allowed.';
    problems.push(error('empty-sentence', message, extra[0], fix));
  }
  if (first < 0) return problems;
  const end = rows[last];
  if (last === rows.length - 1) {
    const fix = certainFix('Add the blank line', insert(end.next, end.next > end.end ? '\n' : '\n\n'));
    const message = 'A blank line must follow every sentence.';
    problems.push(error('missing-empty-line', message, end, rows.some(isNode) ? fix : undefined));
  } else if (rows.every(({ kind }) => kind === 'comment' || kind === 'blank')) {
    const fix = likelyFix('Remove the blank line', removeRow(rows[last + 1]));
    problems.push(error('empty-sentence', 'No words follow this comment.', end, fix));
  }
  return problems;
}

function columnsFix(row: Row, columns: Columns): TextFix | undefined {
  const cells = cellsOf(row, columns).map((cell) => cell.text);
  const wanted = columns.names.length;
  if (cells.length === wanted) return certainFix('Separate the columns by single tabs', replace(row, cells.join('\t')));
  if (cells.length < wanted && cells.length > 1) {
    return likelyFix('Add empty columns at the end', insert(row.end, '\t_'.repeat(wanted - cells.length)));
  }
  if (cells.length < wanted || cells.slice(wanted).some((cell) => cell !== '' && cell !== '_')) return undefined;
  return likelyFix('Remove the empty columns at the end', replace(row, cells.slice(0, wanted).join('\t')));
}

function cellProblems(row: Row, columns: Columns): Problem[] {
  const cells = tabbedCells(row);
  const { names, at } = columns;
  const indent = at.id === 0 ? /^\s+(?=\d)/.exec(row.text)?.[0].length : undefined;
  if (indent && cells[0].text !== '') {
    const span = { start: row.start, end: row.start + indent };
    const fix = certainFix('Remove the white space', replace(span, ''));
    return [error('invalid-line', 'A word line cannot be indented.', span, fix)];
  }
  if (cells.length !== names.length) {
    const found = cells.length === 1 ? '1 field' : `${cells.length} fields`;
    const message = `The line has ${found}, but ${names.length} are expected, separated by tabs.`;
    return [error('number-of-columns', message, row, columnsFix(row, columns))];
  }
  return cells.flatMap((cell, n) => {
    const isText = n === at.form || n === at.lemma;
    const spaced = (isText && row.kind !== 'token') || n === at.misc || columns.extra.includes(n);
    return spaceProblem(cell, names[n], spaced ? undefined : isText ? 'invalid-whitespace-mwt' : 'invalid-whitespace');
  });
}

export const tidy = (text: string): string => text.replace(/[\s\x85]{2,}/g, ' ').replace(/^[\s\x85]|[\s\x85]$/g, '');

/** `ban` is the code to report in a column that allows no white space at all. */
function spaceProblem(cell: Cell, name: string, ban: string | undefined): Problem[] {
  const { text } = cell;
  if (!text) {
    const message = `${name} is empty. A column without a value holds "_".`;
    return [error('empty-column', message, cell, certainFix('Write "_"', replace(cell, '_')))];
  }
  if (!/[\s\x85]/.test(text.replaceAll('\uFEFF', ''))) return [];
  const tidied = tidy(text) || '_';
  const fix = certainFix('Remove the extra white space', replace(cell, tidied));
  if (ban) {
    const where = ban === 'invalid-whitespace' ? name : 'A multiword token';
    const message = `${where} cannot hold white space: ${quote(text)}.`;
    return [error(ban, message, cell, /[\s\x85]/.test(tidied) ? undefined : fix)];
  }
  if (tidied === text) return [];
  if (/^[\s\x85]/.test(text)) return [error('leading-whitespace', `${name} starts with white space.`, cell, fix)];
  if (/[\s\x85]$/.test(text)) return [error('trailing-whitespace', `${name} ends with white space.`, cell, fix)];
  return [error('repeated-whitespace', `${name} holds several spaces in a row.`, cell, fix)];
}
