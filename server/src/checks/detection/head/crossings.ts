// Crossing arcs. Most are slips, but a language has its regular ones, such as extraposed clauses and climbing clitics.
import { ROOT } from '../../../corpus/sentence';
import { combine, hashText } from '../../../learn/hash';
import { type Count, countOf, partOf, type CountTable } from '../../../learn/count-table';
import type { IndexedSentence } from '../sentence';

/** How many of the file's other arcs the arc from `word` to `head` would cross. */
export function crossings({ words }: IndexedSentence, word: number, head: number): number {
  const [from, to] = word < head ? [word, head] : [head, word];
  const inside = (n: number): boolean => from < n && n < to;
  const outside = (n: number): boolean => n < from || n > to;
  let count = 0;
  words.forEach(({ head: other }, n) => {
    if (other !== undefined && n !== word && ((inside(n) && outside(other)) || (outside(n) && inside(other)))) count++;
  });
  return count;
}

const [BY_RELATION, BY_WORD, CROSSING] = ['crossing relation', 'crossing word', 'crossing'].map(hashText);

const keysOf = ({ words, forms, relations }: IndexedSentence, word: number): number[] => [
  combine(BY_RELATION, hashText(words[word].deprel ?? '')),
  combine(combine(BY_WORD, forms[word]), relations[word]),
];

export function countCrossings(sentence: IndexedSentence, count: Count): void {
  sentence.words.forEach(({ head = ROOT }, word) => {
    if (head === ROOT) return;
    const crosses = crossings(sentence, word, head) > 0;
    for (const key of keysOf(sentence, word)) {
      count(key, 1);
      if (crosses) count(combine(key, CROSSING), 1);
    }
  });
}

/** The share of arcs that cross others: of those with this word's relation, and of those from this very word too. */
export const crossingRates = (table: CountTable, sentence: IndexedSentence, word: number): number[] =>
  keysOf(sentence, word).map((key) => partOf(table, key, combine(key, CROSSING)) / (countOf(table, key) + 2));
