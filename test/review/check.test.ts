import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { conllu } from '../lsp/harness';
import { folderWith, twintree } from '../support';
import { PLANTED, plantedFolder } from './planted';

const SOUND = 'Cats/NOUN/2/nsubj nap/VERB/0/root';
const FAULTY = 'Dogs/NUON/2/nsubj bark/VERB/0/root';
const BASELINE = ['--level', '2', '--baseline', 'twintree.baseline'];

test('with a baseline only new findings fail, wherever the old ones have moved', () => {
  const folder = folderWith({ 'a.conllu': conllu(SOUND, FAULTY), 'b.conllu': conllu(FAULTY) });
  const check = (...args) => twintree(folder, 'check', ...args, ...BASELINE);
  const write = (text) => writeFileSync(path.join(folder, 'a.conllu'), text);
  expect(check('a.conllu')).toMatchObject({ status: 2, stderr: expect.stringContaining('--update-baseline') });
  for (const name of ['a.conllu', 'b.conllu']) expect(check(name, '--update-baseline').status).toBe(0);
  expect(readFileSync(path.join(folder, 'twintree.baseline'), 'utf8')).toBe(
    '# twintree baseline 1\n# file\tsentence\tword\tfinding\na.conllu\ts2\tDogs\tunknown-upos\nb.conllu\ts1\tDogs\tunknown-upos\n',
  );

  write(conllu(`${SOUND} often/ADV/2/advmod`, FAULTY));
  expect(check('a.conllu')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 in the baseline') });

  write(conllu(SOUND, FAULTY.replace('VERB', 'VREB')));
  const { status, stdout } = check('a.conllu');
  expect(status).toBe(1);
  expect(stdout.match(/^a\.conllu:\d+.*/gm)).toEqual([expect.stringContaining('VREB')]);
  const parsed = (format) => JSON.parse(check('a.conllu', '--format', format).stdout);
  expect(parsed('json').findings.map(({ known }) => known)).toEqual([true, false]);
  expect(parsed('sarif').runs[0].results.map(({ baselineState }) => baselineState)).toEqual(['unchanged', 'new']);

  write(conllu(SOUND, SOUND));
  expect(check('a.conllu').stdout).toContain('1 gone since the baseline');
});

test('a file that is no baseline is not overwritten', () => {
  const folder = folderWith({ 'a.conllu': conllu(SOUND), 'b.conllu': conllu(SOUND) });
  const { status, stderr } = twintree(folder, 'check', 'b.conllu', '--baseline', 'a.conllu', '--update-baseline');
  expect([status, stderr]).toEqual([2, expect.stringContaining('a.conllu:1: this is no baseline')]);
});

test('statistical findings can fail a check, enter a baseline, and be reported on a page', () => {
  const folder = plantedFolder();
  writeFileSync(path.join(folder, 'twintree.decisions'), '# twintree decisions 1\nnonsense\n');
  const check = (...args) => twintree(folder, 'check', 'en.conllu', 'de.conllu', ...args);
  const { status, stdout } = check('--fail-on', 'information');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/twintree\.decisions:2:1: warning.*bad-decision/)]);

  const page = check('--format', 'html').stdout;
  expect(page).toContain(PLANTED);
  expect(page).toMatch(/title="NOUN → VERB">\s*\d+\s*<b>\(\d\)<\/b>/);
  expect(page.match(/<svg /g).length).toBeGreaterThan(3);
  expect(page).not.toMatch(/<script|<link|src=|href=/);

  const strict = ['--no-decisions', '--fail-on', 'information', '--baseline', 'known'];
  expect(check(...strict, '--update-baseline').status).toBe(0);
  expect(check(...strict).status).toBe(0);
});

test("a report shows the corpus's text as text", () => {
  const folder = folderWith({ 'a.conllu': conllu('<img>/<b>/0/root') });
  const { stdout } = twintree(folder, 'check', 'a.conllu', '--level', '2', '--format', 'html');
  expect(stdout).toContain('&#60;img&#62;');
  expect(stdout).not.toMatch(/<img>|<b>/);
});
