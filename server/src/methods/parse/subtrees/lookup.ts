// Looks up a candidate arc or chain in the subtree lists. A chain of two has NONE at the bottom.
import { type AlignedSource, UNLINKED } from '../aligned-source';
import type { Tokens } from '../tokens';
import { orderOfThree, orderOfTwo, subtreeKey } from './chain';
import { ADDED, type MappingRule, type Subtrees } from './lists-and-rules';
import { countIn } from './list';

export const NONE = -1;
const NO_RULES: MappingRule[] = [];
/** How far outside the two linked words an added word may stand. A preposition precedes its whole phrase. */
const REACH = 4;

export const keyOver = (names: Int32Array, top: number, middle: number, bottom: number): number =>
  bottom === NONE
    ? subtreeKey(orderOfTwo(top, middle), names[top], names[middle])
    : subtreeKey(orderOfThree(top, middle, bottom), names[top], names[middle], names[bottom]);

/** The count of a chain with any word of the middle one's tag in the middle. */
export const countOfFrame = (
  { target }: Subtrees,
  { form, general }: Tokens,
  top: number,
  middle: number,
  bottom: number,
): number => countIn(target, subtreeKey(orderOfThree(top, middle, bottom), form[top], general[middle], form[bottom]));

export const rulesFor = (
  { rules }: Subtrees,
  { general }: Tokens,
  top: number,
  middle: number,
  bottom: number,
): MappingRule[] => rules.get(keyOver(general, top, middle, bottom)) ?? NO_RULES;

/** The nodes of the translation that a rule turns a chain into, from the top down, unless a word is missing. */
export function mappedNodes(
  { counterpart, sourceForms }: AlignedSource,
  rule: MappingRule,
  chain: number[],
): number[] | undefined {
  const nodes = rule.slots.map((slot) => (slot === ADDED ? 0 : counterpart[chain[slot]]));
  if (nodes.includes(UNLINKED) || nodes[0] === nodes[1] || nodes[0] === nodes[2] || nodes[1] === nodes[2])
    return undefined;
  const gap = rule.slots.indexOf(ADDED);
  if (gap < 0) return nodes;
  const ends = nodes.filter((node) => node > 0);
  const last = Math.min(sourceForms.length - 1, Math.max(...ends) + REACH);
  for (let node = Math.max(1, Math.min(...ends) - REACH); node <= last; node++) {
    if (sourceForms[node] !== rule.added) continue;
    nodes[gap] = node;
    if (orderOfThree(nodes[0], nodes[1], nodes[2]) === rule.order) return nodes;
  }
  return undefined;
}

/** How often the source language has shown the subtree that the rule makes of these nodes. */
export const countOfMapped = (
  { source }: Subtrees,
  { sourceForms }: AlignedSource,
  { order }: MappingRule,
  nodes: number[],
): number => countIn(source, subtreeKey(order, sourceForms[nodes[0]], sourceForms[nodes[1]], sourceForms[nodes[2]]));
