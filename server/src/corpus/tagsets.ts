// What the labels of a treebank mean, so that methods need know no particular scheme.
import { COMMON_HEADS, type PhraseClass } from './head-rules';
import { Refusal } from './refusal';
import type { Phrase, Sentence, Word } from './sentence';
import { type Role, TAG_TABLES, type TagTable } from './tag-tables';

export type { PhraseClass, Role, TagTable };

/** A table made ready for look-up. It is plain data, so it can be sent to a worker or stored in a model. */
export interface TagSet {
  name: string;
  tags: Map<string, string>;
  categories: Map<string, PhraseClass>;
  roles: Map<string, Role>;
  copulas: Set<string>;
  auxiliaries: Set<string>;
  heads: Map<string, { fromRight: boolean; names: Set<string> }[]>;
}

const listed = (labels = ''): string[] => labels.split(/\s+/).filter(Boolean);

const inverted = <T extends string>(table: Partial<Record<T, string>> = {}): [string, T][] =>
  (Object.entries(table) as [T, string][]).flatMap(([key, labels]) =>
    listed(labels).map((label): [string, T] => [label, key]),
  );

export function tagSetFrom(table: TagTable): TagSet {
  const base = TAG_TABLES.find(({ name }) => name === table.extends);
  if (table.extends !== undefined && !base) {
    const known = TAG_TABLES.map(({ name }) => name).join(', ');
    throw new Refusal(`The tag set "${table.name}" extends "${table.extends}", which is none of ${known}.`);
  }
  const searchOf = (search: string): { fromRight: boolean; names: Set<string> } => {
    const [side, ...names] = listed(search);
    if (side !== 'left' && side !== 'right') {
      throw new Refusal(`The head rule "${search}" of the tag set "${table.name}" must begin with left or right.`);
    }
    return { fromRight: side === 'right', names: new Set(names) };
  };
  const heads = Object.entries({ ...COMMON_HEADS, ...base?.heads, ...table.heads });
  return {
    name: table.name,
    tags: new Map([...inverted(base?.tags), ...inverted(table.tags)]),
    categories: new Map([...inverted(base?.categories), ...inverted(table.categories)]),
    roles: new Map([...inverted(base?.roles), ...inverted(table.roles)]),
    copulas: new Set([...listed(base?.copulas), ...listed(table.copulas)]),
    auxiliaries: new Set([...listed(base?.auxiliaries), ...listed(table.auxiliaries)]),
    heads: new Map(heads.map(([name, rule]) => [name, rule.map(searchOf)])),
  };
}

export const TAG_SETS: TagSet[] = TAG_TABLES.map(tagSetFrom);

const SENTENCES_TO_DETECT = 200;

/** The set that knows most of these sentences' labels. The user's own tables win a tie. */
export function detectTagSet(sentences: readonly Sentence[], own: readonly TagTable[] = []): TagSet {
  const sets = [...own.map(tagSetFrom), ...TAG_SETS];
  const known = sets.map(() => 0);
  for (const { words, phrases } of sentences.slice(0, SENTENCES_TO_DETECT)) {
    for (const { upos, xpos } of words) sets.forEach((set, n) => (known[n] += +set.tags.has(upos ?? xpos ?? '')));
    const waiting: Phrase[] = phrases ? [phrases] : [];
    for (const { category, children } of waiting) {
      if (children.length) sets.forEach((set, n) => (known[n] += +set.categories.has(category)));
      for (const child of children) waiting.push(child);
    }
  }
  return sets[known.indexOf(Math.max(...known))];
}

/** The word's UPOS, else the universal tag that its own tag stands for. */
export function universalTag({ upos, xpos }: Word, set: TagSet): string | undefined {
  if (upos !== undefined) return set.tags.get(upos) ?? upos;
  if (xpos === undefined) return undefined;
  return set.tags.get(xpos) ?? set.tags.get(xpos.replace(/(?<=.)-.*/, ''));
}

/** The sentence with a UPOS on every word whose tag the set knows. */
export const withUniversalTags = (sentence: Sentence, set: TagSet): Sentence => ({
  ...sentence,
  words: sentence.words.map((word) => ({ ...word, upos: universalTag(word, set) })),
});

const CORE_TAGS = new Map(inverted({ NOUN: 'PROPN', VERB: 'AUX', CONJ: 'SCONJ CCONJ', X: 'SYM INTJ' }));

/** The coarser class of a universal tag, which translation preserves more often. */
export const coreTag = (upos: string): string => CORE_TAGS.get(upos) ?? upos;
