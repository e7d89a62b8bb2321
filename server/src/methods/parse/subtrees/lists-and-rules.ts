// Subtree lists and mapping rules in the form that features look them up in.
import type { AlignedPair } from '../../../corpus/pair';
import { hashText } from '../../../learn/hash';
import { addTo as addToTable, countOf, emptyCountTable } from '../../../learn/count-table';
import { orderOf, readChain } from './chain';
import { extractRules, extractSubtrees, RULE_ARROW } from './extraction';
import { addTo, emptyList, type SubtreeList, withBands } from './list';

export const RULE_TYPES = ['2to2', '2to3', '3to3', '3to2'] as const;
export type RuleType = (typeof RULE_TYPES)[number];

/** In a rule's slots, the word that the translation adds. */
export const ADDED = -1;

export interface MappingRule {
  type: RuleType;
  /** For each word of the translation's subtree from the top down, the word of our own chain that it translates. */
  slots: number[];
  order: number;
  /** The hash of the added word, or 0. */
  added: number;
}

export interface Subtrees {
  target: SubtreeList;
  source: SubtreeList;
  /** By the key of the generalised target subtree. */
  rules: Map<number, MappingRule[]>;
}

const FEWEST_SUBTREES = 2;
const FEWEST_RULES = 3;
const RULES_OF_EACH_TYPE = 20;

function readRule(text: string): { key: number; rule: MappingRule } | undefined {
  const [own, mapped] = text.split(RULE_ARROW).map(readChain);
  const type = RULE_TYPES.find((name) => name === `${own?.chain.length}to${mapped?.chain.length}`);
  if (!own || !mapped || !type) return undefined;
  const slots = mapped.names.map((name) => (/^W\d$/.test(name) ? own.chain.indexOf(Number(name[1]) - 1) : ADDED));
  const added = slots.includes(ADDED) ? hashText(mapped.names[slots.indexOf(ADDED)]) : 0;
  return { key: own.key, rule: { type, slots, order: orderOf(mapped.chain), added } };
}

/** Takes each item once, with its total count, and keeps only what is frequent enough. */
export class SubtreesBuilder {
  private readonly lists = { target: emptyList(), source: emptyList() };
  private readonly rules: { key: number; rule: MappingRule; text: string; count: number }[] = [];

  /** Returns false for an item that cannot be understood. */
  add(item: string, count: number): boolean {
    const [kind, text = ''] = item.split('\t');
    if (kind === 'rule') {
      const read = readRule(text);
      if (read && count >= FEWEST_RULES) this.rules.push({ ...read, text, count });
      return read !== undefined;
    }
    if (kind !== 'source' && kind !== 'target') return false;
    if (!text.includes(' ')) this.lists[kind].words += count;
    if (count < FEWEST_SUBTREES) return true;
    const read = readChain(text);
    if (read) addTo(this.lists[kind], read.key, count);
    return read !== undefined;
  }

  finish(): Subtrees {
    this.rules.sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1));
    const rules = new Map<number, MappingRule[]>();
    for (const type of RULE_TYPES) {
      for (const { key, rule } of this.rules.filter(({ rule }) => rule.type === type).slice(0, RULES_OF_EACH_TYPE)) {
        rules.set(key, [...(rules.get(key) ?? []), rule]);
      }
    }
    return { target: withBands(this.lists.target), source: withBands(this.lists.source), rules };
  }
}

export type ParsedText = Pick<AlignedPair, 'target'> & Partial<Pick<AlignedPair, 'source' | 'links'>>;

/** Calls `count` with all that a sentence, or a pair with links, has to count. */
export function extractAll({ source, target, links }: ParsedText, count: (item: string) => void): void {
  extractSubtrees('target', target, count);
  if (source) extractSubtrees('source', source, count);
  if (source && links) extractRules(source, target, links, count);
}

/** Counts in memory, which suits a few million words. */
export function subtreesOf(text: Iterable<ParsedText>): Subtrees {
  const counts = new Map<string, number>();
  // Most subtrees occur once and are dropped, so one is spelled out only when it comes again. Words all count.
  const met = emptyCountTable();
  const count = (item: string): void => {
    const known = counts.get(item);
    if (known !== undefined || !item.includes(' ')) return void counts.set(item, (known ?? 0) + 1);
    const hash = hashText(item);
    if (countOf(met, hash)) counts.set(item, 2);
    else addToTable(met, hash, 1);
  };
  for (const parsed of text) extractAll(parsed, count);
  const builder = new SubtreesBuilder();
  for (const [item, times] of counts) builder.add(item, times);
  return builder.finish();
}
