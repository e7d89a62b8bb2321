// The probabilistic features of Fraser, Wang and Schütze (2009): the parse's surprisal, given the translation's tree.
import { ROOT } from '../../../corpus/sentence';
import { depthsOf, type Tree } from '../../../corpus/tree';
import { getOrAdd } from '../../../learn/collections';
import { type TreeFeature, wordAt } from '../feature';
import { categoryOf } from '../list';

const MOST_SURPRISAL = 5;

/** The key under which a context's row holds its total. No outcome is empty. */
export const TOTAL = '';

/** A context that was never seen says nothing. Half a count for each outcome keeps a small corpus from saying never. */
function surprisal(row: Map<string, number> | undefined, outcome: string): number {
  if (!row) return 0;
  return Math.min(MOST_SURPRISAL, -Math.log10(((row.get(outcome) ?? 0) + 0.5) / ((row.get(TOTAL) ?? 0) + 0.5)));
}

const depthOf = (tree: Tree): string => String(depthsOf(tree).reduce((most, depth) => Math.max(most, depth), 0) + 1);

const LEVELS = ['POS', 'Parent', 'Grandparent'] as const;
const PLAIN = ['tag', 'phrase', 'outer phrase'];

function labelsAbove(tree: Tree, word: number, levels: number[]): string {
  let labels = '';
  for (let level = 0, node = word; level <= levels[levels.length - 1]; level++) {
    if (levels.includes(level)) labels = labels ? `${labels} ${categoryOf(tree, node)}` : categoryOf(tree, node) || '_';
    if (node !== ROOT) node = tree.nodes[node].parent;
  }
  return labels;
}

/** Levels count up from a word's tag. */
function labelSurprisal(predicted: number[], given: number[]): TreeFeature {
  const names = (side: string, levels: number[]): string => levels.map((level) => side + LEVELS[level]).join('');
  const plain = (levels: number[]): string => levels.map((level) => PLAIN[level]).join(' and ');
  const name = `PTag${names('E', predicted)}${names('G', given)}`;
  const contexts = new WeakMap<Tree, string[]>();
  const contextsOf = (tree: Tree): string[] =>
    getOrAdd(contexts, tree, () => tree.words.map((_, word) => labelsAbove(tree, word, given)));
  return {
    name,
    title: `Unusual ${plain(predicted)} for the linked word's ${plain(given)}`,
    meaning: `How surprising each word's ${plain(predicted)} is, given the ${plain(given)} of its translation.`,
    over: 'parses',
    needs: 'tree',
    count({ tree }, { translation }, note) {
      const known = contextsOf(translation.tree);
      translation.links.forEach((links, word) => {
        for (const link of links) note(known[link], labelsAbove(tree, word, predicted));
      });
    },
    measure({ tree }, { translation }, fire, { [name]: table }) {
      if (!table) return;
      const known = contextsOf(translation.tree);
      translation.links.forEach((links, word) => {
        if (!links.length) return;
        const outcome = labelsAbove(tree, word, predicted);
        let sum = 0;
        for (const link of links) sum += surprisal(table.get(known[link]), outcome);
        fire(sum / links.length, wordAt(word), wordAt(links[0]));
      });
    },
  };
}

export const PROBABILISTIC_FEATURES: TreeFeature[] = [
  {
    name: 'PDepth',
    title: 'Unusual depth',
    meaning: "How surprising the tree's depth is, given the depth of the translation's.",
    over: 'parses',
    needs: 'tree',
    count: ({ tree }, { translation }, note) => note(depthOf(translation.tree), depthOf(tree)),
    measure: ({ tree }, { translation }, fire, { PDepth: table }) =>
      fire(surprisal(table?.get(depthOf(translation.tree)), depthOf(tree))),
  },
  labelSurprisal([1], [0, 1]),
  labelSurprisal([0], [0]),
  labelSurprisal([0], [0, 1]),
  labelSurprisal([1], [0]),
  labelSurprisal([1], [1]),
  labelSurprisal([1], [1, 2]),
  labelSurprisal([2], [1, 2]),
  labelSurprisal([1, 2], [0, 1]),
];
