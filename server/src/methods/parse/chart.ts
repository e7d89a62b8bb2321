// One sentence with its candidate parts scored, and the ways to get trees and probabilities out of it.
import { Refusal } from '../../corpus/refusal';
import { getOrAdd } from '../../learn/collections';
import type { Forest } from '../../learn/forest';
import { spanningTreeMarginals } from '../../learn/matrix-tree';
import { hillClimb, projectiveForest } from '../../learn/projective';
import { countNonProjective, type Heads, maximumSpanningTree } from '../../learn/spanning-tree';
import { TreeParts } from '../../learn/tree-parts';
import { type Context, contextOf } from './context';
import { extractFeatures, groupsFor, scoreParts } from './features';
import { FeatureList } from './features/group';
import type { ParserInput } from './input';
import type { Labeller } from './labeller';
import { admit, prune, type Pruner, type Pruning } from './pruner';
import type { Subtrees } from './subtrees/lists-and-rules';

/** Decoding takes cubic time. */
export const LONGEST_SENTENCE = 250;

export interface ParserModel {
  order: 1 | 2;
  /** The feature groups that are switched off. */
  without: string[];
  pruner: Pruner;
  weights: Float32Array;
  /** What a second-order tree pays for each non-projective arc. */
  crossingCost: number;
  labeller: Labeller;
  subtrees?: Subtrees;
  /** What takes the place of these for a sentence that has a translation. */
  informed?: Pick<ParserModel, 'without' | 'pruner' | 'weights' | 'labeller'>;
}

export interface Chart {
  model: ParserModel;
  context: Context;
  pruning: Pruning;
  parts: TreeParts;
  scores: Float64Array;
  /** In second order, the projective trees, unless fixed arcs allow none. */
  forest?: Forest;
}

export interface Tree {
  heads: Heads;
  score: number;
}

/** Training with a margin stretches the scores. Dividing by this makes them log-probabilities on held-out text. */
export const TEMPERATURE = 2;
/** The pruner's share in an arc's probability, so that pruned and crossing arcs keep some. */
const PRUNER_SHARE = 0.03;

const lists = new WeakMap<Float32Array, FeatureList>();

export const featureListFor = ({ weights }: ParserModel): FeatureList =>
  getOrAdd(lists, weights, () => new FeatureList(weights.length));

/** Words with a `fixed` head get no other, and the arcs of the `admitted` trees escape pruning. */
export function chartOf(
  parser: ParserModel,
  input: ParserInput,
  { fixed, admitted = [] }: { fixed?: Heads; admitted?: Heads[] } = {},
): Chart {
  const { length } = input.sentence.words;
  if (length > LONGEST_SENTENCE) {
    throw new Refusal(`This sentence has ${length} words, and the parser takes up to ${LONGEST_SENTENCE}. Split it.`);
  }
  const model = input.translation ? { ...parser, ...parser.informed } : parser;
  const context = contextOf(input, model.subtrees);
  const pruning = prune(model.pruner, context, fixed);
  const parts = new TreeParts(admitted.reduce(admit, pruning.candidates), model.order);
  const list = featureListFor(model);
  const starts = extractFeatures(list, context, parts, groupsFor(context, model.without));
  const scores = scoreParts(list, starts, model.weights);
  for (let part = 0; part < scores.length; part++) scores[part] /= TEMPERATURE;
  return { model, context, pruning, parts, scores, forest: forestOf(parts) };
}

const forestOf = (parts: TreeParts): Forest | undefined => (parts.order === 2 ? projectiveForest(parts) : undefined);

/** A function from the parts' scores to their probabilities. Without a forest, only arcs count. */
export function marginalsOver(parts: TreeParts, forest = forestOf(parts)): (scores: Float64Array) => Float64Array {
  return (scores) => {
    if (forest) return forest.marginals(scores);
    const matrix = spanningTreeMarginals(parts.matrix(scores), parts.size);
    return Float64Array.from(parts.head, (head, arc) => matrix[parts.dependent[arc] * parts.size + head]);
  };
}

export const crossingCostIn = ({ model }: Chart, heads: Heads): number =>
  model.order === 2 ? model.crossingCost * countNonProjective(heads) : 0;

export const scoreOf = (chart: Chart, heads: Heads): number =>
  chart.parts.score(heads, chart.scores) - crossingCostIn(chart, heads);

export function bestTree({ model, parts, scores, forest }: Chart): Heads {
  const start = forest
    ? parts.treeOf(forest.best(scores, 1)[0].parts)
    : maximumSpanningTree(parts.matrix(scores), parts.size);
  return model.order === 2 ? hillClimb(parts, scores, start, model.crossingCost) : start;
}

/** The best tree, and after it the best projective ones. */
export function bestTrees(chart: Chart, count: number): Tree[] {
  const best = bestTree(chart);
  // A first-order chart borrows the second-order search, with nothing on the other parts.
  const parts = chart.parts.order === 2 ? chart.parts : new TreeParts(chart.pruning.candidates, 2);
  const scores = new Float64Array(parts.count);
  scores.set(chart.scores);
  const others = ((chart.forest ?? forestOf(parts))?.best(scores, count) ?? [])
    .map((derivation) => ({ heads: parts.treeOf(derivation.parts), score: derivation.score }))
    .filter(({ heads }) => heads.some((head, node) => head !== best[node]));
  return [{ heads: best, score: scoreOf(chart, best) }, ...others].slice(0, count);
}

/** For each word, the probability of each head node. */
export function headProbabilities({ parts, scores, forest, pruning }: Chart): Float32Array[] {
  const { size } = parts;
  const marginals = marginalsOver(parts, forest)(scores);
  const matrix = new Float32Array(size * size);
  for (let at = 0; at < matrix.length; at++) matrix[at] = PRUNER_SHARE * pruning.probabilities[at];
  for (let arc = 0; arc < parts.arcCount; arc++) {
    matrix[parts.dependent[arc] * size + parts.head[arc]] += (1 - PRUNER_SHARE) * marginals[arc];
  }
  return Array.from({ length: size - 1 }, (_, word) => matrix.subarray((word + 1) * size, (word + 2) * size));
}
