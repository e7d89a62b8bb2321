import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT, twintree } from '../support';

const EXAMPLES = path.join(PROJECT, 'examples');
const read = (name) => readFileSync(path.join(EXAMPLES, name), 'utf8');

/** What each command of the examples' README shows. */
const [village, phrases, fromOne, reversed] = [...read('README.md').matchAll(/^twintree (.*)/gm)].map(
  ([, command]) =>
    () =>
      JSON.parse(twintree(EXAMPLES, ...command.split(' '), '--format', 'json').stdout).findings.filter(
        ({ severity }) => severity !== 'hint',
      ),
);
const codesOf = (findings) => [...new Set(findings.map(({ code }) => code))].sort();

test('every planted mistake is found, and no other sentence is questioned', () => {
  const findings = village();
  const sentenceOf = ({ file, line }) =>
    file.endsWith('.align') ? line : read(file).split('\n').slice(0, line).join('\n').split('\n\n').length;
  const planted = ['en.conllu', 'de.conllu'].flatMap((name) =>
    read(name)
      .split('\n\n')
      .flatMap((text, n) => (text.includes('# mistake') ? n + 1 : [])),
  );
  expect(new Set(findings.map(sentenceOf))).toEqual(new Set(planted));
  expect(codesOf(findings)).toEqual([
    'attachment-conflict',
    'better-parse',
    'doubtful-link',
    'duplicate-link',
    'entity-missing',
    'entity-type',
    'link-out-of-range',
    'missing-sentence',
    'not-a-translation',
    'phrase-overlap',
    'tag-conflict',
  ]);
});

test('the small examples show a crossing phrase and misnumbered links', () => {
  expect(codesOf(phrases())).toEqual(['phrase-crossing']);
  expect(codesOf(fromOne())).toEqual(['link-out-of-range', 'one-based-links']);
  expect(codesOf(reversed())).toEqual(['link-out-of-range', 'reversed-links']);
});
