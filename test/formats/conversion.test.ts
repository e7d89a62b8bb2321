// A conversion says what it loses, and gives the same text whether or not it streams.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats';
import { Conversion } from '../../server/src/formats/convert';
import { conllu } from '../lsp/harness';
import { folderWith, PROJECT, twintree } from '../support';

const FAULTS = path.join(PROJECT, 'test/inputs/faults');
const convert = (cwd, command) => twintree(cwd, 'convert', ...command.split(' '));

test.each([
  ['attr.xml --to negra', ['the attribute speaker (1)', 'the attribute case (1)', 'the attribute tense (1)']],
  ['n.export --to tiger', ['comments (2)', 'editors and dates of sentences (1)', 'morphology of phrases (1)']],
  ['one.nbest --to brackets', ['scores (2)']],
  ['spaceafter.conllu --to conllx', ['SpaceAfter (1)']],
  ['hyphen.conllu --target hyphen.conllu --to tmx --languages en,de', ['word boundaries in sentences (2)']],
  ['bars.conllu --target bars.conllu --to bitext', ['the exact spelling of words that the format cannot hold (2)']],
])('%s names what it cannot carry', (command, losses) => {
  const { status, stdout, stderr } = convert(FAULTS, command);
  expect(status).toBe(0);
  for (const loss of losses) expect(stderr).toContain(loss);
  const name = `result.${/--to (\w+)/.exec(command)[1]}`;
  expect(twintree(folderWith({ [name]: stdout }), 'check', name).status).toBe(0);
});

const SENTENCES = ['Ice/NOUN/2/compound cream/NOUN/3/nsubj melts/VERB/0/root', 'Öl/NOUN/2/nsubj brennt/VERB/0/root'];

test('TIGER-XML declares its labels, and NEGRA numbers its sentences with integers', () => {
  const folder = folderWith({ 'a.conllu': conllu(...SENTENCES) });
  const [head] = convert(folder, 'a.conllu --to tiger').stdout.split('<body>');
  expect(head).toContain('<feature name="word" domain="T"/>');
  expect(head).toMatch(/<feature name="cat" domain="NT">\s*<value name="NP"\/>\s*<value name="S"\/>/);
  expect(head).toMatch(/<edgelabel>\s*<value name="HD"\/>\s*<value name="compound"\/>\s*<value name="nsubj"\/>/);
  expect(convert(folder, 'a.conllu --to negra').stdout.match(/^#[BE]OS.*/gm)).toEqual([
    '#BOS 1 %% sent_id = s1',
    '#EOS 1',
    '#BOS 2 %% sent_id = s2',
    '#EOS 2',
  ]);
});

test.each(Object.keys(FORMATS).filter((name) => !['treealigner', 'tiger'].includes(name)))(
  'batches of %s join to the text of the whole, with the same losses',
  (name) => {
    const { entries } = FORMATS.conllu.read(conllu(...SENTENCES, ...SENTENCES).replace(/^# sent_id.*\n/gm, ''));
    const pairs = entries.map(({ sentence }) => ({
      sentence,
      translation: sentence,
      links: [{ source: 0, target: 1 }],
    }));
    const [whole, batched] = [new Conversion('a', FORMATS[name]), new Conversion('a', FORMATS[name])];
    const pieces = [
      batched.write(pairs.slice(0, 1), false),
      batched.write(pairs.slice(1), false),
      batched.write([], true),
    ];
    expect(pieces.join('')).toBe(whole.write(pairs, true));
    expect(batched.losses.list()).toEqual(whole.losses.list());
  },
);

/** With a heap that could not hold the file's words. */
const inSmallHeap = (cwd, command) =>
  spawnSync(process.execPath, ['--max-old-space-size=64', path.join(PROJECT, 'dist/cli.js'), ...command.split(' ')], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

const LINE = `${'Größenwahnsinnige Sätze 𝔞 '.repeat(10)}enden\n`;
const LINES = 20_000;

test('a large text is checked and converted in a small heap, and refused at once where it must be held whole', () => {
  const text = `${LINE.repeat(LINES - 1)}a b\u00a0c\n`;
  const folder = folderWith({ 'a.txt': text, 'b.txt': text, 'short.txt': LINE.repeat(LINES - 2) });
  const { files, findings } = JSON.parse(inSmallHeap(folder, 'check a.txt --format json').stdout);
  expect(files).toEqual([{ file: 'a.txt', format: 'text', sentences: LINES, words: 31 * (LINES - 1) + 2 }]);
  expect(findings).toMatchObject([{ code: 'unusual-space', line: LINES, column: 4 }]);
  const pairs = inSmallHeap(folder, 'convert a.txt --target b.txt --to bitext').stdout;
  expect(pairs === text.replace(/.+/g, '$& ||| $&')).toBe(true);
  expect(inSmallHeap(folder, 'convert a.txt --target short.txt --to bitext -o out').stderr).toContain(
    'has 20,000 sentences, but short.txt covers 19,998',
  );
  expect(fs.existsSync(path.join(folder, 'out'))).toBe(false);
  for (const command of ['check a.txt b.txt', 'select a.txt --tokens 10']) {
    const { status, stderr } = inSmallHeap(folder, command);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/a\.txt: reading this file would take about [\d,]+ MB/),
    ]);
  }
});

test('large TIGER-XML declares a label of its last sentence, and is refused when it is cut off or has a stray byte', () => {
  const long = `${'x'.repeat(1000)}/NOUN/2/nsubj melts/VERB/0/root`;
  const folder = folderWith({ 'a.conllu': conllu(...Array(4200).fill(long), 'Very/ADV/2/advmod late/ADJ/0/root') });
  const xml = convert(folder, 'a.conllu --to tiger').stdout;
  expect(xml.split('<body>')[0]).toContain('<value name="advmod"/>');
  fs.writeFileSync(path.join(folder, 'a.xml'), xml);
  expect(twintree(folder, 'check', 'a.xml').stdout).toContain('4,201 sentences, 8,402 words\nNo errors');
  const cut = xml.slice(0, xml.lastIndexOf('    <s '));
  fs.writeFileSync(path.join(folder, 'a.xml'), cut);
  expect(twintree(folder, 'check', 'a.xml').stdout).toContain(`a.xml:${cut.split('\n').length - 1}:5: error`);
  expect(convert(folder, 'a.xml --to text -o out').stderr).toContain('not well-formed XML');
  const stray = Buffer.from(xml.replace('"Very"', '"Ver§"'), 'latin1');
  fs.writeFileSync(path.join(folder, 'a.xml'), stray);
  const line = xml.slice(0, xml.indexOf('"Very"')).split('\n').length;
  expect(convert(folder, 'a.xml --to text -o out').stderr).toContain(`a.xml:${line}: the file starts as UTF-8`);
});
