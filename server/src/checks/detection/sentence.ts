// A sentence as the detectors of columns see it, with any number of translations.
import type { Link } from '../../corpus/pair';
import { baseRelation, dependentsOf, ROOT, type Sentence, type Word } from '../../corpus/sentence';
import { sameLink } from '../../formats/links/pharaoh';
import { combine, hashText } from '../../learn/hash';
import { sumBy } from '../../learn/numeric';

export type StrongLink = Link & { strength: number };

export interface Translation {
  /** The pair of languages that joins it to the sentence. */
  pair: number;
  /** With universal tags, and heads even if it is a phrase tree. */
  words: Word[];
  /** From the translation (`source`) to the sentence (`target`). */
  links: StrongLink[];
}

/** Plain data. The tag in question is in `upos`, whichever column the file has it in. */
export interface AnnotatedSentence {
  id?: string;
  words: Word[];
  translations: Translation[];
}

export interface IndexedTranslation extends Translation {
  /** The links of each word of the sentence, strongest first, their strengths adding up to 1 at most. */
  linksOf: StrongLink[][];
}

/** With what every feature would otherwise work out again. Numbers are hashes, and 0 is "none". */
export interface IndexedSentence extends AnnotatedSentence {
  translations: IndexedTranslation[];
  forms: number[];
  tags: number[];
  relations: number[];
  shapes: number[];
  dependents: number[][];
}

const WEAKEST_LINK = 0.03;

function shapeOf(form: string, first: boolean): string {
  if (/\p{N}/u.test(form)) return /\p{L}/u.test(form) ? 'mixed' : 'number';
  if (!/\p{L}/u.test(form)) return 'mark';
  if (/^\p{Lu}{2}/u.test(form)) return 'capitals';
  if (/^\p{Lu}/u.test(form)) return first ? 'opening' : 'capitalised';
  return /^\p{Ll}/u.test(form) ? 'lower' : 'caseless';
}

function indexedTranslation(translation: Translation, words: Word[]): IndexedTranslation {
  const linksOf = words.map((): StrongLink[] => []);
  for (const link of translation.links) if (link.strength >= WEAKEST_LINK) linksOf[link.target].push(link);
  const normalised = (links: StrongLink[]): StrongLink[] => {
    const total = Math.max(1, totalStrength(links));
    return links.map((link) => ({ ...link, strength: link.strength / total })).sort((a, b) => b.strength - a.strength);
  };
  return { ...translation, linksOf: linksOf.map(normalised) };
}

export function indexed({ words, translations }: AnnotatedSentence): IndexedSentence {
  const opening = words.findIndex(({ form }) => /\p{L}/u.test(form));
  return {
    words,
    translations: translations.map((translation) => indexedTranslation(translation, words)),
    forms: words.map(({ form }) => hashText(form.toLowerCase())),
    tags: words.map(({ upos }) => (upos ? hashText(upos) : 0)),
    relations: words.map(({ deprel }) => (deprel ? hashText(baseRelation(deprel)) : 0)),
    shapes: words.map(({ form }, n) => hashText(shapeOf(form, n === opening))),
    dependents: dependentsOf(words),
  };
}

export const totalStrength = (links: StrongLink[]): number => sumBy(links, (link) => link.strength);

/** The aligner's posterior for a link. */
export const strengthIn = (posteriors: StrongLink[], link: Link): number =>
  posteriors.find((other) => sameLink(other, link))?.strength ?? 0;

/** The word's translation, if one link is strong enough to say. */
export function counterpart({ linksOf }: IndexedTranslation, word: number): number | undefined {
  const link = linksOf[word]?.[0];
  return link && link.strength >= 0.3 ? link.source : undefined;
}

/** The same for a head, where the root translates the root. */
export const counterpartOfHead = (translation: IndexedTranslation, head: number): number | undefined =>
  head === ROOT ? ROOT : counterpart(translation, head);

/** Tells a sentence by its words alone, so that it is known again after its annotation was edited or it was moved. */
export const identityOf = ({ words }: Sentence): number =>
  words.reduce((hash, { form }) => combine(hash, hashText(form)), words.length);

/** An even sample of about this many words. A repeated sentence is taken once, or leaving it out would leave its copies in. */
export function sampleOf(sentences: AnnotatedSentence[], mostWords: number): AnnotatedSentence[] {
  const filled = sentences.filter(({ words }) => words.length);
  const distinct = [...new Map(filled.map((sentence) => [identityOf(sentence), sentence])).values()];
  const share = mostWords / sumBy(distinct, ({ words }) => words.length);
  return share >= 1 ? distinct : distinct.filter((_, n) => Math.floor((n + 1) * share) > Math.floor(n * share));
}
