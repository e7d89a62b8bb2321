// A new head for one word, with whatever else must move so that the sentence stays a tree.
import { dominates, ROOT, type Word } from '../../../corpus/sentence';
import { best } from '../candidates';

export interface Arc {
  word: number;
  head: number;
}

/** `fit` scores an arc, to choose which other word moves. The wanted arc comes first. */
export function reattach(words: readonly Word[], word: number, head: number, fit: (arc: Arc) => number): Arc[] {
  const present = words[word].head ?? ROOT;
  const wanted = { word, head };
  if (head === ROOT) {
    const roots = words.flatMap((other, n) => (other.head === ROOT && n !== word ? [n] : []));
    return [wanted, ...roots.map((root) => ({ word: root, head: word }))];
  }
  if (!dominates(words, word, head)) return [wanted];
  // The new head hangs below the word, so one word on the way down takes the word's place.
  const path: Arc[] = [];
  for (let at = head; at !== word; at = words[at].head ?? word) path.push({ word: at, head: present });
  return [wanted, ...best(path, fit, 1)];
}
