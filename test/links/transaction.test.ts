import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { edit, read, write } from '../../server/src/engine';
import { folderWith } from '../support';
import { desk, joined, sentenceText, treebankOf } from './support';

const FILES = {
  'en.conllu': treebankOf('Cats nap , dogs bark', 'The doghouse leaks', 'Birds sing'),
  'de.conllu': treebankOf('Die Katzen dösen , Hunde bellen', 'Die Hütte leckt', 'Vögel singen'),
  'fr.conllu': treebankOf('Les chats dorment , les chiens aboient', 'La niche fuit', 'Les oiseaux chantent'),
  'en-de.align': '0-1 1-2 2-3 3-4 4-5\n0-0 1-1:0.9 2p2\n0-0 1-1\n',
  'en-fr.align': '0-1 1-2 2-3 3-5 4-6\n0-0 1-1 2-2-P\n0-1 1-2\n',
};
const DE_FR = '0-0 1-1 2-2 3-3 4-5 5-6\n0-0 1-1 2-2\n0-1 1-2\n';
const SPLIT = { edit: 'splitWord', word: 1, forms: ['dog', 'house'] } as const;
const line = (text, n) => text.split('\n')[n];
const texts = (text) => [...text.matchAll(/^# text = (.*)/gm)].map(([, each]) => each);

describe('in the editor', () => {
  test('a word edit reaches the link files of pairs that are not open, and keeps marks and strengths', async () => {
    const editor = desk(FILES, 'en.conllu');
    await editor.restructure('en.conllu', 1, SPLIT);
    expect([line(editor.text('en-de.align'), 1), line(editor.text('en-fr.align'), 1)]).toEqual([
      '0-0 1-1:0.9 2-1:0.9 3p2',
      '0-0 1-1 2-1 3-2-P',
    ]);
    expect([editor.steps.length, editor.findings()]).toEqual([1, []]);
  });

  test.each([
    ['en.conllu', 3],
    ['de.conllu', 4],
    ['fr.conllu', 4],
  ])('a sentence that is split and joined in %s is so in every language', async (name, word) => {
    const editor = desk({ ...FILES, 'de-fr.align': DE_FR }, name);
    const links = () => ['en-de.align', 'en-fr.align', 'de-fr.align'].map((file) => joined(editor.text, file));
    const before = links();
    await editor.restructure(name, 0, { edit: 'splitSentence', word });
    expect(['en', 'de', 'fr'].map((language) => texts(editor.text(`${language}.conllu`))[1])).toEqual([
      'dogs bark',
      'Hunde bellen',
      'les chiens aboient',
    ]);
    expect([links(), editor.steps.length, editor.findings()]).toEqual([before, 1, []]);
    expect(editor.messages).toEqual([
      expect.stringMatching(/^The translations in ...conllu and ...conllu were split too/),
    ]);
    await editor.restructure(name, 0, { edit: 'joinSentences', word: -1 });
    expect([editor.text('en-fr.align'), editor.text('de-fr.align'), editor.findings()]).toEqual([
      FILES['en-fr.align'],
      DE_FR,
      [],
    ]);
  });

  test('a translation without links is split too, and links across the cut are counted', async () => {
    const { 'en-fr.align': _, ...files } = FILES;
    const editor = desk({ ...files, 'en-de.align': FILES['en-de.align'].replace('4-5', '4-0 4-5') }, 'de.conllu');
    await editor.restructure('en.conllu', 0, { edit: 'splitSentence', word: 3 });
    expect(texts(editor.text('fr.conllu'))[1]).toBe('les chiens aboient');
    expect(editor.messages[0]).toContain('en-de.align loses 1 link across the cut.');
  });

  test('configured files follow, wherever they are and whatever their names', async () => {
    const pairs = [
      { source: 'en.conllu', target: 'de.conllu', links: 'gold/a.txt.align' },
      { source: 'other/french.conllu', target: 'en.conllu', links: 'gold/b.align' },
    ];
    const editor = desk(
      {
        'twintree.json': JSON.stringify({ pairs }),
        'en.conllu': FILES['en.conllu'],
        'de.conllu': FILES['de.conllu'],
        'other/french.conllu': FILES['fr.conllu'],
        'gold/a.txt.align': FILES['en-de.align'],
        'gold/b.align': '1-0 2-1 3-2 5-3 6-4\n0-0 1-1 2-2\n1-0 2-1\n',
      },
      'de.conllu',
    );
    await editor.restructure('en.conllu', 1, SPLIT);
    expect(line(editor.text('gold/b.align'), 1)).toBe('0-0 1-1 1-2 2-3');
  });

  test('so do a second file for one pair, and one beside a translation in another folder', async () => {
    const { 'fr.conllu': fr, 'en-fr.align': links, ...files } = FILES;
    const editor = desk(
      { ...files, 'de-en.links': '1-0\n2-2\n\n', 'more/fr.conllu': fr, 'more/en-fr.align': links },
      'en.conllu',
    );
    await editor.restructure('en.conllu', 1, SPLIT);
    expect([editor.text('de-en.links'), line(editor.text('more/en-fr.align'), 1)]).toEqual([
      '1-0\n2-3\n\n',
      '0-0 1-1 2-1 3-2-P',
    ]);
  });

  test('NAACL keeps its numbers, confidences and links to NULL', async () => {
    const { 'en-fr.align': _, ...files } = FILES;
    const naacl = '0101 1 2 S\r\n0101 0 5 S\r\n0101 5 7 P 0.5\r\n0102 3 0 S\r\n0103 1 2 S\r\n';
    const editor = desk({ ...files, 'en-fr.naacl': naacl }, 'en.conllu');
    await editor.restructure('en.conllu', 1, SPLIT);
    await editor.restructure('en.conllu', 0, { edit: 'splitSentence', word: 3 });
    expect(editor.text('en-fr.naacl')).toBe(
      '0101 1 2 S\r\n0102 0 1 S\r\n0102 2 3 P 0.5\r\n0103 4 0 S\r\n0104 1 2 S\r\n',
    );
  });

  test("GIZA++'s file gets the new words too", async () => {
    const pair = (n, sizes, target, source) =>
      `# Sentence pair (${n}) source length ${sizes[0]} target length ${sizes[1]} alignment score : 0.25\n${target} \n${source} \n`;
    const editor = desk(
      {
        'twintree.json': JSON.stringify({ pairs: [{ source: 'en.conllu', target: 'de.conllu', links: 'x.A3.final' }] }),
        'en.conllu': treebankOf('Go doghouse', 'Stop'),
        'de.conllu': treebankOf('Los Hütte', 'Halt'),
        'x.A3.final':
          pair(1, [2, 2], 'Los Hütte', 'NULL ({ }) Go ({ 1 }) doghouse ({ 2 })') +
          pair(2, [1, 1], 'Halt', 'NULL ({ }) Stop ({ 1 })'),
      },
      'en.conllu',
    );
    await editor.restructure('en.conllu', 0, SPLIT);
    await editor.restructure('en.conllu', 0, { edit: 'splitSentence', word: 1 });
    expect(editor.text('x.A3.final')).toBe(
      pair(1, [1, 1], 'Los', 'NULL ({ }) Go ({ 1 })') +
        pair(2, [2, 1], 'Hütte', 'NULL ({ }) dog ({ 1 }) house ({ 1 })') +
        pair(3, [1, 1], 'Halt', 'NULL ({ }) Stop ({ 1 })'),
    );
  });

  test('a translation that cannot be split stays whole, and that is said', async () => {
    const fr = treebankOf('Chut', 'La niche fuit', 'Les oiseaux chantent');
    const links = FILES['en-fr.align'].replace(/.*/, '1-0 4-0');
    const editor = desk({ ...FILES, 'fr.conllu': fr, 'en-fr.align': links }, 'de.conllu');
    await editor.restructure('en.conllu', 0, { edit: 'splitSentence', word: 3 });
    expect([editor.text('fr.conllu'), editor.text('en-fr.align')]).toEqual([fr, links.replace(' 4-0', '')]);
    expect(editor.messages[0]).toMatch(/fr.conllu cannot be split.* en-fr.align loses 1 link/);
  });

  test.each([
    [
      { 'en-fr.align': '1-2 2-3 3-4 4-6 5-7\n1-1 2-2 3-3\n1-2 2-3\n' },
      1,
      SPLIT,
      'en-fr.align counts words in another way',
    ],
    [{ 'en-fr.align': FILES['en-fr.align'].replace('2-2-P', '2-9') }, 1, SPLIT, 'en-fr.align:2 first. Link 2-9'],
    [{ 'en-fr.align': FILES['en-fr.align'].replace('2-2-P', 'x') }, 1, SPLIT, 'en-fr.align:2 first'],
    [{ 'en-fr.align': `\n${FILES['en-fr.align']}` }, 1, { edit: 'joinSentences' }, 'en-fr.align are out of step'],
    [
      { 'fr.conllu': FILES['fr.conllu'].replace('\t1\tdep', '\t99\tdep') },
      0,
      { edit: 'splitSentence', word: 3 },
      'fr.conllu:1 cannot follow',
    ],
  ])('nothing is changed where a file cannot follow: %#', async (files, sentence, request, message) => {
    const editor = desk({ ...FILES, ...files }, 'de.conllu');
    await expect(editor.restructure('en.conllu', sentence, request)).rejects.toThrow(message);
    expect(editor.steps).toEqual([]);
  });

  test('one translation that has the two sentences already gives its id to the others', async () => {
    const de =
      sentenceText('s1', ['Katzen', 'dösen']) +
      sentenceText('s1x', ['Hunde', 'bellen']) +
      FILES['de.conllu'].replace(/^[^]*?\n\n/, '');
    const editor = desk(
      { ...FILES, 'de.conllu': de, 'en-de.align': FILES['en-de.align'].replace(/.*/, '0-0 1-1') },
      'en.conllu',
    );
    await editor.restructure('en.conllu', 0, { edit: 'splitSentence', word: 3 });
    expect(editor.text('fr.conllu')).toContain('# sent_id = s1x\n# text = les chiens aboient');
    expect([editor.text('de.conllu'), line(editor.text('en-de.align'), 1), editor.findings()]).toEqual([de, '', []]);
  });
});

describe('in the library', () => {
  test.each([[['en.conllu']], [['en.conllu', 'de.conllu']], [['de.conllu', 'fr.conllu', 'en.conllu']]])(
    'edits carry to files that %j does not name',
    async (names) => {
      const folder = folderWith(FILES);
      const text = (name) => readFileSync(path.join(folder, name), 'utf8');
      const before = joined(text, 'en-fr.align');
      const corpus = await read(names.map((name) => path.join(folder, name)));
      const file = path.join(folder, 'en.conllu');
      edit(corpus, { file, sentence: 0, edit: 'splitSentence', word: 3 });
      const { changed, leftOut } = edit(corpus, { file, sentence: 2, edit: 'insertWord', word: -1, forms: ['So'] });
      expect([changed.map((name) => path.basename(name)).sort(), leftOut]).toEqual([
        ['en-de.align', 'en-fr.align', 'en.conllu'],
        undefined,
      ]);
      expect([(await write(corpus)).length, corpus.documents.length, joined(text, 'en-fr.align')]).toEqual([
        5,
        5,
        before,
      ]);
    },
  );

  test('a translation that was not read and has no links is named, and not changed', async () => {
    const { 'en-fr.align': _, ...files } = FILES;
    const corpus = await read(path.join(folderWith(files), 'en.conllu'));
    const { changed, leftOut } = edit(corpus, { sentence: 0, edit: 'splitSentence', word: 3 });
    expect([changed.length, leftOut]).toEqual([3, [expect.stringContaining('fr.conllu is left as it was')]]);
  });
});
