// `npm start`: installs, builds, checks the examples, and opens them in an editor that has the extension.
import fs from 'node:fs';
import path from 'node:path';
import { findProgram, installDependencies, PROJECT, run, step } from './shell.mjs';

const CHECK = 'check examples/en.conllu examples/de.conllu --links examples/en-de.align --nbest examples/de.nbest';

const BY_HAND = `
To see these findings in the editor, run "npm start" at a terminal, or:

  npm run package
  code --install-extension twintree.vsix
  code examples
`;

/** Fixes are tried on a copy, so that the examples keep their mistakes. */
function copyExamples() {
  const folder = path.join(PROJECT, 'out/twintree-examples');
  fs.cpSync(path.join(PROJECT, 'examples'), folder, { recursive: true, force: false });
  return folder;
}

async function openOnDesktop(folder) {
  const { findDesktop, hasDisplay } = await import('./editor/desktop.mjs');
  const { resolveCliArgsFromVSCodeExecutablePath } = await import('@vscode/test-electron');
  const args = [`--extensionDevelopmentPath=${PROJECT}`, folder];
  const mayUseInstalled = hasDisplay() && process.env.TWINTREE_EDITOR !== 'code-server';
  const installed = mayUseInstalled && findProgram('code', 'code-insiders', 'codium');
  if (installed && run(installed, args) === 0) return true;
  const fetched = await findDesktop();
  if (!fetched) return false;
  const [launcher, ...profile] = resolveCliArgsFromVSCodeExecutablePath(fetched);
  return run(launcher, [...profile, ...args]) === 0;
}

async function openInBrowser(folder) {
  const { installCodeServer, startCodeServer } = await import('./editor/code-server.mjs');
  console.log('\n== No desktop VS Code: preparing code-server, which takes about two minutes the first time');
  if (!installCodeServer('--no-browser')) return false;
  console.log('\n== Packaging the extension');
  if (run('npm', ['run', '--silent', 'package'], { stdio: ['ignore', 'ignore', 'inherit'] }) !== 0) return false;
  const { address, password } = await startCodeServer({ vsix: path.join(PROJECT, 'twintree.vsix') });
  console.log(`\nOpen     ${address(folder)}`);
  console.log(`Password ${password}\nCtrl+C stops the editor.`);
  return true;
}

installDependencies();
step('Building', 'npm', 'run', '--silent', 'build');
console.log(`\n== twintree ${CHECK}`);
// Status 1 only says that the examples hold errors, which they are meant to.
const status = run(process.execPath, ['dist/cli.js', ...CHECK.split(' ')]);
if (status > 1) process.exit(status);

if (process.stdin.isTTY && process.stdout.isTTY) {
  const folder = copyExamples();
  if (!(await openOnDesktop(folder)) && !(await openInBrowser(folder))) {
    console.error('\nNo editor could be started. Install VS Code, then run "npm start" again.');
    process.exitCode = 1;
  }
} else console.log(BY_HAND);
