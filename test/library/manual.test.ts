// The examples of docs/library.md, run and type-checked against the built package.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, PROJECT } from '../support';

const manual = readFileSync(path.join(PROJECT, 'docs/library.md'), 'utf8');
const examples = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);

/** A copy of the example corpus in a project that has the package installed. */
function projectWith(files) {
  const folder = folderWith(files);
  cpSync(path.join(PROJECT, 'examples'), folder, { recursive: true });
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(PROJECT, path.join(folder, 'node_modules/twintree'), 'junction');
  return folder;
}

const node = (cwd, ...args) =>
  spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0', XDG_CACHE_HOME: path.join(PROJECT, 'out/test-cache') },
  });

test.each(examples.map((code) => [/\{ (.*) \} from 'twintree'/.exec(code)![1], code]))(
  'the example with %s prints what the manual says',
  (_, code) => {
    const { stdout, stderr } = node(projectWith({ 'example.mjs': code }), 'example.mjs');
    expect(stderr).toBe('');
    expect(stdout).toBe([...code.matchAll(/^\/\/ → (.*\n)/gm)].map(([, line]) => line).join(''));
  },
);

test('the package exports what the manual has examples of, and nothing else', () => {
  const { stdout } = node(projectWith({}), '-p', "Object.keys(require('twintree')).sort().join()");
  const shown = examples.flatMap((code) => /\{ (.*) \} from 'twintree'/.exec(code)![1].split(', '));
  expect(stdout.trim()).toBe([...new Set(shown)].sort().join());
  expect(stdout.trim()).toBe('Refusal,align,annotate,check,edit,read,train,write');
});

test('the examples pass the type checker, and a wrong call does not', () => {
  const wrong = "import { read } from 'twintree';\n(await read('de.conllu')).documents[0].sentences[0].words[0].tag;\n";
  const files = { ...Object.fromEntries(examples.map((code, n) => [`${n}.mts`, code])), 'wrong.mts': wrong };
  const options = '--strict --pretty false --noEmit --module nodenext --target es2023 --types node --typeRoots'.split(
    ' ',
  );
  const modules = path.join(PROJECT, 'node_modules');
  const tsc = [path.join(modules, 'typescript/bin/tsc'), ...options, path.join(modules, '@types')];
  const { stdout } = node(projectWith(files), ...tsc, ...Object.keys(files));
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^wrong\.mts.*'tag' does not exist on type 'Word'/),
  ]);
});
