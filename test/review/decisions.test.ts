import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amended, lineOf, readDecisions } from '../../server/src/checks/review/decisions';
import { folderWith } from '../support';

const right = (sentence, more = {}) => ({
  decision: 'right',
  file: 'de.conllu',
  sentence,
  text: '0123456789',
  word: 'die#2',
  aspect: 'upos',
  value: 'PRON',
  confidence: 0.9,
  pattern: '"die" PRON → DET',
  ...more,
});
const adding = (text, ...add) => amended(text, { add, remove: [] });

test('the format is as released', () => {
  const fine = { decision: 'fine', file: 'de.conllu', aspect: 'upos', pattern: 'ADJ → ADV' };
  expect(adding('', right('s2'), fine, right('s1', { decision: 'fixed' }))).toBe(
    [
      '# twintree decisions 1',
      '# file\tsentence\ttext\tword\taspect\tvalue\tdecision\tconfidence\tpattern',
      'de.conllu\t_\t_\t_\tupos\t_\tfine\t_\tADJ → ADV',
      'de.conllu\ts1\t0123456789\tdie#2\tupos\tPRON\tfixed\t0.900\t"die" PRON → DET',
      'de.conllu\ts2\t0123456789\tdie#2\tupos\tPRON\tright\t0.900\t"die" PRON → DET',
      '',
    ].join('\n'),
  );
});

test('any text survives in any field, and removing a decision leaves no trace', () => {
  const field = fc.string({ unit: fc.constantFrom(...'_#\\\t\n\r<=>| tnä语'), minLength: 1, maxLength: 8 });
  const fields = fc.record({ file: field, sentence: field, word: field, value: field, pattern: field });
  const property = fc.property(fields, (more) => {
    const decision = right('', more);
    expect(readDecisions(adding('', decision))).toEqual({ decisions: [decision], problems: [] });
    expect(amended(adding('', decision), { add: [], remove: [decision] })).toBe(adding(''));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([[[]], [['--union']]])('both sides of a merge hold, with the options %j', (options) => {
  const base = adding('', right('s1'), right('s9'));
  const folder = folderWith({ base, ours: adding(base, right('s5')), theirs: adding(base, right('s4')) });
  const merged = spawnSync('git', ['merge-file', '-p', ...options, 'ours', 'base', 'theirs'], { cwd: folder });
  const { decisions, problems } = readDecisions(String(merged.stdout));
  expect(decisions.map(({ sentence }) => sentence).sort()).toEqual(['s1', 's4', 's5', 's9']);
  expect(problems).toHaveLength(options.length ? 0 : 1);
  expect(adding(String(merged.stdout))).toBe(adding(base, right('s4'), right('s5')));
});

test('a bad line is located, and it stays in the file with comments and notes', () => {
  const kept = ['# Agreed in May.', `${lineOf(right('s1'))}\ta relative pronoun`, 'de.conllu s3 right'];
  const text = `${adding('')}${kept.join('\r\n')}\r\n`;
  const { decisions, problems } = readDecisions(text);
  expect(decisions).toEqual([right('s1')]);
  expect(problems.map(({ span }) => text.slice(span.start, span.end))).toEqual([kept[2]]);
  expect(adding(text, right('s2')).split('\n')).toEqual(expect.arrayContaining(kept));
});

test("a later release's file is neither used nor rewritten", () => {
  const text = adding('', right('s1')).replace('decisions 1', 'decisions 2');
  expect(readDecisions(text)).toMatchObject({ decisions: [], problems: [{ message: /later release/ }] });
  expect(() => adding(text, right('s2'))).toThrow(/later release/);
});
