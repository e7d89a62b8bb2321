// Brings any two annotation schemes to the common form of a case.
import type { Link } from '../../corpus/pair';
import type { Sentence } from '../../corpus/sentence';
import { detectTagSet, type TagSet, type TagTable, universalTag } from '../../corpus/tagsets';
import { asDependencies } from '../../corpus/tree';
import type { Case, StrongLink } from './case';

/** How one side of a corpus is annotated. */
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

/** A user's links replace the aligner's, but one that the aligner doubts is a weaker witness. */
export function witnesses(posteriors: StrongLink[], given: Link[] | undefined): StrongLink[] {
  if (!given) return posteriors;
  return given.map(({ source, target, possible }) => {
    const posterior = posteriors.find((link) => link.source === source && link.target === target)?.strength ?? 0;
    return { source, target, strength: (possible ? 0.2 : 0.5) + 0.5 * posterior };
  });
}

export interface Witness {
  sentence: Sentence;
  scheme: Scheme;
  links: StrongLink[];
}

export function caseOf(sentence: Sentence, { column }: Scheme, witness?: Witness): Case {
  const words = sentence.words.map(({ form, upos, xpos, feats, head, deprel }) =>
    column === 'upos' ? { form, upos, xpos, feats, head, deprel } : { form, upos: xpos, feats, head, deprel },
  );
  if (!witness) return { words, translation: [], links: [] };
  const { tagSet } = witness.scheme;
  const translation = asDependencies(witness.sentence, tagSet).words.map((word) => ({
    form: word.form,
    upos: universalTag(word, tagSet),
    head: word.head,
    deprel: word.deprel,
  }));
  // A word with no annotation has nothing to testify, and would pass for a link that disagrees with every tag.
  const links = witness.links.filter(({ source }) => translation[source].upos !== undefined);
  return { words, translation: links.length ? translation : [], links };
}
