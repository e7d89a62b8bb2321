// What an entity tagger sees of a word: its spelling, its neighbours, and what unannotated text says of it.
import type { Sentence } from '../../../corpus/sentence';
import { getOrAdd, increment } from '../../../learn/collections';
import { combine, hashText } from '../../../learn/hash';
import { FeatureWriter, type SequenceFeatures } from '../../../learn/sequence-features';
import { type Spelling, spellingOf } from '../spelling';
import { classesOf, type WordClasses } from '../word-classes';
import { type Capitals, isCapitalised, opensSentence } from './capitals';
import { type Lexicon, type LexiconEntry, lookUp } from './lexicon';
import { isNonEntity, type NonEntityWords } from './non-entity-words';

export interface Background {
  capitals: Capitals;
  /** Words that are seldom part of an entity. */
  plain: NonEntityWords;
  classes?: WordClasses;
  lexicon?: Lexicon;
  /** The usual entity type of each capitalised word in the other language's treebank. Names often stay as they are. */
  foreignNames?: Map<string, string>;
}

interface Token extends Spelling {
  /** In a script without capitals, whether the lexicon takes it for a name. */
  capitalised: boolean;
  /** The shape, with how usual a capital is for this word. */
  casing: number;
  classes: number[];
  /** Pieces of the word: the parts around a hyphen, or pairs of ideographs. */
  parts: number[];
  foreign: number;
  entry?: LexiconEntry;
  /** It is seldom part of an entity, so a few features do. */
  nonEntity: boolean;
}

function partsOf(form: string, { ideographs }: Spelling): number[] {
  if (ideographs.length) return ideographs.slice(1).map((character, n) => combine(ideographs[n], character));
  const hyphen = form.lastIndexOf('-');
  return hyphen > 0 ? [hashText(form.slice(0, hyphen + 1)), hashText(form.slice(hyphen))] : [];
}

const REMEMBERED = 200_000;
const tokens = new WeakMap<Background, Map<string, Token>>();

function tokenReader(background: Background): (form: string) => Token {
  const { capitals, classes, foreignNames, lexicon, plain } = background;
  const known = getOrAdd(tokens, background, () => new Map());
  if (known.size > REMEMBERED) known.clear();
  return (form) => {
    let token = known.get(form);
    if (token) return token;
    // Texts differ in whether their brackets, digits and letters have full width.
    const spelling = spellingOf(form.normalize('NFKC'));
    const entry = lexicon && lookUp(lexicon, form);
    const foreign = foreignNames?.get(form) ?? foreignNames?.get(form.slice(0, -1));
    token = {
      ...spelling,
      capitalised: isCapitalised(form) || (entry?.isName === true && /\p{Lo}/u.test(form)),
      casing: combine(spelling.shape, capitals.get(form.toLowerCase()) ?? -1),
      classes: classes ? classesOf(classes, form) : [],
      parts: partsOf(form, spelling),
      foreign: foreign === undefined ? 0 : hashText(foreign),
      entry,
      nonEntity: form === '' || isNonEntity(plain, form),
    };
    known.set(form, token);
    return token;
  };
}

const [WORD, SHAPE, AFFIX, PART, NEIGHBOUR, CLASS, FOREIGN, RUN, NON_ENTITY, LEXICON] = Array(10).keys();
const LONGEST_RUN = 6;
const writer = new FeatureWriter();
const add = (template: number, slot: number, key: number): void => writer.add(template, combine(slot, key));

function addNonEntity(before: Token, word: Token, after: Token): void {
  const neighbours = Number(before.nonEntity) + 2 * Number(after.nonEntity);
  add(NON_ENTITY, 0, neighbours);
  add(NON_ENTITY, 1, combine(word.form, neighbours));
  if (before.nonEntity && after.nonEntity) return;
  add(NON_ENTITY, 2, word.form);
  add(NON_ENTITY, 3, combine(combine(before.casing, word.shape), after.casing));
  if (!before.nonEntity) add(NON_ENTITY, 4, combine(before.lower, word.form));
  if (!after.nonEntity) add(NON_ENTITY, 5, combine(after.lower, word.form));
  add(NON_ENTITY, 6, before.lower);
  add(NON_ENTITY, 7, after.lower);
}

function addSpelling(word: Token, isFirst: boolean): void {
  add(WORD, 0, 0);
  add(WORD, 1, word.form);
  add(WORD, 2, word.lower);
  add(SHAPE, Number(isFirst), word.casing);
  add(SHAPE, 2 + word.length, word.shape);
  for (const prefix of word.prefixes) add(AFFIX, Number(word.capitalised), prefix);
  for (const suffix of word.suffixes) add(AFFIX, 2 + Number(word.capitalised), suffix);
  for (const character of word.ideographs) add(PART, 0, character);
  for (const part of word.parts) add(PART, 1, part);
  word.classes.forEach((wordClass, size) => add(CLASS, size, combine(wordClass, Number(word.capitalised))));
  if (word.foreign) add(FOREIGN, 0, word.foreign);
}

function addNeighbours(words: Token[], n: number, side: number): void {
  const [word, near, far] = [words[n], words[n + side], words[n + 2 * side]];
  add(NEIGHBOUR, side, near.lower);
  add(NEIGHBOUR, 2 * side, far.lower);
  add(NEIGHBOUR, 3 * side, combine(word.shape, near.lower));
  add(NEIGHBOUR, 4 * side, combine(word.lower, near.lower));
  add(NEIGHBOUR, 5 * side, combine(word.casing, near.casing));
  add(NEIGHBOUR, 6 * side, combine(word.shape, near.suffixes[near.ideographs.length ? 0 : 2] ?? 0));
  if (near.ideographs.length) {
    add(NEIGHBOUR, 7 * side, near.prefixes[0]);
    add(NEIGHBOUR, 8 * side, far.suffixes[0] ?? 0);
  }
  near.classes.forEach((wordClass, size) =>
    add(CLASS, side * (4 + size), combine(wordClass, Number(word.capitalised))),
  );
  if (far.classes.length) add(CLASS, 8 * side, far.classes[0]);
  if (near.foreign && word.capitalised) add(FOREIGN, side, near.foreign);
}

function addLexicon(before: Token, word: Token, after: Token): void {
  if (!before.entry || !word.entry || !after.entry) return;
  const [previous, own, next] = [before.entry.category, word.entry.category, after.entry.category];
  word.entry.levels.forEach((level, slot) => add(LEXICON, slot, level));
  add(LEXICON, -1, combine(previous, own));
  add(LEXICON, -2, combine(next, own));
  add(LEXICON, -3, combine(combine(previous, own), next));
  add(LEXICON, -4, combine(before.lower, own));
  add(LEXICON, -5, combine(after.lower, own));
  add(LEXICON, -6, combine(word.lower, previous));
  add(LEXICON, -7, combine(word.length, own));
}

/** The last word, on one side, of the run of capitalised words around a word. */
function endOfRun(words: Token[], n: number, side: number): number {
  let end = n;
  while (words[end + side].capitalised && Math.abs(end - n) < LONGEST_RUN) end += side;
  return end;
}

/** A run of capitalised words is mostly one name, whose type shows at its ends and just outside them. */
function addRun(words: Token[], n: number): void {
  const [first, last] = [endOfRun(words, n, -1), endOfRun(words, n, 1)];
  for (let side = -1; side <= 1; side += 2) {
    const end = side < 0 ? first : last;
    const outside = words[end + side];
    add(RUN, side, words[end].lower);
    add(RUN, 2 * side, outside.lower);
    add(RUN, 3 * side, combine(outside.lower, words[end + 2 * side].lower));
    add(RUN, 4 * side, words[end].classes.at(-1) ?? words[end].casing);
    add(RUN, 5 * side, outside.classes.at(-1) ?? outside.suffixes[1] ?? 0);
    add(RUN, 6 * side, combine(combine(outside.lower, words[end + 2 * side].casing), Number(first === last)));
    add(RUN, 7 * side, words[end].suffixes[2] ?? 0);
  }
  add(RUN, 0, combine(words[first - 1].lower, words[last + 1].lower));
  let pattern = n - first;
  for (let word = first; word <= last; word++) pattern = combine(pattern, words[word].casing);
  add(RUN, 8, pattern);
}

export function entityFeatures(forms: readonly string[], background: Background): SequenceFeatures {
  const words = ['', '', ...forms, '', ''].map(tokenReader(background));
  for (let n = 2; n < words.length - 2; n++) {
    if (words[n].nonEntity) addNonEntity(words[n - 1], words[n], words[n + 1]);
    else {
      addSpelling(words[n], opensSentence(forms, n - 2));
      add(SHAPE, -1, combine(combine(words[n - 1].shape, words[n].shape), words[n + 1].shape));
      addNeighbours(words, n, -1);
      addNeighbours(words, n, 1);
      addLexicon(words[n - 1], words[n], words[n + 1]);
      if (words[n].capitalised) addRun(words, n);
    }
    writer.endPosition();
  }
  return writer.finish();
}

/** For each capitalised word of a treebank, the entity type that it has most often, or `O`. */
export function namesOf(treebank: readonly Sentence[]): Map<string, string> {
  const votes = new Map<string, Map<string, number>>();
  for (const { words, chunks = [] } of treebank) {
    words.forEach(({ form }, word) => {
      if (!isCapitalised(form)) return;
      const type = chunks.find(({ from, to }) => from <= word && word < to)?.type ?? 'O';
      const counts = getOrAdd(votes, form, () => new Map());
      increment(counts, type);
    });
  }
  return new Map(Array.from(votes, ([form, counts]) => [form, [...counts].sort((a, b) => b[1] - a[1])[0][0]]));
}
