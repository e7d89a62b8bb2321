// A language's lists from the `data` folder of UD's tools.
import { Refusal } from '../../../corpus/refusal';
import type { LanguageLists } from './standard';

interface Feature {
  permitted: number;
  uvalues: string[];
  lvalues: string[];
  unused_uvalues: string[];
  unused_lvalues: string[];
  byupos: Record<string, Record<string, number>>;
}

type Table<T> = Record<string, T>;

const permitted = <T extends { permitted: number }>(table: Table<T>): [string, T][] =>
  Object.entries(table).filter(([, entry]) => entry.permitted > 0);

function featureLists(table: Table<Feature>): LanguageLists {
  const features: Table<string[]> = {};
  const featuresByTag: Table<string[]> = {};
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

/** `read` gives the text of a file in that folder. */
export function listsFromValidatorData(language: string, read: (fileName: string) => string): LanguageLists {
  function listsIn<T>(
    file: string,
    key: string,
    convert: (table: Table<T>) => LanguageLists,
  ): LanguageLists | undefined {
    try {
      const languages = (JSON.parse(read(file)) as Table<Table<Table<T>>>)[key];
      return Object.hasOwn(languages, language) ? convert(languages[language]) : undefined;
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
  return { ...features, ...relations, ...listsIn('data.json', 'auxiliaries', lemmaLists) };
}
