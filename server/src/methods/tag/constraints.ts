// Type and token constraints (Täckström and others 2013), made soft: which tags a target word may have, going by all
// its translations (type) and by the one at hand (token).
import type { AlignedPair } from '../../corpus/pair';
import { baseRelation, type Sentence, type Word } from '../../corpus/sentence';
import { getOrAdd, rowIn } from '../../learn/collections';
import { argmax, sum } from '../../learn/numeric';
import { capitalisesNouns, caseMarkedArticles, hasOwnCapital, isLowerCase } from './divergences';
import { foldedForm } from './spelling';
import { classesOf, type WordClasses } from './word-classes';

export interface Constraints {
  tags: string[];
  /** For pair n, at `word * tags.length + tag`: how well each tag fits each target word. 0 rules it out. */
  allowedIn(n: number): Float32Array;
}

/** Added to every tag's votes, so that a word with few links stays open to all tags. */
const PRIOR = 0.1;
/** Above 1, it favours a word's commonest tag beyond its share. */
const SHARPNESS = 1.5;
const LEAST_FIT = 0.02;
const TOKEN_WEIGHT = 4;
/** A word is frequent from this share of the text, and loosely linked if no tag has votes from this share of its uses. */
const LOOSE = { frequency: 0.0003, votes: 0.2 };
/** Of the tags of its class, a loosely linked word prefers those that its own few links name. */
const OWN_VOTE_WEIGHT = 50;
/** The same two limits for a word that translates nothing in particular, which UD calls a particle. */
const PARTICLE = { frequency: 0.002, votes: 0.1 };
/** Where nouns are capitalised, how well any other tag fits a capitalised word. */
const STRAY_CAPITAL = 0.1;

/** The tag that most languages give a word with this function, whatever the source treebank's convention. */
function usualTag({ upos, deprel = '' }: Word): string | undefined {
  if (upos === 'PRON' && deprel === 'nmod:poss') return 'DET';
  return upos === 'PART' && baseRelation(deprel) === 'advmod' ? 'ADV' : upos;
}

const keyOf = ({ form, upos }: Word): string => `${upos} ${form.toLowerCase()}`;

/** Gives the function from a source word to the tag that it votes for, or -1. */
function voterOf(sourceTreebank: readonly Sentence[], tags: string[]): (word: Word) => number {
  const uses = new Map<string, Float64Array>();
  for (const { words } of sourceTreebank) {
    for (const word of words) {
      const tag = tags.indexOf(usualTag(word) ?? '');
      if (tag >= 0) rowIn(uses, keyOf(word), tags.length)[tag]++;
    }
  }
  const usual = new Map([...uses].map(([key, row]) => [key, argmax(row)]));
  return (word) => usual.get(keyOf(word)) ?? tags.indexOf(word.upos ?? '');
}

interface Votes {
  tags: Int8Array;
  weights: Float32Array;
}

/** Each target word's best link votes. It counts for little if its source word has a much stronger one. */
function votesIn({ source, target, links }: AlignedPair, voter: (word: Word) => number): Votes {
  const votes = { tags: new Int8Array(target.words.length).fill(-1), weights: new Float32Array(target.words.length) };
  const strongest = new Float32Array(source.words.length);
  for (const { source: word, strength = 1 } of links) strongest[word] = Math.max(strongest[word], strength);
  for (const { source: word, target: n, strength = 1 } of links) {
    const weight = strength ** 2 * (strength / strongest[word]) ** 4;
    if (!(weight > votes.weights[n])) continue;
    votes.tags[n] = voter(source.words[word]);
    votes.weights[n] = weight;
  }
  return votes;
}

/** Aligners often leave articles and the like unlinked. Such a word borrows votes from the others of its class. */
function borrowVotes(types: Map<string, Float64Array>, classes: WordClasses, tokens: number, tags: string[]): void {
  const profiles = new Map<string, Float64Array>();
  const profileOf = (form: string): Float64Array => rowIn(profiles, `${classesOf(classes, form)[0]}`, tags.length);
  for (const [form, row] of types) {
    const profile = profileOf(form);
    // Names turn up in every class.
    for (let tag = 0; tag < tags.length; tag++) if (tags[tag] !== 'PROPN') profile[tag] += row[tag];
  }
  for (const [form, row] of types) {
    const [votes, uses] = [row.subarray(0, -1), row[tags.length]];
    if (uses < tokens * LOOSE.frequency || votes[argmax(votes)] >= uses * LOOSE.votes) continue;
    const others = profileOf(form).map((count, tag) => Math.max(0, count - votes[tag]));
    // At most half its uses, and less where the class has little else in it.
    const scale = (0.5 * uses) / (sum(others) + 0.2 * uses);
    const weights = others.map((count, tag) => count * (1 + (OWN_VOTE_WEIGHT * votes[tag]) / uses));
    weights.forEach((weight, tag) => (votes[tag] += (scale * sum(others) * weight) / (sum(weights) || 1)));
  }
}

function retagArticles(types: Map<string, Float64Array>, pairs: readonly AlignedPair[], tags: string[]): void {
  const [adposition, determiner] = [tags.indexOf('ADP'), tags.indexOf('DET')];
  const usual = new Map([...types].map(([form, row]) => [form, tags[argmax(row.subarray(0, -1))]]));
  for (const form of caseMarkedArticles(pairs, usual)) {
    const row = types.get(form) as Float64Array;
    [row[adposition], row[determiner]] = [0, row[adposition] + row[determiner]];
  }
}

/** For a language that capitalises its nouns: the first letter overrides a translation of another word class. */
function constrainByCapitals(allowed: Float32Array, words: readonly Word[], tags: string[]): void {
  words.forEach(({ form }, n) => {
    const isLower = isLowerCase(form);
    if (!isLower && !hasOwnCapital(words, n)) return;
    tags.forEach((name, tag) => {
      const at = n * tags.length + tag;
      if (name === 'NOUN' || name === 'PROPN') allowed[at] = isLower ? 0 : Math.max(allowed[at], LEAST_FIT);
      else if (!isLower) allowed[at] *= STRAY_CAPITAL;
    });
  });
}

/** How well each tag fits a form, from the votes of its type. */
function typeFit(form: string, votes: Float64Array, uses: number, tokens: number, tags: string[]): Float64Array {
  const top = votes[argmax(votes)];
  const only = (name: string): Float64Array => votes.map((_, tag) => Number(tags[tag] === name));
  if (/^\p{P}+$/u.test(form) && tags[argmax(votes)] !== 'SYM') return only('PUNCT');
  if (uses > tokens * PARTICLE.frequency && top < uses * PARTICLE.votes) return only('PART');
  const fit = votes.map((count) => ((count + PRIOR) / (top + PRIOR)) ** SHARPNESS);
  const [noun, name] = [tags.indexOf('NOUN'), tags.indexOf('PROPN')];
  if (isLowerCase(form) && noun >= 0 && name >= 0) [fit[noun], fit[name]] = [Math.max(fit[noun], fit[name]), 0];
  return fit.map((share) => (share < LEAST_FIT ? 0 : share));
}

export function tagConstraints(
  pairs: readonly AlignedPair[],
  sourceTreebank: readonly Sentence[],
  classes: WordClasses,
): Constraints {
  const used = new Set<string | undefined>();
  for (const { source, links } of pairs) for (const link of links) used.add(source.words[link.source].upos);
  const tags = [...used].filter((tag) => tag !== undefined).sort();
  const voter = voterOf(sourceTreebank, tags);
  const votes = pairs.map((pair) => votesIn(pair, voter));
  // A row holds each tag's votes, and then the number of uses.
  const types = new Map<string, Float64Array>();
  let tokens = 0;
  pairs.forEach(({ target }, pair) => {
    target.words.forEach(({ form }, n) => {
      const row = rowIn(types, foldedForm(form), tags.length + 1);
      if (votes[pair].tags[n] >= 0) row[votes[pair].tags[n]] += votes[pair].weights[n];
      row[tags.length]++;
      tokens++;
    });
  });
  borrowVotes(types, classes, tokens, tags);
  retagArticles(types, pairs, tags);
  const noun = tags.indexOf('NOUN');
  const hasCapitals = capitalisesNouns(pairs, (pair, n) => (votes[pair].tags[n] === noun ? votes[pair].weights[n] : 0));
  const fits = new Map<string, Float64Array>();
  const fitOf = (form: string): Float64Array =>
    getOrAdd(fits, form, () => {
      const row = types.get(foldedForm(form)) as Float64Array;
      return typeFit(form, row.subarray(0, -1), row[tags.length], tokens, tags);
    });
  const allowedIn = (pair: number): Float32Array => {
    const { words } = pairs[pair].target;
    const allowed = new Float32Array(words.length * tags.length);
    words.forEach(({ form }, n) => {
      allowed.set(fitOf(form), n * tags.length);
      const tag = votes[pair].tags[n];
      if (tag >= 0) allowed[n * tags.length + tag] *= 1 + TOKEN_WEIGHT * votes[pair].weights[n];
    });
    if (hasCapitals) constrainByCapitals(allowed, words, tags);
    return allowed;
  };
  return { tags, allowedIn };
}
