// A phrase tree as a set of labelled brackets, which is what the parser predicts.
import type { Phrase, Stretch, Word } from '../../../corpus/sentence';
import { type Tree, wordsUnder } from '../../../corpus/tree';
import { getOrAdd } from '../../../learn/collections';

export interface Bracket extends Stretch {
  /** The categories of the phrases with just these words, outermost first. */
  chain: string[];
}

/** A phrase with a gap keeps the run of words around its head, so its other children move up to an ancestor. */
export function bracketsOf(tree: Tree): Bracket[] {
  const brackets = new Map<string, Bracket>();
  const isLoose = (word: number): boolean => tree.roots.includes(word);
  for (let node = tree.nodes.length - 1; node >= tree.words.length; node--) {
    const { label, head, size } = tree.nodes[node];
    let { from, to } = tree.nodes[node];
    if (size < to - from) {
      // Punctuation that TIGER leaves unattached makes no gap.
      const own = new Set(wordsUnder(tree, node));
      [from, to] = [head, head + 1];
      for (let word = head; own.has(word) || isLoose(word); word--) if (own.has(word)) from = word;
      for (let word = head; own.has(word) || isLoose(word); word++) if (own.has(word)) to = word + 1;
    }
    getOrAdd(brackets, `${from} ${to}`, () => ({ from, to, chain: [] })).chain.push(label);
  }
  return [...brackets.values()];
}

/** The tree under an unlabelled top. The brackets must not cross. */
export function phrasesFrom(brackets: readonly Bracket[], words: readonly Word[]): Phrase {
  const waiting = brackets.toSorted((a, b) => b.from - a.from || a.to - b.to);
  const top: Phrase = { category: '', children: [] };
  const open = [{ phrase: top, to: Infinity }];
  words.forEach(({ xpos = '' }, word) => {
    while (open[open.length - 1].to <= word) open.pop();
    for (let next = waiting.at(-1); next?.from === word; waiting.pop(), next = waiting.at(-1)) {
      for (const category of next.chain) {
        const phrase = { category, children: [] };
        open[open.length - 1].phrase.children.push(phrase);
        open.push({ phrase, to: next.to });
      }
    }
    open[open.length - 1].phrase.children.push({ category: xpos, children: [], word });
  });
  return top;
}
