// A corpus in any number of languages, as plain data. Languages and pairs of them are named by their index.
import type { Link, Pair, Side } from './pair';
import type { Sentence } from './sentence';

export interface Language {
  /** Its annotation is evidence for the others, and is not questioned. */
  trusted?: boolean;
}

/** Two languages whose words are linked, from `source` to `target`. */
export type LanguagePair = Record<Side, number>;

/** A sentence with its translations. */
export interface TranslationUnit {
  /** One for each language, unless it is missing there. */
  sentences: (Sentence | undefined)[];
  /** For each pair of languages, the user's own links, if there are any. */
  links?: (Link[] | undefined)[];
}

export interface Corpus {
  languages: Language[];
  pairs: LanguagePair[];
  units: TranslationUnit[];
}

/** A unit's sentences in two languages, if it has both. */
export function sentencePair({ sentences }: TranslationUnit, languages: LanguagePair): Pair | undefined {
  const [source, target] = [sentences[languages.source], sentences[languages.target]];
  return source && target && { source, target };
}

export const sentencesIn = ({ units }: Corpus, language: number): Sentence[] =>
  units.flatMap(({ sentences }) => sentences[language] ?? []);
