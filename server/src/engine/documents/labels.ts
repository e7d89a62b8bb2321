// The tags, relations and phrase categories that a corpus uses, for the panel's pickers.
import { type Phrase, tagOf } from '../../corpus/sentence';
import { increment } from '../../learn/collections';
import { sumBy } from '../../learn/numeric';
import type { CorpusFile } from './corpus-file';

export interface Labels {
  tags: string[];
  relations: string[];
  categories: string[];
}

/** Enough sentences to meet all but the rarest labels. */
const SAMPLE = 5000;
/** The lists are counted again after this many edits. */
const SHELF_LIFE = 200;

const known = new WeakMap<CorpusFile, { labels: Labels; version: number }>();

const ranked = (counts: Map<string | undefined, number>): string[] =>
  [...counts].sort((a, b) => b[1] - a[1]).flatMap(([label]) => label || []);

function count(files: CorpusFile[]): Labels {
  const [tags, relations, categories]: Map<string | undefined, number>[] = [new Map(), new Map(), new Map()];
  const entries = files.flatMap((file) => file.entries);
  for (let n = 0; n < entries.length; n += Math.ceil(entries.length / SAMPLE)) {
    const { words = [], phrases } = entries[n].sentence ?? {};
    for (const word of words) {
      increment(tags, tagOf(word));
      increment(relations, word.deprel);
    }
    const waiting: Phrase[] = phrases ? [phrases] : [];
    for (const { category, children } of waiting) {
      if (children.length) increment(categories, category);
      waiting.push(...children);
    }
  }
  return { tags: ranked(tags), relations: ranked(relations), categories: ranked(categories) };
}

/** The most frequent first. */
export function labelsIn(files: CorpusFile[]): Labels {
  const version = sumBy(files, (file) => file.version);
  const isSmall = files.every((file) => file.entries.length < 100);
  let entry = known.get(files[0]);
  if (!entry || version - entry.version > (isSmall ? 0 : SHELF_LIFE))
    known.set(files[0], (entry = { labels: count(files), version }));
  return entry.labels;
}
