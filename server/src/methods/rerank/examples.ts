// Lists with known accuracies, measured into the sparse rows that the learners read.
import { getOrAdd, increment } from '../../learn/collections';
import { argmax, sumBy } from '../../learn/numeric';
import type { MatchCounts } from './accuracy';
import type { Emit, Feature, PartFeature, Tables, TranslatedList } from './feature';
import { TOTAL } from './features/probabilities';
import type { List } from './list';
import { applies } from './reranker';

/** What one weight multiplies: a feature, or one of its patterns. */
export interface Column {
  feature: Feature;
  pattern?: string;
}

/** A parse's values are the sum of its rows. Parts that every parse has cannot matter, and have no row. */
export interface Example {
  rowStarts: Int32Array;
  columns: Int32Array;
  values: Float32Array;
  rowsOf: Int32Array[];
  matchCounts: MatchCounts[];
  /** The parser's own choice. */
  first: number;
}

export const measurePart = (feature: PartFeature, list: List, part: number, emit: Emit): void =>
  feature.measure(list[feature.over][part] as never, list as TranslatedList, emit);

/** Adds a list to the probabilistic features' counts. As in the paper, they come from the parser's first choices. */
export function countEvents(list: List, features: readonly Feature[], tables: Tables): void {
  const first = list.parses.find(({ rank }) => rank === 0);
  for (const feature of features) {
    if (!first || feature.over !== 'parses' || !applies(feature, list)) continue;
    feature.count?.(first, list as TranslatedList, (context, outcome) => {
      const table = (tables[feature.name] ??= new Map());
      const row = getOrAdd(table, context, () => new Map());
      for (const key of [outcome, TOTAL]) increment(row, key);
    });
  }
}

export class Measurer {
  readonly columns: Column[];
  private readonly patterns: Map<string, number>[];

  constructor(
    private readonly features: readonly Feature[],
    private readonly tables: Tables,
  ) {
    this.columns = features.map((feature) => ({ feature }));
    this.patterns = features.map(() => new Map());
  }

  private columnOf(feature: number, pattern: string): number {
    const add = (): number => this.columns.push({ feature: this.features[feature], pattern }) - 1;
    return getOrAdd(this.patterns[feature], pattern, add);
  }

  measure(list: List, matchCounts: MatchCounts[]): Example {
    const [rowStarts, columns, values]: number[][] = [[0], [], []];
    let current = 0;
    const emit: Emit = (value, pattern) => {
      const column = pattern === undefined ? current : this.columnOf(current, pattern);
      if (columns.length > rowStarts[rowStarts.length - 1] && columns[columns.length - 1] === column) {
        values[values.length - 1] += value;
      } else if (value) {
        columns.push(column);
        values.push(value);
      }
    };
    const addRow = (over: Feature['over'], index: number): number => {
      this.features.forEach((feature, n) => {
        if (feature.over !== over || !applies(feature, list)) return;
        current = n;
        if (feature.over !== 'parses') measurePart(feature, list, index, emit);
        else feature.measure(list.parses[index], list as TranslatedList, (value) => emit(value), this.tables);
      });
      return rowStarts.push(columns.length) - 2;
    };
    const rowsOf = list.parses.map((_, n) => [addRow('parses', n)]);
    for (const over of ['arcs', 'spans', 'families'] as const) {
      const holders = list[over].map((): number[] => []);
      list.parses.forEach(({ parts }, n) => parts[over].forEach((part) => holders[part].push(n)));
      holders.forEach((parses, part) => {
        if (parses.length === list.parses.length && new Set(parses).size === parses.length) return;
        const row = addRow(over, part);
        for (const n of parses) rowsOf[n].push(row);
      });
    }
    return {
      rowStarts: Int32Array.from(rowStarts),
      columns: Int32Array.from(columns),
      values: Float32Array.from(values),
      rowsOf: rowsOf.map((rows) => Int32Array.from(rows)),
      matchCounts,
      first: list.parses.findIndex(({ rank }) => rank === 0),
    };
  }
}

/** The example with only some columns, renumbered. `numbers` holds -1 for those that go. */
export function withColumns(example: Example, numbers: Int32Array): Example {
  const [columns, values] = [new Int32Array(example.columns.length), new Float32Array(example.columns.length)];
  const rowStarts = new Int32Array(example.rowStarts.length);
  let size = 0;
  for (let row = 1; row < rowStarts.length; row++) {
    for (let at = example.rowStarts[row - 1]; at < example.rowStarts[row]; at++) {
      columns[size] = numbers[example.columns[at]];
      if (columns[size] >= 0) values[size++] = example.values[at];
    }
    rowStarts[row] = size;
  }
  const rowsOf = example.rowsOf.map((rows) => rows.filter((row) => rowStarts[row] < rowStarts[row + 1]));
  return { ...example, rowStarts, columns: columns.slice(0, size), values: values.slice(0, size), rowsOf };
}

export function scoresOf({ rowStarts, columns, values, rowsOf }: Example, weights: Float64Array): number[] {
  const rowScores = new Float64Array(rowStarts.length - 1);
  for (let row = 0, at = 0; row < rowScores.length; row++) {
    let sum = 0;
    for (const end = rowStarts[row + 1]; at < end; at++) sum += weights[columns[at]] * values[at];
    rowScores[row] = sum;
  }
  return rowsOf.map((rows) => {
    let sum = 0;
    for (let n = 0; n < rows.length; n++) sum += rowScores[rows[n]];
    return sum;
  });
}

/** Each parse's values in the first `width` columns. */
export function denseValues({ rowStarts, columns, values, rowsOf }: Example, width: number): Float64Array[] {
  return rowsOf.map((rows) => {
    const dense = new Float64Array(width);
    for (const row of rows) {
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
        if (columns[at] < width) dense[columns[at]] += values[at];
    }
    return dense;
  });
}

/** Each column's standard deviation within a list. The learners work in these units, so no feature's scale matters. */
export function deviationsOf(lists: readonly Float64Array[][]): Float64Array {
  const width = lists[0][0].length;
  const deviations = new Float64Array(width);
  for (const parses of lists) {
    for (let column = 0; column < width; column++) {
      const mean = sumBy(parses, (values) => values[column]) / parses.length;
      deviations[column] += sumBy(parses, (values) => (values[column] - mean) ** 2) / parses.length;
    }
  }
  return deviations.map((sum) => (sum > 1e-9 ? Math.sqrt(sum / lists.length) : 0));
}

/** The matches of the best-scoring parse. The earlier parse wins a tie. */
export const choiceOf = (example: Example, weights: Float64Array): MatchCounts =>
  example.matchCounts[argmax(scoresOf(example, weights))];
