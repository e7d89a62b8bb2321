import path from 'node:path';
import { expect, test } from 'vitest';
import { withPair } from '../../server/src/engine/setup/configuration-edits';
import { readConfiguration } from '../../server/src/engine/setup/configuration-reader';
import { folderWith } from '../support';

function read(text, files = {}) {
  const folder = folderWith({ 'twintree.json': text, 'de.conllu': '', 'en.conllu': '', ...files });
  const configuration = readConfiguration(path.join(folder, 'twintree.json'));
  return {
    ...configuration,
    folder,
    faults: configuration.reports.map(({ span, message }) => [text.slice(span.start, span.end), message]),
  };
}

test.each([
  ['{ "levle": 2 }', '"levle"', 'is not a setting'],
  ['{ "level": "2" }', '"2"', 'must be one of 1, 2, 3'],
  ['{ "pairs": [{ "source": "en.conllu" }] }', '{ "source": "en.conllu" }', 'needs a "target"'],
  ['{ "pairs": [{ "target": ["de.conllu", "x/*.mrg"] }] }', '"x/*.mrg"', 'No file matches'],
  ['{ "pairs": [null] }', 'null', 'must be of the type object'],
  ['{ "models": { "tager": "de.conllu" } }', '"tager"', 'must be one of'],
  ['{ "severity": { "tag-conflikt": "off" } }', '"tag-conflikt"', 'No finding has'],
  ['{ "tagSets": [{ "name": "mine", "extends": "none" }] }', '{ "name": "mine", "extends": "none" }', 'extends "none"'],
  ['{ "validatorData": "nowhere" }', '"nowhere"', 'no feats.json'],
  ['{ "exclude": ["a", 3] }', '3', 'must be of the type string'],
  ['{ "level": 2 "trust": "source" }', '"trust"', 'comma expected'],
  ['[]', '[]', 'must be of the type object'],
])('%s is faulted at %s', (text, place, message) => {
  expect(read(text).faults).toEqual([[place, expect.stringContaining(message)]]);
});

test('deep nesting is refused', () => {
  expect(read('['.repeat(100_000)).faults).toEqual([['[', expect.stringContaining('too deeply nested')]]);
});

test('a faulty setting leaves the others in force', () => {
  const { plans, level } = read(
    '{ "level": 2, "trust": "source", "pairs": [7, { "target": "de.conllu", "tokenize": 1 }] }',
  );
  expect(level).toBe(2);
  expect(plans).toMatchObject([{ trust: 'source', tokenize: undefined, configured: 1 }]);
});

test('language lists go by the code in the path, or by patterns', () => {
  const { listsFor, folder } = read(
    '{ "languages": { "de": { "copulas": ["sein"] }, "gsw": { "files": "swiss", "copulas": ["sii"] } } }',
  );
  const copulas = (name) => listsFor(path.join(folder, name))?.copulas;
  expect(['de_gsd.conllu', 'swiss/a.conllu', 'en.conllu'].map(copulas)).toEqual([['sein'], ['sii'], undefined]);
});

test('adding a pair keeps the comments', () => {
  const configuration = read('{\n  // ours\n  "level": 2\n}\n');
  const { folder } = configuration;
  const { edits } = withPair(configuration, folder, {
    source: path.join(folder, 'en.conllu'),
    target: path.join(folder, 'de.conllu'),
  });
  expect(edits[0].text).toContain('// ours');
  expect(read(edits[0].text)).toMatchObject({ faults: [], level: 2, plans: [{ configured: 0 }] });
});
