// What one language allows: its features, relation subtypes, auxiliaries, copulas and words with spaces.
import { baseRelation, type Word } from '../../../corpus/sentence';
import { memoised } from '../../../corpus/values';
import { attribute, itemsOf, sortedFeatures, withAttribute } from '../../../formats/conllu/attributes';
import { quote } from '../../../formats/lines';
import type { Fault, Inspection } from './inspection';
import { nearLabels } from './inventory';
import type { LanguageLists } from './standard';

const WIDE_ESCAPES: Partial<Record<string, string>> = { '\\w': '\\p{L}\\p{M}\\p{N}_', '\\d': '\\p{Nd}' };

const own = (table: Record<string, string[]> | undefined, key: string): string[] | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined;

function featureFault(
  { upos = '_', feats }: Word,
  feature: string,
  { features, featuresByTag }: LanguageLists,
): Fault[] {
  const [name, values = ''] = feature.split('=');
  const known = own(features, name);
  if (features && !known)
    return [{ code: 'feature-unknown', message: `${name} is not among this language's features.` }];
  const allowed = own(featuresByTag, upos);
  return values.split(',').flatMap((value) => {
    if (known && !known.includes(value)) {
      const others = known.length <= 8 ? `, which has ${known.join(', ')}` : '';
      const repairs = nearLabels(value, known).map((near) => ({
        value: sortedFeatures(withAttribute(feats, name, values.replace(value, near))),
        title: `Change ${name} to ${near}`,
      }));
      const message = `${value} is not a value of ${name} in this language${others}.`;
      return [{ code: 'feature-value-unknown', message, repairs }];
    }
    if (!allowed || allowed.includes(`${name}=${value}`)) return [];
    const code = allowed.some((other) => other.startsWith(`${name}=`))
      ? 'feature-value-upos-not-permitted'
      : 'feature-upos-not-permitted';
    return [{ code, message: `In this language, ${upos} does not take ${name}=${value}.` }];
  });
}

/** A pattern for a whole word, or null if it is malformed. As in Python, `\w` and `\d` match in any script. */
export const wordPattern = memoised((pattern): RegExp | null => {
  const widened = pattern.replace(/\[(?:\\.|[^\]])*\]|\\./g, (piece) =>
    (piece === '\\w' ? '[\\w]' : piece).replace(/\\./g, (escape) => WIDE_ESCAPES[escape] ?? escape),
  );
  try {
    return new RegExp(`^(?:${widened})$`, 'u');
  } catch {
    return null;
  }
});

function checkSpaces(inspection: Inspection, word: Word, patterns: string[]): void {
  for (const field of ['form', 'lemma'] as const) {
    const value = word[field]?.replaceAll('\u00a0', ' ') ?? '';
    if (!/\s/.test(value) || patterns.some((pattern) => wordPattern(pattern)?.test(value))) continue;
    const message = `${quote(value)} is not among this language's words with spaces.`;
    inspection.reportAt('invalid-word-with-space', word, field, message);
  }
}

export function checkLanguage(inspection: Inspection, lists: LanguageLists): void {
  const { relations, auxiliaries, copulas, wordsWithSpaces } = lists;
  for (const word of inspection.words) {
    // A word marked as another language's follows lists that we do not have.
    if (attribute(word.misc, 'Lang')) continue;
    if (wordsWithSpaces) checkSpaces(inspection, word, wordsWithSpaces);
    const { lemma, deprel = '' } = word;
    const base = baseRelation(deprel);
    const faults = itemsOf(word.feats).flatMap((feature) => featureFault(word, feature, lists));
    inspection.reportFaults(word, 'feats', faults);
    if (relations && deprel !== base && !relations.includes(deprel)) {
      const repairs = [...nearLabels(deprel, relations), base].map((value) => ({ value }));
      inspection.reportFaults(word, 'deprel', [
        { code: 'unknown-deprel', message: `${quote(deprel)} is not among this language's relations.`, repairs },
      ]);
    }
    if (lemma && word.upos === 'AUX' && auxiliaries && !auxiliaries.includes(lemma)) {
      inspection.reportAt('aux-lemma', word, 'lemma', `${quote(lemma)} is not among this language's auxiliaries.`);
    } else if (lemma && base === 'cop' && copulas && !copulas.includes(lemma)) {
      inspection.reportAt('cop-lemma', word, 'lemma', `${quote(lemma)} is not among this language's copulas.`);
    }
  }
}
