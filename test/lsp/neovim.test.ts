import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findNeovim } from '../../scripts/editor/neovim.mjs';
import { folderWith, PROJECT } from '../support';
import { conllu } from './harness';

const neovim = process.platform !== 'win32' && findNeovim();
const DE = conllu('Die/DET/2/det Hundehütte/NOUN/3/nsubj leckt/VERB/0/root');

test.skipIf(!neovim)('with the set-up from the manual, Neovim finds, fixes, splits, saves and undoes', async () => {
  const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(path.join(PROJECT, 'docs/server.md'), 'utf8'));
  const home = folderWith({
    'init.lua': setUp,
    'bin/twintree': `#!/bin/sh\nexec "${process.execPath}" "${path.join(PROJECT, 'dist/cli.js')}" "$@"\n`,
  });
  chmodSync(path.join(home, 'bin/twintree'), 0o755);
  const cwd = folderWith({
    'en.conllu': conllu('The/DET/2/det doghouse/NOUN/3/nsubj leaks/VERB/0/root'),
    'de.conllu': DE.replace('1\tDie', '7\tDie'),
    'en-de.align': '0-0 1-1 2-2\n',
  });
  const homes = Object.fromEntries(['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home]));
  const env = { ...process.env, ...homes, PATH: `${home}/bin:${process.env.PATH}` };
  const sitting = `luafile ${path.join(import.meta.dirname, 'neovim.lua').replaceAll(' ', '\\ ')}`;
  const args = ['--headless', '-n', '-u', path.join(home, 'init.lua'), '-c', sitting];
  await promisify(execFile)(neovim, args, { cwd, env, timeout: 120_000 });

  const read = (name) => readFileSync(path.join(cwd, name), 'utf8');
  expect(JSON.parse(read('seen.json'))).toEqual({
    errorLine: 2,
    hover: { kind: 'markdown', value: expect.stringContaining('**doghouse**') },
    definition: { uri: expect.stringMatching(/en\.conllu$/), range: expect.anything() },
    split: '0-0 1-1 1-2 2-3',
    undone: '0-0 1-1 2-2',
  });
  expect(read('de.conllu')).toBe(DE);
});
