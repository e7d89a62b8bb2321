// An editor undoes, reverts and saves one file at a time, and the server sees to the others.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { seeded } from '../../server/src/learn/random';
import { nodesOf } from '../../server/src/formats/phrases/shape';
import { joined, trilingual } from '../links/support';
import { folderWithData, testWithData } from '../support';
import { CAPABILITIES, conllu, startEditor } from './harness';

const EN = conllu(
  'Cats/NOUN/2/nsubj nap/VERB/0/root dogs/NOUN/4/nsubj bark/VERB/2/parataxis',
  'The/DET/2/det doghouse/NOUN/3/nsubj leaks/VERB/0/root',
);
const DE = conllu(
  'Katzen/NOUN/2/nsubj dösen/VERB/0/root Hunde/NOUN/4/nsubj bellen/VERB/2/parataxis',
  'Die/DET/2/det Hundehütte/NOUN/3/nsubj leckt/VERB/0/root',
);
const FILES = { 'en.conllu': EN, 'de.conllu': DE, 'en-de.align': '0-0 1-1 2-2 3-3\n0-0 1-1 2-2\n' };
const NAMES = Object.keys(FILES);
const SAVING = { ...CAPABILITIES, experimental: { twintreeSave: true } };

async function start(capabilities = SAVING, files = FILES, analysis = 'off', opened = 'de.conllu') {
  const editor = await startEditor(files, { settings: { analysis }, capabilities });
  await editor.open(opened);
  const onDisk = (name) => readFileSync(path.join(editor.folder, name), 'utf8');
  const texts = () => Object.fromEntries(NAMES.map((name) => [name, editor.text(name)]));
  return Object.assign(editor, {
    onDisk,
    texts,
    splitWord: () => editor.command('twintree.splitWord', editor.at('de.conllu', '2\tHundehütte', 7)),
    splitSentence: () => editor.command('twintree.splitSentence', editor.at('de.conllu', '3\tHunde\t')),
    unlink: async (word, source, target) => {
      const changes = [{ kind: 'removeLink', link: { source, target } }];
      const picture = await editor.picture(editor.at('de.conllu', word));
      expect(await editor.intend(picture, { kind: 'change', side: 'target', changes })).toBeNull();
    },
    /** As Undo, Redo and Revert do. */
    restore: (name, text) => editor.change(name, [{ text }]),
    becomes: (wanted) => editor.until(() => NAMES.every((name) => editor.text(name) === wanted[name])),
    isSaved: () => editor.until(() => NAMES.every((name) => onDisk(name) === editor.text(name))),
  });
}

test('saving any file of an edit saves the others, but no translation that the edit left alone', async () => {
  const editor = await start();
  await editor.open('en.conllu');
  await editor.replace('en.conllu', '\tcats\t', '\tcat\t');
  await editor.splitWord();
  await editor.save('de.conllu');
  await editor.until(() => editor.onDisk('en-de.align').endsWith('2-3\n'));
  expect(editor.onDisk('en.conllu')).toBe(EN);

  await editor.splitSentence();
  await editor.save('en-de.align');
  await editor.isSaved();
  expect(editor.onDisk('en.conllu')).toContain('# text = dogs bark');
});

test('after a restart, the text shows which files have to be saved together', async () => {
  const first = await start();
  await first.splitSentence();
  const editor = await startEditor(first.folder, { settings: { analysis: 'off' }, capabilities: SAVING });
  for (const name of NAMES) await editor.open(name, first.text(name));
  await editor.save('de.conllu');
  await first.isSaved();
  expect(first.onDisk('en.conllu')).toContain('# text = dogs bark');
});

test('an editor that cannot be asked to save is told what is left', async () => {
  const editor = await start(CAPABILITIES);
  await editor.splitWord();
  await editor.save('de.conllu');
  await editor.until(() => editor.messages.length);
  expect(editor.messages).toEqual([expect.stringMatching(/^Save en-de\.align too/)]);
});

test('undo and redo in the treebank reach the translation and the links, and so does a save right after', async () => {
  const editor = await start();
  await editor.splitSentence();
  const split = editor.texts();
  await editor.splitWord();
  const both = editor.texts();
  await editor.save('de.conllu');
  await editor.isSaved();

  await editor.restore('de.conllu', split['de.conllu']);
  await editor.restore('de.conllu', DE);
  await editor.save('de.conllu');
  await editor.becomes(FILES);
  await editor.isSaved();
  await editor.restore('de.conllu', split['de.conllu']);
  await editor.becomes(split);
  await editor.restore('de.conllu', both['de.conllu']);
  await editor.becomes(both);
});

test('an undo of all the files needs nothing more, and a link that is removed undoes no word', async () => {
  const editor = await start();
  await editor.command('twintree.splitWord', editor.at('de.conllu', '3\tleckt', 4));
  const split = editor.texts();
  await Promise.all(['en-de.align', 'de.conllu'].map((name) => editor.restore(name, FILES[name])));
  await Promise.all(['en-de.align', 'de.conllu'].map((name) => editor.restore(name, split[name])));
  await editor.unlink('1\tDie', 2, 3);
  await editor.save('de.conllu');
  await editor.isSaved();
  expect(editor.texts()).toEqual({ ...FILES, 'de.conllu': split['de.conllu'] });
  expect([editor.edits.length, editor.questions, editor.messages]).toEqual([2, [], []]);
});

test('an undo keeps later changes to other lines of links', async () => {
  const editor = await start();
  await editor.splitWord();
  await editor.unlink('1\tKatzen', 0, 0);
  await editor.restore('de.conllu', DE);
  await editor.becomes({ ...FILES, 'en-de.align': '1-1 2-2 3-3\n0-0 1-1 2-2\n' });
});

test('a link that was removed after a split stays removed through its undo and redo', async () => {
  const editor = await start();
  await editor.splitWord();
  await editor.unlink('1\tDie', 0, 0);
  const split = editor.texts();
  await editor.restore('de.conllu', DE);
  await editor.becomes({ ...FILES, 'en-de.align': '0-0 1-1 2-2 3-3\n1-1 2-2\n' });
  await editor.restore('de.conllu', split['de.conllu']);
  await editor.becomes(split);
  expect(editor.questions).toEqual([]);
});

test('so does one that was removed after a sentence was split', async () => {
  const editor = await start();
  await editor.splitSentence();
  await editor.unlink('1\tKatzen', 0, 0);
  await editor.restore('de.conllu', DE);
  await editor.becomes({ ...FILES, 'en-de.align': '1-1 2-2 3-3\n0-0 1-1 2-2\n' });
});

test('an undo says what it could not take back in a translation', async () => {
  const editor = await start();
  await editor.splitSentence();
  await editor.replace('en.conllu', '\tdogs\tNOUN', '\tdog\tNOUN');
  await editor.restore('de.conllu', DE);
  await editor.until(() => editor.messages.some((message) => /not undone in en\.conllu.*edited since/.test(message)));
  expect(editor.text('en.conllu')).toContain('\tdog\tNOUN');
});

test('where links were typed anew, the undo says so and offers to drop them', async () => {
  const editor = await start();
  await editor.splitSentence();
  await editor.replace('en-de.align', '0-0 1-1\n0-0 1-1\n', '0-1 1-0\n0-1 1-0\n');
  await editor.restore('de.conllu', DE);
  await editor.becomes(FILES);
  expect(editor.questions).toEqual([expect.stringMatching(/not undone in en-de\.align.*edited since/)]);
});

test.each(['reverted', 'closed'])('a treebank that is %s takes its unsaved edits back from the links', async (how) => {
  const editor = await start();
  await editor.replace('de.conllu', '\tkatzen\t', '\tKatze\t');
  await editor.splitWord();
  await editor.splitSentence();
  await (how === 'closed' ? editor.close('de.conllu') : editor.restore('de.conllu', DE));
  await editor.becomes(FILES);
});

test('a change that is reported after its file was closed is dropped', async () => {
  const editor = await start();
  await editor.splitWord();
  const range = { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } };
  await editor.close('de.conllu');
  const late = { textDocument: { uri: editor.uri('de.conllu'), version: 9 }, contentChanges: [{ range, text: '' }] };
  await editor.connection.sendNotification('textDocument/didChange', late);
  await editor.becomes(FILES);
  expect((await editor.picture(editor.at('en-de.align', '0-0'))).target.sentence.words).toHaveLength(4);
});

test('links that are closed unsaved change no word unasked, and can be made again', async () => {
  const editor = await start();
  await editor.splitWord();
  const split = editor.texts();
  editor.answer = (titles) => titles.find((title) => title === 'Redo in en-de.align');
  await editor.close('en-de.align');
  await editor.becomes(split);
  expect(editor.questions).toEqual([expect.stringMatching(/undone in en-de\.align, but not in de\.conllu/)]);
});

test('a checkout is no undo', async () => {
  const editor = await start();
  await editor.splitWord();
  await editor.save('de.conllu');
  await editor.isSaved();
  writeFileSync(path.join(editor.folder, 'de.conllu'), DE);
  await editor.restore('de.conllu', DE);
  // A save is seen to after any undo before it.
  await editor.open('en.conllu');
  await editor.replace('en-de.align', '0-0 ', '');
  await editor.save('en.conllu');
  await editor.isSaved();
  expect(editor.edits).toHaveLength(1);
});

test('a file that a command reports is whole on disk, whatever the editor can do', async () => {
  const files = { 'en.conllu': EN, 'de.conllu': DE, 'other.conllu': EN };
  const editor = await start({}, files, 'quick');
  await editor.command('twintree.chooseTranslation', {
    uri: editor.uri('de.conllu'),
    translation: editor.uri('en.conllu'),
  });
  expect(JSON.parse(editor.onDisk('twintree.json')).pairs).toEqual([{ source: 'en.conllu', target: 'de.conllu' }]);

  const saving = await startEditor(editor.folder, { settings: { analysis: 'quick' }, capabilities: SAVING });
  await saving.open('de.conllu');
  await saving.analysed();
  await saving.command('twintree.saveLinks', { uri: saving.uri('de.conllu') });
  expect(editor.onDisk('en-de.align')).toMatch(/^(\d-\d ?)+\n(\d-\d ?)+\n$/);
  expect(JSON.parse(editor.onDisk('twintree.json')).pairs[0].links).toBe('en-de.align');
  expect(editor.edits).toEqual([]);
});

test('an export of phrase links says which pairs have no word links', async () => {
  const editor = await start(SAVING, { ...FILES, 'en-de.align': '0-0 1-1 2-2 3-3\n' });
  await editor.command('twintree.exportPhraseLinks', editor.at('de.conllu', 'Katzen'));
  expect(editor.messages).toEqual([expect.stringMatching(/not aligned yet: 1 pair\.$/)]);
});

test('an export learns that links are missing, and overwrites no file of the corpus', async () => {
  const editor = await start(SAVING, { 'en.conllu': EN, 'de.conllu': DE });
  expect(await editor.picture(editor.at('de.conllu', 'Katzen'))).toMatchObject({ links: [], unaligned: 'stopped' });
  const write = (name) => editor.request('twintree/writeExport', { uri: editor.uri(name), text: '<svg/>' });
  expect(await write('pair.svg')).toBeNull();
  expect((await write('en.conllu')).message).toMatch(/would overwrite en\.conllu/);
  expect([editor.onDisk('pair.svg'), editor.onDisk('en.conllu')]).toEqual(['<svg/>', EN]);
});

test.each([1, 2, 3])(
  'random edits in three languages, undone in their treebank alone, keep their links: %i',
  async (seed) => {
    const random = seeded(seed);
    const any = (items) => items[Math.floor(random() * items.length)];
    const files = trilingual(5, seed);
    const editor = await start(SAVING, files);
    for (const name of ['en.conllu', 'fr.conllu']) await editor.open(name);
    const links = () => ['en-de.align', 'en-fr.align'].flatMap((name) => joined(editor.text, name));
    const steps = [];
    for (let n = 0; n < 14; n++) {
      const name = any(['en.conllu', 'de.conllu', 'fr.conllu']);
      const cursor = editor.at(name, any(editor.text(name).match(/^\d+\t\w{3,}\t/gm)), 4);
      const kind = any([
        'splitWord',
        'mergeWords',
        'deleteWord',
        'splitSentence',
        'joinSentences',
        'unlink',
        'unlink',
        'undo',
        'undo',
        'undo',
      ]);
      if (kind === 'undo' && steps.length) {
        const step = steps.pop();
        await editor.restore(step.name, step.text);
        await editor.save(step.name);
        await expect.poll(links, { timeout: 30_000 }).toEqual(step.links);
        await editor.until(() =>
          Object.keys(files).every((file) => editor.onDisk(file) === editor.text(file) || !step.changed.includes(file)),
        );
      } else if (kind === 'unlink') {
        const picture = await editor.picture(
          editor.at('de.conllu', any(editor.text('de.conllu').match(/^\d+\t\w+\t/gm))),
        );
        const nameOf = (link) =>
          ['source', 'target'].map((side) => picture[side].sentence.words[link[side]].form).join(' ');
        const link = any(picture.links.filter((some) => steps.every((step) => step.links.includes(nameOf(some)))));
        if (!link) continue;
        await editor.intend(picture, { kind: 'change', side: 'target', changes: [{ kind: 'removeLink', link }] });
        for (const step of steps) step.links = step.links.filter((other) => other !== nameOf(link));
      } else if (kind !== 'undo') {
        const [before, texts] = [links(), Object.keys(files).map(editor.text)];
        const text = editor.text(name);
        await editor.command(`twintree.${kind}`, cursor);
        const changed = Object.keys(files).filter((file, k) => editor.text(file) !== texts[k]);
        if (changed.length) steps.push({ name, text, links: before, changed });
      }
    }
  },
);

testWithData('a phrase of SMULTRON that is dissolved, saved and undone gets its links back in both files', async () => {
  const [de, en, sv] = ['de', 'en', 'sv'].map((language) => `smultron_${language}_banana.xml`);
  const names = [de, ...['de_en', 'de_sv'].map((pair) => `alignments_banana_${pair}.xml`)];
  const editor = await start(SAVING, folderWithData('corpora/const/smultron', en, sv, ...names), 'off', de);
  const before = names.map(editor.text);
  const isLinked = ({ id }) => before.slice(1).every((text) => text.includes(`"de" node_id="${id}"`));
  const picture = await editor.picture(editor.at(de, editor.text(de).match(/id="s\d+_1"/g)[2], 4));
  const { phrases } = picture.target.sentence;
  const phrase = nodesOf(phrases).find((node) => node.function && node.children.length && isLinked(node));
  for (const node of nodesOf(phrases))
    node.children = node.children.flatMap((one) => (one === phrase ? one.children : one));
  await editor.intend(picture, { kind: 'change', side: 'target', changes: [{ kind: 'setPhrases', phrases }] });
  await editor.save(de);
  await editor.until(() => names.every((name, n) => editor.onDisk(name) !== before[n]));
  await editor.restore(de, before[0]);
  await editor.save(de);
  await editor.until(() => names.every((name, n) => editor.onDisk(name) === before[n]));
});
