// The word, token and empty-node lines of a block, with their ids as written.
import type { Edit } from '../document';
import { composed } from '../lines';
import { columnOf, itemsOf } from './attributes';
import type { Values } from './build';
import type { Columns } from './columns';
import { tidy } from './line-problems';
import { replace } from '../problems';
import { referenceNotation, withReferences } from './references';
import { cellsOf, isNode, type Cell, type Row } from './rows';
import { unquote } from './spreadsheet';

export interface NodeRow extends Row {
  cells: Cell[];
  /** What a clean file would have in each cell. */
  values: Values;
  id: string;
  /** How many words come before this line. */
  wordsBefore: number;
  /** The id that the line's position calls for. A range keeps its own. */
  dueId: string;
}

export function nodesOf(rows: Row[], columns: Columns): NodeRow[] {
  let words = 0;
  let emptyNodes = 0;
  return rows.filter(isNode).map((row) => {
    const cells = cellsOf(row, columns);
    const values = cells.map(({ text }) => {
      const value = composed(tidy(columns.spreadsheet ? unquote(text) : text));
      return value === '_' || value === '' ? undefined : value;
    });
    const wordsBefore = words;
    if (row.kind === 'word') [words, emptyNodes] = [words + 1, 0];
    const written = values[columns.at.id] ?? '_';
    const dueId = row.kind === 'token' ? written : row.kind === 'word' ? `${words}` : `${words}.${++emptyNodes}`;
    return { ...row, cells, values, id: columns.at.id < 0 ? dueId : written, wordsBefore, dueId };
  });
}

/** The line that each id names. Of two lines with one id, it is the first. */
export function nodesById(nodes: NodeRow[]): Map<string, NodeRow> {
  const named = nodes.filter((node) => node.kind !== 'token');
  return new Map(named.reverse().map((node) => [node.id, node]));
}

/** The words of a range line, counted from 0 and the end excluded. A reversed range is read the right way round. */
export function rangeOf(node: NodeRow, byId: Map<string, NodeRow>): [number, number] | undefined {
  const ends = node.id.split(/[-–]/).map((id) => byId.get(id));
  if (ends.length !== 2 || ends[0]?.kind !== 'word' || ends[1]?.kind !== 'word') return undefined;
  const [first, last] = [ends[0].wordsBefore, ends[1].wordsBefore];
  return [Math.min(first, last), Math.max(first, last) + 1];
}

/**
 * Edits that number the lines in order, with heads, ranges, enhanced heads and other ids following the lines they name.
 * A head whose line is gone is removed, since its number would now name another word.
 */
export function renumber(nodes: NodeRow[], { at, names, extra }: Columns): Edit[] {
  const byId = nodesById(nodes);
  // A line whose id is malformed, such as 01, can only be meant by the id that it should have.
  for (const node of nodes)
    if (node.kind === 'word' && !/^[1-9]\d*$/.test(node.id) && !byId.has(node.dueId)) byId.set(node.dueId, node);
  const due = (id: string): string | undefined => (id === '0' || !/^[\d.]+$/.test(id) ? id : byId.get(id)?.dueId);
  const followed = (name: string, value: string): string | undefined => {
    const notation = referenceNotation(name);
    const dueAll = (ids: string): string | undefined =>
      ids.split('-').every(due) ? ids.split('-').map(due).join('-') : undefined;
    return notation ? withReferences(value, notation, dueAll) : value;
  };
  return nodes.flatMap((node) => {
    const misc = itemsOf(node.values[at.misc]).flatMap((item) => {
      const [, name, value] = /^([^=]+)=(.+)$/.exec(item) ?? [];
      return value ? (followed(name, value)?.replace(/^/, () => `${name}=`) ?? []) : item;
    });
    const [head, deps] = [node.values[at.head], node.values[at.deps]];
    const range = node.kind === 'token' ? rangeOf(node, byId) : undefined;
    const edges = itemsOf(deps).flatMap((edge) => {
      const [id] = edge.split(':', 1);
      return due(id)?.concat(edge.slice(id.length)) ?? [];
    });
    const wanted: [Cell | undefined, string | undefined][] = [
      [node.cells[at.id], range ? `${range[0] + 1}-${range[1]}` : node.dueId],
      [node.cells[at.head], head && (due(head) ?? '_')],
      [node.cells[at.deps], deps && (columnOf(edges) ?? '_')],
      [node.cells[at.misc], node.values[at.misc] && (columnOf(misc) ?? '_')],
      ...extra.map((n): [Cell, string | undefined] => [
        node.cells[n],
        followed(names[n], node.values[n] ?? '_') ?? '_',
      ]),
    ];
    return wanted.flatMap(([cell, text]) => (cell && text && text !== cell.text ? [replace(cell, text)] : []));
  });
}
