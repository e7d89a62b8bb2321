import path from 'node:path';
import { expect, test } from 'vitest';
import { readConfiguration } from '../../server/src/engine/setup/configuration-reader';
import { languagesOf } from '../../server/src/engine/setup/file-names';
import { table } from '../conllu/support';
import { folderWith, twintree } from '../support';

test.each([
  ['news.en', 'news.de', ['en', 'de']],
  ['bible.eng', 'bible.orv', ['eng', 'orv']],
  ['en_x-ud-test.conllu', 'say_x-ud-test.conllu', ['en', 'say']],
  ['news.en', 'news.bak', undefined],
  ['reviews.en', 'reviews.neg', undefined],
  ['news.en', 'news.out', undefined],
])('%s and %s are in %j', (first, second, languages) => expect(languagesOf(first, second)).toEqual(languages));

const CODES = ['en', 'de', 'no', 'orv', 'say'];
const forEach = (key, make) => JSON.stringify({ [key]: Object.fromEntries(CODES.map((code) => [code, make(code)])) });
const POLARITY = { permitted: 1, uvalues: ['Neg'], lvalues: [], unused_uvalues: [], unused_lvalues: [] };
const DATA = {
  'data/feats.json': forEach('features', () => ({ Polarity: { ...POLARITY, byupos: { VERB: { Neg: 1 } } } })),
  'data/deprels.json': forEach('deprels', () => ({})),
  'data/data.json': forEach('auxiliaries', (code) => ({ [code]: { functions: [{ function: 'cop.AUX' }] } })),
  'data/tospace.json': JSON.stringify({ expressions: { en: { '\\d+ \\d+': {}, 'à [\\w]+': {} } } }),
};

test.each([
  ['en-de/de.conllu', 'de'],
  ['en-de/train.conllu', undefined],
  ['en-de/fr.conllu', undefined],
  ['en/orv.conllu', 'orv'],
  ['news.en-de.de.conllu', 'de'],
  ['de/no-errors.conllu', 'de'],
  ['de/say_en-ud-test.conllu', 'say'],
  ['src/orv-old.conllu', 'orv'],
  ['say.conllu', undefined],
])('%s is held to the lists of %s', (file, language) => {
  const folder = folderWith({ ...DATA, 'twintree.json': '{"validatorData":"data","languages":{"en":{},"de":{}}}' });
  const { listsFor } = readConfiguration(path.join(folder, 'twintree.json'));
  expect(listsFor(path.join(folder, file))?.copulas[0]).toBe(language);
});

const sentence = (id, form, marks = '_ _') =>
  table(`
    # sent_id = ${id}
    # text = @ melts .
    1 @     @    NOUN  _ ${marks.split(' ')[0]} 2 nsubj
    2 melts melt VERB  _ _ 0 root
    3 .     .    PUNCT _ ${marks.split(' ')[1]} 2 punct`).replaceAll('@', form);

test.each([
  ['orv', sentence(1, 'ice', 'Bogus=Yes Polarity=Neg'), ['feature-unknown', 'feature-upos-not-permitted']],
  ['en', sentence('a/1', 'ice cream'), ['slash-in-sent-id', 'invalid-word-with-space', 'invalid-word-with-space']],
  ['en', sentence(1, '10 000') + sentence(2, 'à côté'), []],
  ['de', sentence(1, '10 000'), ['invalid-word-with-space', 'invalid-word-with-space']],
  ['qqq', sentence('a/1', 'ice cream'), []],
])("the validator's lists for %s, case %#", (code, text, codes) => {
  const file = `${code}_x-ud-test.conllu`;
  const folder = folderWith({ ...DATA, 'twintree.json': '{"validatorData":"data"}', [file]: text });
  const { findings } = JSON.parse(twintree(folder, 'check', file, '--format', 'json').stdout);
  expect(findings.map((finding) => finding.code)).toEqual(codes);
});

test('a pattern of your own that is no regular expression is reported', () => {
  const { reports } = readConfiguration('twintree.json', '{"languages":{"de":{"wordsWithSpaces":["a b","(a"]}}}');
  expect(reports.map(({ message }) => message)).toEqual(['This is not a regular expression.']);
});
