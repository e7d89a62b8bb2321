import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { seeded } from '../../server/src/learn/random';
import { folderWith, PROJECT, folderWithData, testWithData } from '../support';
import { startEditor } from './harness';

const TYPED = ['', '', '\n', '\n\n', '\t', ' ', '(', ')', '<', '9', '0-0 ', '|||', '#', '🦉'];
const AT_CURSOR = ['textDocument/hover', 'textDocument/definition', 'textDocument/completion', 'twintree/picture'];
const IN_FILE = ['documentSymbol', 'foldingRange', 'semanticTokens/full', 'codeLens'];

/** Types at random, asks for everything after each key, and takes the first fix on offer now and then. */
async function rummage(editor, name, keys, random) {
  await editor.open(name);
  const [uri, pick] = [editor.uri(name), (count) => Math.floor(random() * count)];
  for (let key = 0; key < keys; key++) {
    const document = TextDocument.create(uri, '', 0, editor.text(name));
    const offset = pick(editor.text(name).length + 1);
    const cursor = { uri, textDocument: { uri }, position: document.positionAt(offset) };
    const [actions] = await Promise.all([
      editor.actions(cursor),
      editor.request('twintree/step', { ...cursor, to: key % 2 ? 'finding' : 'sentence', by: key % 3 ? 1 : -1 }),
      ...AT_CURSOR.map((method) => editor.request(method, cursor)),
      ...IN_FILE.map((method) => editor.request(`textDocument/${method}`, cursor)),
    ]);
    const range = { start: cursor.position, end: document.positionAt(offset + pick(4)) };
    if (actions[0]?.edit && key % 2) await editor.perform(actions[0]);
    else await editor.change(name, [{ range, text: TYPED[pick(TYPED.length)] }]);
  }
}

function copyOf(folder) {
  const copy = folderWith();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

test('no request fails on any awkward file, however it is edited', async () => {
  const folder = copyOf(path.join(PROJECT, 'test/inputs'));
  const editor = await startEditor(folder, { settings: { analysis: 'off' } });
  const random = seeded(1);
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /^(?!utf16).*\.(?!gz)\w+$/.test(name),
  )) {
    await rummage(editor, name, 5, random);
    await editor.close(name);
  }
  expect(editor.messages).toEqual([]);
});

test('no request fails on an analysed corpus, however it is edited', async () => {
  const editor = await startEditor(copyOf(path.join(PROJECT, 'examples')), { settings: { analysis: 'quick' } });
  await editor.open('de.conllu');
  await editor.analysed();
  const random = seeded(2);
  for (const name of ['en.conllu', 'en-de.align', 'de.nbest']) await rummage(editor, name, 25, random);
  expect(editor.messages).toEqual([]);
});

testWithData('SMULTRON pairs by its node links, which the panel can change', async () => {
  const treebanks = ['de', 'en', 'sv'].map((language) => `smultron_${language}_banana.xml`);
  const links = ['de_en', 'de_sv', 'en_sv'].map((pair) => `alignments_banana_${pair}.xml`);
  const editor = await startEditor(folderWithData('corpora/const/smultron', ...treebanks, ...links), {
    settings: { analysis: 'off' },
  });
  await editor.open('smultron_en_banana.xml');
  const cursor = editor.at('smultron_en_banana.xml', 'id="s235_2"');
  const picture = await editor.picture(cursor);
  expect(picture.source.sentence.id).toBe('s267');
  expect(picture.matches).not.toEqual([]);
  const [link, ...others] = picture.links;
  await editor.intend(picture, { kind: 'change', side: 'target', changes: [{ kind: 'removeLink', link }] });
  expect((await editor.picture(cursor)).links).toEqual(others);
});
