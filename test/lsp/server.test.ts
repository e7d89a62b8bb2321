import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, PROJECT } from '../support';
import { treebank } from '../engine/corpus';
import { conllu, startEditor } from './harness';

const EN = conllu('Old/ADJ/2/amod cats/NOUN/3/nsubj nap/VERB/0/root', 'Dogs/NOUN/2/nsubj bark/VERB/0/root');
const DE = conllu('Alte/ADJ/2/amod Katzen/NOUN/3/nsubj dösen/VERB/0/root', 'Hunde/NOUN/2/nsubj bellen/VERB/0/root');
const PAIR = { 'en.conllu': EN, 'de.conllu': DE };
const LINKED = { ...PAIR, 'en-de.align': '0-0 1-1 2-2\n0-0 1-1\n' };
const OFF = { settings: { analysis: 'off' } };
const QUICK = { settings: { analysis: 'quick' } };
const input = (name) => readFileSync(path.join(PROJECT, 'test/inputs', name));

async function opened(files, name, options = OFF) {
  const editor = await startEditor(files, options);
  await editor.open(name);
  return editor;
}

test('a fault appears as it is typed, in UTF-16 columns, and goes with its fix', async () => {
  const editor = await opened(
    { 'a.conllu': input('astral-columns.conllu').toString().replace('sent_id = ', '$&x'), 'de.conllu': DE },
    'a.conllu',
  );
  const { range } = await editor.diagnostic('a.conllu', 'unknown-head');
  expect(range).toEqual({ start: { line: 4, character: 16 }, end: { line: 4, character: 17 } });

  await editor.open('de.conllu');
  await editor.replace('de.conllu', '\tADJ\t', '\tadj\t');
  await editor.diagnostic('de.conllu', 'unknown-upos');
  await editor.command('twintree.applyPreferredFix', editor.at('de.conllu', '1\tAlte'));
  expect(editor.text('de.conllu')).toBe(DE);
  await editor.until(() => editor.diagnostics('de.conllu').length === 0);

  await editor.replace('de.conllu', 'root\t_\t_\n', 'root\t_\t_\n\n\n');
  await editor.replace('de.conllu', '2\tbellen\t', '2   bellen\t');
  await editor.perform((await editor.actions(editor.at('de.conllu', '#'), ['source.fixAll']))[0]);
  expect(editor.text('de.conllu')).toBe(DE);
});

test.each([
  ['one-based', '0-0 1-1\n0-0 1-1 2-2 2-3\n'],
  ['reversed', '0-1 0-3 1-4\n0-0 1-1 2-1\n'],
])('%s links get one fix for the whole file', async (name, fixed) => {
  const [bitext, links] = [`${name}.bitext`, `${name}.align`];
  const editor = await opened({ [bitext]: input(bitext), [links]: input(links) }, links);
  const { range } = await editor.diagnostic(links, 'link-out-of-range');
  const actions = await editor.actions({ textDocument: { uri: editor.uri(links) }, position: range.start });
  expect(actions).toHaveLength(1);
  await editor.perform(actions[0]);
  expect(editor.text(links)).toBe(fixed);
  await editor.until(() => editor.diagnostics(links).length === 0);
});

test('hover, definition and the picture follow the links from either side, and from the link file', async () => {
  const editor = await opened(LINKED, 'de.conllu');
  const [katzen, cats] = [editor.at('de.conllu', 'Katzen\t'), editor.at('en.conllu', 'cats\t')];
  expect(await editor.hover(katzen)).toContain('↔ **cats** · NOUN · nsubj of *nap* — linked in en-de.align');
  expect(await editor.request('textDocument/definition', katzen)).toMatchObject([
    { uri: cats.uri, range: { start: cats.position } },
  ]);
  await editor.command('twintree.goToTranslation', cats);
  expect(editor.revealed).toMatchObject([{ uri: katzen.uri, selection: { start: katzen.position } }]);
  expect(await editor.picture(cats)).toMatchObject({ target: { name: 'en.conllu', lines: [2, 3, 4] }, cursor: 1 });
  expect(await editor.picture(editor.at('en-de.align', '2-2'))).toMatchObject({
    target: { name: 'de.conllu' },
    cursor: 2,
  });

  const step = (cursor, by) => editor.request('twintree/step', { ...cursor, to: 'sentence', by });
  expect((await step(katzen, 1)).position.line).toBe(8);
  expect(await step(katzen, -1)).toEqual({ message: 'This is the first sentence.' });
});

test('corpus text stays text in a hover', async () => {
  const editor = await opened({ ...LINKED, 'en.conllu': EN.replaceAll('cats', '![x](a)<b>$(zap)') }, 'de.conllu');
  expect(await editor.hover(editor.at('de.conllu', 'Katzen\t'))).toContain(String.raw`**\!\[x\]\(a\)\<b\>\$\(zap\)**`);
});

test('the panel changes heads and links, but makes no cycle and no stale edit', async () => {
  const editor = await opened(LINKED, 'en.conllu');
  const picture = () => editor.picture(editor.at('en.conllu', 'cats\t'));
  const change = (side, ...changes) => ({ kind: 'change', side, changes });
  const first = await picture();
  expect((await editor.intend(first, change('target', { kind: 'setHead', word: 1, head: 0 }))).message).toContain(
    'cycle',
  );
  expect(
    await editor.intend(first, change('source', { kind: 'setHead', word: 0, head: 2, deprel: 'advmod' })),
  ).toBeNull();
  expect(editor.text('de.conllu')).toBe(DE.replace('2\tamod', '3\tadvmod'));
  const link = change('target', { kind: 'addLink', link: { source: 2, target: 0 } });
  expect((await editor.intend(first, link)).message).toContain('has changed');
  await editor.intend(await picture(), link);
  expect(editor.text('en-de.align')).toBe('0-0 0-2 1-1 2-2\n0-0 1-1\n');
});

test('the first change to a link creates the link file, if the user agrees', async () => {
  const editor = await opened(PAIR, 'de.conllu', QUICK);
  await editor.analysed();
  const picture = () => editor.picture(editor.at('de.conllu', 'Katzen\t'));
  const link = { source: 0, target: 2 };
  const intention = { kind: 'change', side: 'target', changes: [{ kind: 'addLink', link }] };
  editor.answer = () => 'Cancel';
  await editor.intend(await picture(), intention);
  expect([editor.questions.length, editor.edits.length]).toEqual([1, 0]);
  editor.answer = (titles) => titles[0];
  await editor.intend(await picture(), intention);
  expect(editor.edits).toHaveLength(1);
  expect(editor.text('en-de.align').split('\n')).toEqual([expect.stringContaining('0-2'), expect.any(String), '']);
  await editor.until(async () => (await editor.request('twintree/status')).files[0].links);
  expect((await picture()).links).toContainEqual(expect.objectContaining(link));
});

test('diagnostics are capped with the count stated, and follow the cursor', async () => {
  const text = treebank('de', 200).replaceAll('\troot\t', '\tRoot\t');
  const editor = await opened({ 'a.conllu': text, 'twintree.json': '{"level":2}' }, 'a.conllu', {
    settings: { analysis: 'off', maxDiagnostics: 20 },
  });
  expect((await editor.diagnostic('a.conllu', 'more-findings')).message).toMatch(
    /^Showing 20 of this file's [2-9]00 findings/,
  );
  const cursor = editor.at('a.conllu', '# sent_id = s150\n');
  await editor.connection.sendNotification('twintree/cursorMoved', cursor);
  await editor.until(() =>
    editor.diagnostics('a.conllu').some(({ range }) => range.start.line === cursor.position.line + 2),
  );
  expect(editor.diagnostics('a.conllu')).toHaveLength(21);
});

test('outline, folding and colours', async () => {
  const editor = await opened(PAIR, 'de.conllu');
  const document = { textDocument: { uri: editor.uri('de.conllu') } };
  expect(await editor.request('textDocument/documentSymbol', document)).toMatchObject([
    { name: 's1', detail: 'Alte Katzen dösen' },
    { name: 's2' },
  ]);
  expect(await editor.request('textDocument/foldingRange', document)).toEqual([
    { startLine: 1, endLine: 4 },
    { startLine: 7, endLine: 9 },
  ]);
  const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 9 } };
  const { data } = await editor.request('textDocument/semanticTokens/range', { ...document, range });
  const types = data
    .filter((_, n) => n % 5 === 3)
    .map((type) => editor.capabilities.semanticTokensProvider.legend.tokenTypes[type]);
  expect(types).toEqual(['number', 'string', 'variable', 'type', 'number', 'keyword']);
});

test('changes on disk are picked up: a translation, the configuration, a deletion', async () => {
  const editor = await opened(PAIR, 'de.conllu');
  await editor.analysed();
  writeFileSync(path.join(editor.folder, 'en.conllu'), EN.slice(0, EN.indexOf('# sent_id = s2')));
  await editor.diagnostic('de.conllu', 'missing-sentence');
  writeFileSync(path.join(editor.folder, 'twintree.json'), '{ "severity": { "missing-sentence": "error" }, "x": 1 }');
  await editor.diagnostic('twintree.json', 'bad-configuration');
  await editor.until(() => editor.diagnostics('de.conllu')[0].severity === 1);
  rmSync(path.join(editor.folder, 'en.conllu'));
  await editor.until(() => editor.diagnostics('de.conllu').length === 0);
  expect(editor.messages).toEqual([]);
});

test('a Latin-1 file is rewritten as UTF-8 on request', async () => {
  const bytes = Buffer.from(DE, 'latin1');
  const editor = await startEditor({ 'de.conllu': bytes }, OFF);
  await editor.open('de.conllu', bytes.toString('utf8'));
  const { range } = await editor.diagnostic('de.conllu', 'wrong-encoding');
  await editor.command('twintree.applyPreferredFix', { uri: editor.uri('de.conllu'), position: range.start });
  expect(readFileSync(path.join(editor.folder, 'de.conllu'), 'utf8')).toBe(DE);
});

test('choosing a translation writes it to twintree.json', async () => {
  const editor = await opened({ ...PAIR, 'fr.conllu': EN.replaceAll('a', 'e') }, 'de.conllu');
  editor.answer = () => 'fr.conllu';
  await editor.command('twintree.chooseTranslation', editor.at('de.conllu', '#'));
  await editor.until(async () => (await editor.request('twintree/status')).files[0].translation.name === 'fr.conllu');
  expect(JSON.parse(editor.text('twintree.json'))).toEqual({ pairs: [{ source: 'fr.conllu', target: 'de.conllu' }] });
});

test('an analysis can be cancelled, and started again', async () => {
  const editor = await startEditor(
    { 'en.conllu': treebank('en', 60), 'de.conllu': treebank('de', 60) },
    { ...QUICK, cache: folderWith() },
  );
  await editor.open('de.conllu');
  const { token } = await editor.until(() => editor.progress[0]);
  await editor.connection.sendNotification('window/workDoneProgress/cancel', { token });
  expect((await editor.analysed()).files[0]).toMatchObject({
    analysis: 'none',
    message: expect.stringContaining('stopped'),
  });
  await editor.command('twintree.analyse', editor.at('de.conllu', '#'));
  expect((await editor.analysed()).files[0].analysis).toBe('quick');
  expect(editor.messages).toEqual([]);
});

test('a killed server and a damaged cache lose nothing', async () => {
  const names = ['en.conllu', 'de.conllu'];
  const files = Object.fromEntries(
    names.map((name) => [name, readFileSync(path.join(PROJECT, 'examples', name), 'utf8')]),
  );
  const [folder, cache] = [folderWith(files), folderWith()];
  const session = () => opened(folder, 'de.conllu', { ...QUICK, cache });

  const killed = await session();
  await killed.until(() => killed.progress.length);
  killed.child.kill('SIGKILL');
  const second = await session();
  await second.analysed();
  await second.diagnostic('de.conllu', 'tag-conflict');

  const entries = readdirSync(path.join(cache, 'twintree')).map((name) => path.join(cache, 'twintree', name));
  expect(entries).not.toEqual([]);
  for (const entry of entries) writeFileSync(entry, readFileSync(entry).subarray(0, 1000));
  const third = await session();
  await third.analysed();
  expect(third.diagnostics('de.conllu')).toEqual(second.diagnostics('de.conllu'));
  expect(third.messages).toEqual([]);
  expect(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name), 'utf8')])),
  ).toEqual(files);
});
