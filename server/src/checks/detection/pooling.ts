// Evidence from several translations. Numbers are averaged, and anything else is put to a vote, so that a second
// copy of a translation changes nothing.
import { getOrAdd } from '../../learn/collections';
import { sumBy } from '../../learn/numeric';
import type { Address, Finding } from '../finding';
import { counterpart, type IndexedSentence, type IndexedTranslation } from './sentence';

/** A translation that leaves a word unlinked says nothing of it. */
export const linking = ({ translations }: IndexedSentence, word: number): IndexedTranslation[] =>
  translations.filter(({ linksOf }) => linksOf[word].length > 0);

const NO_TRANSLATION: IndexedTranslation = { pair: 0, words: [], links: [], linksOf: [] };

/** What a translation projects onto a word, given the word's counterpart in it. Undefined abstains. */
type Vote = (translation: IndexedTranslation, source: number) => string | number | undefined;

function winnerAt({ translations }: IndexedSentence, word: number, vote: Vote): IndexedTranslation {
  const voters = translations.flatMap((translation) => {
    const source = counterpart(translation, word);
    if (source === undefined) return [];
    return { translation, value: vote(translation, source), strength: translation.linksOf[word][0].strength };
  });
  const support = ({ value }: (typeof voters)[number]): number =>
    value === undefined ? 0 : sumBy(voters, (other) => (other.value === value ? other.strength : 0));
  const [winner] = voters.toSorted((a, b) => support(b) - support(a) || b.strength - a.strength);
  return winner?.translation ?? translations[0];
}

/** Picks for a word a translation that sides with the majority, each vote weighted by the strength of its link. */
export function majorityOn(vote: Vote): (sentence: IndexedSentence, word: number) => IndexedTranslation {
  const known = new WeakMap<IndexedSentence, IndexedTranslation[]>();
  return (sentence, word) => {
    if (sentence.translations.length < 2) return sentence.translations[0] ?? NO_TRANSLATION;
    return getOrAdd(known, sentence, () => sentence.words.map((_, n) => winnerAt(sentence, n, vote)))[word];
  };
}

/** A word's counterpart in each translation that has one. */
export const counterpartsOf = (
  { translations }: IndexedSentence,
  word: number,
): { at: Address; form: string; upos?: string }[] =>
  translations.flatMap((translation) => {
    const source = counterpart(translation, word);
    if (source === undefined) return [];
    return { ...translation.words[source], at: { in: 'source', pair: translation.pair, word: source } };
  });

/** Of findings that each rest on one translation, those that at least half of the translations give. */
export function byMajority<T extends { pair: number }>(translations: T[], find: (each: T) => Finding[]): Finding[] {
  const lists = translations.map((translation) =>
    find(translation).map((finding) => ({
      ...finding,
      related: finding.related?.map((place) =>
        place.at.in === 'target' ? place : { ...place, at: { ...place.at, pair: translation.pair } },
      ),
    })),
  );
  if (lists.length < 2) return lists.flat();
  const groups = new Map<string, Finding[]>();
  for (const finding of lists.flat()) {
    const key = JSON.stringify([finding.code, finding.at, finding.fixes[0]?.changes]);
    getOrAdd(groups, key, () => []).push(finding);
  }
  return [...groups.values()].flatMap((group) => {
    if (2 * group.length < lists.length) return [];
    const [surest, ...others] = group.sort((a, b) => b.confidence - a.confidence);
    const elsewhere = others.flatMap(({ related = [] }) => related.filter(({ at }) => at.in === 'source'));
    return { ...surest, related: [...(surest.related ?? []), ...elsewhere] };
  });
}
