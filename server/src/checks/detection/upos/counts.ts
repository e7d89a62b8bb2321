// How often the corpus gives each tag in each context, and how often translations project it there.
import { baseRelation, ROOT, type Word } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';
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

type Key = (sentence: IndexedSentence, word: number) => number;

/** Something about a word that others may share. Its key is undefined where it does not apply. */
interface Context {
  kind: TagEvidence;
  key(sentence: IndexedSentence, word: number): number | undefined;
  /** Counts the tags that are projected onto such words, not those that they have. */
  projected?: boolean;
}

/** What one occurrence counts for, so that link strengths can be counted in whole numbers. */
const ONCE = 16;

// `step` is the distance from the word at hand.
const form =
  (step = 0): Key =>
  ({ forms }, word) =>
    forms[word + step] ?? 1;
const tag =
  (step: number): Key =>
  ({ tags }, word) =>
    tags[word + step] ?? 1;
const shape: Key = ({ shapes }, word) => shapes[word];
const relation: Key = ({ relations }, word) => relations[word];
const both =
  (first: Key, second: Key): Key =>
  (sentence, word) =>
    combine(first(sentence, word), second(sentence, word));

/** Short words are kept apart, or a frequent article would speak for every word that ends like it. */
const affix =
  (length: number): Key =>
  ({ words, shapes }, word) => {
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

const sourceRole = translated(({ shapes }, word, { deprel = '' }) =>
  combine(hashText(baseRelation(deprel)), shapes[word]),
);

function featureNames({ words }: IndexedSentence, word: number): number | undefined {
  const { feats } = words[word];
  return feats ? hashText(feats.replace(/=[^|]*/g, '')) : undefined;
}

/** The names are those of the network's inputs, and salt the keys. */
const CONTEXTS_BY_NAME = {
  word: { kind: 'word', key: form() },
  wordAfterTag: { kind: 'word', key: both(form(), tag(-1)) },
  wordBeforeTag: { kind: 'word', key: both(form(), tag(1)) },
  wordAfterWord: { kind: 'word', key: both(form(), form(-1)) },
  wordBeforeWord: { kind: 'word', key: both(form(), form(1)) },
  wordInRelation: { kind: 'syntax', key: both(form(), relation) },
  suffix3: { kind: 'shape', key: affix(-3) },
  suffix2: { kind: 'shape', key: affix(-2) },
  suffix1: { kind: 'shape', key: affix(-1) },
  prefix1: { kind: 'shape', key: affix(1) },
  prefix5: { kind: 'shape', key: affix(5) },
  between: { kind: 'neighbours', key: both(both(tag(-1), tag(1)), shape) },
  afterWord: { kind: 'neighbours', key: both(form(-1), shape) },
  beforeWord: { kind: 'neighbours', key: both(form(1), shape) },
  relation: { kind: 'syntax', key: (sentence, word) => relation(sentence, word) || undefined },
  relationToTag: { kind: 'syntax', key: headTag },
  dependents: { kind: 'syntax', key: dependentRelations },
  fineTag: { kind: 'morphology', key: ({ words }, n) => (words[n].xpos ? hashText(words[n].xpos) : undefined) },
  features: { kind: 'morphology', key: featureNames },
  sourceTag: { kind: 'tag-pairs', key: translated(() => 1) },
  sourceRole: { kind: 'tag-pairs', key: sourceRole },
  sourceWord: { kind: 'tag-pairs', key: translated((sentence, _, source) => hashText(source.form.toLowerCase())) },
  wordAndSourceTag: { kind: 'tag-pairs', key: translated(form()) },
  wordProjected: { kind: 'other-translations', key: form(), projected: true },
  suffix2Projected: { kind: 'other-translations', key: affix(-2), projected: true },
  suffix1Projected: { kind: 'other-translations', key: affix(-1), projected: true },
  prefix1Projected: { kind: 'other-translations', key: affix(1), projected: true },
  afterWordProjected: { kind: 'neighbours', key: both(form(-1), shape), projected: true },
  beforeWordProjected: { kind: 'neighbours', key: both(form(1), shape), projected: true },
} satisfies Record<string, Context>;

export type ContextName = keyof typeof CONTEXTS_BY_NAME;

export const CONTEXTS = Object.entries<Context>(CONTEXTS_BY_NAME).map(([name, context]) => ({ name, ...context }));

const INDICES = Object.fromEntries(CONTEXTS.map(({ name }, n) => [name, n]));
export const contextIndex = (name: ContextName): number => INDICES[name];

const SALTS = CONTEXTS.map(({ name }) => hashText(name));
const knownKeys = new WeakMap<IndexedSentence, number[][]>();

/** For each word, the key under which each of its contexts is counted, or 0. */
export const contextKeys = (sentence: IndexedSentence): number[][] =>
  getOrAdd(knownKeys, sentence, () =>
    sentence.words.map((_, word) =>
      CONTEXTS.map((context, n) => {
        const key = context.key(sentence, word);
        return key === undefined ? 0 : combine(SALTS[n], key);
      }),
    ),
  );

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

type Seen = (context: ContextName, tag?: number) => number;

/** `timesSeen` for the contexts of one word. */
export function seenIn(table: CountTable, sentence: IndexedSentence, word: number): Seen {
  const keys = contextKeys(sentence)[word];
  return (name, tag) => timesSeen(table, keys[contextIndex(name)], tag);
}
