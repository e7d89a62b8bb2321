// Level 2: what UPOS, FEATS, DEPREL and MISC may hold.
import { baseRelation, type Word } from '../../../corpus/sentence';
import { memoised } from '../../../corpus/values';
import { columnOf, ignoringCase, itemsOf, sortedFeatures } from '../../../formats/conllu/attributes';
import { quote } from '../../../formats/lines';
import { type Fault, type Inspection, NO_FAULTS } from './inspection';
import { nearLabels, RENAMED, UNIVERSAL_RELATIONS, UNIVERSAL_TAGS } from './inventory';

const faultsBy = (find: (value: string) => Fault[]): ((value: string) => readonly Fault[]) =>
  memoised((value) => {
    const faults = find(value);
    return faults.length > 0 ? faults : NO_FAULTS;
  });

const tagFaults = faultsBy((tag): Fault[] => {
  if (UNIVERSAL_TAGS.has(tag)) return [];
  if (tag === '_') return [{ code: 'unknown-upos', message: 'This word has no UPOS tag.' }];
  const meant = RENAMED.get(tag.toUpperCase()) ?? tag.toUpperCase();
  const certain = UNIVERSAL_TAGS.has(meant);
  const repairs = (certain ? [meant] : nearLabels(tag, UNIVERSAL_TAGS)).map((value) => ({ value, certain }));
  return [{ code: 'unknown-upos', message: `${quote(tag)} is not one of the 17 universal tags.`, repairs }];
});

const RELATION = /^[a-z]+(?::[a-z]+)?$/;

const relationFaults = faultsBy((relation): Fault[] => {
  const isValid = (label: string): boolean => RELATION.test(label) && UNIVERSAL_RELATIONS.has(baseRelation(label));
  if (isValid(relation)) return [];
  if (relation === '_') return [{ code: 'invalid-deprel', message: 'This word has no relation.' }];
  const lower = relation.toLowerCase();
  const base = baseRelation(lower);
  const meant = RENAMED.get(lower) ?? lower;
  const certain = isValid(meant);
  const guesses = certain
    ? [meant]
    : nearLabels(base, UNIVERSAL_RELATIONS).map((near) => near + lower.slice(base.length));
  const repairs = guesses.filter(isValid).map((value) => ({ value, certain }));
  if (RELATION.test(relation))
    return [{ code: 'unknown-udeprel', message: `${quote(base)} is not a universal relation.`, repairs }];
  const message = `${quote(relation)} is not a relation: write lower-case letters, with at most one subtype after a colon.`;
  return [{ code: 'invalid-deprel', message, repairs }];
});

const FEATURE = /^[A-Z][A-Za-z\d]*(?:\[[a-z\d]+\])?=[A-Z\d][A-Za-z\d]*(?:,[A-Z\d][A-Za-z\d]*)*$/;

const isSorted = (items: string[]): boolean =>
  items.every((item, n) => n === 0 || ignoringCase(items[n - 1], item) <= 0);

const repeated = (items: string[]): string | undefined => {
  const seen = new Set<string>();
  return items.find((item) => seen.size === seen.add(item).size);
};

const featureFaults = faultsBy((feats): Fault[] => {
  const features = itemsOf(feats);
  const invalid = features.find((feature) => !FEATURE.test(feature));
  if (invalid !== undefined) {
    const capitalised = features
      .filter(Boolean)
      .map((feature) => feature.replace(/(?<=^|[=,])[a-z]/g, (letter) => letter.toUpperCase()));
    const repairs = capitalised.every((feature) => FEATURE.test(feature))
      ? [{ value: sortedFeatures(columnOf(capitalised)), certain: true }]
      : [];
    const message = `${quote(invalid)} is not a feature. Write Name=Value in letters and digits, each starting with a capital.`;
    return [{ code: 'invalid-feature', message, repairs }];
  }
  const faults: Fault[] = [];
  const tidied = sortedFeatures(feats);
  const add = (code: string, message: string, title: string): number =>
    faults.push({ code, message, repairs: [{ value: tidied, certain: true, title }] });
  if (!isSorted(features))
    add('unsorted-features', 'Features must be in alphabetical order, ignoring case.', 'Sort the features');
  for (const [name, list] of features.map((feature) => feature.split('='))) {
    const values = list.split(',');
    if (repeated(values)) add('repeated-feature-value', `${name} lists a value twice.`, 'Remove the repeated value');
    if (!isSorted(values))
      add('unsorted-feature-values', `The values of ${name} must be in alphabetical order.`, 'Sort the values');
  }
  const twice = repeated(features.map((feature) => feature.split('=')[0]));
  if (twice) {
    const same = features.filter((feature) => feature.startsWith(`${twice}=`));
    const joined = `${twice}=${same.map((feature) => feature.split('=')[1]).join(',')}`;
    const value = sortedFeatures(columnOf([...features.filter((feature) => !feature.startsWith(`${twice}=`)), joined]));
    const repairs = [{ value, certain: new Set(same).size === 1 }];
    const message = `${twice} is given twice. Several values are joined by commas.`;
    faults.push({ code: 'repeated-feature', message, repairs });
  }
  return faults;
});

/** Attributes that UD defines, each of which a word has at most once. */
const ATTRIBUTES = ['SpaceAfter', 'Lang', 'Translit', 'LTranslit', 'Gloss', 'LId', 'LDeriv', 'Ref'];
const SPELLINGS = new Map(ATTRIBUTES.map((name) => [name.toLowerCase(), name]));

const miscFaults = faultsBy((misc): Fault[] => {
  const items = itemsOf(misc);
  const names = items.map((item) => item.split('=', 1)[0]);
  const faults: Fault[] = [];
  const add = (code: string, message: string, n: number, item?: string, certain = false): void => {
    const value = columnOf(item ? items.with(n, item) : items.toSpliced(n, 1));
    faults.push({ code, message, repairs: [{ value, certain }] });
  };
  items.slice(0, 200).forEach((item, n) => {
    const name = names[n];
    const value = item.slice(name.length + 1);
    const spelling = SPELLINGS.get(name.trim().toLowerCase());
    if (!item) add('empty-misc', 'MISC has an empty item. A bar always separates two items.', n);
    else if (!name) faults.push({ code: 'empty-misc-key', message: `${quote(item)} in MISC has no name.` });
    if (name !== name.trim() || value !== value.trim()) {
      const trimmed = name.trim() + (item === name ? '' : `=${value.trim()}`);
      add('misc-extra-space', `${quote(item)} in MISC has white space around its name or value.`, n, trimmed, true);
    } else if (spelling && spelling !== name) {
      const meant = spelling + item.slice(name.length);
      add('misc-attr-typo', `${quote(name)} in MISC is probably meant as ${spelling}.`, n, meant);
    }
    if (spelling === name && names.indexOf(name) < n) {
      add('repeated-misc', `MISC gives ${name} twice.`, n, undefined, items.indexOf(item) < n);
    }
    if (item.includes('NoSpaceAfter=Yes')) {
      const meant = names.includes('SpaceAfter') ? undefined : 'SpaceAfter=No';
      add('nospaceafter-yes', 'NoSpaceAfter=Yes is written SpaceAfter=No.', n, meant, true);
    } else if (item.startsWith('SpaceAfter=') && value !== 'No') {
      const spaces = /^yes$/i.test(value) ? undefined : `SpacesAfter=${value}`;
      const meant = /^no$/i.test(value.trim()) ? 'SpaceAfter=No' : spaces;
      const message = 'SpaceAfter can only be No. Particular spaces go in SpacesAfter.';
      add('spaceafter-value', message, n, meant, /^(?:yes|no)$/i.test(value));
    }
  });
  return faults;
});

/** The usual case, which is kept apart so that it stays quick. */
const isFaultless = ({ upos = '_', feats, deprel = '_', misc }: Word): boolean =>
  tagFaults(upos) === NO_FAULTS &&
  relationFaults(deprel) === NO_FAULTS &&
  (!feats || featureFaults(feats) === NO_FAULTS) &&
  (!misc || miscFaults(misc) === NO_FAULTS);

export function checkValues(inspection: Inspection, hasTree: boolean): void {
  const { words, sentence } = inspection;
  if (!words.every(isFaultless)) checkWords(inspection, hasTree);
  if (sentence.emptyNodes ?? sentence.multiwordTokens) checkOtherNodes(inspection);
}

function checkWords(inspection: Inspection, hasTree: boolean): void {
  const { words, standard } = inspection;
  // A sentence that is yet to be annotated has been reported as a whole.
  const wantsTags = standard.tags && (hasTree || words.some((word) => word.upos !== undefined));
  for (const word of words) {
    if (wantsTags) inspection.reportFaults(word, 'upos', tagFaults(word.upos ?? '_'));
    if (word.feats && standard.features) inspection.reportFaults(word, 'feats', featureFaults(word.feats));
    if (hasTree && standard.relations) inspection.reportFaults(word, 'deprel', relationFaults(word.deprel ?? '_'));
    if (word.misc) inspection.reportFaults(word, 'misc', miscFaults(word.misc));
  }
}

function checkOtherNodes(inspection: Inspection): void {
  const { sentence, standard } = inspection;
  for (const node of sentence.emptyNodes ?? []) {
    if (node.upos && standard.tags) inspection.reportFaults(node, 'upos', tagFaults(node.upos));
    if (node.feats && standard.features) inspection.reportFaults(node, 'feats', featureFaults(node.feats));
    if (node.misc) inspection.reportFaults(node, 'misc', miscFaults(node.misc));
  }
  for (const token of sentence.multiwordTokens ?? []) {
    if (token.misc) inspection.reportFaults(token, 'misc', miscFaults(token.misc));
  }
}
