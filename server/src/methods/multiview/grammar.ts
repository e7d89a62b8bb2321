// The weakened phrase parser: a treebank grammar in which each child depends only on its parent and its left sister.
import type { Sentence } from '../../corpus/sentence';
import { nodesOf } from '../../formats/phrases/shape';
import { increment } from '../../learn/collections';
import { sumBy } from '../../learn/numeric';

/** Counts of each context, and of each context with the child that follows. */
export type Grammar = Map<string, number>;

/** Every child gets this count on top, among this many categories. */
const SMOOTHING = { count: 0.1, categories: 50 };

function stepsOf({ phrases }: Sentence): [context: string, step: string][] {
  return (phrases ? nodesOf(phrases) : []).flatMap(({ category, children }) => {
    const labels = ['', ...children.filter(({ trace }) => trace === undefined).map((child) => child.category), ''];
    if (labels.length === 2) return [];
    return labels
      .slice(1)
      .map((label, n): [string, string] => [`${category} ${labels[n]}`, `${category} ${labels[n]} ${label}`]);
  });
}

export function countGrammar(treebank: readonly Sentence[]): Grammar {
  const grammar: Grammar = new Map();
  for (const sentence of treebank) for (const key of stepsOf(sentence).flat()) increment(grammar, key);
  return grammar;
}

export function grammarScore(grammar: Grammar, sentence: Sentence): number {
  const { count, categories } = SMOOTHING;
  return sumBy(stepsOf(sentence), ([context, step]) =>
    Math.log(((grammar.get(step) ?? 0) + count) / ((grammar.get(context) ?? 0) + count * categories)),
  );
}
