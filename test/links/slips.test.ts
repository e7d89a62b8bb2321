import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, twintree } from '../support';
import { desk, trilingual } from './support';

const { 'en.conllu': EN, 'de.conllu': DE, 'en-de.align': LINKS } = trilingual(60, 2);
const LINES = LINKS.split('\n').slice(0, -1);
const textOf = (lines) => lines.map((line) => `${line}\n`).join('');
const emptied = (lines, ...numbers) => lines.map((line, n) => (numbers.includes(n + 1) ? '' : line));
const without = (lines, ...numbers) => lines.filter((_, n) => !numbers.includes(n + 1));
const filesWith = (lines, name = 'en-de.align') => ({ 'en.conllu': EN, 'de.conllu': DE, [name]: textOf(lines) });

test.each([
  ['a missing line', without(LINES, 40), [40], emptied(LINES, 40)],
  ['the first line missing', without(LINES, 1), [1], emptied(LINES, 1)],
  ['the last line missing', without(LINES, 60), [59], emptied(LINES, 60)],
  ['three lines missing', without(LINES, 20, 21, 22), [20], emptied(LINES, 20, 21, 22)],
  ['two slips', without(LINES, 10, 40), [10, 39], emptied(LINES, 10, 40)],
  ['a repeated line', LINES.toSpliced(30, 0, LINES[30]), [31], LINES],
  ['a blank line', LINES.toSpliced(30, 0, ''), [31], LINES],
  ['a blank line at the end', [...LINES, ''], [61], LINES],
  ['two slips that cancel out', without(LINES.toSpliced(44, 0, ''), 10), [10, 44], emptied(LINES, 10)],
  ['a line that has moved', without(LINES.toSpliced(44, 0, LINES[9]), 10), [10], LINES],
  ['two lines that have run together', LINES.toSpliced(30, 2, `${LINES[30]} ${LINES[31]}`), [31], LINES],
  ['a line that is broken in two', LINES.toSpliced(30, 1, LINES[30].replace(' ', '\n')), [31], LINES],
])('%s: a finding there, whose fix loses no link', async (_, lines, places, repaired) => {
  const editor = desk(filesWith(lines), 'en-de.align');
  expect(editor.findings()).toEqual(places.map((line) => `en-de.align ${line} link-count`));
  for (let n = 0; n < places.length; n++) await editor.fix('link-count');
  expect([editor.text('en-de.align'), editor.findings()]).toEqual([textOf(repaired), []]);
});

const respelt = (spell) => LINES.map((line) => line.replace(/(\d+)-(\d+)/g, (_, a, b) => spell(Number(a), Number(b))));
const FROM_ONE = respelt((a, b) => `${a + 1}-${b + 1}`);

test.each([
  ['one-based-links', FROM_ONE],
  ['reversed-links', respelt((a, b) => `${b}-${a}`)],
  ['reversed-links', respelt((a, b) => `${b + 1}-${a + 1}`)],
])('a missing line is found under %s, and the fixes work in either order', async (code, lines) => {
  for (const order of [
    [code, 'link-count'],
    ['link-count', code],
  ]) {
    const editor = desk(filesWith(without(lines, 40)), 'en-de.align');
    expect(editor.findings()).toEqual([`en-de.align 1 ${code}`, 'en-de.align 40 link-count']);
    for (const each of order) await editor.fix(each);
    expect([editor.text('en-de.align'), editor.findings()]).toEqual([textOf(emptied(LINES, 40)), []]);
  }
});

test('a link that is out of range by itself is no slip', () => {
  expect(desk(filesWith(LINES.with(9, `${LINES[9]} 2-77`)), 'de.conllu').findings()).toEqual([
    'en-de.align 10 link-out-of-range',
  ]);
});

test('`check` says the same, and `--fix` leaves the links alone', () => {
  for (const [lines, line] of [
    [without(LINES, 40), 40],
    [LINES.toSpliced(30, 2, `${LINES[30]} ${LINES[31]}`), 31],
  ] as const) {
    const folder = folderWith(filesWith(lines));
    const { stdout } = twintree(
      folder,
      'check',
      'en.conllu',
      'de.conllu',
      '--links',
      'en-de.align',
      '--fix',
      '--format',
      'json',
    );
    const errors = JSON.parse(stdout).findings.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ file: 'en-de.align', line, code: 'link-count' }]);
    expect(readFileSync(path.join(folder, 'en-de.align'), 'utf8')).toBe(textOf(lines));
  }
});

test('links that are off since a word was deleted are moved back, and not cut short', async () => {
  const files = { 'a.en': 'Ann , Bob , Cem and Dan sing .\nGo .\n', 'a.de': 'Ann Bob , Cem und Dan singen .\nLos .\n' };
  const editor = desk({ ...files, 'a.en-de.align': '0-0 1-1 2-2 3-3 4-4 5-5 6-6 7-7 8-8\n0-0 1-1\n' }, 'a.en-de.align');
  await editor.fix('link-out-of-range');
  expect(editor.text('a.en-de.align')).toBe('0-0 2-1 3-2 4-3 5-4 6-5 7-6 8-7\n0-0 1-1\n');
});

test("another corpus's links give no place, and no fix that removes any", () => {
  const other = trilingual(59, 7)['en-de.align'].split('\n').slice(0, -1);
  const editor = desk(filesWith(other), 'en-de.align');
  expect([editor.findings().filter((finding) => finding.endsWith('link-count')).length, editor.fixes()]).toEqual([
    1,
    [],
  ]);
});

test('possible links at the end of a line are not taken for the next line', async () => {
  const lines = LINES.map((line) => `${line} 0p1 2p2`);
  const editor = desk(filesWith(without(lines, 40)), 'en-de.align');
  await editor.fix('link-count');
  expect(editor.text('en-de.align')).toBe(textOf(emptied(lines, 40)));
});

test('two lines that are joined without a space lose no link by either fix', async () => {
  const n = LINES.findIndex((line, k) => k > 20 && line.startsWith('0-'));
  for (const codes of [['link-count'], ['bad-link', 'link-count']]) {
    const editor = desk(filesWith(LINES.toSpliced(n - 1, 2, LINES[n - 1] + LINES[n])), 'en-de.align');
    for (const code of codes) await editor.fix(code);
    expect(editor.text('en-de.align')).toBe(textOf(LINES));
  }
});
