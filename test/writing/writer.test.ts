// The one writer, with a fault at each of its steps.
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/corpus/refusal';
import { stampOf } from '../../server/src/runtime/folders';
import { updateFile, writeFile, writeFiles } from '../../server/src/runtime/write';
import { folderWith, PROJECT, twintree } from '../support';
import { inject } from './inject.cjs';

const CLI = path.join(PROJECT, 'dist/cli.js');
const contentsOf = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));

const CASES = {
  'one file': { old: { a: 'old a' }, fresh: { a: 'the new text of a' } },
  'a new file': { old: {}, fresh: { a: 'new a' } },
  'three files': { old: { a: 'old a', c: 'the old text of c' }, fresh: { a: 'new a', b: 'new b', c: 'new c' } },
  'a file with a hard link': { old: { a: 'old a', b: 'old b' }, fresh: { a: 'the new text of a', b: 'b' }, twin: 'a' },
};

for (const [title, { old, fresh, twin }] of Object.entries(CASES)) {
  test.each(['error', 'short', 'full', 'garbled'])(
    `${title}: all is new or all is old after the fault "%s"`,
    (fault) => {
      let refusals = 0;
      for (let step = 0, steps = 1; step < steps; step++) {
        const folder = folderWith(old);
        if (twin) fs.linkSync(path.join(folder, twin), path.join(folder, 'twin'));
        const stop = inject(fault, step);
        let refusal;
        try {
          writeFiles(Object.entries(fresh).map(([name, data]) => ({ path: path.join(folder, name), data })));
        } catch (error) {
          refusal = error;
        }
        const calls = stop();
        steps = Math.max(steps, calls.length);
        const found = contentsOf(folder);
        if (refusal) refusals++;
        if (refusal) expect(refusal).toBeInstanceOf(Refusal);
        // A disk that stays full does not take back the bytes of a file that is written in place.
        const kept = /The old text is in (.*)\.$/.exec(refusal?.message)?.[1];
        if (kept) {
          expect([twin, fault, fs.readFileSync(kept, 'utf8')]).toEqual(['a', 'full', old.a]);
          continue;
        }
        const expected = refusal ? old : fresh;
        const whole = { ...expected, ...(twin && { twin: expected[twin] }) };
        if (calls[step] === 'rm') expect(found).toMatchObject(whole);
        else expect(found, `step ${step}: ${calls[step]}`).toEqual(whole);
      }
      expect(refusals > 0).toBe(fault !== 'short');
    },
  );
}

const sentence = (id) => `# sent_id = ${id}\n# text = Hi\n1\tHi\thi\tINTJ\t_\t_\t0\troot\t_\t_\n\n`;
const CRLF = { 'a.conllu': sentence('a').replaceAll('\n', '\r\n'), 'b.conllu': sentence('b').replaceAll('\n', '\r\n') };
const LF = { 'a.conllu': sentence('a'), 'b.conllu': sentence('b') };

const withSignal = (cwd, signal, step, args) =>
  spawnSync(process.execPath, ['-r', path.join(import.meta.dirname, 'inject.cjs'), CLI, ...args], {
    cwd,
    env: { ...process.env, FAULT: signal, STEP: `${step}` },
  });

/** Repairs two files, with a signal at each step in turn until one run meets none. */
function* interrupted(signal) {
  for (let step = 0; ; step++) {
    const cwd = folderWith(CRLF);
    const run = withSignal(cwd, signal, step, ['check', '--each', '--fix', ...Object.keys(CRLF)]);
    if (!run.signal) return expect(step).toBeGreaterThan(20);
    yield cwd;
  }
}

test('a kill at any step leaves each file whole, and the old text beside a set that is half replaced', () => {
  for (const folder of interrupted('SIGKILL')) {
    const found = contentsOf(folder);
    const replaced = Object.keys(LF).filter((name) => found[name] !== CRLF[name]);
    for (const name of replaced) expect(found[name]).toBe(LF[name]);
    if (replaced.length === 1) expect(Object.values(found)).toContain(CRLF[replaced[0]]);
    writeFiles([{ path: path.join(folder, 'later'), data: '' }]);
    expect(fs.readdirSync(folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
  }
});

test('Ctrl+C at any step leaves all files new or all old, and no others', () => {
  for (const folder of interrupted('SIGINT')) expect([LF, CRLF]).toContainEqual(contentsOf(folder));
});

test('Ctrl+C while a result is written piece by piece leaves the old file, and no other', () => {
  const cwd = folderWith({ 'a.txt': 'one two\n', 'out.conllu': 'old' });
  const run = withSignal(cwd, 'SIGINT', 1, ['convert', 'a.txt', '--to', 'conllu', '-o', 'out.conllu']);
  expect(run.signal).toBe('SIGINT');
  expect(Object.keys(contentsOf(cwd))).toEqual(['a.txt', 'out.conllu']);
  expect(['old', twintree(cwd, 'convert', 'a.txt', '--to', 'conllu').stdout]).toContain(contentsOf(cwd)['out.conllu']);
});

test('pieces that fail leave the old file', async () => {
  const folder = folderWith({ a: 'old' });
  function* pieces() {
    yield 'half';
    throw new Refusal('No more.');
  }
  await expect(writeFile(path.join(folder, 'a'), pieces())).rejects.toThrow('No more.');
  expect(contentsOf(folder)).toEqual({ a: 'old' });
});

test('symbolic links and modes are kept, also where a link leads to no file yet', async () => {
  const folder = folderWith({ 'data/a': 'old' });
  const at = (name) => path.join(folder, name);
  fs.chmodSync(at('data/a'), 0o640);
  fs.symlinkSync('data/a', at('link'));
  fs.symlinkSync('link', at('chain'));
  fs.symlinkSync('data/b', at('dangling'));
  await writeFile(at('chain'), 'new a');
  await writeFile(at('dangling'), 'new b');
  expect(contentsOf(at('data'))).toEqual({ a: 'new a', b: 'new b' });
  expect(['link', 'chain', 'dangling'].map((name) => fs.readlinkSync(at(name)))).toEqual(['data/a', 'link', 'data/b']);
  expect(fs.statSync(at('data/a')).mode & 0o777).toBe(0o640);
});

test('a file that has changed or appeared since it was read is left alone, and so are the others', () => {
  const folder = folderWith({ a: 'old', b: 'old' });
  const [a, b] = ['a', 'b'].map((name) => path.join(folder, name));
  const writes = [a, b].map((file) => ({ path: file, data: 'ours', expected: stampOf(file) }));
  fs.writeFileSync(b, 'theirs');
  expect(() => writeFiles(writes)).toThrow(/b: this file has changed on disk/);
  expect(() => writeFiles([{ path: a, data: 'ours', expected: null }])).toThrow(/a: this file exists already/);
  expect(contentsOf(folder)).toEqual({ a: 'old', b: 'theirs' });
});

test('the lock of a process that has died is taken over', () => {
  const folder = folderWith({ a: 'old', '.a.lock': `${spawnSync(process.execPath, ['-v']).pid}` });
  updateFile(path.join(folder, 'a'), () => 'new');
  expect(contentsOf(folder)).toEqual({ a: 'new' });
});

test('runs that update one baseline at once lose no entry', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `${name}.conllu`);
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, sentence(name).replace('INTJ', 'INTJ ')])));
  const update = (name) => [CLI, 'check', name, '--baseline', 'known', '--update-baseline'];
  await Promise.all(names.map((name) => promisify(execFile)(process.execPath, update(name), { cwd })));
  for (const name of names) expect(contentsOf(cwd).known).toContain(`\n${name}\t`);
});
