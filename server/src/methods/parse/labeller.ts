// Names each arc of a tree: a log-linear classifier that also sees the word's dependents and siblings.
import { maxIn, softmaxInPlace } from '../../learn/numeric';
import { AveragedAdaGrad } from '../../learn/optimisers';
import { type Heads, NO_HEAD } from '../../learn/spanning-tree';
import { sideOf } from '../../learn/tree-parts';
import type { Context } from './context';
import { FeatureList, tableSize } from './features/group';
import { wordOf } from './input';
import { type Example, passesOver, SMALLEST_GRADIENT } from './schedule';
import { distanceBand } from './tokens';

export interface Labeller {
  relations: string[];
  /** For each relation, 1 if it was seen under a word, plus 2 if it was seen under the root. */
  uses: Uint8Array;
  /** A feature's weights for all relations start at its index, so the table has that much room at its end. */
  weights: Float32Array;
  readsTranslation: boolean;
}

const LABEL_RATE = 0.2;
const LABEL_DAMPING = 0.3;

const useUnder = (head: number): number => (head === 0 ? 2 : 1);

function listFeatures(
  list: FeatureList,
  { readsTranslation }: Labeller,
  { tokens, aligned }: Context,
  heads: Heads,
  dependent: number,
): void {
  const { form, tag, otherTag, fineTag, prefix, suffix, ending, fineBefore, fineAfter, tagBefore, tagAfter, size } =
    tokens;
  const head = heads[dependent];
  const pair = (tag[head] + 31 * tag[dependent]) | 0;
  list.length = 0;
  list.begin(2, 0);
  list.add(0, form[dependent]);
  list.add(1, fineTag[dependent]);
  list.add(2, suffix[dependent]);
  list.add(3, tag[head]);
  list.add(4, prefix[dependent]);
  list.begin(sideOf(head, dependent), 0);
  list.add(5, pair);
  list.add(6, pair, distanceBand(head, dependent));
  list.add(7, form[dependent], tag[head]);
  list.add(8, form[head], tag[dependent]);
  list.add(9, form[head], form[dependent]);
  list.add(10, suffix[head], tag[dependent]);
  list.add(11, pair, ending[dependent], ending[head]);
  list.add(12, tag[dependent], fineBefore[dependent]);
  list.add(13, tag[dependent], fineAfter[dependent]);
  list.add(14, pair, tagBefore[dependent], tagAfter[dependent]);
  list.add(15, pair, heads[head] === NO_HEAD ? 0 : tag[heads[head]]);
  list.add(16, fineTag[head], fineTag[dependent]);
  list.add(17, prefix[head], tag[dependent]);
  list.add(18, otherTag[head], otherTag[dependent]);
  if (tokens.wordClass) {
    list.add(26, tokens.wordClass[dependent]);
    list.add(27, tokens.wordClass[head], tag[dependent]);
  }
  let markers = 0;
  let sameTagSiblings = 0;
  for (let node = 1; node < size; node++) {
    if (heads[node] === dependent) {
      const side = sideOf(dependent, node);
      list.add(20, fineTag[node], side, tag[dependent]);
      list.add(21, tag[node], side, pair);
      list.add(22, fineTag[node], side, tag[head]);
      if (markers === 0) markers = tag[node];
    } else if (heads[node] === head && node !== dependent) {
      const place = 2 * sideOf(head, node) + sideOf(dependent, node);
      list.add(23, fineTag[node], place, tag[dependent]);
      if (tag[node] === tag[dependent]) sameTagSiblings |= 1 << place;
    }
  }
  list.add(24, pair, markers, sameTagSiblings);
  list.add(25, form[head], markers);
  if (!readsTranslation || !aligned) return;
  const configuration = aligned.tree?.configuration[dependent * size + head] ?? 0;
  list.add(30, aligned.relation[dependent], aligned.linkConfidence[dependent]);
  list.add(31, aligned.relation[dependent], configuration);
  list.add(32, aligned.relation[dependent], pair);
  list.add(33, aligned.relation[head], configuration, tag[dependent]);
  list.add(34, aligned.tag[dependent], aligned.tag[head]);
}

function distribution(list: FeatureList, { uses, weights }: Labeller, head: number): Float64Array {
  const count = uses.length;
  const scores = new Float64Array(count);
  for (let n = 0; n < list.length; n++) {
    for (let relation = 0, at = list.indexes[n]; relation < count; relation++)
      scores[relation] += weights[at + relation];
  }
  for (let relation = 0; relation < count; relation++)
    if (!(uses[relation] & useUnder(head))) scores[relation] = -Infinity;
  softmaxInPlace(scores, 0);
  return scores;
}

export function trainLabeller(examples: Example[], words: number, passes: number, readsTranslation: boolean): Labeller {
  const relationAt = ({ context, heads }: Example, node: number): string | undefined =>
    heads[node] === NO_HEAD ? undefined : context.sentence.words[wordOf(node)].deprel;
  const seen = new Map<string, number>();
  for (const example of examples) {
    example.heads.forEach((head, node) => {
      const relation = relationAt(example, node);
      if (relation) seen.set(relation, (seen.get(relation) ?? 0) | useUnder(head));
    });
  }
  const relations = [...seen.keys()];
  const size = tableSize(Math.min(2 ** 21, words * 32));
  const learner = new AveragedAdaGrad(size + relations.length, LABEL_RATE, LABEL_DAMPING);
  const labeller = { relations, uses: Uint8Array.from(seen.values()), weights: learner.current, readsTranslation };
  const list = new FeatureList(size);
  for (const example of passesOver(examples, passes)) {
    for (let node = 1; node < example.heads.length; node++) {
      const wanted = relations.indexOf(relationAt(example, node) ?? '');
      if (wanted < 0) continue;
      listFeatures(list, labeller, example.context, example.heads, node);
      const expected = distribution(list, labeller, example.heads[node]);
      for (let relation = 0; relation < relations.length; relation++) {
        const gradient = Number(relation === wanted) - expected[relation];
        if (Math.abs(gradient) < SMALLEST_GRADIENT) continue;
        for (let n = 0; n < list.length; n++) learner.ascend(list.indexes[n] + relation, gradient);
      }
    }
    learner.nextExample();
  }
  return { ...labeller, weights: learner.averaged() };
}

export interface RelationCandidate {
  deprel: string;
  probability: number;
}

/** Returns a function that gives the relations for a node's arc in a tree, most probable first. */
export function relationClassifier(
  labeller: Labeller,
  context: Context,
): (heads: Heads, node: number, least?: number) => RelationCandidate[] {
  const list = new FeatureList(labeller.weights.length - labeller.relations.length);
  return (heads, node, least = 0) => {
    listFeatures(list, labeller, context, heads, node);
    const probabilities = distribution(list, labeller, heads[node]);
    const floor = least * maxIn(probabilities, 0, probabilities.length);
    const choices: RelationCandidate[] = [];
    probabilities.forEach((probability, n) => {
      if (probability > 0 && probability >= floor) choices.push({ deprel: labeller.relations[n], probability });
    });
    if (choices.length === 0) return [{ deprel: heads[node] === 0 ? 'root' : 'dep', probability: 1 }];
    return choices.sort((a, b) => b.probability - a.probability);
  };
}
