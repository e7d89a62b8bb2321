import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../server/src/engine/workspace';
import { folderWith, folderWithData, testWithData } from '../support';
import { story, treebank } from './corpus';

function opened(files, ...names) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const workspace = new Workspace([folder], (error) => {
    throw error;
  });
  for (const name of names) {
    workspace.open(path.join(folder, name), readFileSync(path.join(folder, name), 'utf8'), 1);
    workspace.arrange();
  }
  const list = (some) => some.map((file) => path.relative(folder, file.path).replaceAll(path.sep, '/')).join('+');
  const corpora = () =>
    workspace.parallels.map(({ sections }) =>
      sections
        .map(({ source, target, links }) => [source, target, links].map(list).filter(Boolean).join(' '))
        .join(', '),
    );
  const notes = () =>
    [...workspace.files.values()].flatMap((file) =>
      workspace
        .notesIn(file)
        .filter(({ severity }) => severity !== 'hint')
        .map(({ code, block }) => `${file.name} ${block.sentence?.id ?? block.line + 1} ${code}`),
    );
  return { workspace, folder, corpora, notes };
}

const [EN, DE, FR] = ['en', 'de', 'fr'].map((language) => treebank(language, 30));
const TEXTS = { 'news.en': 'it rains\nthe old cat naps\n', 'news.de': 'es regnet so sehr\nKatzen dösen\n' };

test.each([
  [
    'the same ids under any names',
    { 'mine.conllu': DE, 'lib/theirs.conllu': EN },
    'mine.conllu',
    'lib/theirs.conllu mine.conllu',
  ],
  ['English is the source', { 'de.conllu': DE, 'en.conllu': EN, 'fr.conllu': FR }, 'fr.conllu', 'en.conllu fr.conllu'],
  [
    'shared ids in unrelated treebanks',
    { 'de.conllu': DE, 'en.conllu': treebank('en', 30, { seed: 2 }) },
    'de.conllu',
    'de.conllu',
  ],
  ['a copy is no translation', { 'de.conllu': DE, 'de-old.conllu': DE }, 'de.conllu', 'de.conllu'],
  [
    'train and dev are one treebank',
    { 'x-train.conllu': DE, 'x-dev.conllu': DE },
    'x-dev.conllu',
    'x-dev.conllu+x-train.conllu',
  ],
  ['text by its ending', TEXTS, 'news.de', 'news.en news.de'],
  [
    'links that are named backwards',
    { ...TEXTS, 'de-en.align': '3-1\n1-3\n' },
    'news.en',
    'news.de news.en de-en.align',
  ],
  ['links that fit forwards', { ...TEXTS, 'news.align': '1-3\n3-1\n' }, 'news.de', 'news.en news.de news.align'],
  ['links that fit backwards', { ...TEXTS, 'news.align': '3-1\n1-3\n' }, 'news.align', 'news.de news.en news.align'],
  [
    'bitext with links',
    { 'a.bitext': 'a b ||| c d\n', 'a.align': '0-0\n', 'b.align': '0-0\n' },
    'a.align',
    'a.bitext a.align',
  ],
  [
    'phrases against dependencies',
    { 'en.mrg': '(S (NN rain) (VBZ falls))\n', 'de.conllu': treebank('de', 1) },
    'en.mrg',
    'en.mrg de.conllu',
  ],
  [
    'a link file names a translation further off',
    { 'auto/de.conllu': DE, 'auto/fr.conllu': FR, 'auto/en-de.align': '0-0\n'.repeat(30), 'gold/en.conllu': EN },
    'auto/de.conllu',
    'gold/en.conllu auto/de.conllu auto/en-de.align',
  ],
  [
    'a corpus in two folders',
    { 'en/a.conllu': EN, 'de/a.conllu': DE, 'en/b.conllu': EN, 'de/b.conllu': DE },
    'de/b.conllu',
    'en/a.conllu de/a.conllu, en/b.conllu de/b.conllu',
  ],
  [
    'twintree.json before names',
    {
      'de.conllu': DE,
      'en.conllu': EN,
      'p/2.conllu': FR,
      'p/10.conllu': '',
      'twintree.json': '{"pairs":[{"source":"p/*.conllu","target":"de.conllu"}]}',
    },
    'de.conllu',
    'p/2.conllu+p/10.conllu de.conllu',
  ],
])('%s', (_, files, name, corpus) => {
  expect(opened(files, name).corpora()).toEqual([corpus]);
});

test('other text and excluded files are left alone', () => {
  const files = { 'notes.txt': 'a\u00a0b\n', 'old/de.conllu': 'rubbish\n', 'twintree.json': '{"exclude":"old"}' };
  const { corpora, notes } = opened(files, 'notes.txt', 'old/de.conllu');
  expect([...corpora(), ...notes()]).toEqual([]);
});

test('only what is opened is loaded, and a source follows the target that is worked on', () => {
  const strangers = Array.from({ length: 200 }, (_, n) => [
    `other-${n}.conllu`,
    treebank('xx', 2, { id: (k) => `${n}-${k}` }),
  ]);
  const files = { 'de.conllu': DE, 'en.conllu': EN, 'fr.conllu': FR, ...Object.fromEntries(strangers) };
  const { corpora, workspace } = opened(files, 'en.conllu', 'fr.conllu');
  expect(corpora()).toEqual(['en.conllu fr.conllu']);
  expect(workspace.files.size).toBe(2);
});

test('one missing sentence gives one finding, by id and by position', () => {
  const byId = opened({ 'en.conllu': EN, 'de.conllu': story('de', 30).toSpliced(11, 1).join('') }, 'de.conllu');
  expect(byId.notes()).toEqual(['en.conllu s12 missing-sentence']);
  const renamed = story('de', 30, { id: (n) => `d${n}` })
    .toSpliced(11, 1)
    .join('');
  expect(opened({ 'en.conllu': EN, 'de.conllu': renamed }, 'de.conllu').notes()).toEqual([
    'en.conllu s12 missing-sentence',
  ]);
});

test('parallel_id pairs sentences in any order', () => {
  const named = (language) => story(language, 30, { id: (n) => `${language}${n}\n# parallel_id = story/s${n}` });
  const { workspace, notes } = opened(
    { 'en.conllu': named('en').join(''), 'de.conllu': named('de').reverse().join('') },
    'de.conllu',
  );
  expect(notes()).toEqual([]);
  expect(workspace.parallels[0].units[0]).toMatchObject({
    source: { sentence: { id: 'en29' } },
    target: { sentence: { id: 'de29' } },
  });
});

test('a link file with too few lines says so once', () => {
  expect(opened({ ...TEXTS, 'news.align': '0-0\n' }, 'news.de').notes()).toEqual(['news.align 1 link-count']);
});

test('files that come and change on disk are taken in', () => {
  const { workspace, folder, corpora, notes } = opened({ 'de.conllu': DE }, 'de.conllu');
  expect(workspace.isOutOfDate()).toBe(false);
  writeFileSync(path.join(folder, 'en.conllu'), EN);
  expect(workspace.isOutOfDate()).toBe(true);
  workspace.refresh();
  expect(corpora()).toEqual(['en.conllu de.conllu']);
  writeFileSync(path.join(folder, 'en.conllu'), treebank('en', 29));
  workspace.refresh();
  expect(notes()).toEqual(['de.conllu s30 missing-sentence']);
});

testWithData('real corpora pair as a linguist would pair them', () => {
  const treebanks = (names) => names.split(' ').map((name) => `${name}.conllu`);
  const files = {
    pud: treebanks('de en fr zh'),
    ud: treebanks(
      'zh_gsd-ud-dev zh_gsd-ud-test zh_gsd-udv1-train de_gsd-ud-dev de_gsd-ud-test fr_gsd-ud-dev en_ewt-ud-dev',
    ),
    'const/smultron': [
      ...['de', 'en', 'sv'].map((language) => `smultron_${language}_banana.xml`),
      ...['de_en', 'de_sv', 'en_sv'].map((pair) => `alignments_banana_${pair}.xml`),
    ],
  };
  const found = (folder, name) => opened(folderWithData(`corpora/${folder}`, ...files[folder]), name).corpora();
  expect(found('pud', 'zh.conllu')).toEqual(['en.conllu zh.conllu']);
  expect(found('ud', 'zh_gsd-ud-dev.conllu')).toEqual(['zh_gsd-ud-dev.conllu+zh_gsd-ud-test.conllu']);
  expect(found('const/smultron', 'smultron_de_banana.xml')).toEqual([
    'smultron_de_banana.xml smultron_en_banana.xml alignments_banana_de_en.xml',
  ]);
});
