import { expect, test } from 'vitest';
import { codesIn, RICH } from '../conllu/support';
import { conllu, startEditor } from '../lsp/harness';

const EN = conllu(
  'Cats/NOUN/2/nsubj nap/VERB/0/root ,/PUNCT/5/punct dogs/NOUN/5/nsubj bark/VERB/2/parataxis',
  'The/DET/2/det doghouse/NOUN/3/nsubj leaks/VERB/0/root',
  'Birds/NOUN/2/nsubj sing/VERB/0/root',
);
const DE = conllu(
  'Die/DET/2/det Katzen/NOUN/3/nsubj dösen/VERB/0/root ,/PUNCT/6/punct Hunde/NOUN/6/nsubj bellen/VERB/3/parataxis',
  'Die/PRON/2/det Hütte/NOUN/3/nsubj leckt/VERB/0/root',
  'Die/PRON/2/nsubj singen/VERB/0/root',
);
const LINKS = '0-1 1-2 2-3 3-4 4-5\n0-0 1-1 2?2\n0-0 1-1\n';

async function editorOn(files: object = { 'en.conllu': EN, 'de.conllu': DE, 'en-de.align': LINKS }) {
  const editor = await startEditor(files, { settings: { analysis: 'off' } });
  for (const name of Object.keys(files)) await editor.open(name);
  return editor;
}

const texts = (editor, name) => [...editor.text(name).matchAll(/^# text = (.*)/gm)].map(([, text]) => text);

test('word edits move the links of either side, each in one workspace edit', async () => {
  const editor = await editorOn();
  await editor.command('twintree.splitWord', editor.at('en.conllu', '2\tdoghouse', 5));
  expect(editor.text('en-de.align').split('\n')[1]).toBe('0-0 1-1 2-1 3?2');
  expect(editor.edits).toHaveLength(1);

  await editor.command('twintree.deleteWord', editor.at('de.conllu', '1\tDie'));
  await editor.command('twintree.insertWord', { ...editor.at('de.conllu', '4\tHunde'), forms: ['aber'] });
  expect(editor.text('en-de.align').split('\n')[0]).toBe('0-0 1-1 2-2 3-3 4-5');

  const selection = {
    start: editor.at('de.conllu', '4\tHunde').position,
    end: editor.at('de.conllu', '6\tbellen').position,
  };
  await editor.command('twintree.mergeWords', { ...editor.at('de.conllu', '6\tbellen'), selection });
  expect(editor.text('de.conllu')).toContain('4\tHunde aber\t');
  expect(editor.text('en-de.align').split('\n')[0]).toBe('0-0 1-1 2-2 3-3 4-4');
  expect([editor.messages, codesIn(editor.text('en.conllu')), codesIn(editor.text('de.conllu'), { level: 2 })]).toEqual(
    [[], [], []],
  );
});

test('splitting and joining sentences keeps the translation and the links paired', async () => {
  const editor = await editorOn();
  await editor.command('twintree.splitSentence', editor.at('de.conllu', '5\tHunde'));
  expect(texts(editor, 'en.conllu').slice(0, 2)).toEqual(['Cats nap ,', 'dogs bark']);
  expect(editor.text('en-de.align')).toBe('0-1 1-2 2-3\n0-0 1-1\n0-0 1-1 2?2\n0-0 1-1\n');
  expect([editor.edits.length, editor.messages]).toEqual([1, [expect.stringContaining('en.conllu was split too')]]);

  await editor.command('twintree.joinSentences', editor.at('en.conllu', '# text = Cats'));
  expect([texts(editor, 'en.conllu')[0], editor.text('en-de.align')]).toEqual(['Cats nap , dogs bark', LINKS]);
  expect(texts(editor, 'de.conllu')).toHaveLength(3);
});

test('a sentence that the translation has as two is split alone, and pairs with the second', async () => {
  const de = conllu('Katzen dösen Hunde bellen', 'x', 'Vögel singen').replace(/# sent_id = s2[^#]*#[^#]*/, '');
  const en = conllu('Cats nap', 'Dogs bark', 'Birds sing');
  const editor = await editorOn({ 'en.conllu': en, 'de.conllu': de, 'en-de.align': '0-0 1-1\n0-0 1-1\n' });
  await editor.command('twintree.splitSentence', editor.at('de.conllu', '3\tHunde'));
  expect(editor.text('de.conllu')).toBe(conllu('Katzen dösen', 'Hunde bellen', 'Vögel singen'));
  expect([editor.text('en.conllu'), editor.text('en-de.align')]).toEqual([en, '0-0 1-1\n\n0-0 1-1\n']);
});

test('numbered links and plain text follow too', async () => {
  const editor = await editorOn({
    'a.en': 'a b . c d\ne f\n',
    'a.de': 'A B . C D\nE F\n',
    'a.naacl': '1 1 1 S\n1 3 3 S\n1 5 5 S\n2 1 1 S\n',
  });
  const { position } = editor.at('a.de', 'C');
  await editor.command('twintree.splitSentence', { uri: editor.uri('a.de'), position });
  expect([editor.text('a.en'), editor.text('a.de')]).toEqual(['a b .\nc d\ne f\n', 'A B .\nC D\nE F\n']);
  expect(
    editor
      .text('a.naacl')
      .match(/^\d+ \d+ \d+/gm)
      ?.map((line) => line.split(' ').map(Number).join(' ')),
  ).toEqual(['1 1 1', '1 3 3', '2 2 2', '3 1 1']);
});

test('the panel restructures the side that it names', async () => {
  const editor = await editorOn();
  const picture = await editor.picture(editor.at('de.conllu', 'Hütte'));
  await editor.intend(picture, { kind: 'restructure', side: 'source', edit: 'deleteWord', word: 0 });
  expect([texts(editor, 'en.conllu')[1], editor.text('en-de.align').split('\n')[1]]).toEqual([
    'doghouse leaks',
    '0-1 1?2',
  ]);
});

test('code actions offer what can be done at the cursor, and a refusal says why', async () => {
  const editor = await editorOn({ 'a.conllu': RICH });
  const actions = await editor.actions(editor.at('a.conllu', '2-3'), ['refactor']);
  await editor.perform(actions.find(({ title }) => title === `Dissolve the multiword token "can't"`));
  expect([editor.text('a.conllu').includes('2-3'), codesIn(editor.text('a.conllu'))]).toEqual([false, []]);
  await editor.command('twintree.joinSentences', editor.at('a.conllu', '1\tOla'));
  expect(await editor.until(() => editor.messages[0])).toContain('last sentence');
});

test('completion ranks by the corpus, and brings DEPS along', async () => {
  const editor = await editorOn({ 'de.conllu': DE, 'rich.conllu': RICH });
  const complete = (name, before) => editor.request('textDocument/completion', editor.at(name, before, before.length));
  await editor.replace('de.conllu', 'PRON\t_\t_\t2\tdet', '_\t_\t_\t_\tdet');
  const labels = async (name, before) => (await complete(name, before)).map(({ label }) => label);
  expect((await labels('de.conllu', 'leckt\n1\tDie\tdie\t')).slice(0, 2)).toEqual(['DET', 'PRON']);
  expect((await labels('de.conllu', 'leckt\n1\tDie\tdie\t_\t_\t_\t'))[0]).toBe('2');
  expect((await labels('rich.conllu', 'Ben\tPROPN\t_\t'))[0]).toBe('Number=Sing');
  expect(await labels('rich.conllu', '\tpears\t')).toEqual(['pears']);

  const item = (await complete('rich.conllu', 'Plur\t4\t')).find(({ label }) => label === 'iobj');
  await editor.applyEdit({ changes: { [editor.uri('rich.conllu')]: [item.textEdit, ...item.additionalTextEdits] } });
  expect(editor.text('rich.conllu')).toContain('\t4\tiobj\t4:iobj\t');
});

test('references are a concordance of the form, or of the form with its tag', async () => {
  const editor = await editorOn();
  const lines = async (cursor) =>
    (await editor.request('textDocument/references', { ...cursor, context: {} })).map(({ range }) => range.start.line);
  expect(await lines(editor.at('de.conllu', '1\tDie', 3))).toEqual([2, 11, 17]);
  expect(await lines(editor.at('de.conllu', 'PRON'))).toEqual([11, 17]);
});

test('retagging changes the same context only, after a preview', async () => {
  const editor = await editorOn();
  const actions = await editor.actions(editor.at('de.conllu', 'DET'), ['refactor']);
  await editor.perform(actions.find(({ title }) => title.startsWith('Retag all like this to DET')));
  expect(editor.text('de.conllu').match(/DET|PRON/g)).toEqual(['DET', 'DET', 'PRON']);
  expect(Object.values(editor.edits[0].edit.changeAnnotations)).toMatchObject([{ needsConfirmation: true }]);
});

test('formatting tidies the file, and inlay hints name the heads', async () => {
  const editor = await editorOn({ 'a.conllu': RICH.replace('10\t.', '12\t.').replace('Ben plums.', 'Ben') });
  const textDocument = { uri: editor.uri('a.conllu') };
  const edits = await editor.request('textDocument/formatting', { textDocument, options: {} });
  await editor.applyEdit({ changes: { [textDocument.uri]: edits } });
  expect(editor.text('a.conllu')).toBe(RICH);

  const range = { start: { line: 0, character: 0 }, end: { line: 20, character: 0 } };
  const hints = await editor.request('textDocument/inlayHint', { textDocument, range });
  expect(hints.map(({ label }) => label.trim()).join()).toBe('peel,peel,peel,,peel,Ben,Ben,peel,Ben,peel');
  expect(new Set(hints.map(({ label }) => label.length))).toEqual(new Set([4]));
  expect(hints[0].position).toEqual(editor.at('a.conllu', '\tnsubj').position);
});

test('a Chinese character in an inlay hint counts as two columns', async () => {
  const editor = await editorOn({ 'a.conllu': conllu('小/ADJ/2/amod 猫/NOUN/3/nsubj 睡觉/VERB/0/root') });
  const range = { start: { line: 0, character: 0 }, end: { line: 20, character: 0 } };
  const hints = await editor.request('textDocument/inlayHint', {
    textDocument: { uri: editor.uri('a.conllu') },
    range,
  });
  expect(hints.map(({ label }) => label.replaceAll('\u00a0', '.'))).toEqual(['猫..', '睡觉', '....']);
});
