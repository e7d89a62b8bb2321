// Multi-view learning (Burkett, Petrov, Blitzer and Klein 2010): the bilingual view, and the ways to predict with it.
import { type Activation, explain, type Explanation } from '../../corpus/explanation';
import { type Link, otherSide, type Side } from '../../corpus/pair';
import type { Candidate, Stretch } from '../../corpus/sentence';
import type { TagSet } from '../../corpus/tagsets';
import { FEATURE_NAMES, FEATURES } from './features';
import { type Node, type NodeLists, nodeListsOf, type Structure } from './nodes';
import { bestPairs, type CandidatePair, Grid, type OwnScores } from './search';
import { bothSides } from './sides';

export interface View {
  structure: Structure;
  /** The paper's θ: the weights of the node-pair features. */
  weights: Float32Array;
  /** Its λ: the weight of each side's own model. */
  trust: Record<Side, number>;
}

/** `score` is the full model's log probability, up to a constant. */
export interface Analysis extends Candidate {
  /** The weakened model's. Only training and the rules that use it need it. */
  weakScore?: number;
  /** What the translation's words say for this analysis, in the same units. */
  evidence?: number;
}

/** Both sides' candidates, best first. */
export interface Lists extends Record<Side, Analysis[]> {
  links: readonly Link[];
  tagSets?: Partial<Record<Side, TagSet>>;
}

/** For each way to predict, the weights of a side's full and weakened models, given its λ. */
export const RULES = {
  'bilingual-weak': (trust: number) => ({ full: 0, weak: trust }),
  agreement: (trust: number) => ({ full: 1, weak: trust }),
  uniform: () => ({ full: 1, weak: 0 }),
  'bilingual-full': (trust: number) => ({ full: trust, weak: 0 }),
};

export type Rule = keyof typeof RULES;

export const usesWeakModels = (rule: Rule): boolean => RULES[rule](1).weak > 0;

export type NodePair = Record<Side, Node>;

export interface JointAnalysis extends Record<Side, Analysis> {
  /** Each candidate's place in its own list, from 0. */
  ranks: Record<Side, number>;
  score: number;
  matches: NodePair[];
  /** As seen from one side, which is the target unless given. */
  explain(own?: Side): Explanation;
}

export const nodesOf = (structure: Structure, lists: Lists): Record<Side, NodeLists> =>
  bothSides((side) => {
    const sentences = lists[side].map(({ sentence }) => sentence);
    return nodeListsOf(sentences, structure, lists.tagSets?.[side]);
  });

export const ownScores = ({ trust }: View, rule: Rule, lists: Lists): OwnScores =>
  bothSides((side) => {
    const { full, weak } = RULES[rule](trust[side]);
    return lists[side].map(({ score, weakScore = 0, evidence = 0 }) => full * (score + evidence) + weak * weakScore);
  });

const stretchOf = ({ from, to }: Stretch): Stretch => ({ from, to });

function modelFeatures(view: View, rule: Rule, side: Side, own: Side, analysis: Analysis): Activation[] {
  const { full, weak } = RULES[rule](view.trust[side]);
  const whose = side === own ? 'this side' : 'the translation';
  const shares: [string, string, number | undefined, number][] = [
    ['model', `what the model of ${whose} thinks alone`, analysis.score, full],
    ['weak-model', `what the weakened model of ${whose} thinks`, analysis.weakScore, weak],
    ['linked-words', `what the linked words say of ${whose}`, analysis.evidence, full],
  ];
  return shares.flatMap(([name, title, value, weight]) =>
    value === undefined || weight === 0 ? [] : { name: `${side}-${name}`, title, value, weight },
  );
}

/** Each feature summed over the matched nodes. Where its weight depends on the labels, the weight is the mean. */
function matchFeatures({ weights }: View, { features }: Grid, matches: NodePair[], own: Side): Activation[] {
  const sums = FEATURE_NAMES.map(() => ({ value: 0, score: 0, pairs: new Set<NodePair>() }));
  for (const pair of matches) {
    features.read(pair.source, pair.target);
    for (let n = 0; n < features.count; n++) {
      if (Math.abs(features.values[n]) < 1e-9 || weights[features.slots[n]] === 0) continue;
      const sum = sums[features.names[n]];
      sum.value += features.values[n];
      sum.score += features.values[n] * weights[features.slots[n]];
      sum.pairs.add(pair);
    }
  }
  return FEATURE_NAMES.flatMap((name, n) => {
    const { value, score, pairs } = sums[n];
    if (value === 0) return [];
    return {
      name,
      title: FEATURES[name][0].toLowerCase() + FEATURES[name].slice(1, -1),
      meaning: `${FEATURES[name]} Summed over the matched nodes.`,
      value,
      weight: score / value,
      nodes: Array.from(pairs, (pair) => stretchOf(pair[own])),
      translationNodes: Array.from(pairs, (pair) => stretchOf(pair[otherSide(own)])),
    };
  });
}

function analysisOf(view: View, rule: Rule, lists: Lists, grid: Grid, choice: CandidatePair): JointAnalysis {
  const [source, target] = [lists.source[choice.source], lists.target[choice.target]];
  const matches = choice.matching.pairs.map(([row, column]) => ({
    source: grid.source.nodes[row],
    target: grid.target.nodes[column],
  }));
  return {
    source,
    target,
    ranks: { source: choice.source, target: choice.target },
    score: choice.score,
    matches,
    explain: (own = 'target') =>
      explain([
        ...modelFeatures(view, rule, 'target', own, target),
        ...modelFeatures(view, rule, 'source', own, source),
        ...matchFeatures(view, grid, matches, own),
      ]),
  };
}

/** The `count` best analyses of both sides together, best first. */
export function analyseJointly(view: View, rule: Rule, lists: Lists, count = 1): JointAnalysis[] {
  const { source, target } = nodesOf(view.structure, lists);
  const grid = new Grid(source, target, lists.links, view.weights);
  return bestPairs(grid, ownScores(view, rule, lists), count).map((choice) =>
    analysisOf(view, rule, lists, grid, choice),
  );
}

/** One side's `count` best candidates, each scored with the other side's candidate that suits it best. */
export function bestOn(side: Side, view: View, rule: Rule, lists: Lists, count: number): Candidate[] {
  const { source, target } = nodesOf(view.structure, lists);
  const grid = new Grid(source, target, lists.links, view.weights);
  const own = ownScores(view, rule, lists);
  const left = [...own[side]];
  return lists[side].slice(0, count).map(() => {
    const [best] = bestPairs(grid, { ...own, [side]: left });
    left[best[side]] = -Infinity;
    return { sentence: lists[side][best[side]].sentence, score: best.score };
  });
}
