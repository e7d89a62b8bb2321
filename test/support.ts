import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished, test } from 'vitest';

export const PROJECT = path.resolve(import.meta.dirname, '..');
const SHARED = path.resolve(PROJECT, process.env.TWINTREE_DATA ?? '../shared');

/** A path in the data folder beside the project. */
export const shared = (file) => path.join(SHARED, file);

/** A test that needs the data folder. Without it, the test is skipped and says so. */
export const testWithData = (name, body) =>
  test(name, (context) => {
    if (!existsSync(shared('corpora'))) {
      console.warn(`Skipped "${name}": no data in ${SHARED}.`);
      context.skip();
    }
    return body(context);
  });

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'twintree-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries<string | Uint8Array>(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A folder with copies of just these files of a folder of the data, whatever else is added there. */
export const folderWithData = (folder, ...names) =>
  folderWith(Object.fromEntries(names.map((name) => [name, readFileSync(shared(`${folder}/${name}`))])));

/** Runs the built command line in a folder. */
export const twintree = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(PROJECT, 'dist/cli.js'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, XDG_CACHE_HOME: path.join(PROJECT, 'out/test-cache') },
  });

/** A sentence written as `The/DET/2/det cat/NOUN/0/root`, with heads counted as in CoNLL-U. */
export const parsed = (text) => ({
  words: text.split(' ').map((item) => {
    const [form, upos, head, deprel] = item.split('/');
    return { form, upos, head: head ? Number(head) - 1 : undefined, deprel };
  }),
});
