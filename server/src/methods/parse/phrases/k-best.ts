// Exact lazy k-best parsing (Huang and Chiang 2005). Each cell works out its next best derivation only on demand.
import type { Stretch } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';
import { fillChart, spanIndex, type SpanScores } from './chart';

export interface LabelledSpan extends Stretch {
  label: number;
}

interface Derivation {
  score: number;
  span?: LabelledSpan;
  parts?: Derivation[];
}

/** Gives the derivation of each rank from 0, until there are no more. */
type Ranked = (rank: number) => Derivation | undefined;

/** A way to join two cells. They are looked up late, because most are never needed. */
interface Join {
  best: number;
  cells(): [Ranked, Ranked];
}

function merged(joins: Join[]): Ranked {
  const found: Derivation[] = [];
  const frontier = joins.map(({ best, cells }) => ({ score: best, cells, left: 0, right: 0 }));
  let last: (typeof frontier)[number] | undefined;
  const offer = (cells: Join['cells'], left: number, right: number): void => {
    const [first, second] = [cells()[0](left), cells()[1](right)];
    if (first && second) frontier.push({ score: first.score + second.score, cells, left, right });
  };
  return (rank) => {
    while (found.length <= rank) {
      // Each pair of ranks is reached from just one other.
      if (last) offer(last.cells, last.left, last.right + 1);
      if (last?.right === 0) offer(last.cells, last.left + 1, 0);
      const best = frontier.reduce((most, { score }, n) => (score > frontier[most].score ? n : most), 0);
      [last] = frontier.splice(best, 1);
      if (!last) break;
      const [first, second] = last.cells();
      found.push({ score: last.score, parts: [first(last.left), second(last.right)].filter((part) => !!part) });
    }
    return found[rank];
  };
}

const NOTHING: Ranked = (rank) => (rank ? undefined : { score: 0 });

export function bestTrees(spans: SpanScores, count: number): { score: number; spans: LabelledSpan[] }[] {
  const { length, labels, stride, scores } = spans;
  const chart = fillChart(spans, true);
  const remembered = (make: (from: number, to: number) => Ranked): typeof make => {
    const cells = new Map<number, Ranked>();
    return (from, to) => getOrAdd(cells, spanIndex(from, to), () => make(from, to));
  };
  const bracketed = (from: number, to: number, optional: boolean): Ranked => {
    const choices = Array.from({ length: labels }, (_, label): Derivation => {
      return { score: scores[spanIndex(from, to) * stride + label], span: { from, to, label } };
    });
    if (optional) choices.push({ score: 0 });
    choices.sort((a, b) => b.score - a.score);
    const best = choices[0].score + chart.inner[spanIndex(from, to)];
    return merged([{ best, cells: () => [(rank) => choices[rank], inner(from, to)] }]);
  };
  const run = remembered((from, to) => bracketed(from, to, true));
  const child = remembered((from, to) => bracketed(from, to, to - from === 1));
  const inner = remembered((from, to) => {
    if (to - from === 1) return NOTHING;
    const joinAt = (split: number): Join => ({
      best: chart.run[spanIndex(from, split)] + chart.child[spanIndex(split, to)],
      cells: () => [run(from, split), child(split, to)],
    });
    return merged(Array.from({ length: to - from - 1 }, (_, n) => joinAt(from + 1 + n)));
  });

  const trees = [];
  for (let tree; trees.length < count && (tree = run(0, length)(trees.length));) {
    const parts = [tree];
    for (const part of parts) parts.push(...(part.parts ?? []));
    trees.push({ score: tree.score, spans: parts.flatMap(({ span }) => span ?? []) });
  }
  return trees;
}
