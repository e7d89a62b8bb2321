// What `npm start` and `npm test` share. It runs before anything is installed, so it imports only Node's modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const PROJECT = path.resolve(import.meta.dirname, '..');

/** npm and VS Code's launcher are batch files on Windows, which only a shell can start. */
export function run(command, args, options = {}) {
  const shell = process.platform === 'win32' && command !== process.execPath;
  const quote = (word) => (shell && /\s/.test(word) ? `"${word}"` : word);
  return spawnSync(quote(command), args.map(quote), { cwd: PROJECT, stdio: 'inherit', shell, ...options }).status ?? 1;
}

/** Runs one step, and ends the script if it fails. */
export function step(title, command, ...args) {
  console.log(`\n== ${title}`);
  const status = run(command, args);
  if (status === 0) return;
  console.error(`\n${title} failed.`);
  process.exit(status);
}

const readJson = (file) => JSON.parse(fs.readFileSync(path.join(PROJECT, file), 'utf8'));

/** Runs `npm ci` unless every dependency is already there in its locked version. */
export function installDependencies() {
  const locked = readJson('package-lock.json').packages;
  const installed = (folder) =>
    fs.existsSync(path.join(PROJECT, folder, 'package.json')) &&
    readJson(`${folder}/package.json`).version === locked[folder]?.version;
  if (Object.keys(readJson('package.json').devDependencies).every((name) => installed(`node_modules/${name}`))) return;
  step('Installing dependencies', 'npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}

/** The first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const suffix = process.platform === 'win32' ? '.cmd' : '';
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name + suffix))).find(fs.existsSync);
}

export function installWithApt(name, title) {
  if (!findProgram('apt-get')) return;
  console.log(`\n== Installing ${title}`);
  const [command, ...args] = [...(process.getuid() === 0 ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive'];
  const apt = (...words) => run(command, [...args, 'apt-get', '-qq', ...words]);
  apt('update');
  if (apt('install', '-y', '--no-install-recommends', name) !== 0) console.warn(`Could not install ${title}.`);
}

/** Two tests run the manual's recipes for shards under GNU parallel. Where it cannot be installed, they skip. */
export function installParallel() {
  if (spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout?.includes('GNU parallel')) return;
  installWithApt('parallel', 'GNU parallel');
}

/** Calls `attempt` until it returns something truthy, and returns that. */
export async function until(what, attempt, seconds = 120) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const result = await attempt();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`Waited ${seconds} s in vain for ${what}.`);
    await sleep(100);
  }
}
