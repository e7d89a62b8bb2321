// Trains the dependency parser by averaged AdaGrad on the softmax-margin loss (Gimpel and Smith 2010).
import { type Progress, quietly, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { hasHeads } from '../../corpus/sentence';
import { sumBy } from '../../learn/numeric';
import { AveragedAdaGrad } from '../../learn/optimisers';
import { countNonProjective, type Heads, NO_HEAD } from '../../learn/spanning-tree';
import { TreeParts } from '../../learn/tree-parts';
import { LONGEST_SENTENCE, marginalsOver, type ParserModel } from './chart';
import { contextOf } from './context';
import { extractFeatures, FEATURE_GROUPS, groupsFor, scoreParts } from './features';
import { type FeatureGroup, FeatureList, tableSize } from './features/group';
import { projectedArcs, seedProjectedArcs } from './features/translation';
import { isComplete, knownHeads, type ParserInput } from './input';
import { trainLabeller } from './labeller';
import { admit, prune, trainPruner } from './pruner';
import { type Example, passesOver, SMALLEST_GRADIENT } from './schedule';
import type { Subtrees } from './subtrees/lists-and-rules';

export interface ParserOptions {
  /** 1 scores arcs alone; 2, the default, adds siblings and grandchildren. */
  order?: 1 | 2;
  /** How often to go through the examples. */
  passes?: number;
  /** The names of feature groups to leave out. */
  without?: string[];
  subtrees?: Subtrees;
  progress?: Progress;
}

/** The right tree must beat another by this much for each head that the other gets wrong. */
const MARGIN = 1;
const RATE = 0.05;
const DAMPING = 0.5;
const WEIGHTS_PER_WORD = 32;
/** All but rules out an arc, while leaving some projective tree possible. */
const EXCLUDED = -30;

function addToWrongArcs(scores: Float64Array, parts: TreeParts, heads: Heads, amount: number): Float64Array {
  const changed = scores.slice();
  for (let arc = 0; arc < parts.arcCount; arc++) {
    const known = heads[parts.dependent[arc]];
    if (known !== NO_HEAD && known !== parts.head[arc]) changed[arc] += amount;
  }
  return changed;
}

/** The gradient of the softmax-margin loss for each part. A partial tree stands for all its completions. */
function gradientsOf(parts: TreeParts, scores: Float64Array, heads: Heads): Float64Array {
  const marginals = marginalsOver(parts);
  const expected = marginals(addToWrongArcs(scores, parts, heads, MARGIN));
  let gradients: Float64Array = new Float64Array(parts.count);
  if (isComplete(heads)) for (const part of parts.of(heads)) gradients[part] = 1;
  else gradients = marginals(addToWrongArcs(scores, parts, heads, EXCLUDED));
  for (let part = 0; part < parts.count; part++) gradients[part] -= expected[part];
  return gradients;
}

/** The rarer non-projective arcs are in the training trees, the more one has to gain. */
function crossingCostOf(examples: Example[]): number {
  const trees = examples.map(({ heads }) => heads).filter(isComplete);
  const arcs = sumBy(trees, (heads) => heads.length - 1);
  const crossing = sumBy(trees, countNonProjective);
  return Math.log((arcs + 100) / (crossing + 0.1));
}

/** Sentences with no heads, or of more than LONGEST_SENTENCE words, are left out. */
export const examplesFrom = (inputs: readonly ParserInput[], subtrees?: Subtrees): Example[] =>
  inputs
    .filter(({ sentence }) => hasHeads(sentence) && sentence.words.length <= LONGEST_SENTENCE)
    .map((input) => ({ context: contextOf(input, subtrees), heads: knownHeads(input.sentence) }));

export const wordsOf = (examples: readonly Example[]): number => sumBy(examples, ({ heads }) => heads.length - 1);

export const passesFor = (words: number): number => (words > 100_000 ? 2 : 3);

/** A group that no example has must stay off, or it would read the weights of other features. */
export const groupsLeftOut = (examples: readonly Example[], without: readonly string[] = []): string[] =>
  FEATURE_GROUPS.filter(
    (group) =>
      without.includes(group.name) ||
      (group !== projectedArcs && !examples.some(({ context }) => group.applies?.(context) ?? true)),
  ).map(({ name }) => name);

export interface PrunedExample extends Example {
  parts: TreeParts;
  /** The groups whose weights are learned. */
  groups: FeatureGroup[];
  /** What each part scores before those weights are added. */
  given?: Float32Array;
}

export function prunedExample(
  { context, heads }: Example,
  { pruner, order, without }: Pick<ParserModel, 'pruner' | 'order' | 'without'>,
): PrunedExample {
  const parts = new TreeParts(admit(prune(pruner, context).candidates, heads), order);
  return { context, heads, parts, groups: groupsFor(context, without) };
}

/** Weights of nothing but the seed of `projected-arcs`. */
export function seededLearner(size: number): AveragedAdaGrad {
  const learner = new AveragedAdaGrad(size, RATE, DAMPING);
  seedProjectedArcs(learner.current);
  return learner;
}

export function learnWeights(learner: AveragedAdaGrad, examples: Iterable<PrunedExample>): Float32Array {
  const list = new FeatureList(learner.current.length);
  for (const { context, heads, parts, groups, given } of examples) {
    const starts = extractFeatures(list, context, parts, groups);
    const scores = scoreParts(list, starts, learner.current);
    given?.forEach((score, part) => (scores[part] += score));
    const gradients = gradientsOf(parts, scores, heads);
    for (let part = 0; part < parts.count; part++) {
      if (Math.abs(gradients[part]) < SMALLEST_GRADIENT) continue;
      for (let n = starts[part]; n < starts[part + 1]; n++) learner.ascend(list.indexes[n], gradients[part]);
    }
    learner.nextExample();
  }
  return learner.averaged();
}

/** Learns all groups at once, from whole and partial trees. */
export function trainParser(inputs: readonly ParserInput[], options: ParserOptions = {}): ParserModel {
  const { order = 2, subtrees, progress = quietly } = options;
  const examples = examplesFrom(inputs, subtrees);
  if (examples.length === 0) throw new Refusal('A parser needs trees to learn from, and no sentence has any heads.');
  const words = wordsOf(examples);
  const passes = options.passes ?? passesFor(words);
  const without = groupsLeftOut(examples, options.without);
  const readsTranslation = !without.includes('translation-tree');

  progress('Training the parser', 0);
  const pruner = trainPruner(examples, words, readsTranslation);
  const pruned = examples.map((example) => prunedExample(example, { pruner, order, without }));
  const weights = learnWeights(
    seededLearner(tableSize(words * WEIGHTS_PER_WORD * order)),
    passesOver(pruned, passes, within(progress, 0.15, 0.95)),
  );
  const labeller = trainLabeller(examples, words, passes, readsTranslation);
  return { order, without, pruner, weights, labeller, subtrees, crossingCost: crossingCostOf(examples) };
}
