// Agreement with UD's validator, on its own cases and on released treebanks.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { validate } from '../../server/src/checks/validation/validate';
import { readDocument } from '../../server/src/runtime/files';
import { shared, testWithData } from '../support';

testWithData("the validator's test files pass and fail as it says, under its ids", async () => {
  const rows = readFileSync(shared('validator-cases/expected.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(rows.length).toBeGreaterThan(40);
  for (const [file, level, validity, ids] of rows.map((row) => row.split('\t'))) {
    const document = await readDocument(shared(`validator-cases/${file}`), { format: 'conllu' });
    const errors = validate(document, { level: Number(level) as 2 | 3 }).filter(({ severity }) => severity === 'error');
    expect(errors.length > 0 ? 'invalid' : 'valid', file).toBe(validity);
    for (const { code } of errors) expect(ids.split(' '), file).toContain(code);
  }
});

testWithData("released treebanks get the validator's errors, and its warnings as hints", async () => {
  for (const [file, expected] of [
    ['pud/en', { hint: 165 }],
    ['pud/de', { 'obl-should-be-nmod': 26, hint: 52 }],
    ['pud/fr', {}],
    ['pud/zh', { 'leaf-clf': 378, 'obl-should-be-nmod': 5, 'too-many-objects': 1, hint: 1063 }],
    ['ud/en_ewt-ud-train', { 'obl-should-be-nmod': 2, hint: 3655 }],
    ['ud/zh_gsd-udv1-train', { information: 1 }],
  ]) {
    const counts = {};
    for (const { code, severity } of validate(await readDocument(shared(`corpora/${file}.conllu`)))) {
      const key = severity === 'error' ? code : severity;
      counts[key] = (counts[key] ?? 0) + 1;
    }
    expect(counts, `${file}`).toEqual(expected);
  }
});
