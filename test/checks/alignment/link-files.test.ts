import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linkProblems } from '../../../server/src/checks/validation/links/link-problems';
import { detectNumbering, isUsual, numberingProblems } from '../../../server/src/checks/validation/links/numbering';
import { FORMATS } from '../../../server/src/formats';
import { pairOf } from '../../align/support';
import { fixed, input } from './support';

function check(pairs, text, format = FORMATS.pharaoh) {
  const document = format.read(text);
  const numbering = detectNumbering(
    pairs,
    document.entries.map(({ links }) => links),
  );
  if (!isUsual(numbering)) return numberingProblems(document, pairs, numbering);
  expect(document.entries.length).toBe(pairs.length);
  return document.entries.flatMap((block, n) => linkProblems(pairs[n], block, format));
}

function checkInput(stem) {
  const [bitext, text] = ['bitext', 'align'].map((end) => readFileSync(input(`${stem}.${end}`), 'utf8'));
  const pairs = FORMATS.bitext
    .read(bitext)
    .entries.map(({ sentence, translation }) => ({ source: sentence, target: translation }));
  return { text, problems: check(pairs, text) };
}

const marked = (text, { span }) => text.slice(span.start, span.end);

test.each([
  ['one-based', 'one-based-links', ['2-2', '3-3', '3-4'], '0-0 1-1\n0-0 1-1 2-2 2-3\n'],
  ['reversed', 'reversed-links', ['3-0', '4-1', '1-2'], '0-1 0-3 1-4\n0-0 1-1 2-1\n'],
])('%s links get one fix for the whole file', (stem, code, outside, expected) => {
  const { text, problems } = checkInput(stem);
  expect(problems[0].code).toBe(code);
  expect(problems.slice(1).map((problem) => marked(text, problem))).toEqual(outside);
  for (const problem of problems) {
    expect(problem.fixes[0].certain).toBeUndefined();
    expect(fixed(text, problem)).toBe(expected);
  }
});

test.each(['no-break-space', 'possible-links', 'blank-links'])('%s is valid', (stem) =>
  expect(checkInput(stem).problems).toEqual([]),
);

test('renumbering keeps the spelling of each link, and the line ends', () => {
  const text = '1p1  2-2:0.5\r\n1?1 2-2\r\n';
  const [problem] = check([pairOf('a b', 'c d'), pairOf('e f', 'g h')], text);
  expect(fixed(text, problem)).toBe('0p0  1-1:0.5\r\n0?0 1-1\r\n');
});

test('links that count surface tokens are told by the words that they join', () => {
  const pair = pairOf('of the cat .', 'de le chat .');
  pair.target.multiwordTokens = [{ form: 'du', from: 0, to: 2 }];
  const text = '0-0 2-1 3-2\n'.repeat(4);
  const problems = check(Array(4).fill(pair), text);
  expect(problems.map(({ code }) => code)).toEqual(['surface-token-links']);
  expect(fixed(text, problems[0])).toBe('0-0 0-1 2-2 3-3\n'.repeat(4));
});

test('a stray link is only itself at fault', () => {
  const text = '0-0 1-1 2-7\n';
  const problems = check([pairOf('a b', 'c d')], text);
  expect(problems.map(({ code }) => code)).toEqual(['link-out-of-range']);
  expect(fixed(text, problems[0])).toBe('0-0 1-1\n');
});

test.each([
  ['pharaoh', '0-0 1-1 0-0\n', '0-0 1-1\n'],
  ['bitext', '0-0 b ||| 0-0 d ||| 0-0 1-1 0-0\n', '0-0 b ||| 0-0 d ||| 0-0 1-1\n'],
])('the second copy of a link is removed from %s', (format, text, expected) => {
  const [problem] = check([pairOf('a b', 'c d')], text, FORMATS[format]);
  expect([problem.code, problem.span.end, fixed(text, problem)]).toEqual(['duplicate-link', text.length - 1, expected]);
});
