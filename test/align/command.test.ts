import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseLink } from '../../server/src/formats/links/pharaoh';
import { folderWith, twintree } from '../support';
import { exactShare, inventedCorpus, names, textOf } from './support';

const corpus = inventedCorpus(1100);
const few = corpus.slice(0, 120);
const lines = (pairs, side) => pairs.map((pair) => `${textOf(pair[side])}\n`).join('');
const bitext = (pairs) => pairs.map(({ source, target }) => `${textOf(source)} ||| ${textOf(target)}\n`).join('');
const linksIn = (text) => text.split('\n').map((line) => line.split(' ').filter(Boolean).map(parseLink));

test('gives the same links from two files or one, on any number of threads', () => {
  const folder = folderWith({
    'a.en': lines(corpus, 'source'),
    'a.de': lines(corpus, 'target'),
    'a.bitext': bitext(corpus),
  });
  const alone = twintree(folder, 'align', 'a.en', 'a.de', '--strengths', '--threads', '1');
  expect(alone.status).toBe(0);
  const links = linksIn(alone.stdout);
  expect(exactShare(corpus, (_, n) => links[n])).toBeGreaterThan(0.95);
  expect(twintree(folder, 'align', 'a.bitext', '--strengths', '--threads', '3').stdout).toBe(alone.stdout);
});

test('learns from extra bitext, saves the model and uses it again', () => {
  const folder = folderWith({
    'a.bitext': bitext(corpus.slice(-3)),
    'b.en': lines(few, 'source'),
    'b.de': lines(few, 'target'),
  });
  twintree(folder, 'align', 'a.bitext', '--bitext', 'b.en', 'b.de', '--save-model', 'm', '-o', 'a.align');
  const written = readFileSync(path.join(folder, 'a.align'), 'utf8');
  expect(written).toBe(
    corpus
      .slice(-3)
      .map(({ links }) => `${names(links)}\n`)
      .join(''),
  );
  expect(twintree(folder, 'align', 'a.bitext', '--model', 'm').stdout).toBe(written);
});

test('writes one direction with scores, and keeps confirmed links', () => {
  const folder = folderWith({ 'a.bitext': bitext(few), 'sure.align': '0-3\n' });
  const { stdout } = twintree(
    folder,
    'align',
    'a.bitext',
    '--symmetrize',
    'forward',
    '--scores',
    '--confirmed',
    'sure.align',
  );
  const lines = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(' ||| '));
  expect(lines[0][0].split(' ')).toContain('0-3');
  for (const [links, score] of lines) {
    const targets = linksIn(links)[0].map(({ target }) => target);
    expect(new Set(targets).size).toBe(targets.length);
    expect(score).toMatch(/^-?\d+\.\d{3}$/);
  }
});

test('an empty side, an overlong line or a lost separator costs only that pair', () => {
  const folder = folderWith({ 'a.bitext': `a b ||| \n${'x '.repeat(2000)}||| y\nno bars\n${bitext(few)}` });
  const { status, stdout, stderr } = twintree(folder, 'align', 'a.bitext');
  expect(status).toBe(0);
  expect(stdout.split('\n').slice(0, 4)).toEqual(['', '', '', names(few[0].links)]);
  expect(stderr).toMatch(
    /a.bitext:1: the target is empty[^]*a.bitext:2: the source has 2000 words[^]*a.bitext:3: This line has no/,
  );
});

test('pairs treebanks by their ids, with a line for each target sentence', () => {
  const block = (id, forms) =>
    `# sent_id = ${id}\n${forms.map((form, n) => `${n + 1}\t${form}${'\t_'.repeat(8)}\n`).join('')}\n`;
  const folder = folderWith({
    'en.conllu': block('a', ['Anna', '1987']) + block('b', ['Bruno']),
    'de.conllu': block('b', ['Bruno']) + block('c', ['Clara']) + block('a', ['1987', 'Anna']),
  });
  const { stdout, stderr } = twintree(folder, 'align', 'en.conllu', 'de.conllu');
  expect(stdout).toBe('0-0\n\n0-1 1-0\n');
  expect(stderr).toContain('de.conllu:4: no sentence of en.conllu has this sent_id');
});

test.each([
  [['a.en', 'short.de'], 'a.en:2: this sentence has no partner'],
  [['a.en'], 'a.en: this file holds no translations'],
  [['a.en', 'a.de', '-o', 'a.de'], 'a.de is in use'],
  [['a.en', 'a.de', '--confirmed', 'a.align'], 'a.align: link 0-9 of pair 1 is out of range'],
  [['a.en', 'a.de', '--model', 'a.align'], 'is not a Twintree model'],
  [['a.en', 'a.de', '--reproject'], 'needs a source with tags'],
])('refuses %j', (args, message) => {
  const folder = folderWith({ 'a.en': 'a b\nc\n', 'a.de': 'd e\nf\n', 'short.de': 'd e\n', 'a.align': '0-9\n' });
  const { status, stderr } = twintree(folder, 'align', ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
