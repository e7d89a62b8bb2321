import { NO_ARC, sideOf, type TreeParts } from '../../../learn/tree-parts';
import type { Context } from '../context';
import { distanceBand } from '../tokens';
import { between, neighbours, tags, wordClasses, words } from './arcs';
import type { FeatureGroup, FeatureList } from './group';
import { grandchildren, siblings, valency } from './second-order';
import { SUBTREE_GROUPS } from './subtrees';
import { projectedArcs, reordering, translationTree } from './translation';

export const FEATURE_GROUPS = [
  tags,
  words,
  neighbours,
  between,
  siblings,
  grandchildren,
  valency,
  wordClasses,
  reordering,
  ...SUBTREE_GROUPS,
  projectedArcs,
  translationTree,
];

export const groupsFor = (context: Context, without: readonly string[]): FeatureGroup[] =>
  FEATURE_GROUPS.filter((group) => !without.includes(group.name) && (group.applies?.(context) ?? true));

const [ARC, OUTERMOST, CHILDLESS, SIBLING, GRANDPARENT] = [0, 4, 8, 16, 24];

/** Fills the list with the features of every part. Those of part n start at entry n of the result and end at the next. */
export function extractFeatures(
  list: FeatureList,
  context: Context,
  parts: TreeParts,
  groups: FeatureGroup[],
): Int32Array {
  const { head: heads, dependent: dependents, arcCount } = parts;
  const starts = new Int32Array(parts.count + 1);
  let part = 0;
  const begin = (shape: number, band: number): void => {
    starts[part++] = list.length;
    list.begin(shape, band);
  };
  const forArcs = (kind: 'arc' | 'outermost' | 'childless', shape: number): void => {
    const extractors = groups.flatMap((group) => group[kind] ?? []);
    for (let arc = 0; arc < arcCount; arc++) {
      const head = heads[arc];
      const dependent = dependents[arc];
      begin(shape + (head ? sideOf(head, dependent) : 2), distanceBand(head, dependent));
      for (let n = 0; n < extractors.length; n++) extractors[n](list, context, head, dependent);
    }
  };

  list.length = 0;
  forArcs('arc', ARC);
  if (parts.order === 2) {
    forArcs('outermost', OUTERMOST);
    forArcs('childless', CHILDLESS);
    forArcs('childless', CHILDLESS + 4);
    const ofSiblings = groups.flatMap((group) => group.sibling ?? []);
    const ofGrandparents = groups.flatMap((group) => group.grandparent ?? []);
    for (let arc = 0; arc < arcCount; arc++) {
      const head = heads[arc];
      const dependent = dependents[arc];
      if (head === 0) continue;
      const side = sideOf(head, dependent);
      const outgoing = parts.outgoing[2 * head + side];
      for (let rank = 0, inner = NO_ARC; inner !== arc; inner = outgoing[rank++]) {
        const sibling = inner === NO_ARC ? head : dependents[inner];
        begin(SIBLING + side + (inner === NO_ARC ? 2 : 0), distanceBand(sibling, dependent));
        for (let n = 0; n < ofSiblings.length; n++) ofSiblings[n](list, context, head, dependent, sibling);
      }
      for (let above = parts.firstArc[head]; above < parts.firstArc[head + 1]; above++) {
        const grandparent = heads[above];
        begin(GRANDPARENT + side + 2 * sideOf(grandparent, head), distanceBand(grandparent, head));
        if (grandparent === dependent) continue;
        for (let n = 0; n < ofGrandparents.length; n++) ofGrandparents[n](list, context, head, dependent, grandparent);
      }
    }
  }
  starts[part] = list.length;
  return starts;
}

export function scoreParts(list: FeatureList, starts: Int32Array, weights: Float32Array): Float64Array {
  const scores = new Float64Array(starts.length - 1);
  for (let part = 0; part < scores.length; part++) scores[part] = list.sum(weights, starts[part], starts[part + 1]);
  return scores;
}
