// Coarse-to-fine pruning: a small log-linear model of all arcs leaves each word a few heads for the full model.
import { spanningTreeMarginals } from '../../learn/matrix-tree';
import { AveragedAdaGrad } from '../../learn/optimisers';
import { type Heads, maximumSpanningTree, NO_HEAD } from '../../learn/spanning-tree';
import { sideOf } from '../../learn/tree-parts';
import type { Context } from './context';
import { barriers } from './features/arcs';
import { FeatureList, tableSize } from './features/group';
import { isComplete } from './input';
import { type Example, passesOver, SMALLEST_GRADIENT } from './schedule';
import { distanceBand, sameTagBetween } from './tokens';

const PRUNER_RATE = 0.2;
const PRUNER_PASSES = 2;
const MOST_HEADS = 10;
/** A head is dropped when it is this much less likely than the word's best. */
const LEAST_SHARE = 0.005;
const TIGHT_LEAST_SHARE = 0.025;

export interface Pruner {
  weights: Float32Array;
  readsTranslation: boolean;
  /** Prunes harder, which saves a third of the time and costs half a point of accuracy. */
  isTight?: boolean;
}

function listFeatures(
  list: FeatureList,
  { tokens, aligned }: Context,
  readsTranslation: boolean,
  head: number,
  dependent: number,
): void {
  const { form, tag, otherTag, fineTag, tagBefore, tagAfter, opener } = tokens;
  const pair = (tag[head] + 31 * tag[dependent]) | 0;
  const passed = barriers(tokens, head, dependent);
  const nearerLikeHead = sameTagBetween(tokens, head, dependent, head);
  list.length = 0;
  list.begin(head ? sideOf(head, dependent) : 2, distanceBand(head, dependent));
  list.addBanded(0, passed);
  list.addBanded(1, pair);
  list.addBanded(2, tag[head], fineTag[dependent]);
  list.add(3, form[head]);
  list.add(4, pair, passed);
  list.add(5, pair, nearerLikeHead, sameTagBetween(tokens, head, dependent, dependent));
  list.add(6, pair, opener[dependent]);
  list.add(7, pair, opener[head]);
  list.add(8, pair, tagAfter[head]);
  list.add(9, pair, tagAfter[dependent]);
  list.add(10, pair, tagBefore[head]);
  list.add(11, pair, tagBefore[dependent]);
  list.add(1, (otherTag[head] + 31 * tag[dependent]) | 0);
  list.add(1, (tag[head] + 31 * otherTag[dependent]) | 0);
  list.addBanded(12, form[dependent]);
  if (!readsTranslation || !aligned?.tree) return;
  const at = dependent * tokens.size + head;
  list.add(13, aligned.tree.support[at]);
  list.add(14, aligned.tree.configuration[at], aligned.tree.steps[at]);
  list.add(15, aligned.tree.configuration[at], tag[dependent]);
}

function scoreArcs(list: FeatureList, { weights, readsTranslation }: Pruner, context: Context): Float64Array {
  const { size } = context.tokens;
  const matrix = new Float64Array(size * size).fill(-Infinity);
  for (let dependent = 1; dependent < size; dependent++) {
    for (let head = 0; head < size; head++) {
      if (head === dependent) continue;
      listFeatures(list, context, readsTranslation, head, dependent);
      matrix[dependent * size + head] = list.sum(weights);
    }
  }
  return matrix;
}

/** Forbids the other heads of each word whose head is known. */
function restrict(matrix: Float64Array, known: Heads): Float64Array {
  known.forEach((head, node) => {
    if (head !== NO_HEAD)
      matrix.fill(-Infinity, node * known.length, (node + 1) * known.length)[node * known.length + head] = 0;
  });
  return matrix;
}

export function trainPruner(examples: Example[], words: number, readsTranslation: boolean): Pruner {
  const learner = new AveragedAdaGrad(tableSize(Math.min(2 ** 19, words * 8)), PRUNER_RATE, 1);
  const pruner = { weights: learner.current, readsTranslation };
  const list = new FeatureList(learner.current.length);
  for (const { context, heads } of passesOver(examples, words > 100_000 ? 1 : PRUNER_PASSES)) {
    const { size } = context.tokens;
    const matrix = scoreArcs(list, pruner, context);
    const expected = spanningTreeMarginals(matrix, size);
    const wanted = isComplete(heads) ? undefined : spanningTreeMarginals(restrict(matrix, heads), size);
    for (let dependent = 1; dependent < size; dependent++) {
      for (let head = 0; head < size; head++) {
        const at = dependent * size + head;
        const gradient = (wanted ? wanted[at] : Number(heads[dependent] === head)) - expected[at];
        if (Math.abs(gradient) < SMALLEST_GRADIENT / 4) continue;
        listFeatures(list, context, readsTranslation, head, dependent);
        for (let n = 0; n < list.length; n++) learner.ascend(list.indexes[n], gradient);
      }
    }
    learner.nextExample();
  }
  return { weights: learner.averaged(), readsTranslation };
}

export interface Pruning {
  /** Each node's possible heads. They always hold a tree, and a projective one unless heads are fixed. */
  candidates: number[][];
  /** The pruner's own probability of every arc, at `dependent * size + head`. */
  probabilities: Float64Array;
}

export function prune(pruner: Pruner, context: Context, fixed?: Heads): Pruning {
  const { size } = context.tokens;
  const matrix = scoreArcs(new FeatureList(pruner.weights.length), pruner, context);
  const fallback = fixed && maximumSpanningTree(restrict(matrix, fixed), size);
  const probabilities = spanningTreeMarginals(matrix, size);
  const share = pruner.isTight ? TIGHT_LEAST_SHARE : LEAST_SHARE;
  const candidates: number[][] = [[]];
  for (let node = 1; node < size; node++) {
    const row = probabilities.subarray(node * size, (node + 1) * size);
    let least = 0;
    for (let head = 0; head < size; head++) least = Math.max(least, row[head] * share);
    let heads: number[] = [];
    for (let head = 0; head < size; head++) if (row[head] > least) heads.push(head);
    if (heads.length > MOST_HEADS) heads = heads.sort((a, b) => row[b] - row[a]).slice(0, MOST_HEADS);
    const safe = fallback ? fallback[node] : node - 1;
    if (!heads.includes(safe)) heads.push(safe);
    candidates.push(heads);
  }
  return { candidates, probabilities };
}

/** Adds the arcs of a tree, or of part of one, to the candidates. */
export function admit(candidates: number[][], heads: Heads): number[][] {
  heads.forEach((head, node) => {
    if (head !== NO_HEAD && !candidates[node].includes(head)) candidates[node].push(head);
  });
  return candidates;
}
