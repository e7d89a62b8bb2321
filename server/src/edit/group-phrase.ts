import type { Phrase, Stretch } from '../corpus/sentence';
import { wordsUnder } from '../formats/phrases/shape';

/** The tree with a stretch of words gathered into a new phrase. A phrase that it cuts across loses those words and keeps its others. */
export function groupedAsPhrase(top: Phrase, { from, to }: Stretch, category: string): Phrase {
  const inside = (word: number): boolean => word >= from && word < to;
  const holder = top.children.find((child) => wordsUnder(child).filter(inside).length === to - from);
  if (holder && holder.word === undefined) {
    const grouped = groupedAsPhrase(holder, { from, to }, category);
    return { ...top, children: top.children.map((child) => (child === holder ? grouped : child)) };
  }
  const taken: Phrase[] = [];
  const without = (phrase: Phrase): Phrase[] => {
    const words = wordsUnder(phrase);
    if (!words.some(inside)) return [phrase];
    if (!words.every(inside)) return [{ ...phrase, children: phrase.children.flatMap(without) }];
    // Parts of the same category would only nest inside the whole.
    taken.push(...(phrase.category === category && phrase.word === undefined ? phrase.children : [phrase]));
    return [];
  };
  const children = top.children.flatMap(without);
  const after = children.findIndex((child) => wordsUnder(child)[0] >= to);
  return {
    ...top,
    children: children.toSpliced(after < 0 ? children.length : after, 0, { category, children: taken }),
  };
}
