import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { conllu, startEditor } from '../lsp/harness';
import { asConllu, sideOf, toyFiles, toyPairs } from './toy';

const HALF_DONE =
  asConllu(sideOf(toyPairs(20), 'target')).replaceAll('sent_id = ', 'sent_id = t') +
  conllu('lo lupa/X mordez un gata .');
const lastWords = (editor) =>
  editor
    .text('a.conllu')
    .trimEnd()
    .split('\n')
    .slice(-6)
    .map((line) => line.split('\t'));

test('an untagged word gets ranked suggestions with their reasons', async () => {
  const editor = await startEditor({ 'a.conllu': HALF_DONE });
  await editor.open('a.conllu');
  const cursor = editor.at('a.conllu', 'mordez\t_', 'mordez\t'.length);
  const items = await editor.request('textDocument/completion', cursor);
  expect(items.find(({ preselect }) => preselect)).toMatchObject({
    label: 'VERB',
    detail: expect.stringMatching(/% by the tagger/),
  });
  expect(await editor.hover(cursor)).toMatch(/Tagger:\*\* VERB \d+%[^]*The word's shape/);
  await editor.perform((await editor.actions(cursor)).find(({ title }) => title.startsWith('Tag as VERB')));
  expect(lastWords(editor)[2][3]).toBe('VERB');
});

test('in the cell of an entered tag, the suggestions are its alternatives', async () => {
  const editor = await startEditor({ 'a.conllu': HALF_DONE });
  await editor.open('a.conllu');
  const items = await editor.request('textDocument/completion', editor.at('a.conllu', 'lupa\tX', 'lupa\t'.length));
  expect(items.find(({ preselect }) => preselect)).toMatchObject({
    label: 'NOUN',
    detail: expect.stringMatching(/by the tagger, if not X$/),
  });
});

test('filling in leaves entered tags alone, and marks its own until they are confirmed', async () => {
  const editor = await startEditor({ 'a.conllu': HALF_DONE });
  await editor.open('a.conllu');
  const cursor = editor.at('a.conllu', 'mordez');
  await editor.command('twintree.fillFileTags', cursor);
  expect(lastWords(editor).map((cells) => cells[3])).toEqual(['DET', 'X', 'VERB', 'DET', 'NOUN', 'PUNCT']);
  expect(editor.text('a.conllu').match(/UposGuess=/g)).toHaveLength(5);
  expect(editor.text('a.conllu').split('# sent_id = s1')[0]).toBe(HALF_DONE.split('# sent_id = s1')[0]);

  const next = async () => (await editor.command('twintree.sentencesToAnnotate', cursor)).sentences;
  expect(await next()).toMatchObject([{ text: 'lo lupa mordez un gata .', detail: '1 of 6 words are new: mordez' }]);
  await editor.command('twintree.confirmTags', cursor);
  expect(editor.text('a.conllu')).not.toContain('Upos');
  expect(await next()).toEqual([]);
});

test('one command makes a tagger and a valid draft, even from the English side', async () => {
  const { 'treebank.conllu': treebank, 'text.en': english, 'text.eo': target } = toyFiles();
  const editor = await startEditor(
    { 'treebank.conllu': treebank, 'text.en': english, 'text.eo': target },
    { settings: { analysis: 'off' } },
  );
  await editor.open('text.en');
  await editor.command('twintree.trainTagger', editor.at('text.en', ' '));
  expect(editor.messages).toEqual([expect.stringContaining('draft.eo.conllu has 250 sentences')]);
  expect(editor.text('draft.eo.conllu')).toMatch(/\tvidez\t_\tVERB\t_\t_\t0\troot\t_\tUposGuess=VERB/);

  await editor.open('draft.eo.conllu');
  const cursor = editor.at('draft.eo.conllu', '\tvidez\t', 1);
  expect(await editor.hover(cursor)).toContain('Projected text: this word');
  const { files } = await editor.analysed();
  expect(files.at(-1).translation.name).toBe('draft.en.conllu');
  expect(editor.diagnostics('draft.eo.conllu').filter(({ severity }) => severity === 1)).toEqual([]);
});

test('a second training is refused, and a cancelled one writes nothing', async () => {
  const editor = await startEditor(toyFiles(), { settings: { analysis: 'off' } });
  await editor.open('text.eo');
  const running = editor.command('twintree.trainTagger', editor.at('text.eo', ' '));
  const { token } = await editor.until(() =>
    editor.progress.find(({ value }) => value.title?.startsWith('Training a tagger')),
  );
  await editor.command('twintree.trainTagger', editor.at('text.eo', ' '));
  await editor.connection.sendNotification('window/workDoneProgress/cancel', { token });
  await running;
  expect(['draft.eo.conllu', 'draft.eo.tagger'].filter((name) => existsSync(path.join(editor.folder, name)))).toEqual(
    [],
  );
  expect(editor.messages).toHaveLength(1);
  expect(JSON.stringify(editor.messages)).toContain('text.eo is being trained');
});
