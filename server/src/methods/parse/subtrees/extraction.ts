// What is counted in parsed text. Each item is a line of text, so that counts can be sorted, split and merged.
import type { Link } from '../../../corpus/pair';
import type { Sentence, Word } from '../../../corpus/sentence';
import type { Heads } from '../../../learn/spanning-tree';
import { knownHeads, nodeOf, wordOf } from '../input';
import { generalName, isFunctionWord, isPunctuation, plainName } from '../tokens';
import { type Chain, chainsOf, inWordOrder, writeChain } from './chain';

export const RULE_ARROW = ' => ';

const isMarker = (word: Word): boolean => isFunctionWord(word) && !isPunctuation(word);

/** Calls `count` with each word and each subtree of the sentence, as `SIDE TAB subtree`. */
export function extractSubtrees(side: 'source' | 'target', sentence: Sentence, count: (item: string) => void): void {
  const { words } = sentence;
  const names = words.map(plainName);
  const nameOf = (node: number): string => names[wordOf(node)];
  for (const name of names) count(`${side}\t${name}:0`);
  for (const chain of chainsOf(knownHeads(sentence))) {
    count(`${side}\t${writeChain(chain, nameOf)}`);
    // With content words as heads, `ate with` is no arc. It is counted as `ate with NOUN`.
    const [, middle, bottom] = chain.map((node) => words[wordOf(node)]);
    if (side === 'source' || !bottom || !isMarker(bottom) || isFunctionWord(middle)) continue;
    count(`${side}\t${writeChain(chain, (node) => (node === chain[1] ? generalName(middle) : nameOf(node)))}`);
  }
}

/** The chains that these source nodes form, alone or with one function word that has no link. */
function chainsOver(nodes: number[], heads: Heads, spare: number[]): Chain[] {
  const chainOf = (members: number[]): Chain[] => {
    const chain = members.filter((node) => !members.includes(heads[node]));
    while (chain.length < members.length) {
      const next = members.find((node) => heads[node] === chain.at(-1));
      if (next === undefined) return [];
      chain.push(next);
    }
    return chain.every((node, n) => n === 0 || heads[node] === chain[n - 1]) ? [chain] : [];
  };
  return [nodes, ...spare.map((node) => [...nodes, node])].flatMap(chainOf);
}

/** Calls `count` with each mapping rule that the pair shows, as `rule TAB NOUN:2 NOUN:0 => W2:0 of:3 W1:1`. */
export function extractRules(
  source: Sentence,
  target: Sentence,
  links: readonly Link[],
  count: (item: string) => void,
): void {
  const counterpart = new Map<number, number>();
  for (const link of links.toSorted((a, b) => (a.strength ?? 1) - (b.strength ?? 1))) {
    counterpart.set(nodeOf(link.target), nodeOf(link.source));
  }
  const sourceHeads = knownHeads(source);
  const linked = new Set(links.map((link) => nodeOf(link.source)));
  const spare = source.words.flatMap((word, n) => (isMarker(word) && !linked.has(nodeOf(n)) ? nodeOf(n) : []));
  const wordAt = (node: number): Word => target.words[wordOf(node)];
  for (const chain of chainsOf(knownHeads(target))) {
    if (chain.some((node) => isPunctuation(wordAt(node)) || !(counterpart.has(node) || isFunctionWord(wordAt(node)))))
      continue;
    const counterparts = [...new Set(chain.flatMap((node) => counterpart.get(node) ?? []))];
    if (counterparts.length < 2) continue;
    const sorted = inWordOrder(chain);
    const nameOf = (node: number): string => {
      const origin = chain.find((own) => counterpart.get(own) === node);
      return origin === undefined ? plainName(source.words[wordOf(node)]) : `W${sorted.indexOf(origin) + 1}`;
    };
    for (const mapped of chainsOver(counterparts, sourceHeads, chain.length === 2 ? spare : [])) {
      count(
        `rule\t${writeChain(chain, (node) => generalName(wordAt(node)))}${RULE_ARROW}${writeChain(mapped, nameOf)}`,
      );
    }
  }
}
