import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { edit, read, write } from '../../server/src/engine';
import { nodesOf } from '../../server/src/formats/phrases/shape';
import { folderWith, folderWithData, testWithData } from '../support';
import { desk } from './support';

const TREE = readFileSync(path.join(import.meta.dirname, '../inputs/discontinuous.tiger.xml'), 'utf8');

const alignment = (languages, ...links) =>
  `<treealign subversion="3" version="2">\n<head><treebanks>\n${languages
    .map((id) => `<treebank id="${id}" filename="${id}.xml"/>\n`)
    .join('')}</treebanks></head>\n<alignments>\n${links
    .map(
      (ids) =>
        `<align type="good">\n${ids.map((id, n) => `<node treebank_id="${languages[n]}" node_id="s1_${id}"/>\n`).join('')}</align>\n`,
    )
    .join('')}</alignments>\n</treealign>\n`;

const FILES = {
  'de.xml': TREE,
  'en.xml': TREE,
  'sv.xml': TREE,
  'de-en.xml': alignment(['de', 'en'], [500, 501], [1, 1], [501, 500]),
  'sv-de.xml': alignment(['sv', 'de'], [501, 500], [500, 501], [5, 5]),
};
const WITHOUT = [alignment(['de', 'en'], [1, 1], [501, 500]), alignment(['sv', 'de'], [500, 501], [5, 5])];
const alignments = (text) => [text('de-en.xml'), text('sv-de.xml')];

function changed(sentence, change) {
  const phrases = structuredClone(sentence.phrases);
  for (const node of nodesOf(phrases)) node.children = node.children.flatMap(change);
  return { kind: 'setPhrases', phrases } as const;
}
const dissolving = (id) => (node) => (node.id === id ? node.children : node);
const german = (editor) => editor.workspace.files.get(path.join(editor.folder, 'de.xml')).entries[0].sentence;

test('a dissolved phrase loses its links in every file, and no namesake in another treebank does', async () => {
  const editor = desk(FILES, 'de.xml');
  await editor.change('de.xml', 0, changed(german(editor), dissolving('s1_500')));
  expect([alignments(editor.text), editor.steps.length, editor.findings()]).toEqual([WITHOUT, 1, []]);
  expect(editor.messages).toEqual([expect.stringMatching(/de-en.xml loses 1 link.* sv-de.xml loses 1 link/)]);
});

test('a phrase that is made anew over the same words keeps them', async () => {
  const editor = desk(FILES, 'de.xml');
  await editor.change(
    'de.xml',
    0,
    changed(german(editor), (node) => (node.id === 's1_500' ? { ...node, id: undefined } : node)),
  );
  expect([editor.text('sv-de.xml'), editor.messages]).toEqual([
    alignment(['sv', 'de'], [501, 502], [500, 501], [5, 5]),
    [],
  ]);
});

test('a phrase that is typed away gives a finding whose fix reaches every file', async () => {
  const editor = desk(FILES, 'de.xml');
  await editor.type({ 'de.xml': TREE.replace('<nt id="s1_500"', '<nt id="s1_500') });
  expect(editor.findings().filter((finding) => /stale-links|unknown-node/.test(finding))).toEqual([]);
  const edges = '<edge label="OA" idref="s1_1"/><edge label="HD" idref="s1_4"/>';
  await editor.type({
    'de.xml': TREE.replace(/<nt id="s1_500"[^]*?<\/nt>/, '').replace(/<edge label="OC"[^>]*>/, edges),
  });
  await editor.fix('stale-links');
  expect([alignments(editor.text), editor.findings()]).toEqual([WITHOUT, []]);
});

test('the library does the same', async () => {
  const folder = folderWith(FILES);
  const corpus = await read(path.join(folder, 'de.xml'));
  edit(corpus, { sentence: 0, changes: [changed(corpus.documents[0].sentences[0], dissolving('s1_500'))] });
  await write(corpus);
  expect(alignments((name) => readFileSync(path.join(folder, name), 'utf8'))).toEqual(WITHOUT);
});

testWithData("SMULTRON's alignments name no missing node after a phrase is dissolved", async () => {
  const [de, en, sv] = ['de', 'en', 'sv'].map((language) => `smultron_${language}_banana.xml`);
  const links = ['de_en', 'de_sv'].map((pair) => `alignments_banana_${pair}.xml`);
  const folder = folderWithData('corpora/const/smultron', de, en, sv, ...links);
  const editor = desk(folder, de);
  const { entries } = editor.workspace.files.get(path.join(folder, de))!;
  const isLinked = ({ id }) => links.every((name) => editor.text(name).includes(`"de" node_id="${id}"`));
  const [phrase] = nodesOf(entries[2].sentence!.phrases!).filter(
    (node) => node.function && node.children.length && isLinked(node),
  );
  await editor.change(de, 2, changed(entries[2].sentence, dissolving(phrase.id)));
  expect([
    Object.keys(editor.steps[0]).sort(),
    links.some((name) => editor.text(name).includes(`"de" node_id="${phrase.id}"`)),
  ]).toEqual([[...links, de], false]);
});
