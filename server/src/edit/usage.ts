// What a corpus does with a word: where it occurs, and how it is annotated there.
import { ROOT, tagOf, type Sentence, type Word } from '../corpus/sentence';

/** Anything that holds a sentence, such as a block. */
export interface Holder {
  sentence?: Sentence;
}

export interface Occurrence<T extends Holder = Holder> {
  holder: T;
  words: Word[];
  word: number;
}

/** The words that pass a test, in order, up to a limit. */
export function occurrences<T extends Holder>(
  corpus: readonly T[],
  test: (word: Word) => boolean,
  limit = Infinity,
): Occurrence<T>[] {
  const found: Occurrence<T>[] = [];
  for (const holder of corpus) {
    const words = holder.sentence?.words ?? [];
    for (let word = 0; word < words.length; word++) {
      if (test(words[word]) && found.push({ holder, words, word }) >= limit) return found;
    }
  }
  return found;
}

/** A test for the same form, in whatever case. */
export function spelledLike({ form }: Word): (word: Word) => boolean {
  const lower = form.toLowerCase();
  const initials = [form, lower, form.toUpperCase()].map((spelling) => spelling.charCodeAt(0));
  return (word) =>
    word.form.length === form.length && initials.includes(word.form.charCodeAt(0)) && word.form.toLowerCase() === lower;
}

/** The tag of a word's head, or `root`. */
export function headTag(words: Word[], word: number): string | undefined {
  const { head } = words[word];
  return head === undefined ? undefined : head === ROOT ? 'root' : tagOf(words[head]);
}

/** A word's context in a linguist's terms: its attachment where it has one, or else its neighbours' tags. */
export function contextOf(words: Word[], word: number): string {
  const { head, deprel } = words[word];
  if (head === ROOT) return 'as the root';
  if (head !== undefined && deprel) return `as ${deprel} of ${headTag(words, word) ?? 'an untagged word'}`;
  const neighbour = (n: number, edge: string): string => (words[n] ? (tagOf(words[n]) ?? 'an untagged word') : edge);
  return `between ${neighbour(word - 1, 'the start')} and ${neighbour(word + 1, 'the end')}`;
}

/** The words with this one's form and context whose tag is not `tag`. */
export function likeThis<T extends Holder>(
  corpus: readonly T[],
  words: Word[],
  word: number,
  field: 'upos' | 'xpos',
  tag: string,
): Occurrence<T>[] {
  const context = contextOf(words, word);
  const hasForm = spelledLike(words[word]);
  return occurrences(corpus, (other) => hasForm(other) && other[field] !== tag).filter(
    (other) => contextOf(other.words, other.word) === context,
  );
}
