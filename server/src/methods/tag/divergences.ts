// Two systematic divergences between a language and its source that mislead projection: case-marked articles and
// capitalised nouns. Both are read off the bitext, and neither names a language or a word.
import type { AlignedPair } from '../../corpus/pair';
import type { Word } from '../../corpus/sentence';
import { rowIn } from '../../learn/collections';
import { foldedForm } from './spelling';

const [USES, BEFORE_DETERMINER, BEFORE_NOMINAL, FOR_BOTH] = [0, 1, 2, 3];
const NOMINALS = new Set(['NOUN', 'PROPN', 'ADJ', 'NUM']);
const FEWEST_USES = 20;
/** Nouns count as capitalised from this share, which leaves room for wrong links. */
const CAPITALISED_NOUNS = 0.8;

const shareOf = (column: number, rows: Float64Array[]): number =>
  rows.reduce((total, row) => total + row[column], 0) / rows.reduce((total, row) => total + row[USES], 0);

/**
 * One word for "of the" gets the adposition's votes. Where adpositions stand before determiners and this word never
 * does, it is the determiner itself, in the case that does the adposition's work. `usual` has each folded form's tag.
 */
export function caseMarkedArticles(pairs: readonly AlignedPair[], usual: ReadonlyMap<string, string>): string[] {
  const counts = new Map<string, Float64Array>();
  for (const { source, target, links } of pairs) {
    const forms = target.words.map(({ form }) => foldedForm(form));
    const opensBoth = (word: number): boolean =>
      source.words[word].upos === 'ADP' && source.words[word + 1]?.upos === 'DET';
    forms.forEach((form, n) => {
      if (usual.get(form) !== 'ADP') return;
      const [row, next] = [rowIn(counts, form, 4), usual.get(forms[n + 1]) ?? ''];
      row[USES]++;
      if (next === 'DET') row[BEFORE_DETERMINER]++;
      if (NOMINALS.has(next)) row[BEFORE_NOMINAL]++;
      if (links.some((link) => link.target === n && opensBoth(link.source))) row[FOR_BOTH]++;
    });
  }
  const expected = shareOf(BEFORE_DETERMINER, [...counts.values()]);
  const isArticle = (row: Float64Array): boolean =>
    row[USES] >= FEWEST_USES &&
    shareOf(BEFORE_DETERMINER, [row]) < expected / 20 &&
    shareOf(BEFORE_NOMINAL, [row]) > 0.8 &&
    shareOf(FOR_BOTH, [row]) > 0.2;
  return expected > 0.2 ? [...counts].flatMap(([form, row]) => (isArticle(row) ? form : [])) : [];
}

export const isLowerCase = (form: string): boolean => /^\p{Ll}/u.test(form);

/** The word has a capital that the start of a sentence or quotation does not explain. */
export const hasOwnCapital = (words: readonly Word[], n: number): boolean =>
  n > 0 && /^\p{Lu}/u.test(words[n].form) && /[\p{L},]$/u.test(words[n - 1].form);

/** `nounWeight` says how surely a target word translates a common noun. */
export function capitalisesNouns(
  pairs: readonly AlignedPair[],
  nounWeight: (pair: number, word: number) => number,
): boolean {
  let [capitals, all] = [0, 0];
  pairs.forEach(({ target }, pair) => {
    target.words.forEach(({ form }, n) => {
      const weight = nounWeight(pair, n);
      all += weight;
      if (weight > 0 && /^\p{Lu}/u.test(form)) capitals += weight;
    });
  });
  return capitals > CAPITALISED_NOUNS * all;
}
