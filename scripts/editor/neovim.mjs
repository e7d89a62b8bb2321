// A Neovim that is recent enough for the set-up in docs/server.md, which a test runs.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findProgram, installWithApt, run } from '../shell.mjs';
import { EDITOR_FOLDER } from './code-server.mjs';

const FOLDER = path.join(EDITOR_FOLDER, 'neovim');

function isRecent(program) {
  const { stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  const [, major, minor] = /^NVIM v(\d+)\.(\d+)/.exec(stdout ?? '') ?? [];
  return major > 0 || minor >= 8;
}

export const findNeovim = () => [process.env.TWINTREE_NEOVIM ?? 'nvim', path.join(FOLDER, 'bin/nvim')].find(isRecent);

/** conda-forge's comes first, because Debian 12 has only 0.7. Where neither will do, the test skips. */
export function installNeovim() {
  if (findNeovim()) return;
  const conda = findProgram('micromamba', 'mamba', 'conda');
  if (conda) {
    console.log('\n== Installing Neovim');
    run(conda, ['create', '--yes', '--quiet', '--prefix', FOLDER, '--override-channels', '-c', 'conda-forge', 'nvim']);
  }
  if (!findNeovim()) installWithApt('neovim', 'Neovim');
}
