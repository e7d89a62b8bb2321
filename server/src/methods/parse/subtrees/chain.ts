// Subtrees of up to three words, each the head of the next. As text they are written as in Chen, Kazama and
// Torisawa (2010): the words in their order, each with the number of its head, as in `ate:0 with:3 fork:1`.
import { combine, hashText } from '../../../learn/hash';
import type { Heads } from '../../../learn/spanning-tree';

/** Positions, from the top word down. */
export type Chain = number[];

export const orderOfTwo = (top: number, bottom: number): number => (bottom < top ? 1 : 2);

export const orderOfThree = (top: number, middle: number, bottom: number): number =>
  8 + (middle < top ? 1 : 0) + (bottom < middle ? 2 : 0) + (bottom < top ? 4 : 0);

export const orderOf = ([top, middle, bottom]: Chain): number =>
  middle === undefined ? 0 : bottom === undefined ? orderOfTwo(top, middle) : orderOfThree(top, middle, bottom);

/** Names a subtree by its word order and the hashes of its words from the top down. It is never 0. */
export const subtreeKey = (order: number, top: number, middle = 0, bottom = 0): number =>
  combine(combine(combine(order, top), middle), bottom) || 1;

/** Every arc between two words, and every chain of two such arcs. */
export function chainsOf(heads: Heads): Chain[] {
  const chains: Chain[] = [];
  heads.forEach((head, node) => {
    if (head > 0) chains.push([head, node]);
    if (head > 0 && heads[head] > 0) chains.push([heads[head], head, node]);
  });
  return chains;
}

export const inWordOrder = (chain: Chain): number[] => chain.toSorted((a, b) => a - b);

export function writeChain(chain: Chain, nameOf: (position: number) => string): string {
  const sorted = inWordOrder(chain);
  return sorted.map((at) => `${nameOf(at)}:${sorted.indexOf(chain[chain.indexOf(at) - 1]) + 1}`).join(' ');
}

export interface WrittenChain {
  /** Positions within the text, from 0. */
  chain: Chain;
  /** From the top down. */
  names: string[];
  key: number;
}

/** Undefined if the text is no chain of one to three words. */
export function readChain(text: string): WrittenChain | undefined {
  const items = text.split(' ');
  if (items.length > 3) return undefined;
  const chain: Chain = [];
  while (chain.length < items.length) {
    const ending = `:${(chain.at(-1) ?? -1) + 1}`;
    const next = items.findIndex((item) => item.endsWith(ending));
    if (next < 0) return undefined;
    chain.push(next);
  }
  const names = chain.map((at) => items[at].slice(0, -2));
  const [top, middle, bottom] = names.map(hashText);
  return { chain, names, key: subtreeKey(orderOf(chain), top, middle, bottom) };
}
