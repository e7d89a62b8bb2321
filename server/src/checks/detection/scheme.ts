// Brings any two annotation schemes to the form that the detectors of columns read.
import type { WordField } from '../../corpus/change';
import type { Link } from '../../corpus/pair';
import type { Sentence, Word } from '../../corpus/sentence';
import { detectTagSet, type TagSet, type TagTable, universalTag } from '../../corpus/tagsets';
import { asDependencies } from '../../corpus/tree';
import { type AnnotatedSentence, strengthIn, type StrongLink, type Translation } from './sentence';

/** How one language of a corpus is annotated. */
export interface Scheme {
  tagSet: TagSet;
  /** Where its tags are. */
  column: 'upos' | 'xpos';
}

export const schemeOf = (sentences: Sentence[], tables?: TagTable[]): Scheme => ({
  tagSet: detectTagSet(sentences, tables),
  column: sentences.some(({ words }) => words.some(({ upos }) => upos !== undefined)) ? 'upos' : 'xpos',
});

export const universalIn =
  ({ tagSet, column }: Scheme) =>
  (tag: string): string =>
    universalTag({ form: '', [column]: tag }, tagSet) ?? tag;

/** A user's links replace the aligner's, but one that the aligner doubts is weaker evidence. */
export const weighedBy = (posteriors: StrongLink[], given: Link[]): StrongLink[] =>
  given.map(({ source, target, possible }) => {
    const posterior = strengthIn(posteriors, { source, target });
    return { source, target, strength: (possible ? 0.2 : 0.5) + 0.5 * posterior };
  });

export type ExtraFields = readonly Exclude<WordField, 'head'>[];

function withFields(copy: Word, word: Word, fields: ExtraFields): Word {
  for (const field of fields) if (field !== 'form') copy[field] = word[field];
  return copy;
}

/** A word with only what the detectors read. */
export function bareWord(word: Word, extra: ExtraFields): Word {
  const { form, upos, xpos, feats, head, deprel } = word;
  return withFields({ form, upos, xpos, feats, head, deprel }, word, extra);
}

export function annotated(
  sentence: Sentence,
  { column }: Scheme,
  translated: { pair: number; sentence: Sentence; scheme: Scheme; links: StrongLink[] }[] = [],
  extra: ExtraFields = [],
): AnnotatedSentence {
  const words = sentence.words.map((word) =>
    bareWord(column === 'upos' ? word : { ...word, upos: word.xpos, xpos: undefined }, extra),
  );
  const translations = translated.map(({ pair, sentence, scheme: { tagSet }, links }): Translation => {
    const words = asDependencies(sentence, tagSet).words.map((word) => {
      const { form, head, deprel } = word;
      return withFields({ form, upos: universalTag(word, tagSet), head, deprel }, word, extra);
    });
    // A word with no annotation is no evidence, and would pass for a link that disagrees with every tag.
    return { pair, words, links: links.filter(({ source }) => words[source].upos !== undefined) };
  });
  return { id: sentence.id, words, translations: translations.filter(({ links }) => links.length) };
}
