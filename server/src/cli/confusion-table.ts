import { type Confusion, NONE } from '../corpus/scores';
import { printable } from '../corpus/wording';

/** More labels than this would not fit a terminal, and the commonest mistakes are listed instead. */
const MOST_COLUMNS = 20;
const MISTAKES_LISTED = 25;

function aligned(cells: string[][]): string {
  const rows = cells.map((row) => row.map(printable));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => `${row.map((cell, n) => (n ? cell.padStart(widths[n]) : cell.padEnd(widths[n]))).join(' ')}\n`)
    .join('');
}

const inOrder = (labels: Iterable<string>): string[] =>
  [...new Set(labels)].sort().sort((a, b) => Number(a === NONE) - Number(b === NONE));

export function confusionText(name: string, table: Confusion): string {
  const cells = [...table].flatMap(([gold, row]) => [...row].map(([given, count]) => ({ gold, given, count })));
  const columns = inOrder(cells.map(({ given }) => given));
  if (columns.length > MOST_COLUMNS) {
    const mistakes = cells.filter(({ gold, given }) => gold !== given).sort((a, b) => b.count - a.count);
    const rows = mistakes.slice(0, MISTAKES_LISTED).map(({ gold, given, count }) => [gold, given, `${count}`]);
    return `The commonest confusions of ${name}\n${aligned([['gold', 'given', 'count'], ...rows])}`;
  }
  const rows = inOrder(table.keys()).map((gold) => [
    gold,
    ...columns.map((given) => `${table.get(gold)?.get(given) ?? '.'}`),
  ]);
  return `Confusions of ${name}: gold in rows, given in columns, ${NONE} for none\n${aligned([['', ...columns], ...rows])}`;
}
