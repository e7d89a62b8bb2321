// The tags, relations and phrase categories that a corpus uses, for the panel's pickers.
import { tagOf, type Phrase } from '../../corpus/sentence';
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

function count(files: CorpusFile[]): Labels {
  const tallies = {
    tags: new Map<string, number>(),
    relations: new Map<string, number>(),
    categories: new Map<string, number>(),
  };
  const add = (kind: keyof Labels, label: string | undefined): void => {
    if (label) tallies[kind].set(label, (tallies[kind].get(label) ?? 0) + 1);
  };
  const entries = files.flatMap((file) => file.entries);
  for (let n = 0; n < entries.length; n += Math.ceil(entries.length / SAMPLE)) {
    const { words = [], phrases } = entries[n].sentence ?? {};
    for (const word of words) {
      add('tags', tagOf(word));
      add('relations', word.deprel);
    }
    const waiting: Phrase[] = phrases ? [phrases] : [];
    for (const { category, children } of waiting) {
      if (children.length) add('categories', category);
      waiting.push(...children);
    }
  }
  const ranked = (kind: keyof Labels): string[] =>
    [...tallies[kind]].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  return { tags: ranked('tags'), relations: ranked('relations'), categories: ranked('categories') };
}

/** The most frequent first. */
export function labelsIn(files: CorpusFile[]): Labels {
  const version = files.reduce((sum, file) => sum + file.version, 0);
  const isSmall = files.every((file) => file.entries.length < 100);
  let entry = known.get(files[0]);
  if (!entry || version - entry.version > (isSmall ? 0 : SHELF_LIFE))
    known.set(files[0], (entry = { labels: count(files), version }));
  return entry.labels;
}
