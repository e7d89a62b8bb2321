import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startEditor } from '../lsp/harness';
import { folderWith } from '../support';
import { joined, sentenceText, trilingual } from './support';

const FILES = trilingual(8);
const SETTINGS = { settings: { analysis: 'off' } };
const links = (editor) => ['en-de.align', 'en-fr.align'].map((name) => joined(editor.text, name));
const THIRD = /# sent_id = s3\n# text = (.*)[^]*?\n\n/;
const TYPED = FILES['en.conllu'].replace(THIRD, (_, text) => sentenceText('s3', ['So', ...text.split(' ')]));

async function repair(editor) {
  const { range } = await editor.diagnostic('en.conllu', 'stale-links');
  const [action] = await editor.actions({ textDocument: { uri: editor.uri('en.conllu') }, position: range.start }, [
    'quickfix',
  ]);
  expect(action.title).toBe('Make the links in en-de.align and en-fr.align follow the words');
  await editor.perform(action);
  await editor.until(() => editor.diagnostics('en.conllu').every(({ code }) => code !== 'stale-links'));
}

test('our own edits never raise the finding, and typing does', async () => {
  const editor = await startEditor(FILES, SETTINGS);
  const before = links(editor);
  const raised = [];
  editor.child.stdout.on('data', (data) => raised.push(...(String(data).match(/"code":"stale-links"/g) ?? [])));
  await editor.open('en.conllu');
  await editor.command('twintree.insertWord', { ...editor.at('en.conllu', '1\ten2w0'), forms: ['new'] });
  await editor.command('twintree.joinSentences', editor.at('en.conllu', '1\ten4w0'));
  await editor.picture(editor.at('en.conllu', '1\ten2w0'));
  expect([links(editor), raised]).toEqual([before, []]);
  await editor.replace('en.conllu', '1\ten6w0', '1\tSo\tso\tX\t_\t_\t1\tdep\t_\t_\n1\ten6w0');
  await repair(editor);
  expect(links(editor)).toEqual(before);
});

test('a checkout is noticed', async () => {
  const editor = await startEditor(FILES, SETTINGS);
  const before = links(editor);
  await editor.open('de.conllu');
  await editor.picture(editor.at('de.conllu', 'de0w0'));
  writeFileSync(path.join(editor.folder, 'en.conllu'), TYPED);
  await repair(editor);
  expect(links(editor)).toEqual(before);
});

test('so is a change that was made while the editor was closed', async () => {
  const options = { ...SETTINGS, cache: folderWith() };
  const first = await startEditor(FILES, options);
  const before = links(first);
  await first.open('en.conllu');
  const stored = () => readdirSync(options.cache, { recursive: true }).filter((name) => /links-\w+$/.test(`${name}`));
  await first.until(() => stored().length === 2);
  first.child.kill();
  writeFileSync(path.join(first.folder, 'en.conllu'), TYPED);
  const editor = await startEditor(first.folder, options);
  await editor.open('en.conllu');
  await repair(editor);
  expect(links(editor)).toEqual(before);
});

test('a link file that an edit has opened does not change the pair, and an opened treebank does', async () => {
  const editor = await startEditor(FILES, SETTINGS);
  const translation = async () =>
    (await editor.picture(editor.at('en.conllu', '1\ten2w0'))).source.sentence.words[0].form;
  await editor.open('en.conllu');
  expect(await translation()).toBe('de2w0');
  await editor.open('en-fr.align');
  await editor.picture(editor.at('en-fr.align', '0-'));
  expect(await translation()).toBe('de2w0');
  await editor.open('fr.conllu');
  await editor.until(async () => (await translation()) === 'fr2w0');
});
