import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, PROJECT, twintree } from '../support';
import { conlluOf, textOf, toyPairs } from './grammar';

function corpus() {
  const files = {};
  for (const [name, pairs] of Object.entries({
    train: toyPairs(120),
    bitext: toyPairs(300, 3),
    test: toyPairs(20, 2),
  })) {
    for (const side of ['source', 'target']) {
      files[`${name}.${side}.conllu`] = conlluOf(pairs.map((pair) => pair[side]));
      files[`${name}.${side}.txt`] = textOf(pairs.map((pair) => pair[side]));
    }
    files[`${name}.align`] = pairs
      .map(({ links }) => `${links.map(({ source, target }) => `${source}-${target}`).join(' ')}\n`)
      .join('');
  }
  const folder = folderWith(files);
  const attempt = (line) => twintree(folder, ...line.split(' '));
  const run = (line) => {
    const { status, stdout, stderr } = attempt(line);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { files, folder, attempt, run };
}

const wordLines = (text) => text.match(/^\d.*/gm);
const PROJECTION = '--source-treebank train.source.conllu --bitext bitext.source.txt bitext.target.txt';

test('a trained parser reads its translation as raw text or with a tree, and lists its k best', () => {
  const { files, folder, attempt, run } = corpus();
  const gold = wordLines(files['test.target.conllu']);
  run(`train parser --parallel train.source.conllu train.target.conllu ${PROJECTION} -o model`);
  expect(wordLines(run('annotate model test.target.txt --source test.source.txt'))).toEqual(gold);
  expect(wordLines(run('annotate model test.target.txt --source test.source.conllu --links test.align'))).toEqual(gold);
  const reversed = files['test.source.conllu'].split(/(?<=\n\n)/).reverse();
  writeFileSync(path.join(folder, 'reversed.conllu'), reversed.join(''));
  expect(wordLines(run('annotate model test.target.conllu --source reversed.conllu'))).toEqual(gold);
  expect(attempt('annotate model test.target.txt --source train.source.txt')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('They must pair one to one'),
  });
  expect(wordLines(run('annotate model test.target.conllu'))).not.toEqual(gold);
  expect(run('annotate model test.target.txt --nbest 2').match(/^# (sent_id = 1$|score)/gm)).toHaveLength(2 + 40);
  expect(run('annotate model test.target.txt --confidence').match(/HeadConfidence=[01]\.\d\d/g)).toHaveLength(140);
}, 120_000);

test('with no target treebank, a parser learns from projected trees', () => {
  const { run } = corpus();
  run(`train parser ${PROJECTION} -o model`);
  const words = wordLines(run('annotate model test.target.txt')).map((line) => line.split('\t'));
  const arcsOf = (id) => new Set(words.filter(([own]) => own === id).map((columns) => `${columns[6]} ${columns[7]}`));
  expect(['2', '3', '5', '6'].flatMap((id) => [...arcsOf(id)])).toEqual(['3 nsubj', '0 root', '3 obj', '7 case']);
}, 120_000);

test('what cannot be done is refused with its cause', () => {
  const { attempt } = corpus();
  for (const [line, cause] of [
    ['train parser --treebank train.target.txt -o model', 'needs a --treebank with trees'],
    ['train parser --treebank train.target.conllu --without colour -o model', 'No feature group is called "colour"'],
    ['subtrees count test.target.txt', 'test.target.txt: sentence 1 has no dependency tree'],
    [
      'subtrees count train.target.conllu --source test.source.conllu',
      'test.source.conllu: this file ends before sentence 21',
    ],
  ]) {
    expect(attempt(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  }
}, 120_000);

test('shards run under GNU parallel merge to the single run, and a lost one is rerun alone', (context) => {
  if (!spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout?.includes('GNU parallel')) {
    console.warn('Skipped the run over shards: GNU parallel is not installed (Debian: parallel).');
    context.skip();
  }
  const { folder, attempt, run } = corpus();
  const overShards = (line) => {
    const command = [process.execPath, path.join(PROJECT, 'dist/cli.js'), ...line.split(' ')];
    const env = { ...process.env, PARALLEL_HOME: folder };
    const { status, stderr } = spawnSync('parallel', ['--quote', '--jobs', '2', ...command, ':::', '1', '2', '3'], {
      cwd: folder,
      env,
    });
    expect(status, `${stderr}`).toBe(0);
  };
  const count = 'subtrees count bitext.target.conllu --source bitext.source.conllu --links bitext.align';
  overShards(`${count} --shard {}/3 -o {}.counts`);
  rmSync(path.join(folder, '2.counts'));
  expect(attempt('subtrees merge 1.counts 3.counts').stderr).toContain('Shard 2/3 is missing');
  run(`${count} --shard 2/3 -o 2.counts`);
  run('subtrees merge 3.counts 1.counts 2.counts -o all.counts');
  expect(readFileSync(path.join(folder, 'all.counts'), 'utf8')).toBe(run(count));

  run('train parser --treebank train.target.conllu --subtrees all.counts -o model');
  overShards('annotate model test.target.txt --shard {}/3 -o {}.conllu');
  const joined = [1, 2, 3].map((shard) => readFileSync(path.join(folder, `${shard}.conllu`), 'utf8')).join('');
  expect(joined).toBe(run('annotate model test.target.txt'));
  expect(run('subtrees count test.target.txt --model model')).toMatch(/^target\tthe:0\t20$/m);
}, 120_000);
