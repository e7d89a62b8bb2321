// Leave-one-out counts: what a language usually does, counted so that any one sentence can be taken out again.
import type { Word } from '../../corpus/sentence';
import { addTo, type Count, emptyCountTable, without } from '../../learn/count-table';
import type { Counts } from './detector';
import { COLUMNS } from './detectors';
import type { Scheme } from './scheme';
import { type AnnotatedSentence, identityOf, indexed, type IndexedSentence, sampleOf } from './sentence';

export interface CorpusCounts extends Counts {
  /** The sentences as they were counted, by identity. Strings pass between threads far faster than objects. */
  counted: Map<number, string>;
}

export const EXTRA_FIELDS = COLUMNS.flatMap(({ alsoReads = [] }) => alsoReads);
export const FIELDS = ['form', 'upos', 'head', 'deprel', 'xpos', 'feats', ...EXTRA_FIELDS] as const;

/** A sentence as text, without the names of its fields, which would be most of it. */
function packed({ words, translations }: AnnotatedSentence): string {
  const table = (some: Word[]): unknown[] => some.map((word) => FIELDS.map((field) => word[field] ?? ''));
  return JSON.stringify([
    table(words),
    ...translations.map(({ pair, words, links }) => [
      pair,
      table(words),
      links.map((link) => [link.source, link.target, link.strength]),
    ]),
  ]);
}

function unpacked(text: string): AnnotatedSentence {
  const [words, ...translations] = JSON.parse(text) as [unknown[][], ...[number, unknown[][], number[][]][]];
  const wordOf = (cells: unknown[]): Word => ({
    form: '',
    ...Object.fromEntries(FIELDS.flatMap((field, n) => (cells[n] === '' ? [] : [[field, cells[n]]]))),
  });
  return {
    words: words.map(wordOf),
    translations: translations.map(([pair, words, links]) => ({
      pair,
      words: words.map(wordOf),
      links: links.map(([source, target, strength]) => ({ source, target, strength })),
    })),
  };
}

const MOST_WORDS = 600_000;

export function countInto({ inventories }: Counts, sentence: IndexedSentence, count: Count, columns = COLUMNS): void {
  for (const column of columns) column.count(sentence, count, inventories[column.key]);
}

export function countCorpus(sentences: AnnotatedSentence[], scheme: Scheme): CorpusCounts {
  const sample = sampleOf(sentences, MOST_WORDS);
  const counts: CorpusCounts = {
    table: emptyCountTable(),
    counted: new Map(),
    words: sample.reduce((sum, { words }) => sum + words.length, 0),
    inventories: Object.fromEntries(COLUMNS.map((column) => [column.key, column.inventory(sample, scheme)])),
  };
  for (const sentence of sample) {
    counts.counted.set(identityOf(sentence), packed(sentence));
    countInto(counts, indexed(sentence), (key, amount) => addTo(counts.table, key, amount));
  }
  return counts;
}

/** Runs `use` while the counts hold nothing of this sentence, in whatever version they had it. */
export function leavingOut<T>(counts: CorpusCounts, sentence: IndexedSentence, use: () => T): T {
  const stored = counts.counted.get(identityOf(sentence));
  if (stored === undefined) return use();
  const own = stored === packed(sentence) ? sentence : indexed(unpacked(stored));
  return without(counts.table, (count) => countInto(counts, own, count), use);
}
