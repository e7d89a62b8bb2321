import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { conllu } from '../lsp/harness';
import { folderWith, PROJECT, twintree } from '../support';

const INPUTS = path.join(PROJECT, 'test/inputs');
const EXAMPLES = path.join(PROJECT, 'examples');

function check(folder, ...args) {
  const run = twintree(folder, 'check', ...args, '--format', 'json');
  const { files, findings } = JSON.parse(run.stdout);
  const shown = findings.filter(({ severity }) => severity !== 'hint');
  return {
    status: run.status,
    files,
    findings,
    brief: shown.map((f) => `${f.file}:${f.line} ${f.severity} ${f.code}`),
  };
}

const GOOD = conllu('Cats/NOUN/2/nsubj nap/VERB/0/root', 'Dogs/NOUN/2/nsubj bark/VERB/0/root');
const BAD = GOOD.replace('VERB', 'VRB');

describe('awkward files that come in twos', () => {
  test.each([
    ['no-break-space', 'align', 0, ['no-break-space.bitext:1 warning unusual-space']],
    ['possible-links', 'align', 0, []],
    ['blank-links', 'align', 0, []],
    ['optional-fields', 'naacl', 0, []],
  ])('%s', (name, ending, status, brief) => {
    expect(check(INPUTS, `${name}.bitext`, '--links', `${name}.${ending}`)).toMatchObject({ status, brief });
  });

  test.each([
    ['one-based', 'one-based-links', ['1 2-2', '2 3-3', '2 3-4']],
    ['reversed', 'reversed-links', ['1 3-0', '1 4-1', '2 1-2']],
  ])('%s', (name, code, links) => {
    const { status, findings } = check(INPUTS, `${name}.bitext`, `${name}.align`);
    expect(status).toBe(1);
    expect(findings.filter((finding) => finding.code === code)).toHaveLength(1);
    const outside = findings.filter((finding) => finding.code === 'link-out-of-range');
    expect(outside.map(({ line, message }) => `${line} ${/\d+-\d+/.exec(message)}`)).toEqual(links);
  });

  test('line-separators', () => {
    const { status, files, brief } = check(INPUTS, 'line-separators.en', 'line-separators.de');
    expect(status).toBe(0);
    expect(files.map(({ sentences, words }) => [sentences, words])).toEqual([
      [2, 5],
      [2, 5],
    ]);
    expect(brief).toEqual([
      'line-separators.en:1 warning line-separator',
      'line-separators.de:2 warning line-separator',
    ]);
  });

  test('uneven-lines', () => {
    const { status, brief, findings } = check(INPUTS, 'uneven-lines.en', 'uneven-lines.de');
    expect({ status, brief }).toEqual({ status: 1, brief: ['uneven-lines.en:3 error uneven-lines'] });
    expect(findings[0].message).toMatch(/has 3 lines and uneven-lines.de has 2/);
  });
});

test('text output shows the line, and marks the place', () => {
  const { stdout, status } = twintree(folderWith({ 'a.conllu': BAD }), 'check', 'a.conllu', '--level', '2');
  const [heading, line, marks] = stdout.split('\n');
  expect(status).toBe(1);
  expect(heading).toMatch(/^a\.conllu:4:11: error: .*\[unknown-upos\]$/);
  expect(line.slice(marks.indexOf('^'), marks.lastIndexOf('^') + 1)).toBe('VRB');
  expect(stdout).toContain('a.conllu: conllu, 2 sentences, 4 words\n1 error.');
  expect(stdout).toContain('add --mine');
});

test('--level 1 leaves labels alone', () => {
  expect(check(folderWith({ 'a.conllu': BAD }), 'a.conllu', '--level', '1')).toMatchObject({ status: 0, brief: [] });
});

test('SARIF names the rule and the region', () => {
  const { stdout } = twintree(folderWith({ 'a b.conllu': BAD }), 'check', 'a b.conllu', '--level=2', '--format=sarif');
  const [{ tool, results }] = JSON.parse(stdout).runs;
  expect(tool.driver.rules[results[0].ruleIndex].shortDescription.text).toBeTruthy();
  expect(results[0]).toMatchObject({ ruleId: 'unknown-upos', level: 'error' });
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'a%20b.conllu' },
    region: { startLine: 4, startColumn: 11, endLine: 4, endColumn: 14 },
  });
});

test('two files are checked against each other, and --trust spares the source', () => {
  const { findings, status } = check(
    EXAMPLES,
    'en.conllu',
    'de.conllu',
    '--trust',
    'source',
    '--no-config',
    '--explain',
  );
  const conflict = findings.find(({ code, severity }) => code === 'tag-conflict' && severity !== 'hint');
  expect(status).toBeLessThan(2);
  expect(conflict).toMatchObject({
    file: 'de.conllu',
    suggestion: { field: 'upos' },
    related: [{ file: 'en.conllu' }],
  });
  expect(conflict.explanation.features.length).toBeGreaterThan(0);
  // The link file beside them was not named, so it is not read.
  expect(findings.filter(({ file, confidence }) => file !== 'de.conllu' && confidence)).toEqual([]);
});

test('one file gets statistical findings only with --mine', () => {
  const statistical = (...more) =>
    check(EXAMPLES, 'de.conllu', ...more).findings.filter(({ confidence }) => confidence);
  expect(statistical()).toEqual([]);
  expect(statistical('--mine')).not.toEqual([]);
});

test('--fix makes the certain repairs and no others', () => {
  const folder = folderWith({ 'a.conllu': `\ufeff${BAD.trimEnd().replaceAll('\n', '\r\n')}` });
  const { brief } = check(folder, 'a.conllu', '--fix', '--level', '2');
  expect(readFileSync(path.join(folder, 'a.conllu'), 'utf8')).toBe(BAD);
  expect(brief).toEqual(['a.conllu:4 error unknown-upos']);
});

test('twintree.json sets level and severity, and its own faults are located', () => {
  const settings = '{\n"level": 2,\n"severity": { "unknown-upos": "warning" },\n"pairs": [{ "target": "*.conllu" }]\n}';
  const folder = folderWith({ 'a.conllu': BAD, 'twintree.json': settings });
  expect(check(folder)).toMatchObject({ status: 0, brief: ['a.conllu:4 warning unknown-upos'] });
  const broken = folderWith({ 'a.conllu': GOOD, 'twintree.json': '{\n"level": 7\n}' });
  expect(check(broken, 'a.conllu')).toMatchObject({ status: 1, brief: ['twintree.json:2 error bad-configuration'] });
});

test('an id may not be used again in another file of the corpus', () => {
  const folder = folderWith({ 'de/1.conllu': GOOD, 'de/2.conllu': conllu('Rain/NOUN/0/root') });
  expect(check(folder, 'de').brief).toEqual([`${path.join('de', '2.conllu')}:1 error non-unique-sent-id`]);
});

test('a folder with two languages in it is not taken for a pair, and says so', () => {
  const { stderr } = twintree(folderWith({ 'en.conllu': GOOD, 'de.conllu': GOOD }), 'check', '.');
  expect(stderr).toContain('To check de.conllu and en.conllu against each other');
});

test.each([
  [['missing.conllu'], 'missing.conllu: there is no such file'],
  [['a.conllu', 'a.conllu', 'b.conllu'], 'on both sides'],
  [['a.conllu', '--links', 'a.align'], 'Links need SOURCE and TARGET'],
  [['a.conllu', 'b.conllu', '--links', 'a.conllu'], 'holds no links'],
  [['a.conllu', 'b.conllu', '--bitext', 'a.conllu'], 'two files'],
  [['a.conllu', '-o', 'a.conllu'], 'would be overwritten'],
  [['a.conllu', '-o', 'nowhere/findings.txt'], 'twintree: nowhere: there is no such'],
  [['a.conllu', 'a.conllu'], 'twintree: a.conllu: this file is on both sides'],
  [[], 'Name a FILE'],
])('%j cannot run', (args, message) => {
  const folder = folderWith({ 'a.conllu': GOOD, 'b.conllu': GOOD, 'a.align': '0-0\n0-0\n' });
  const { status, stdout, stderr } = twintree(folder, 'check', ...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
});
