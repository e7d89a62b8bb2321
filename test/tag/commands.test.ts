import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { encodeModel } from '../../server/src/models/model-file';
import { folderWith, shared, testWithData, twintree } from '../support';
import { toyFiles } from './toy';

const PROJECTION = ['--source-treebank', 'treebank.conllu', '--bitext', 'text.en', 'text.eo'];

function run(folder, ...args) {
  const { status, stdout, stderr } = twintree(folder, ...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

const scoresOf = (folder, ...args) => JSON.parse(run(folder, 'eval', ...args, '--format', 'json'));

test('a tagger from projection alone tags new text, whole, in shards and with its translation', () => {
  const folder = folderWith(toyFiles());
  run(folder, 'train', 'tagger', ...PROJECTION, '-o', 'model');
  const annotate = (...more) => run(folder, 'annotate', 'model', 'held/words.txt', ...more);
  annotate('--source', 'held/source.conllu', '-o', 'helped.conllu');
  expect(scoresOf(folder, 'held/gold.conllu', 'helped.conllu').upos).toBeGreaterThan(95);
  expect(annotate('--shard', '1/2') + annotate('--shard', '2/2')).toBe(annotate());
});

test.each(['crf', 'yarowsky-ngai'])('the %s chunker learns that adjectives follow the noun', (method) => {
  const folder = folderWith(toyFiles());
  run(folder, 'train', 'chunker', ...PROJECTION, '--method', method, '-o', 'model');
  run(folder, 'annotate', 'model', 'held/words.txt', '-o', 'found.iob');
  expect(scoresOf(folder, 'held/gold.conllu', 'found.iob').f1).toBeGreaterThan(90);
});

test('a treebank of phrases gives a tagger of its own tags, and they come with their UPOS', () => {
  const trees = '(S (NP (DT the) (NNS cats)) (VP (VBP nap)))\n(S (NP (DT the) (NN dog)) (VP (VBZ naps)))\n';
  const folder = folderWith({ 'a.mrg': trees, 'b.txt': 'the dog naps\n' });
  run(folder, 'train', 'tagger', '--treebank', 'a.mrg', '-o', 'model');
  expect(run(folder, 'annotate', 'model', 'b.txt')).toContain('2\tdog\t_\tNOUN\tNN\t');
});

test('select keeps the bytes of the sentences that it picks', () => {
  const folder = folderWith({ 'a.txt': 'a a a\nb  c d\na a\ne\n' });
  expect(run(folder, 'select', 'a.txt', '--tokens', '6')).toBe('b  c d\na a\ne\n');
});

test('eval shows what was confused with what', () => {
  const folder = folderWith({
    'a.iob': 'Ann\tB-PER\nof\tO\nRome\tB-LOC\n\n',
    'b.iob': 'Ann\tB-LOC\nof\tO\nRome\tB-LOC\n\n',
  });
  expect(run(folder, 'eval', 'a.iob', 'b.iob')).toMatch(/F1 +50\.00\n[^]*\nLOC +1\nPER +1\n$/);
});

test('bad requests and bad models are refused with their cause', () => {
  const model = encodeModel({ kind: 'tagger', data: {} });
  const folder = folderWith({
    ...toyFiles(),
    damaged: model.subarray(0, -3),
    newer: 'twintree-model 99 tagger x\n',
    other: encodeModel({ kind: 'subtrees', data: {} }),
    'stray.align': `0-99\n${'0-0\n'.repeat(29)}`,
  });
  const cases = [
    ['annotate damaged text.eo', /damaged or cut short/],
    ['annotate newer text.eo', /format 99.*Update Twintree/],
    ['annotate other text.eo', /kind "subtrees"/],
    ['train tagger --bitext text.en text.eo -o m', /needs a tagged --source-treebank/],
    ['train tagger --bitext text.en -o m', /two files/],
    ['train tagger --treebank treebank.conllu -o treebank.conllu', /would be overwritten/],
    ['select treebank.conllu --tokens 5 -o treebank.conllu', /would be overwritten/],
    ['subtrees count treebank.conllu -o treebank.conllu', /would be overwritten/],
    ['project text.en text.eo', /no tags to project/],
    ['project held/source.conllu held/words.txt --links stray.align', /0-99 of pair 1/],
    ['eval held/gold.conllu treebank.conllu', /treebank.conllu:\d+: this sentence has \d+ words/],
  ] as const;
  for (const [command, message] of cases) {
    expect(twintree(folder, ...command.split(' '))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});

testWithData('eval agrees with the reference scorer', () => {
  const folder = folderWith();
  const data = (file) => shared(`corpora/bench/${file}`);
  const written = (name, text) => (writeFileSync(path.join(folder, name), text), path.join(folder, name));
  const firstParses = run(folder, 'convert', data('nbest/en.dev.nbest'), '--to', 'brackets');
  const shifted = readFileSync(data('halves/zh.dev.np.iob'), 'utf8')
    .replace(/(的\t)O/g, '$1B-NP')
    .replaceAll('人\tI', '人\tB');
  const cases = [
    ['conllu', shared('corpora/pud/de.conllu'), data('auto/de.conllu')],
    ['brackets', data('nbest/en.dev.mrg'), written('first.mrg', firstParses)],
    ['spans', data('halves/zh.dev.np.iob'), written('shifted.iob', shifted)],
    ['links', data('links/hansards-fr.gold'), shared('corpora/bench/auto/en-fr.align')],
    ['links', data('links/pud-fr.gold'), data('auto/en-fr.align'), '--partial'],
  ];
  for (const [measure, ...args] of cases) {
    const reference = JSON.parse(
      execFileSync(process.execPath, [realpathSync(shared('tools/score.mjs')), measure, ...args]).toString(),
    );
    expect(scoresOf(folder, ...args)).toMatchObject(reference);
  }
});
