import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findModel, modelPath } from '../../server/src/models/registry';
import { conllu, startEditor } from '../lsp/harness';
import { conlluOf, textOf, toyPairs } from '../parse/grammar';
import { folderWith, PROJECT } from '../support';

const storedPath = (name) => path.join(PROJECT, 'test/stored/models', name);
const stored = (name) => readFileSync(storedPath(name));

test('the configured model comes first, then the nearest, and a new one belongs at the last stem', () => {
  const folder = folderWith({ 'a.tagger': '', 'b.tagger': '', 'a.parser': '' });
  const stems = ['b', 'a'].map((name) => path.join(folder, name));
  expect(modelPath('tagger', { configured: { tagger: 'named' }, stems })).toBe('named');
  const names = (['tagger', 'parser', 'chunker'] as const).map((key) => path.basename(modelPath(key, { stems })));
  expect(names).toEqual(['b.tagger', 'a.parser', 'a.chunker']);
  expect(findModel('chunker', { stems })).toBeUndefined();
});

test('a model is read once, and again when its file changes', () => {
  const folder = folderWith({ 'de.tagger': stored('plain.tagger') });
  const [file, locations] = [path.join(folder, 'de.tagger'), { stems: [path.join(folder, 'de')] }];
  const first = findModel('tagger', locations);
  expect(findModel('tagger', locations)).toBe(first);
  copyFileSync(storedPath('xpos.tagger'), file);
  expect([first, findModel('tagger', locations)].map(({ data }) => 'universal' in data)).toEqual([false, true]);
  copyFileSync(storedPath('plain.chunker'), file);
  expect(() => findModel('tagger', locations)).toThrow('de.tagger is a model of the kind "chunker"');
  rmSync(file);
  expect(findModel('tagger', locations)).toBeUndefined();
});

const SOURCE = 'Mira/PROPN/2/nsubj sees/VERB/0/root the/DET/4/det dog/NOUN/2/obj ./PUNCT/2/punct';
const TARGET = 'Mira/PROPN/2/nsubj sieht/VERB/0/root der/DET/4/det Hund/NOUN/2/obj ./PUNCT/2/punct';
const WORDS = 'Mira sieht der Hund .';

/** One sentence is too little to learn from, so whatever the editor knows comes from the models. */
async function editingWith(models, text, target = 'de.conllu', files = {}) {
  const configuration = { pairs: [{ source: 'en.conllu', target, links: 'en-de.align' }], models: {} };
  for (const [key, name] of Object.entries(models)) {
    files[`kept/my-${key}.bin`] = stored(name);
    configuration.models[key] = `kept/my-${key}.bin`;
  }
  const editor = await startEditor(
    {
      'twintree.json': JSON.stringify(configuration),
      'en.conllu': conllu(SOURCE),
      'en-de.align': '0-0 1-1 2-2 3-3 4-4\n',
      [target]: text,
      ...files,
    },
    { settings: { analysis: 'quick' } },
  );
  await editor.open(target);
  await editor.analysed();
  return editor;
}

const column = (editor, n) => [...editor.text('de.conllu').matchAll(/^\d.*/gm)].map(([line]) => line.split('\t')[n]);

test('models.tagger fills in tags, and wins over the tagger beside the file', async () => {
  const editor = await editingWith({ tagger: 'plain.tagger' }, conllu(WORDS), 'de.conllu', { 'de.tagger': 'no model' });
  await editor.command('twintree.fillFileTags', editor.at('de.conllu', 'Mira'));
  expect(column(editor, 3), editor.messages.join()).toEqual(['PROPN', 'VERB', 'DET', 'NOUN', 'PUNCT']);
});

test('models.chunker shows chunks on hover, and marks them in an IOB file', async () => {
  const editor = await editingWith({ chunker: 'plain.chunker' }, `${WORDS.replace(/ |$/g, '\tO\n')}\n`, 'de.iob');
  const cursor = editor.at('de.iob', 'Hund');
  expect(await editor.hover(cursor)).toContain('**Chunker:** NP *der Hund*. From my-chunker.bin.');
  await editor.perform((await editor.actions(cursor)).find(({ title }) => title === "Mark this sentence's chunks"));
  expect(editor.text('de.iob')).toBe('Mira\tB-NP\nsieht\tO\nder\tB-NP\nHund\tI-NP\n.\tO\n\n');
});

test('models.parser parses, explains heads and gives the parses to rerank', async () => {
  const editor = await editingWith({ parser: 'plain.parser' }, conllu(WORDS));
  await editor.command('twintree.parseFile', editor.at('de.conllu', 'Mira'));
  expect(column(editor, 6)).toEqual(['2', '0', '4', '2', '2']);
  const cursor = editor.at('de.conllu', '4\tdet');
  expect(await editor.hover(cursor)).toContain('From my-parser.bin.');
  expect((await editor.picture(cursor)).parses.origin).toBe('my-parser.bin');
});

test('models.entities gives the joint analyses', async () => {
  const editor = await editingWith({ entities: 'multiview.entities' }, conllu(WORDS));
  const { joint } = await editor.picture(editor.at('de.conllu', 'Hund'));
  expect(joint.origin).toBe('my-entities.bin');
  expect(joint.parses[0].sentence.chunks).toEqual([{ from: 0, to: 1, type: 'PER' }]);
});

test('models.reranker scores the parses', async () => {
  const weightsWith = async (models) => {
    const editor = await editingWith({ parser: 'plain.parser', ...models }, conllu(TARGET));
    const { parses } = await editor.picture(editor.at('de.conllu', 'Hund'));
    return parses.parses[0].explanation.features.find(({ name }) => name === 'BitParLogProb').weight;
  };
  const { data } = findModel('reranker', { configured: { reranker: storedPath('listwise.reranker') }, stems: [] });
  const own = data.reranker.weights.tree.features.get('BitParLogProb');
  expect(await weightsWith({ reranker: 'listwise.reranker' })).toBe(own);
  expect(await weightsWith({})).not.toBe(own);
});

test('the parser that Improve Models saves is the one that parsing and reranking load', async () => {
  const [trees, more] = [toyPairs(12), toyPairs(40, 2)];
  const on = (side, pairs) => pairs.map((pair) => pair[side]);
  const editor = await startEditor(
    {
      'en.conllu': conlluOf(on('source', [...trees, ...more])),
      'de.conllu': conlluOf([...on('target', trees), ...textOf(on('target', more)).trim().split('\n')]),
    },
    { settings: { analysis: 'quick' } },
  );
  await editor.open('de.conllu');
  await editor.analysed();
  const cursor = editor.at('de.conllu', '2\tdet');
  await editor.command('twintree.improveModels', cursor);
  await editor.until(() => editor.messages.some((message) => /is in de\.parser/.test(message)));
  expect(await editor.hover(cursor)).toContain('From de.parser.');
  expect((await editor.picture(cursor)).parses.origin).toBe('de.parser');
  await editor.command('twintree.parseFile', cursor);
  await editor.until(() => editor.messages.includes('Sentences parsed with de.parser: 40.'));

  writeFileSync(path.join(editor.folder, 'de.parser'), 'no model');
  expect(await editor.hover(cursor)).toContain('de.parser is not a Twintree model');
});
