// A language's lists from the `data` folder of UD's tools.
import { Refusal } from '../../../corpus/refusal';
import { UNIVERSAL_TAGS } from './inventory';
import type { LanguageLists } from './standard';

interface Feature {
  permitted: number;
  uvalues: string[];
  lvalues: string[];
  unused_uvalues: string[];
  unused_lvalues: string[];
  byupos: Record<string, Record<string, number>>;
}

const SPACES = 'tospace.json';

type Table<T> = Record<string, T>;

const permitted = <T extends { permitted: number }>(table: Table<T>): [string, T][] =>
  Object.entries(table).filter(([, entry]) => entry.permitted > 0);

function featureLists(table: Table<Feature>): LanguageLists {
  const features: Table<string[]> = {};
  const featuresByTag: Table<string[]> = Object.fromEntries([...UNIVERSAL_TAGS].map((tag) => [tag, []]));
  for (const [name, feature] of permitted(table)) {
    features[name] = [...feature.uvalues, ...feature.lvalues, ...feature.unused_uvalues, ...feature.unused_lvalues];
    for (const [tag, values] of Object.entries(feature.byupos)) {
      const used = Object.keys(values).filter((value) => values[value] > 0);
      (featuresByTag[tag] ??= []).push(...used.map((value) => `${name}=${value}`));
    }
  }
  return { features, featuresByTag };
}

function lemmaLists(table: Table<{ functions: { function: string }[] }>): LanguageLists {
  const lemmas = (serves: (role: string) => boolean): string[] =>
    Object.keys(table).filter((lemma) => table[lemma].functions.some((entry) => serves(entry.function)));
  return { auxiliaries: lemmas((role) => role !== 'cop.PRON'), copulas: lemmas((role) => role.startsWith('cop.')) };
}

/** `read` gives the text of a file in that folder, if it is there. */
export function listsFromValidatorData(
  language: string,
  read: (fileName: string) => string | undefined,
): LanguageLists {
  function listsIn<T>(
    file: string,
    key: string,
    convert: (table: Table<T>) => LanguageLists,
    unlisted?: LanguageLists,
  ): LanguageLists | undefined {
    try {
      const text = read(file);
      // Older releases of the tools have this list in another form.
      if (text === undefined && file === SPACES) return undefined;
      if (text === undefined) throw new Error('there is no such file.');
      const languages = (JSON.parse(text) as Table<Table<Table<T>>>)[key];
      return Object.hasOwn(languages, language) ? convert(languages[language]) : unlisted;
    } catch (cause) {
      throw new Refusal(`Cannot use ${file} of the validator's data folder: ${(cause as Error).message}`);
    }
  }
  const features = listsIn('feats.json', 'features', featureLists);
  const relations = listsIn<{ permitted: number }>('deprels.json', 'deprels', (table) => ({
    relations: permitted(table).map(([relation]) => relation),
  }));
  if (!features && !relations)
    throw new Refusal(`The validator's data folder has no language with the code "${language}".`);
  const lemmas = listsIn('data.json', 'auxiliaries', lemmaLists, { auxiliaries: [], copulas: [] });
  const spaces = listsIn(SPACES, 'expressions', (table) => ({ wordsWithSpaces: Object.keys(table) }), {
    wordsWithSpaces: [],
  });
  return { ...features, ...relations, ...lemmas, ...spaces, isOfficial: true };
}
