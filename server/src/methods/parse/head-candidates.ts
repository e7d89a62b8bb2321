// An arc against the other heads that its word could take while the rest of the tree stays as it is.
import { type Activation, explain, type Explanation } from '../../corpus/explanation';
import { softmax } from '../../learn/numeric';
import { type Heads, isBelow, NO_HEAD } from '../../learn/spanning-tree';
import {
  bestTree,
  type Chart,
  chartOf,
  crossingCostIn,
  featureListFor,
  type ParserModel,
  scoreOf,
  TEMPERATURE,
} from './chart';
import { extractFeatures, groupsFor, scoreParts } from './features';
import { projectedArcs, translationTree } from './features/translation';
import { quoted } from './features/wording';
import { isComplete, knownHeads, nodeOf, type ParserInput, wordOf } from './input';

export interface HeadCandidate {
  /** A word, or ROOT. */
  head: number;
  probability: number;
}

export interface ArcExplanation extends Explanation {
  head: number;
  alternative: number;
}

/** The sentence's own tree, with any gaps filled by the parser. */
export function completedTree(model: ParserModel, input: ParserInput): Heads {
  const fixed = knownHeads(input.sentence);
  return isComplete(fixed) ? fixed : bestTree(chartOf(model, input, { fixed }));
}

/**
 * The tree with one head changed. It stays a tree: a new head from below the word takes the word's old place,
 * and the old root goes under a new one.
 */
function reattached(heads: Heads, node: number, head: number): Heads {
  const changed = heads.slice();
  if (head === 0) changed[heads.indexOf(0)] = node;
  else if (isBelow(heads, head, node)) changed[head] = heads[node];
  changed[node] = head;
  return changed;
}

const isCandidate = ({ pruning }: Chart, heads: Heads): boolean =>
  heads.every((head, node) => head === NO_HEAD || pruning.candidates[node].includes(head));

/** The heads that a node could take while the rest of the tree stays, best first. The chart must admit the tree. */
export function headCandidatesOf(chart: Chart, heads: Heads, node: number): HeadCandidate[] {
  const trees = chart.pruning.candidates[node]
    .map((head) => reattached(heads, node, head))
    .filter((tree) => isCandidate(chart, tree));
  const probabilities = softmax(trees.map((tree) => scoreOf(chart, tree)));
  return trees
    .map((tree, n) => ({ head: wordOf(tree[node]), probability: probabilities[n] }))
    .sort((a, b) => b.probability - a.probability);
}

/** For each word, its likely heads and its present one, best first, given all the sentence's other arcs. */
export function headsGivenTree(model: ParserModel, input: ParserInput): HeadCandidate[][] {
  if (input.sentence.words.length === 0) return [];
  const heads = completedTree(model, input);
  const chart = chartOf(model, input, { admitted: [heads] });
  return input.sentence.words.map((_, word) => headCandidatesOf(chart, heads, nodeOf(word)));
}

function bestAlternative(model: ParserModel, input: ParserInput, heads: Heads, node: number): number | undefined {
  const chart = chartOf(model, input, { admitted: [heads] });
  const candidate = headCandidatesOf(chart, heads, node).find(({ head }) => nodeOf(head) !== heads[node]);
  if (candidate) return nodeOf(candidate.head);
  const row = chart.pruning.probabilities.subarray(node * heads.length);
  return [...heads.keys()].filter((head) => head !== node && head !== heads[node]).sort((a, b) => row[b] - row[a])[0];
}

/** What each group of features adds to the lead of one tree over another, described in the tree that it favours. */
function differences({ model, context, parts }: Chart, chosen: Heads, other: Heads, node: number): Activation[] {
  const list = featureListFor(model);
  const groups = groupsFor(context, model.without);
  // These two read the same arcs and offset each other, so apart they would seem to disagree.
  const joined = groups.includes(translationTree) ? groups.filter((group) => group === projectedArcs) : [];
  const unlisted = {
    name: 'unlisted-subtrees',
    title: 'subtrees that parsed text does not have',
    meaning: 'A subtree that is in no list counts against an arc, the more so the commoner its words are.',
    value: 1,
    weight: 0,
  };
  const features: Activation[] = [unlisted];
  for (const group of groups.filter((group) => !joined.includes(group))) {
    const together = group === translationTree ? [group, ...joined] : [group];
    const scores = scoreParts(list, extractFeatures(list, context, parts, together), model.weights);
    const weight = (parts.score(chosen, scores) - parts.score(other, scores)) / TEMPERATURE;
    const description = group.describe(context, weight >= 0 ? chosen : other, node);
    if (description) features.push({ name: group.name, meaning: group.meaning, ...description, value: 1, weight });
    else unlisted.weight += weight;
  }
  return features;
}

/**
 * Why `word` takes `head` (by default, the one it has) rather than an alternative (by default, the best other).
 * The score is the log-odds of the two, so a feature above 0 speaks for `head`. One word alone has no alternative.
 */
export function explainArc(
  model: ParserModel,
  input: ParserInput,
  word: number,
  arcs: { head?: number; alternative?: number } = {},
): ArcExplanation | undefined {
  const node = nodeOf(word);
  const present = completedTree(model, input);
  const chosen = arcs.head === undefined ? present : reattached(present, node, nodeOf(arcs.head));
  const alternative =
    arcs.alternative === undefined ? bestAlternative(model, input, chosen, node) : nodeOf(arcs.alternative);
  if (alternative === undefined) return undefined;
  const other = reattached(alternative === present[node] ? present : chosen, node, alternative);
  const chart = chartOf(model, input, { admitted: [chosen, other] });
  const { context } = chart;
  const features = differences(chart, chosen, other, node);
  const crossing = crossingCostIn(chart, other) - crossingCostIn(chart, chosen);
  features.push({
    name: 'crossing',
    title: `attaching it to ${quoted(context, crossing > 0 ? alternative : chosen[node])} makes arcs cross`,
    meaning: 'Crossing arcs cost more the rarer they are in the training trees.',
    value: 1,
    weight: crossing,
  });
  const nonzero = features
    .filter(({ weight }) => Math.abs(weight) > 1e-9)
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  return { ...explain(nonzero), head: wordOf(chosen[node]), alternative: wordOf(alternative) };
}
