// Level 3: several words that act as one, joined by fixed, goeswith or flat:foreign.
import { baseRelation, dependentsOf, ROOT, type Word } from '../../../corpus/sentence';
import { attribute, sortedFeatures, withAttribute } from '../../../formats/conllu/attributes';
import { quote } from '../../../formats/lines';
import type { Inspection } from './inspection';
import { isGlued } from './text';

const relationOf = (word: Word): string => baseRelation(word.deprel ?? '');

const spell = (words: Word[]): string => quote(words.map(({ form }) => form).join(' '));

export function checkExpressions(inspection: Inspection): void {
  const { words } = inspection;
  dependentsOf(words).forEach((dependents, head) => {
    if (dependents.length === 0) return;
    const fixed = dependents.filter((n) => relationOf(words[n]) === 'fixed');
    const parts = dependents.filter((n) => relationOf(words[n]) === 'goeswith');
    if (fixed.length > 0) checkFixed(inspection, head, fixed);
    if (parts.length > 0) checkBrokenWord(inspection, head, parts);
    for (const n of dependents)
      if (words[n].deprel === 'flat:foreign') checkForeign(inspection, [words[n], words[head]]);
  });
}

function checkFixed(inspection: Inspection, head: number, parts: number[]): void {
  const { words } = inspection;
  const members = [head, ...parts].map((n) => words[n]);
  const [first] = members;
  if (!attribute(first.feats, 'ExtPos')) {
    const message = `The fixed expression ${spell(members)} has no ExtPos to say which part of speech it acts as.`;
    inspection.reportAt('fixed-without-extpos', first, 'feats', message);
  }
  for (const word of members) {
    if ((attribute(word.feats, 'ExtPos') ?? word.upos) !== 'PROPN' || (word === first && relationOf(word) === 'fixed'))
      continue;
    const fix = word === first ? undefined : inspection.set(word, 'deprel', 'flat');
    const message = `${quote(word.form)} is a proper noun. Names are joined by flat, not fixed.`;
    inspection.reportAt('rel-upos-fixed', word, 'upos', message, fix);
  }
  if (words.slice(head, parts.at(-1)).some((word) => relationOf(word) !== 'punct' && !members.includes(word))) {
    inspection.reportAt('fixed-gap', first, 'form', `Other words interrupt the fixed expression ${spell(members)}.`);
  }
}

function checkBrokenWord(inspection: Inspection, head: number, parts: number[]): void {
  const { words, standard } = inspection;
  const members = [head, ...parts].sort((a, b) => a - b).map((n) => words[n]);
  const first = words[head];
  // A part before its head has been reported for its direction.
  if (parts[0] > head && parts.at(-1) !== head + parts.length) {
    inspection.reportAt('goeswith-gap', first, 'form', `The parts of ${spell(members)} must stand side by side.`);
  }
  if (members.slice(0, -1).some(isGlued)) {
    const message = `goeswith joins parts that a space divides, but there is none in ${spell(members)}. Merge them into one word.`;
    inspection.reportAt('goeswith-nospace', first, 'misc', message);
  }
  if (standard.hasFeatures && attribute(first.feats, 'Typo') !== 'Yes') {
    const feats = sortedFeatures(withAttribute(first.feats, 'Typo', 'Yes'));
    const fix = inspection.set(first, 'feats', feats, true, 'Add Typo=Yes');
    const message = `${spell(members)} is wrongly split, so its first part needs Typo=Yes.`;
    inspection.reportAt('goeswith-missing-typo', first, 'feats', message, fix);
  }
  for (const part of parts.map((n) => words[n])) {
    const edge = part.deps && `${(part.head ?? ROOT) + 1}:${part.deprel}`;
    const demands = [
      ['goeswith-lemma', 'lemma', undefined],
      ['goeswith-upos', 'upos', 'X'],
      ['goeswith-feats', 'feats', undefined],
      ['goeswith-edeps', 'deps', edge],
    ] as const;
    for (const [code, field, value] of demands) {
      if (part[field] === value) continue;
      const message = `Only the first part of a split word is annotated, so ${field.toUpperCase()} of ${quote(part.form)} must be ${value ?? '_'}.`;
      inspection.reportAt(code, part, field, message, inspection.set(part, field, value, true));
    }
  }
}

function checkForeign(inspection: Inspection, members: Word[]): void {
  for (const word of members) {
    if (word.upos === 'X' && word.feats === 'Foreign=Yes') continue;
    const message = `${quote(word.form)} is joined by flat:foreign, so it should be X with Foreign=Yes as its only feature.`;
    inspection.reportAt('flat-foreign-upos-feats', word, 'upos', message);
  }
}
