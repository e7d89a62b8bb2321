// Values for a column, ranked by what the corpus does with this word and then with words like it.
import { dominates, ROOT, tagOf, type Word } from '../corpus/sentence';
import { byFrequency } from '../corpus/values';
import { itemsOf } from '../formats/conllu/attributes';
import { quote } from '../formats/lines';
import { headTag, occurrences, spelledLike, type Holder, type Occurrence } from './usage';

export interface Suggestion {
  value: string;
  /** Why it ranks where it does. */
  reason: string;
}

/** `feature` is one item of FEATS. */
export type Column = 'lemma' | 'upos' | 'xpos' | 'feats' | 'feature' | 'deprel';

/** Enough words to rank by, so that completion stays quick in a corpus of any size. */
const SAMPLE = 8000;

function ranked(found: Occurrence[], column: Column, whose: string): Suggestion[] {
  const values = found.flatMap(({ words, word }) =>
    column === 'feature' ? itemsOf(words[word].feats) : words[word][column],
  );
  return byFrequency(values.filter(Boolean)).map(([value, count]) => ({
    value,
    reason: `${count} of ${found.length} ${whose}`,
  }));
}

/** What bears most on a column, beside the form. */
function clueTo(column: Column, words: Word[], word: number): string | undefined {
  if (column === 'upos') return words[word].deprel;
  return column === 'deprel' ? `${tagOf(words[word])} ${headTag(words, word)}` : words[word].upos;
}

/** `standard` are values to offer last, even if the corpus has none of them. */
export function suggestValues(
  corpus: readonly Holder[],
  words: Word[],
  word: number,
  column: Column,
  standard: Iterable<string> = [],
): Suggestion[] {
  const self = words[word];
  const hasForm = spelledLike(self);
  const clue = clueTo(column, words, word);
  const alike = (found: Occurrence[]): Occurrence[] =>
    clue ? found.filter((other) => clueTo(column, other.words, other.word) === clue) : [];
  const same = occurrences(corpus, (other) => hasForm(other) && other !== self, SAMPLE);
  const any = column === 'lemma' ? [] : occurrences(corpus, (other) => other !== self, SAMPLE);
  const fallbacks = column === 'lemma' ? [self.form.toLowerCase(), self.form] : [...standard];
  const suggestions = new Map<string, Suggestion>();
  for (const suggestion of [
    ...ranked(alike(same), column, `times for ${quote(self.form)} in such a place`),
    ...ranked(same, column, `times for ${quote(self.form)}`),
    ...ranked(alike(any), column, 'similar words'),
    ...(column === 'feats' ? [] : ranked(any, column, 'words')),
    ...fallbacks.map((value) => ({ value, reason: '' })),
  ]) {
    if (!suggestions.has(suggestion.value)) suggestions.set(suggestion.value, suggestion);
  }
  return [...suggestions.values()];
}

/** For each possible head, its tag, its side, and how many words with that tag lie nearer. The root comes first. */
function outlooks(words: Word[], word: number): string[] {
  const keys = new Array<string>(words.length + 1).fill('root');
  keys[word + 1] = 'self';
  for (const step of [-1, 1]) {
    const passed = new Map<string | undefined, number>();
    for (let n = word + step; n >= 0 && n < words.length; n += step) {
      const tag = tagOf(words[n]);
      const nearer = passed.get(tag) ?? 0;
      keys[n + 1] = `${tag} ${step} ${Math.min(nearer, 2)} ${Math.min(4, Math.ceil(Math.log2(Math.abs(n - word))))}`;
      passed.set(tag, nearer + 1);
    }
  }
  return keys;
}

/** How often words took a head with an outlook, of the times that they could have. `prior` decides for rare ones. */
function attachmentRates(found: Occurrence[], prior: (key: string) => number): (key: string) => number {
  const counts = new Map<string, [taken: number, offered: number]>();
  for (const { words, word } of found) {
    outlooks(words, word).forEach((key, id) => {
      const [taken, offered] = counts.get(key) ?? [0, 0];
      counts.set(key, [taken + Number(words[word].head === id - 1), offered + 1]);
    });
  }
  return (key) => ((counts.get(key)?.[0] ?? 0) + 2 * prior(key)) / ((counts.get(key)?.[1] ?? 0) + 2);
}

/** The heads that make no cycle, likeliest first. ROOT is among them. */
export function suggestHeads(corpus: readonly Holder[], words: Word[], word: number): number[] {
  const self = words[word];
  const hasForm = spelledLike(self);
  const isAlike = (other: Word): boolean =>
    tagOf(other) === tagOf(self) &&
    (!self.deprel || other.deprel === self.deprel) &&
    other.head !== undefined &&
    other !== self;
  const byTag = attachmentRates(occurrences(corpus, isAlike, 500), () => 0.02);
  const withForm = occurrences(corpus, (other) => hasForm(other) && isAlike(other), 200);
  const rate = attachmentRates(withForm, byTag);
  const keys = outlooks(words, word);
  const distance = (head: number): number => (head === ROOT ? words.length : Math.abs(head - word));
  return [ROOT, ...words.keys()]
    .filter((head) => head === ROOT || !dominates(words, word, head))
    .sort((a, b) => rate(keys[b + 1]) - rate(keys[a + 1]) || distance(a) - distance(b));
}
