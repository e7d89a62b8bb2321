// No command damages a file that it reads.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { edit, read, write } from '../../server/src/engine';
import { conllu } from '../lsp/harness';
import { folderWith, PROJECT, twintree } from '../support';

const fault = (name) => fs.readFileSync(path.join(PROJECT, 'test/inputs/faults', name));
const bytesIn = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]));
const shell = (cwd, script) =>
  spawnSync('bash', ['-c', `twintree() { "$0" "${PROJECT}/dist/cli.js" "$@"; }; ${script}`, process.execPath], {
    cwd,
    encoding: 'utf8',
  });

const TREEBANK = conllu('Dogs/NOUN/2/nsubj bark/VERB/0/root', 'Cats/NOUN/2/nsubj nap/VERB/0/root');

function project() {
  const folder = folderWith({
    'en.conllu': TREEBANK,
    'de.conllu': TREEBANK,
    'de.mrg': '(S (N Dogs) (V bark))\n(S (N Cats) (V nap))\n',
    'more.en': 'a b\n',
    'more.de': 'c d\n',
    'listed.de': 'c d\n',
    counts: '# twintree-subtrees 1\n',
    known: '# twintree baseline 1\n',
    mine: '# twintree decisions 1\n',
    'other.json': '{}',
    'twintree.json': JSON.stringify({
      pairs: [{ source: 'en.conllu', target: 'de.conllu', bitext: [{ source: 'more.en', target: 'listed.de' }] }],
    }),
  });
  fs.symlinkSync('de.conllu', path.join(folder, 'soft.conllu'));
  fs.linkSync(path.join(folder, 'en.conllu'), path.join(folder, 'hard.conllu'));
  return folder;
}

test.each([
  'train tagger --treebank soft.conllu -o de.conllu',
  'train tagger --treebank de.conllu -o soft.conllu',
  'train tagger --treebank en.conllu -o hard.conllu',
  'train tagger --treebank de.conllu -o twintree.json',
  'train parser --treebank de.conllu --subtrees counts -o counts',
  'check en.conllu de.conllu --bitext more.en more.de -o more.de',
  'check de.conllu --baseline known -o known',
  'check de.conllu --baseline new --update-baseline -o new',
  'check de.conllu --decisions mine -o mine',
  'check de.conllu --config other.json -o other.json',
  'check de.conllu -o twintree.json',
  'check de.conllu -o twintree.decisions',
  'check -o listed.de',
  'check -o soft.conllu',
  'align more.en more.de --save-model x -o ./x',
  'annotate counts de.conllu --shard 1/2 -o de.conllu',
  'project en.conllu de.conllu -o hard.conllu',
  'select de.conllu --tokens 1 -o soft.conllu',
  'subtrees merge counts -o counts',
  'eval en.conllu de.conllu -o soft.conllu',
])('%s is refused', (command) => {
  const folder = project();
  const before = bytesIn(folder);
  const { status, stderr } = twintree(folder, ...command.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining('is in use, and would be overwritten')]);
  expect(bytesIn(folder)).toEqual(before);
});

test.each([
  ['convert de.conllu --to text -o soft.conllu', /converting it in place would lose .*lemmas \(4\)/],
  ['project en.conllu de.mrg -o de.mrg', /reads as brackets, and would be overwritten with conllu/],
  ['convert latin.txt --to text -o latin.txt', /its code page is only guessed/],
])('%s would lose part of its input, and is refused', (command, cause) => {
  const folder = project();
  fs.writeFileSync(path.join(folder, 'latin.txt'), iconv.encode('kočka spí\n', 'cp1250'));
  const before = bytesIn(folder);
  const { status, stderr } = twintree(folder, ...command.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  expect(bytesIn(folder)).toEqual(before);
});

test('converting in place through a link keeps the link and the mode', () => {
  const folder = folderWith({ 'crlf.conllu': fault('crlf.conllu') });
  const run = shell(
    folder,
    'chmod 600 crlf.conllu; ln -s crlf.conllu l.conllu; twintree convert l.conllu --to conllu -o l.conllu',
  );
  expect([run.status, fs.readlinkSync(path.join(folder, 'l.conllu'))]).toEqual([0, 'crlf.conllu']);
  expect(fs.readFileSync(path.join(folder, 'crlf.conllu'), 'utf8')).toBe(
    `${fault('crlf.conllu')}`.replaceAll('\r', ''),
  );
  expect(fs.statSync(path.join(folder, 'crlf.conllu')).mode & 0o777).toBe(0o600);
});

test.each([
  'check --fix crlf.conllu',
  'convert crlf.conllu --to conllu -o crlf.conllu',
  'train tagger --treebank crlf.conllu -o model',
])('%s says that it ran out of room, and changes nothing', (command) => {
  const folder = folderWith({ 'crlf.conllu': fault('crlf.conllu'), model: 'old' });
  const before = bytesIn(folder);
  const { status, stderr } = shell(folder, `ulimit -f 0; twintree ${command}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot write this file, because the disk/)]);
  expect(bytesIn(folder)).toEqual(before);
});

test('standard output that is cut short is a failure', () => {
  const folder = folderWith({ 'crlf.conllu': fault('crlf.conllu') });
  const { status, stderr } = shell(folder, 'ulimit -f 1; twintree convert crlf.conllu --to conllu > out');
  expect([status, stderr]).toEqual([2, expect.stringContaining('the result is incomplete')]);
});

test('a closed pipe keeps the status of check, and -o /dev/stdout replaces no file', () => {
  const folder = folderWith({
    'bad.conllu': TREEBANK.replace('NOUN', 'NOUN ').repeat(2000),
    'a.txt': 'a\n',
    log: 'first\n',
  });
  const run = shell(folder, 'twintree check bad.conllu 2>&1 | head -1 > /dev/null; echo ${PIPESTATUS[0]}');
  expect(run.stdout).toBe('1\n');
  expect(shell(folder, 'twintree convert a.txt --to text -o /dev/stdout >> log; cat log').stdout).toBe('first\na\n');
});

test('--fix changes no letter of a file in another code page', () => {
  const readable = iconv.encode(conllu('Kočka/NOUN/2/nsubj spí/VERB/0/root'), 'cp1250');
  const files = { 'cp1250.conllu': fault('cp1250.conllu'), 'readable.conllu': readable.subarray(0, -1) };
  const folder = folderWith(files);
  const { stdout } = twintree(folder, 'check', '--fix', '--each', ...Object.keys(files));
  expect(stdout).toContain('[damaged-text]');
  expect(stdout).not.toContain('--fix repairs');
  expect(bytesIn(folder)).toEqual({
    'cp1250.conllu': fault('cp1250.conllu').toString('latin1'),
    'readable.conllu': readable.toString('latin1'),
  });
});

test.each([
  [fault('cp1250.conllu'), []],
  [Buffer.from([0x61, 0x20, 0xff, 0xff, 0x0a]), ['--encoding', 'gbk']],
  [Buffer.from([0xff, 0xfe, 0x61, 0, 0x00, 0xd8, 0x0a, 0]), []],
  [Buffer.from([0xff, 0xfe, 0x61, 0, 0x0a, 0, 0x62]), []],
])('bytes that stand for no character are not converted (%#)', (bytes, options) => {
  const { status, stdout, stderr } = twintree(folderWith({ a: bytes }), 'convert', 'a', '--to', 'text', ...options);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^twintree: a:\d+: This file is/)]);
});

test('the library writes no character that the encoding of a file lacks', async () => {
  const bytes = iconv.encode(conllu('Café/NOUN/0/root'), 'latin1');
  const folder = folderWith({ 'a.conllu': bytes });
  const file = path.join(folder, 'a.conllu');
  const corpus = await read(file);
  edit(corpus, { file, sentence: 0, changes: [{ kind: 'setField', word: 0, field: 'lemma', value: 'кафе' }] });
  await expect(write(corpus)).rejects.toThrow(/cannot hold the new text/);
  expect(fs.readFileSync(file)).toEqual(bytes);
});

test('patterns are expanded where the shell has not, but never for an output', () => {
  const folder = folderWith({ 'a10.conllu': TREEBANK, 'a2.conllu': TREEBANK, 'deep/er/b.conllu': TREEBANK });
  const names = (...args) =>
    JSON.parse(twintree(folder, 'check', '--format', 'json', '--each', ...args).stdout).files.map(({ file }) => file);
  expect(names('*.conllu')).toEqual(['a2.conllu', 'a10.conllu']);
  expect(names('deep/**/?.conllu')).toEqual([path.join('deep', 'er', 'b.conllu')]);
  expect(twintree(folder, 'check', '*.mrg').stderr).toContain('*.mrg: there is no such file');
  twintree(folder, 'convert', 'a2.conllu', '--to', 'text', '-o', 'a1*.conllu');
  expect(fs.readFileSync(path.join(folder, 'a10.conllu'), 'utf8')).toBe(TREEBANK);
});

test('a message passes no escape character to the terminal', () => {
  const { status, stderr } = twintree(
    folderWith({ 'esc.conllu': fault('esc.conllu') }),
    'convert',
    'esc.conllu',
    '--to',
    'text',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('[31mred')]);
  expect(stderr.trimEnd()).not.toMatch(/\p{Cc}/u);
});

test('SARIF stays within what GitHub takes, and keeps the errors', () => {
  const folder = folderWith({ 'a.txt': `${'a\u00a0b\n'.repeat(25_100)}${'a '.repeat(5001)}\n` });
  const { stdout, stderr } = twintree(folder, 'check', 'a.txt', '--format', 'sarif');
  const [{ results, tool, invocations }] = JSON.parse(stdout).runs;
  expect([results.length, results.at(-1).ruleId]).toEqual([25_000, 'past-limit']);
  expect(stderr).toContain(invocations[0].toolExecutionNotifications[0].message.text);
  for (const { fullDescription } of tool.driver.rules) expect(fullDescription.text).toMatch(/^[^]{10,1024}$/);
});
