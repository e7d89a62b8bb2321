// How often the corpus gives each tag in each context, and how often the translation projects it there.
import { baseRelation, ROOT } from '../../corpus/sentence';
import { combine, hashText } from '../../learn/hash';
import { type Count, countOf, partOf, type Tally } from '../../learn/tally';
import { counterpart, type View } from './case';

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
  key(view: View, word: number): number | undefined;
  /** Counts the tags that are projected onto such words, not those that they have. */
  projected?: boolean;
}

/** What one occurrence counts for, so that link strengths can be counted in whole numbers. */
const ONCE = 16;

const form = ({ forms }: View, word: number): number => forms[word] ?? 1;
const tag = ({ tags }: View, word: number): number => tags[word] ?? 1;

/** Short words are kept apart, or a frequent article would speak for every word that ends like it. */
const affix =
  (length: number) =>
  ({ words, shapes }: View, word: number): number => {
    const text = words[word].form.toLowerCase();
    const part = length < 0 ? text.slice(length) : text.slice(0, length);
    return combine(combine(hashText(part), shapes[word]), Math.min(text.length, 4) + (text.length > 5 ? 1 : 0));
  };

const translated =
  (key: (view: View, word: number, source: number) => number) =>
  (view: View, word: number): number | undefined => {
    const source = counterpart(view, word);
    if (source === undefined) return undefined;
    return combine(hashText(view.translation[source].upos ?? ''), key(view, word, source));
  };

function headTag({ words, tags, relations }: View, word: number): number | undefined {
  const { head } = words[word];
  if (head === undefined) return undefined;
  return combine(combine(relations[word], head === ROOT ? 1 : tags[head]), head < word ? 1 : 2);
}

function dependentRelations({ words, dependents, relations }: View, word: number): number | undefined {
  if (words[word].head === undefined) return undefined;
  return [...new Set(dependents[word].map((n) => relations[n]))].reduce((sum, relation) => (sum + relation) | 0, 1);
}

export const WORD: Context = { name: 'word', kind: 'word', key: form };
export const ENDING: Context = { name: 'suffix2', kind: 'shape', key: affix(-2) };
export const BETWEEN: Context = {
  name: 'between',
  kind: 'neighbours',
  key: (view, word) => combine(combine(tag(view, word - 1), tag(view, word + 1)), view.shapes[word]),
};
export const RELATION: Context = {
  name: 'relation',
  kind: 'syntax',
  key: (view, word) => view.relations[word] || undefined,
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
  { name: 'wordAfterTag', kind: 'word', key: (view, word) => combine(form(view, word), tag(view, word - 1)) },
  { name: 'wordBeforeTag', kind: 'word', key: (view, word) => combine(form(view, word), tag(view, word + 1)) },
  { name: 'wordAfterWord', kind: 'word', key: (view, word) => combine(form(view, word), form(view, word - 1)) },
  { name: 'wordBeforeWord', kind: 'word', key: (view, word) => combine(form(view, word), form(view, word + 1)) },
  { name: 'wordInRelation', kind: 'syntax', key: (view, word) => combine(form(view, word), view.relations[word]) },
  { name: 'suffix3', kind: 'shape', key: affix(-3) },
  ENDING,
  { name: 'suffix1', kind: 'shape', key: affix(-1) },
  { name: 'prefix1', kind: 'shape', key: affix(1) },
  { name: 'prefix5', kind: 'shape', key: affix(5) },
  BETWEEN,
  { name: 'afterWord', kind: 'neighbours', key: (view, word) => combine(form(view, word - 1), view.shapes[word]) },
  { name: 'beforeWord', kind: 'neighbours', key: (view, word) => combine(form(view, word + 1), view.shapes[word]) },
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
    key: translated((view, word, source) =>
      combine(hashText(baseRelation(view.translation[source].deprel ?? '')), view.shapes[word]),
    ),
  },
  {
    name: 'sourceWord',
    kind: 'tag-pairs',
    key: translated((view, _, source) => hashText(view.translation[source].form.toLowerCase())),
  },
  WORD_AND_SOURCE_TAG,
  WORD_PROJECTED,
  { name: 'suffix2Projected', kind: 'other-translations', key: affix(-2), projected: true },
  { name: 'suffix1Projected', kind: 'other-translations', key: affix(-1), projected: true },
  { name: 'prefix1Projected', kind: 'other-translations', key: affix(1), projected: true },
  {
    name: 'afterWordProjected',
    kind: 'neighbours',
    key: (view, word) => combine(form(view, word - 1), view.shapes[word]),
    projected: true,
  },
  {
    name: 'beforeWordProjected',
    kind: 'neighbours',
    key: (view, word) => combine(form(view, word + 1), view.shapes[word]),
    projected: true,
  },
];

const SALTS = CONTEXTS.map(({ name }) => hashText(name));
const knownKeys = new WeakMap<View, number[][]>();

/** For each word, the key under which each of its contexts is counted, or 0. */
export function contextKeys(view: View): number[][] {
  const keys =
    knownKeys.get(view) ??
    view.words.map((_, word) =>
      CONTEXTS.map((context, n) => {
        const key = context.key(view, word);
        return key === undefined ? 0 : combine(SALTS[n], key);
      }),
    );
  knownKeys.set(view, keys);
  return keys;
}

export const contextKey = (context: Context, view: View, word: number): number =>
  contextKeys(view)[word][CONTEXTS.indexOf(context)];

const IS_PROJECTED = CONTEXTS.map(({ projected }) => projected === true);

export function countTags(view: View, count: Count): void {
  const add = (key: number, outcome: number, amount: number): void => {
    count(key, amount);
    count(combine(key, outcome), amount);
  };
  contextKeys(view).forEach((keys, word) => {
    const projections = view.linksOf[word].map(({ source, strength }) => ({
      tag: hashText(view.translation[source].upos ?? ''),
      amount: Math.round(strength * ONCE),
    }));
    for (let n = 0; n < keys.length; n++) {
      if (!keys[n]) continue;
      if (IS_PROJECTED[n]) for (const { tag, amount } of projections) add(keys[n], tag, amount);
      else if (view.tags[word]) add(keys[n], view.tags[word], ONCE);
    }
  });
}

/** How often a context was seen, or seen with the tag that has this hash. */
export function timesSeen(tally: Tally, key: number, tag?: number): number {
  if (!key) return 0;
  return (tag === undefined ? countOf(tally, key) : partOf(tally, key, combine(key, tag))) / ONCE;
}
