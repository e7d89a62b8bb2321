import { expect, test } from 'vitest';
import { contribution } from '../../server/src/corpus/explanation';
import { FORMATS } from '../../server/src/formats';
import { writeTree } from '../../server/src/formats/phrases/write-tree';
import { folderWith, twintree } from '../support';
import { german, germanDependencies, high, highDependencies, listed, low, lowDependencies } from './example';

const times = (count, item) => Array.from({ length: count }, () => item);
const trees = (count, sentence) => `${writeTree(sentence)}\n`.repeat(count);
const lists = (all) => FORMATS.nbest.write(all.map((candidates) => ({ candidates })));
const TRAIN = ['train', 'reranker', '--parallel', 'de.mrg', 'en.mrg', '--nbest', 'en.nbest', '-o', 'model'];

const phraseFiles = () => ({
  'de.mrg': trees(8, german),
  'en.mrg': trees(8, low),
  'en.nbest': lists([...times(7, listed(high, low)), []]),
});

test('a reranker is trained, writes the winners and explains them, around a failed parse', () => {
  const folder = folderWith(phraseFiles());
  const training = twintree(folder, ...TRAIN, '--cross-validate');
  expect(training.stderr).toMatch(/1 of 8 sentences are left out/);
  expect(training.stderr).toMatch(/7-fold cross-validation: F1 \d+\.\d\d for the first parses, 100\.00 reranked/);
  expect(twintree(folder, 'annotate', 'model', 'en.nbest', '--source', 'de.mrg').stdout).toBe(`${trees(7, low)}(())\n`);

  const { stdout } = twintree(folder, 'annotate', 'model', 'en.nbest', '--explain');
  const explained = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const [best] = explained[0].parses;
  expect(best).toMatchObject({ rank: 1, oldRank: 2, oldScore: -10.5, tree: writeTree(low) });
  expect(best.features.reduce((sum, feature) => sum + contribution(feature), 0)).toBeCloseTo(best.score);
  expect(explained[0].message).toMatch(/no translation/);
  expect(explained[7]).toMatchObject({ sentence: 8, message: expect.stringMatching(/found no parse/), parses: [] });
});

test('dependency lists are reranked into CoNLL-U', () => {
  const treebank = (sentence) => FORMATS.conllu.write(times(3, { sentence }));
  const folder = folderWith({
    'de.conllu': treebank(germanDependencies),
    'en.conllu': treebank(lowDependencies),
    'en.nbest': lists(times(3, listed(highDependencies, lowDependencies))),
  });
  twintree(folder, ...TRAIN.map((word) => word.replace('.mrg', '.conllu')), '--method', 'paper');
  const { stdout } = twintree(folder, 'annotate', 'model', 'en.nbest', '--source', 'de.conllu');
  expect(FORMATS.conllu.read(stdout).entries.map(({ sentence }) => sentence.words[8].head)).toEqual([6, 6, 6]);
  expect(stdout).not.toContain('# score');
});

test('too few lists are refused with both counts', () => {
  const { status, stderr } = twintree(folderWith({ ...phraseFiles(), 'en.nbest': lists([listed(high)]) }), ...TRAIN);
  expect(status).toBe(2);
  expect(stderr).toMatch(/\b1 .*\b8 /);
});

test('a treebank of phrases trains a phrase parser, which writes trees or lists', () => {
  const folder = folderWith({ 'en.mrg': trees(10, low), 'en.txt': 'He saw a baby and a woman who had gray hair\n' });
  twintree(folder, 'train', 'parser', '--treebank', 'en.mrg', '--epochs', '20', '-o', 'model');
  expect(twintree(folder, 'annotate', 'model', 'en.txt').stdout).toBe(trees(1, low));
  const { stdout } = twintree(folder, 'annotate', 'model', 'en.txt', '--nbest', '3');
  expect(FORMATS.nbest.read(stdout).entries.map(({ candidates }) => candidates.length)).toEqual([3]);
});
