// Looks up a candidate arc or chain in the subtree lists. A chain of two has NONE at the bottom.
import { type AlignedSource, UNLINKED } from '../aligned-source';
import type { Context } from '../context';
import type { Tokens } from '../tokens';
import { orderOfThree, orderOfTwo, subtreeKey } from './chain';
import { ADDED, type MappingRule, type RuleType, type Subtrees } from './lists-and-rules';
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

/** The nodes of the translation that a rule turns a chain into, from the top down, unless a word is missing. */
function mappedNodes(aligned: AlignedSource, rule: MappingRule, chain: number[]): number[] | undefined {
  const { counterpart, sourceForms } = aligned;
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

/** The most frequent subtree that a rule of this type turns the chain into. Undefined if no rule fits. */
export function bestMapping(
  { tokens, aligned, subtrees }: Context,
  type: RuleType,
  top: number,
  middle: number,
  bottom: number,
): { nodes: number[]; count: number } | undefined {
  if (!aligned || !subtrees || top === 0) return undefined;
  const forms = aligned.sourceForms;
  let best: { nodes: number[]; count: number } | undefined;
  for (const rule of subtrees.rules.get(keyOver(tokens.general, top, middle, bottom)) ?? NO_RULES) {
    const nodes = rule.type === type ? mappedNodes(aligned, rule, [top, middle, bottom]) : undefined;
    if (!nodes) continue;
    const count = countIn(subtrees.source, subtreeKey(rule.order, forms[nodes[0]], forms[nodes[1]], forms[nodes[2]]));
    if (!best || count > best.count) best = { nodes, count };
  }
  return best;
}
