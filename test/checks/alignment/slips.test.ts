import { expect, test } from 'vitest';
import { matchLines } from '../../../server/src/methods/align/lines';
import { slipProblems } from '../../../server/src/checks/validation/links/slips';
import { FORMATS } from '../../../server/src/formats';
import { inventedCorpus, textOf } from '../../align/support';
import { fixed } from './support';

// Numbers near the faults make their places certain, which lengths alone do not.
const numbered = (sentence, n) => textOf(sentence) + (n % 50 > 45 || n % 50 < 5 ? ` ${1000 + n}` : '');
const corpus = inventedCorpus(200);
const sources = corpus.map(({ source }, n) => numbered(source, n));
const targets = corpus.map(({ target }, n) => numbered(target, n));
const file = (lines) => lines.map((line) => `${line}\n`).join('');
const sentences = (lines) => FORMATS.text.read(file(lines)).entries.map(({ sentence }) => sentence);
const bitext = (lines) => file(lines.map((line, n) => `${sources[n]} ||| ${line}`));

function slipsIn(lines, text = file(lines), format = FORMATS.text) {
  return slipProblems(format.read(text), matchLines(sentences(sources), sentences(lines)), sources.length);
}

test('lines in step, one unrelated line and a text that stops early are no slips', () => {
  for (const lines of [targets, targets.with(50, targets[120]), targets.slice(0, 190)])
    expect(slipsIn(lines)).toEqual([]);
});

test.each([
  ['a lost line', targets.toSpliced(50, 1), targets.with(50, '')],
  ['three lost lines', targets.toSpliced(49, 3), targets.toSpliced(49, 3, '', '', '')],
  ['an added line', targets.toSpliced(50, 0, 'mono rotum'), targets],
  ['a lost line made up for later', targets.toSpliced(150, 0, 'mono rotum').toSpliced(50, 1), targets.with(50, '')],
])('%s gives one problem, whose fix brings the rest back', (_, lines, expected) => {
  const problems = slipsIn(lines);
  expect(problems.map(({ code }) => code)).toEqual(['slipped-lines']);
  expect(fixed(file(lines), problems[0])).toBe(file(expected));
  expect(slipsIn(expected)).toEqual([]);
});

test('in a file with both sides, the fix moves only the targets and names what it removes', () => {
  const lines = targets.toSpliced(150, 0, 'mono rotum').toSpliced(50, 1);
  const [problem] = slipsIn(lines, bitext(lines), FORMATS.bitext);
  expect(fixed(bitext(lines), problem)).toBe(bitext(targets.with(50, '')));
  expect(problem.fixes[0].title).toContain('line 150');
});
