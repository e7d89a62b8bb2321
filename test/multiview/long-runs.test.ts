import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { quietly } from '../../server/src/corpus/progress';
import { FROM_SCRATCH } from '../../server/src/models/recipes/multiview-options';
import { Stages } from '../../server/src/models/recipes/multiview-stages';
import { folderWith, PROJECT, twintree } from '../support';
import { iobOf, on, textOf, toyPairs } from './toy';

const CLI = path.join(PROJECT, 'dist/cli.js');
const [annotated, news, big] = [toyPairs(60, 0, 15), toyPairs(400, 0, 45, 2), toyPairs(200, 45, 64, 3)];
const FILES = {
  'en.iob': iobOf(on('source', annotated)),
  'de.iob': iobOf(on('target', annotated)),
  'news.en': textOf(on('source', news)),
  'news.de': textOf(on('target', news)),
  'big.en': textOf(on('source', big)),
  'big.de': textOf(on('target', big)),
};

test('a killed training goes on from its finished stages, to the model of an unbroken one', async () => {
  const folder = folderWith(FILES);
  const data = 'train entities --treebank de.iob --source-treebank en.iob --bitext news.en news.de'.split(' ');
  const train = (name) =>
    spawn(process.execPath, [CLI, ...data, '-o', `${name}.entities`], {
      cwd: folder,
      stdio: 'ignore',
      env: { ...process.env, XDG_CACHE_HOME: path.join(folder, name) },
    });
  const cache = path.join(folder, 'stopped/twintree');
  const stopped = train('stopped');
  const exit = once(stopped, 'exit');
  const stage = await vi.waitUntil(
    () => existsSync(cache) && readdirSync(cache).find((name) => name.endsWith('alone-source')),
    { timeout: 60_000, interval: 2 },
  );
  stopped.kill('SIGKILL');
  await exit;
  expect(existsSync(path.join(folder, 'stopped.entities'))).toBe(false);

  // A stage that is computed again is renamed into place, and so is another file.
  const { ino } = statSync(path.join(cache, stage));
  for (const name of ['stopped', 'unbroken']) expect(await once(train(name), 'exit')).toEqual([0, null]);
  expect(statSync(path.join(cache, stage)).ino).toBe(ino);
  const [resumed, unbroken] = ['stopped', 'unbroken'].map(
    (name) => twintree(folder, 'annotate', `${name}.entities`, 'big.de', '--source', 'big.en', '--nbest', '2').stdout,
  );
  expect(resumed).toContain('NER=B-PER');
  expect(resumed).toBe(unbroken);
}, 120_000);

test('labelling goes on from the batch in which it stopped', async () => {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  const data = { treebank: [], sourceTreebank: [], bitext: [], parallel: [], nbest: [] };
  const label = (compute) => new Stages('test', data, FROM_SCRATCH).map('labels', [1, 2, 3, 4, 5], 2, compute, quietly);
  await expect(
    label((item) => {
      if (item === 4) throw new Error('Stopped');
      return -item;
    }),
  ).rejects.toThrow('Stopped');
  const compute = vi.fn((item) => -item);
  expect(await label(compute)).toEqual([-1, -2, -3, -4, -5]);
  expect(compute.mock.calls.flat()).toEqual([3, 4, 5]);
});

test("the manual's recipe labels in shards what one run would, and the tagger learns their names", (context) => {
  if (!spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout?.includes('GNU parallel')) {
    console.warn('Skipped the recipe for shards: GNU parallel is not installed.');
    context.skip();
  }
  const manual = readFileSync(path.join(PROJECT, 'docs/multiview.md'), 'utf8');
  const [, recipe] = /```sh\n([^`]*\nparallel [^`]*)```/.exec(manual);
  const folder = folderWith({ ...FILES, 'bin/twintree': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(path.join(folder, 'bin/twintree'), 0o755);
  const PATH = `${path.join(folder, 'bin')}${path.delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, HOME: folder, XDG_CACHE_HOME: folder };
  expect(spawnSync('bash', ['-e', '-c', recipe], { cwd: folder, env, encoding: 'utf8' })).toMatchObject({ status: 0 });

  const annotate = (...args) => twintree(folder, 'annotate', ...args).stdout;
  expect(readFileSync(path.join(folder, 'big.iob'), 'utf8')).toBe(annotate('joint', 'big.de', '--source', 'big.en'));
  const gold = iobOf(on('target', big));
  expect(annotate('joint', 'big.de')).not.toBe(gold);
  expect(annotate('de.entities', 'big.de')).toBe(gold);
}, 180_000);
