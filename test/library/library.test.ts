import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { check, edit, read, Refusal, write } from '../../server/src/engine';
import { conllu } from '../lsp/harness';
import { folderWith, PROJECT, twintree } from '../support';

vi.stubEnv('XDG_CACHE_HOME', path.join(PROJECT, 'out/test-cache'));

const EN = conllu('The/DET/2/det cat/NOUN/3/nsubj sleeps/VERB/0/root', 'Dogs/NOUN/2/nsubj bark/VERB/0/root');
const DE = conllu('Die/DET/2/det Katze/NOUN/3/nsubj schläft/VERB/0/root', 'Hunde/NOUN/2/nsubj bellen/VERB/0/root');
const retag = (value) => ({ sentence: 0, changes: [{ kind: 'setField', word: 0, field: 'upos', value }] });

async function opened(files, ...names) {
  const folder = folderWith(files);
  const at = (name) => path.join(folder, name);
  const corpus = await read(names.map(at), { links: 'links.align' in files ? at('links.align') : undefined });
  return { corpus, at, onDisk: (name, encoding = 'utf8') => readFileSync(at(name), encoding) };
}

const pair = (links = '0-0 1-1 2-2\n0-0 1-1\n') =>
  opened({ 'en.conllu': EN, 'de.conllu': DE, 'links.align': links }, 'en.conllu', 'de.conllu');

async function examples() {
  const folder = folderWith();
  cpSync(path.join(PROJECT, 'examples'), folder, { recursive: true });
  const [source, target, links] = ['en.conllu', 'de.conllu', 'en-de.align'].map((name) => path.join(folder, name));
  return { corpus: await read([source, target], { links }), args: [source, target, '--links', links] };
}

test('check gives what the command line prints', async () => {
  const { corpus, args } = await examples();
  const result = await check(corpus, { explain: true });
  expect(result.findings.length).toBeGreaterThan(10);
  expect(result).toEqual(JSON.parse(twintree(PROJECT, 'check', ...args, '--format', 'json', '--explain').stdout));
});

test('accepted findings are gone from the next check, and old ones are refused', async () => {
  const { corpus } = await examples();
  const shown = async () => (await check(corpus)).findings.filter(({ severity }) => severity !== 'hint');
  const before = await shown();
  const { changed, skipped } = edit(corpus, { accept: before });
  expect(changed.map((name) => path.basename(name))).toEqual(expect.arrayContaining(['de.conllu', 'en-de.align']));
  expect(() => edit(corpus, { accept: before })).toThrow(/edited after this finding/);
  const left = (await shown()).map(({ message }) => message);
  const accepted = before.filter((finding) => !skipped.includes(finding));
  expect(accepted.length).toBeGreaterThan(8);
  expect(accepted.filter(({ message }) => left.includes(message))).toEqual([]);
});

test('an edit stays in memory until it is written, and changes only its cell', async () => {
  const { corpus, onDisk } = await pair();
  edit(corpus, retag('PRON'));
  expect(corpus.documents[1].sentences[0].words[0].upos).toBe('PRON');
  expect(onDisk('de.conllu')).toBe(DE);
  expect(await write(corpus)).toHaveLength(1);
  expect(onDisk('de.conllu')).toBe(DE.replace('DET', 'PRON'));
  expect(await write(corpus)).toEqual([]);
});

test('links and the translation follow one edit after another, from either side', async () => {
  const { corpus, at, onDisk } = await pair();
  edit(corpus, { file: at('en.conllu'), sentence: 0, edit: 'deleteWord', word: 0 });
  edit(corpus, { sentence: 0, edit: 'joinSentences', word: 0 });
  edit(corpus, { file: at('en.conllu'), sentence: 0, changes: [{ kind: 'addLink', link: { source: 1, target: 0 } }] });
  await write(corpus);
  expect(onDisk('links.align').trim().split(' ').sort()).toEqual(['0-1', '1-0', '1-2', '2-3', '3-4']);
  expect(corpus.documents.map(({ sentences }) => sentences.map(({ words }) => words.length))).toEqual([[4], [5], []]);
});

test('an edit that one file cannot follow changes none', async () => {
  const { corpus } = await pair('1-1 2-2 3-3\n1-1 2-2\n');
  expect(() => edit(corpus, { sentence: 0, edit: 'deleteWord', word: 0 })).toThrow(/counts words in another way/);
  expect(corpus.documents[1].text).toBe(DE);
  expect(await write(corpus)).toEqual([]);
});

test('an address outside the corpus is refused', async () => {
  const { corpus } = await opened({ 'en.conllu': EN, 'de.conllu': DE }, 'en.conllu', 'de.conllu');
  expect(() => edit(corpus, { ...retag('X'), sentence: 2 })).toThrow(/de\.conllu: this file has no sentence 2/);
  expect(() => edit(corpus, { ...retag('X'), file: 'fr.conllu' })).toThrow(/not part of the corpus/);
  for (const kind of ['deleteWord', 'splitWord', 'insertWord', 'splitSentence'])
    expect(() => edit(corpus, { sentence: 0, edit: kind, word: 9, forms: ['a', 'b'] })).toThrow(Refusal);
  const link = { kind: 'addLink', link: { source: 0, target: 1 } };
  expect(() => edit(corpus, { sentence: 0, changes: [link] })).toThrow(/in no file/);
});

test('nothing is written over a file that has changed on disk', async () => {
  const { corpus, at, onDisk } = await pair();
  edit(corpus, { sentence: 0, edit: 'deleteWord', word: 0 });
  appendFileSync(at('links.align'), '\n');
  await expect(write(corpus)).rejects.toThrow(/links\.align: this file has changed on disk/);
  expect(onDisk('de.conllu')).toBe(DE);
});

test('a file keeps its encoding and line ends, and a character that it cannot hold is refused', async () => {
  const saved = DE.replaceAll('\n', '\r\n');
  const { corpus, onDisk } = await opened({ 'de.conllu': Buffer.from(saved, 'latin1') }, 'de.conllu');
  edit(corpus, retag('PRON'));
  await write(corpus);
  expect(onDisk('de.conllu', 'latin1')).toBe(saved.replace('DET', 'PRON'));
  edit(corpus, { sentence: 0, changes: [{ kind: 'setField', word: 1, field: 'lemma', value: '猫' }] });
  await expect(write(corpus)).rejects.toThrow(/cannot hold the new text/);
  expect(onDisk('de.conllu', 'latin1')).toBe(saved.replace('DET', 'PRON'));
});

test('a file with a byte-order mark keeps it', async () => {
  const { corpus, onDisk } = await opened({ 'de.conllu': `\ufeff${DE}` }, 'de.conllu');
  edit(corpus, retag('PRON'));
  await write(corpus);
  expect(onDisk('de.conllu')).toBe(`\ufeff${DE.replace('DET', 'PRON')}`);
});

test('a target is checked against any number of sources, on the command line too', async () => {
  const folder = folderWith({ 'also.conllu': readFileSync(path.join(PROJECT, 'examples/en.conllu')) });
  const files = [
    path.join(PROJECT, 'examples/en.conllu'),
    path.join(folder, 'also.conllu'),
    path.join(PROJECT, 'examples/de.conllu'),
  ];
  const result = await check(await read(files, { trust: 'source' }));
  const conflict = result.findings.find(({ code, message }) => code === 'tag-conflict' && message.includes('Fischen'));
  expect(conflict!.related!.map(({ file }) => file)).toEqual(expect.arrayContaining(files.slice(0, 2)));
  expect(result).toEqual(
    JSON.parse(twintree(folder, 'check', ...files, '--trust', 'source', '--format', 'json').stdout),
  );
  await expect(read([files[0], files[0], files[2]])).rejects.toThrow(/on both sides/);
});
