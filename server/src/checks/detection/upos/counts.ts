// How often the corpus gives each tag in each context, and how often translations project it there.
import { baseRelation, ROOT, type Word } from '../../../corpus/sentence';
import { combine, hashText } from '../../../learn/hash';
import { type Count, countOf, partOf, type CountTable } from '../../../learn/count-table';
import { commonest } from '../candidates';
import { linking, majorityOn } from '../pooling';
import { type Scheme, universalIn } from '../scheme';
import { type AnnotatedSentence, counterpart, type IndexedSentence } from '../sentence';

export interface TagEntry {
  name: string;
  hash: number;
  /** The universal tag that it stands for, with its hash: what a translation would project. */
  universal: string;
  universalHash: number;
  share: number;
}

export function tagEntry(name: string, universal: string, share: number): TagEntry {
  return { name, hash: hashText(name), universal, universalHash: hashText(universal), share };
}

/** Most frequent first. */
export function tagInventory(sentences: AnnotatedSentence[], scheme: Scheme): TagEntry[] {
  const tags = sentences.flatMap(({ words }) => words.map(({ upos }) => upos));
  return commonest(tags).map(([name, times]) => tagEntry(name, universalIn(scheme)(name), times / tags.length));
}

export const majorityOnTag = majorityOn(({ words }, source) => words[source].upos);

/** The word's counterpart in a translation that gives it the tag that most of them do. */
export function translatedAs(sentence: IndexedSentence, word: number): Word | undefined {
  const translation = majorityOnTag(sentence, word);
  const source = counterpart(translation, word);
  return source === undefined ? undefined : translation.words[source];
}

export type TagEvidence =
  | 'annotation'
  | 'translation'
  | 'other-translations'
  | 'tag-pairs'
  | 'word'
  | 'shape'
  | 'neighbours'
  | 'syntax'
  | 'morphology'
  | 'tagger'
  | 'kind';

/** Something about a word that others may share. Its key is undefined where it does not apply. */
export interface Context {
  name: string;
  kind: TagEvidence;
  key(sentence: IndexedSentence, word: number): number | undefined;
  /** Counts the tags that are projected onto such words, not those that they have. */
  projected?: boolean;
}

/** What one occurrence counts for, so that link strengths can be counted in whole numbers. */
const ONCE = 16;

const form = ({ forms }: IndexedSentence, word: number): number => forms[word] ?? 1;
const tag = ({ tags }: IndexedSentence, word: number): number => tags[word] ?? 1;

/** Short words are kept apart, or a frequent article would speak for every word that ends like it. */
const affix =
  (length: number) =>
  ({ words, shapes }: IndexedSentence, word: number): number => {
    const text = words[word].form.toLowerCase();
    const part = length < 0 ? text.slice(length) : text.slice(0, length);
    return combine(combine(hashText(part), shapes[word]), Math.min(text.length, 4) + (text.length > 5 ? 1 : 0));
  };

const translated =
  (key: (sentence: IndexedSentence, word: number, source: Word) => number) =>
  (sentence: IndexedSentence, word: number): number | undefined => {
    const source = translatedAs(sentence, word);
    if (source === undefined) return undefined;
    return combine(hashText(source.upos ?? ''), key(sentence, word, source));
  };

function headTag({ words, tags, relations }: IndexedSentence, word: number): number | undefined {
  const { head } = words[word];
  if (head === undefined) return undefined;
  return combine(combine(relations[word], head === ROOT ? 1 : tags[head]), head < word ? 1 : 2);
}

function dependentRelations({ words, dependents, relations }: IndexedSentence, word: number): number | undefined {
  if (words[word].head === undefined) return undefined;
  return [...new Set(dependents[word].map((n) => relations[n]))].reduce((sum, relation) => (sum + relation) | 0, 1);
}

export const WORD: Context = { name: 'word', kind: 'word', key: form };
export const ENDING: Context = { name: 'suffix2', kind: 'shape', key: affix(-2) };
export const BETWEEN: Context = {
  name: 'between',
  kind: 'neighbours',
  key: (sentence, word) => combine(combine(tag(sentence, word - 1), tag(sentence, word + 1)), sentence.shapes[word]),
};
export const RELATION: Context = {
  name: 'relation',
  kind: 'syntax',
  key: (sentence, word) => sentence.relations[word] || undefined,
};
export const FINE_TAG: Context = {
  name: 'fineTag',
  kind: 'morphology',
  key: ({ words }, word) => (words[word].xpos ? hashText(words[word].xpos) : undefined),
};
export const TAG_PAIR: Context = { name: 'sourceTag', kind: 'tag-pairs', key: translated(() => 1) };
export const WORD_AND_SOURCE_TAG: Context = { name: 'wordAndSourceTag', kind: 'tag-pairs', key: translated(form) };
export const WORD_PROJECTED: Context = {
  name: 'wordProjected',
  kind: 'other-translations',
  key: form,
  projected: true,
};

export const CONTEXTS: Context[] = [
  WORD,
  {
    name: 'wordAfterTag',
    kind: 'word',
    key: (sentence, word) => combine(form(sentence, word), tag(sentence, word - 1)),
  },
  {
    name: 'wordBeforeTag',
    kind: 'word',
    key: (sentence, word) => combine(form(sentence, word), tag(sentence, word + 1)),
  },
  {
    name: 'wordAfterWord',
    kind: 'word',
    key: (sentence, word) => combine(form(sentence, word), form(sentence, word - 1)),
  },
  {
    name: 'wordBeforeWord',
    kind: 'word',
    key: (sentence, word) => combine(form(sentence, word), form(sentence, word + 1)),
  },
  {
    name: 'wordInRelation',
    kind: 'syntax',
    key: (sentence, word) => combine(form(sentence, word), sentence.relations[word]),
  },
  { name: 'suffix3', kind: 'shape', key: affix(-3) },
  ENDING,
  { name: 'suffix1', kind: 'shape', key: affix(-1) },
  { name: 'prefix1', kind: 'shape', key: affix(1) },
  { name: 'prefix5', kind: 'shape', key: affix(5) },
  BETWEEN,
  {
    name: 'afterWord',
    kind: 'neighbours',
    key: (sentence, word) => combine(form(sentence, word - 1), sentence.shapes[word]),
  },
  {
    name: 'beforeWord',
    kind: 'neighbours',
    key: (sentence, word) => combine(form(sentence, word + 1), sentence.shapes[word]),
  },
  RELATION,
  { name: 'relationToTag', kind: 'syntax', key: headTag },
  { name: 'dependents', kind: 'syntax', key: dependentRelations },
  FINE_TAG,
  {
    name: 'features',
    kind: 'morphology',
    key: ({ words }, word) => (words[word].feats ? hashText(words[word].feats.replace(/=[^|]*/g, '')) : undefined),
  },
  TAG_PAIR,
  {
    name: 'sourceRole',
    kind: 'tag-pairs',
    key: translated((sentence, word, source) =>
      combine(hashText(baseRelation(source.deprel ?? '')), sentence.shapes[word]),
    ),
  },
  {
    name: 'sourceWord',
    kind: 'tag-pairs',
    key: translated((sentence, _, source) => hashText(source.form.toLowerCase())),
  },
  WORD_AND_SOURCE_TAG,
  WORD_PROJECTED,
  { name: 'suffix2Projected', kind: 'other-translations', key: affix(-2), projected: true },
  { name: 'suffix1Projected', kind: 'other-translations', key: affix(-1), projected: true },
  { name: 'prefix1Projected', kind: 'other-translations', key: affix(1), projected: true },
  {
    name: 'afterWordProjected',
    kind: 'neighbours',
    key: (sentence, word) => combine(form(sentence, word - 1), sentence.shapes[word]),
    projected: true,
  },
  {
    name: 'beforeWordProjected',
    kind: 'neighbours',
    key: (sentence, word) => combine(form(sentence, word + 1), sentence.shapes[word]),
    projected: true,
  },
];

const SALTS = CONTEXTS.map(({ name }) => hashText(name));
const knownKeys = new WeakMap<IndexedSentence, number[][]>();

/** For each word, the key under which each of its contexts is counted, or 0. */
export function contextKeys(sentence: IndexedSentence): number[][] {
  const keys =
    knownKeys.get(sentence) ??
    sentence.words.map((_, word) =>
      CONTEXTS.map((context, n) => {
        const key = context.key(sentence, word);
        return key === undefined ? 0 : combine(SALTS[n], key);
      }),
    );
  knownKeys.set(sentence, keys);
  return keys;
}

export const contextKey = (context: Context, sentence: IndexedSentence, word: number): number =>
  contextKeys(sentence)[word][CONTEXTS.indexOf(context)];

const IS_PROJECTED = CONTEXTS.map(({ projected }) => projected === true);

export function countTags(sentence: IndexedSentence, count: Count): void {
  const add = (key: number, outcome: number, amount: number): void => {
    count(key, amount);
    count(combine(key, outcome), amount);
  };
  contextKeys(sentence).forEach((keys, word) => {
    const projections = linking(sentence, word).flatMap(({ words, linksOf }, _, all) =>
      linksOf[word].map(({ source, strength }) => ({
        tag: hashText(words[source].upos ?? ''),
        amount: Math.round((strength * ONCE) / all.length),
      })),
    );
    for (let n = 0; n < keys.length; n++) {
      if (!keys[n]) continue;
      if (IS_PROJECTED[n]) for (const { tag, amount } of projections) add(keys[n], tag, amount);
      else if (sentence.tags[word]) add(keys[n], sentence.tags[word], ONCE);
    }
  });
}

/** How often a context was seen, or seen with the tag that has this hash. */
export function timesSeen(table: CountTable, key: number, tag?: number): number {
  if (!key) return 0;
  return (tag === undefined ? countOf(table, key) : partOf(table, key, combine(key, tag))) / ONCE;
}
