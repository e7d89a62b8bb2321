import type { Alignment } from '../../corpus/pair';
import { type Progress, quietly } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import type { Candidate, Sentence } from '../../corpus/sentence';
import { detectTagSet, type TagTable } from '../../corpus/tagsets';
import { treeOf } from '../../corpus/tree';
import { getOrAdd } from '../../learn/collections';
import { accuracyOf, errorsOf, scorerAgainst, sumOf, type MatchCounts } from './accuracy';
import { usableCandidates } from './candidates';
import { choiceOf, type Column, countEvents, denseValues, type Example, Measurer, withColumns } from './examples';
import type { Feature, Tables } from './feature';
import { PARSER_SCORE } from './features/paper';
import { type List, listOf } from './list';
import { fitListwise, rescaled } from './listwise';
import { type DenseList, fitMert } from './mert';
import { EVIDENCE, type Reranker, usableWith, type Weights } from './reranker';
import { pairedTTest, type TTest } from './significance';
import { translationOf } from './translation';

export interface ListWithGold {
  gold: Sentence;
  candidates: Candidate[];
  translation?: Sentence;
  alignment?: Alignment;
}

export type Learner = 'listwise' | 'restarts' | 'greedy';

export interface TrainingSet {
  kind: Reranker['kind'];
  columns: Column[];
  examples: Example[];
  tables: Tables;
}

const FOLDS = 7;
/** A pattern gets a weight once it tells parses apart in this many lists. */
const FEWEST_LISTS = 3;

/** Lists without a gold tree or a usable candidate are left out. */
export function measureLists(
  lists: readonly ListWithGold[],
  features: readonly Feature[],
  { tagSets, progress = quietly }: { tagSets?: TagTable[]; progress?: Progress } = {},
): TrainingSet {
  const golds = lists.map(({ gold }) => gold);
  const translations = lists.flatMap(({ translation }) => translation ?? []);
  const [tagSet, theirTagSet] = [detectTagSet(golds, tagSets), detectTagSet(translations, tagSets)];
  const usable = lists
    .map((list) => ({
      ...list,
      candidates: usableCandidates(list.candidates, list.gold).usable,
      tree: treeOf(list.gold, tagSet),
    }))
    .filter(({ candidates, tree }) => candidates.length && treeOf(candidates[0].sentence, tagSet).kind === tree.kind);
  const kind = usable[0]?.tree.kind;
  if (!kind || kind === 'words') {
    throw new Refusal(
      'No sentence has both a tree and candidates of that kind with the same words, so there is nothing to learn from.',
    );
  }
  const prepare = ({ gold, translation, alignment }: ListWithGold, candidates: Candidate[]): List => {
    const theirs = translation && alignment && translationOf(translation, theirTagSet, alignment, gold.words.length);
    return listOf(candidates, tagSet, theirs);
  };
  const tables: Tables = {};
  for (const list of usable) {
    countEvents(prepare(list, [list.candidates.reduce((a, b) => (b.score > a.score ? b : a))]), features, tables);
  }
  const measurer = new Measurer(features, tables);
  const examples = usable.map((usableList, n) => {
    progress('Measuring the candidates', n / usable.length);
    const list = prepare(usableList, usableList.candidates);
    const matchesOf = scorerAgainst(usableList.tree);
    const matchCounts = list.parses.map(({ tree }) => matchesOf(tree));
    return measurer.measure(list, matchCounts);
  });
  return { kind, columns: measurer.columns, examples, tables };
}

/** A weight for each of the set's columns, of which only those that `uses` takes may differ from 0. */
export function fit(set: TrainingSet, learner: Learner, uses: (column: Column) => boolean = () => true): Float64Array {
  const lists = new Int32Array(set.columns.length);
  const lastList = new Int32Array(set.columns.length).fill(-1);
  set.examples.forEach(({ columns }, n) => {
    for (const column of columns) {
      if (lastList[column] < n) lists[column]++;
      lastList[column] = n;
    }
  });
  const kept = [...set.columns.keys()].filter((n) => {
    const { feature, pattern } = set.columns[n];
    if (feature.name === PARSER_SCORE) return true;
    const isSeen = pattern === undefined ? lists[n] > 0 : learner === 'listwise' && lists[n] >= FEWEST_LISTS;
    return isSeen && uses(set.columns[n]);
  });
  const numbers = new Int32Array(set.columns.length).fill(-1);
  kept.forEach((column, n) => (numbers[column] = n));
  const examples = set.examples.map((example) => withColumns(example, numbers));
  const featureCount = kept.filter((n) => set.columns[n].pattern === undefined).length;
  const anchor = kept.findIndex((n) => set.columns[n].feature.name === PARSER_SCORE);
  const dense = (): DenseList[] =>
    examples.map((example) => ({ values: denseValues(example, featureCount), matchCounts: example.matchCounts }));
  const fitted =
    learner === 'listwise'
      ? fitListwise(examples, kept.length, featureCount)
      : rescaled(examples, fitMert(dense(), anchor, learner));
  return Float64Array.from(numbers, (n) => (n < 0 ? 0 : fitted[n]));
}

export function namedWeights(columns: readonly Column[], fitted: Float64Array): Weights {
  const weights: Weights = { features: new Map(), patterns: new Map() };
  columns.forEach(({ feature: { name }, pattern }, n) => {
    if (!fitted[n]) return;
    weights.features.set(name, pattern === undefined ? fitted[n] : 1);
    if (pattern !== undefined) getOrAdd(weights.patterns, name, () => new Map()).set(pattern, fitted[n]);
  });
  return weights;
}

export function trainReranker(
  set: TrainingSet,
  learner: Learner,
  uses: (column: Column) => boolean = () => true,
  progress: Progress = quietly,
): Reranker {
  const [tree, links, alone] = EVIDENCE.map((evidence, n) => {
    progress('Fitting the weights', n / EVIDENCE.length);
    const fitted = fit(set, learner, (column) => uses(column) && usableWith(evidence, column.feature));
    return namedWeights(set.columns, fitted);
  });
  return { kind: set.kind, weights: { tree, links, alone }, tables: set.tables };
}

export interface Evaluation extends TTest {
  /** F1 or UAS of the parser's first parses, of the reranker's, and of the best in each list. */
  baseline: number;
  reranked: number;
  oracle: number;
}

export function evaluate(examples: readonly Example[], chosen: MatchCounts[]): Evaluation {
  const firsts = examples.map(({ matchCounts, first }) => matchCounts[first]);
  const best = examples.map(({ matchCounts }) => matchCounts.reduce((a, b) => (errorsOf(b) < errorsOf(a) ? b : a)));
  const [baseline, reranked, oracle] = [firsts, chosen, best].map((matchCounts) => accuracyOf(sumOf(matchCounts)));
  return { baseline, reranked, oracle, ...pairedTTest(firsts.map(accuracyOf), chosen.map(accuracyOf)) };
}

/** Each seventh of the lists is reranked with weights from the rest. Folds are runs, to keep documents together. */
export function crossValidate(
  set: TrainingSet,
  learner: Learner,
  uses?: (column: Column) => boolean,
  progress: Progress = quietly,
): Evaluation {
  const { examples } = set;
  if (examples.length < FOLDS)
    throw new Refusal(`Cross-validation needs ${FOLDS} lists, and there are ${examples.length}.`);
  const chosen = Array.from({ length: FOLDS }, (_, fold) => {
    progress('Cross-validating', fold / FOLDS);
    const [from, to] = [fold, fold + 1].map((edge) => Math.floor((edge * examples.length) / FOLDS));
    const weights = fit({ ...set, examples: examples.toSpliced(from, to - from) }, learner, uses);
    return examples.slice(from, to).map((example) => choiceOf(example, weights));
  });
  return evaluate(examples, chosen.flat());
}
