import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { desk, joined, sentenceText, treebankOf, trilingual } from './support';

const english = (second) => treebankOf('Cats nap', second, 'Birds sing');
const FILES = {
  'en.conllu': english('The doghouse leaks badly'),
  'de.conllu': treebankOf('Katzen dösen', 'Die Hütte leckt sehr', 'Vögel singen'),
  'fr.conllu': treebankOf('Chats dorment', 'La niche fuit fort', 'Oiseaux chantent'),
  'en-de.align': '0-0 1-1\n0-0 1-1 2-2 3p3\n0-0 1-1\n',
  'en-fr.align': '0-0 1-1\n0-0 1-1 2-2:0.5\n0-0 1-1\n',
};
const STALE = ['en.conllu s2 stale-links'];
const SPLIT = { edit: 'splitWord', word: 1, forms: ['dog', 'house'] };
const second = (editor) => ['en-de.align', 'en-fr.align'].map((name) => editor.text(name).split('\n')[1]);
const removal = (source, target) => ({ kind: 'removeLink', link: { source, target } });

describe('typing', () => {
  test.each([
    ['The old doghouse leaks badly', '0-0 2-1 3-2 4p3', '0-0 2-1 3-2:0.5'],
    ['doghouse leaks badly', '0-1 1-2 2p3', '0-1 1-2:0.5'],
    ['The dog house leaks badly', '0-0 1-1 2-1 3-2 4p3', '0-0 1-1 2-1 3-2:0.5'],
    ['Thedoghouse leaks badly', '0-0 0-1 1-2 2p3', '0-0 0-1 1-2:0.5'],
    ['The doghouse badly leaks', '0-0 1-1 2p3 3-2', '0-0 1-1 3-2:0.5'],
    ['The old doghous leaks badly', '0-0 2-1 3-2 4p3', '0-0 2-1 3-2:0.5'],
  ])('%s gives one finding, whose fix repairs both link files', async (typed, ...links) => {
    const editor = desk(FILES, 'en.conllu');
    await editor.type({ 'en.conllu': english(typed) });
    expect(editor.findings()).toEqual(STALE);
    await editor.fix('stale-links');
    expect([second(editor), editor.steps.length, editor.findings()]).toEqual([links, 1, []]);
  });

  test.each(['The kennel leaks badly', 'The doghouse leaks badly now'])('%s moves no link', async (typed) => {
    const editor = desk(FILES, 'en.conllu');
    await editor.type({ 'en.conllu': english(typed) });
    expect(editor.findings()).toEqual([]);
  });

  test('a new line is followed through every state in which it is typed', async () => {
    const editor = desk(FILES, 'en.conllu');
    const [text, typed] = [FILES['en.conllu'], '\n2\told\told\tX\t_\t_\t1\tdep\t_\t_'];
    const at = text.indexOf('\n2\tdoghouse');
    for (let n = 1; n <= typed.length; n++) {
      await editor.type({ 'en.conllu': text.slice(0, at) + typed.slice(0, n) + text.slice(at) });
      expect(editor.findings().filter((finding) => finding.includes('.align'))).toEqual([]);
    }
    expect(editor.findings()).toContain(STALE[0]);
    await editor.type({ 'en.conllu': english('The old doghouse leaks badly') });
    await editor.fix('stale-links');
    expect(second(editor)[0]).toBe('0-0 2-1 3-2 4p3');
  });

  test('a word that is cut short and then gets its second half was split', async () => {
    const editor = desk(FILES, 'en.conllu');
    for (const typed of ['The dog leaks badly', 'The dog house leaks badly'])
      await editor.type({ 'en.conllu': english(typed) });
    await editor.fix('stale-links');
    expect(second(editor)[0]).toBe('0-0 1-1 2-1 3-2 4p3');
  });

  test('the finding goes with Undo, comes back with Redo, and goes when the links are corrected by hand', async () => {
    const editor = desk(FILES, 'en.conllu');
    const findingsAfter = async (texts) => (await editor.type(texts), editor.findings());
    const typed = { 'en.conllu': english('So The doghouse leaks badly') };
    await editor.type(typed);
    expect(await findingsAfter({ 'en.conllu': FILES['en.conllu'] })).toEqual([]);
    expect(await findingsAfter(typed)).toEqual(STALE);
    expect(
      await findingsAfter({
        'en-fr.align': '0-0 1-1\n1-0 2-1 3-2\n0-0 1-1\n',
        'en-de.align': '0-0 1-1\n1-0 1-1 2-2 3p3\n0-0 1-1\n',
      }),
    ).toEqual(STALE);
    await editor.fix('stale-links');
    expect([second(editor), editor.findings()]).toEqual([['1-0 2-1 3-2 4p3', '1-0 2-1 3-2'], []]);
  });

  test('links that are typed before their word raise nothing', async () => {
    const editor = desk(FILES, 'de.conllu');
    await editor.type({ 'en-de.align': '0-0 1-1\n0-0 1-2 2-3 3p4\n0-0 1-1\n' });
    await editor.type({ 'de.conllu': treebankOf('Katzen dösen', 'Die alte Hütte leckt sehr', 'Vögel singen') });
    expect(editor.findings()).toEqual([]);
  });

  test('until the repair, no edit builds on the stale links, and the user can keep them', async () => {
    const editor = desk(FILES, 'en.conllu');
    await editor.type({ 'en.conllu': english('So The doghouse leaks badly') });
    await expect(editor.restructure('en.conllu', 1, SPLIT)).rejects.toThrow('for other words');
    await expect(editor.change('de.conllu', 1, removal(0, 0))).rejects.toThrow('for other words');
    await editor.fix('stale-links', 1);
    expect([editor.steps, editor.findings()]).toEqual([[], []]);
  });

  test('a bitext follows its own words', async () => {
    const editor = desk({ 'a.tsv': 'a b c\tA B C\t0-0 1-1 2-2\nd e\tD E\t0-0 1-1\n' }, 'a.tsv');
    await editor.type({ 'a.tsv': editor.text('a.tsv').replace('A B', 'A X B') });
    await editor.fix('stale-links');
    expect([editor.text('a.tsv').split('\n')[0], editor.findings()]).toEqual(['a b c\tA X B C\t0-0 1-2 2-3', []]);
  });
});

describe('Undo of one file alone', () => {
  test('after a split and the removal of a link', async () => {
    const editor = desk(FILES, 'de.conllu');
    await editor.restructure('en.conllu', 1, SPLIT);
    await editor.change('de.conllu', 1, removal(0, 0));
    await editor.type({ 'en.conllu': FILES['en.conllu'] });
    expect(editor.findings()).toEqual(STALE);
    await editor.fix('stale-links');
    expect([second(editor), editor.findings()]).toEqual([['1-1 2-2 3p3', '0-0 1-1 2-2:0.5'], []]);
  });

  test.each(['deleteWord', 'mergeWords'])(
    'after %s, the repair brings back the links that the words had',
    async (edit) => {
      const editor = desk(FILES, 'en.conllu');
      await editor.restructure('en.conllu', 1, { edit, word: 1 });
      await editor.type({ 'en.conllu': FILES['en.conllu'] });
      await editor.fix('stale-links');
      expect(second(editor)).toEqual(['0-0 1-1 2-2 3p3', '0-0 1-1 2-2:0.5']);
    },
  );

  test.each([SPLIT, { edit: 'splitSentence', word: 2 }, { edit: 'joinSentences' }])(
    'of a link file, after $edit',
    async (request) => {
      const editor = desk(FILES, 'en.conllu');
      await editor.restructure('en.conllu', 1, request);
      const followed = editor.text('en-de.align');
      await editor.type({ 'en-de.align': FILES['en-de.align'] });
      expect(editor.findings()).toHaveLength(1);
      await editor.fix(editor.notes()[0].code);
      expect([editor.text('en-de.align'), editor.findings()]).toEqual([followed, []]);
    },
  );
});

describe('a checkout', () => {
  const typed = { 'en.conllu': english('So The doghouse leaks badly') };

  test('of a treebank alone is noticed, although the file is not open', async () => {
    const editor = desk(FILES, 'de.conllu');
    editor.write(typed);
    expect(editor.findings()).toEqual(STALE);
  });

  test.each([['en.conllu'], ['en.conllu', 'en-de.align'], ['en-de.align', 'en.conllu']])(
    'of words and links raises nothing, as %s and the rest arrive',
    async (...open) => {
      const editor = desk(FILES, ...open);
      const texts = {
        ...typed,
        'en-de.align': '0-0\n0-0 1-0 2-2 4-3\n0-0 1-1\n',
        'en-fr.align': '0-0 1-1\n2-1 3-3\n0-0 1-1\n',
      };
      editor.write(texts);
      for (const name of open) {
        expect(editor.findings().filter((finding) => finding.includes('stale'))).toEqual([]);
        await editor.type({ [name]: texts[name] });
      }
      expect(editor.findings()).toEqual([]);
    },
  );
});

describe('whole sentences', () => {
  const files = trilingual(12);
  const LANGUAGES = ['en', 'de', 'fr'];
  const links = (editor) => ['en-de.align', 'en-fr.align'].map((name) => joined(editor.text, name));

  /** Changes the list of sentences in each language in turn. */
  async function retyped(change) {
    const editor = desk(files, 'en.conllu');
    const before = links(editor);
    for (const language of LANGUAGES) {
      const name = `${language}.conllu`;
      await editor.type({ [name]: change(editor.text(name).split(/(?<=\n\n)/), language).join('') });
    }
    expect(editor.findings()).toEqual([expect.stringContaining('stale-links')]);
    await editor.fix('stale-links');
    expect(editor.findings()).toEqual([]);
    return [before, links(editor)];
  }
  const formsOf = (text) => /# text = (.*)/.exec(text)![1].split(' ');

  test.each([0, 5, 11])('sentence %i is removed', async (n) => {
    const [before, after] = await retyped((sentences) => sentences.toSpliced(n, 1));
    expect(after).toEqual(before.map((some) => some.filter((link) => !link.startsWith(`en${n}w`))));
  });

  test.each([
    ['added', (all, language) => all.toSpliced(4, 0, sentenceText('new', [`${language}New`]))],
    ['added at the end', (all, language) => [...all, sentenceText('new', [`${language}New`])]],
    ['moved', (all) => all.toSpliced(2, 1).toSpliced(8, 0, all[2])],
    ['joined', (all) => all.toSpliced(2, 2, sentenceText('s3', [...formsOf(all[2]), ...formsOf(all[3])]))],
  ])('a sentence is %s', async (_, change) => {
    const [before, after] = await retyped(change);
    expect(after).toEqual(before);
  });

  test('a sentence that is split in each language keeps the links of both parts', async () => {
    const editor = desk(FILES, 'en.conllu');
    for (const name of ['en.conllu', 'de.conllu', 'fr.conllu']) {
      const [first, whole, last] = editor.text(name).split(/(?<=\n\n)/);
      const halves = [sentenceText('s2', formsOf(whole).slice(0, 2)), sentenceText('s2b', formsOf(whole).slice(2))];
      await editor.type({ [name]: [first, ...halves, last].join('') });
      if (name === 'en.conllu')
        expect(editor.notes().find(({ code }) => code === 'stale-links')?.problem?.message).toContain(
          'leaves 3 links fewer',
        );
    }
    await editor.fix('stale-links');
    expect([editor.text('en-de.align'), editor.findings()]).toEqual(['0-0 1-1\n0-0 1-1\n0-0 1p1\n0-0 1-1\n', []]);
  });

  test('a sentence that comes back gets its links back', async () => {
    const editor = desk(files, 'en.conllu');
    const names = LANGUAGES.map((language) => `${language}.conllu`);
    for (const change of [(text) => text.replace(/# sent_id = s4\n[^]*?\n\n/, ''), (text) => text]) {
      await editor.type(Object.fromEntries(names.map((name) => [name, change(files[name])])));
      await editor.fix('stale-links');
    }
    expect(editor.text('en-de.align')).toBe(files['en-de.align']);
  });

  test('a line that is deleted in the editor is restored', async () => {
    const editor = desk(files, 'en-de.align');
    await editor.type({ 'en-de.align': files['en-de.align'].split('\n').toSpliced(6, 1).join('\n') });
    expect([editor.findings(), editor.fixes()]).toEqual([['en-de.align 7 link-count'], ['Restore the line of pair 7']]);
    await editor.fix('link-count');
    expect([editor.text('en-de.align'), editor.findings()]).toEqual([files['en-de.align'], []]);
  });
});

test('a link file that the editor changes without showing it is not taken for stale, nor edited blindly', async () => {
  const editor = desk(FILES, 'en.conllu');
  const [en, links] = ['en.conllu', 'en-fr.align'].map((name) =>
    editor.workspace.files.get(path.join(editor.folder, name))!,
  );
  const typed = {
    'en.conllu': english('So The doghouse leaks badly'),
    'en-de.align': '0-0 1-1\n1-0 2-1 3-2 4p3\n0-0 1-1\n',
  };
  await editor.workspace.links.during([{ file: en }, { file: links }], () => editor.type(typed));
  await editor.type({});
  expect(editor.findings()).toEqual([]);
  await expect(editor.restructure('en.conllu', 0, { edit: 'deleteWord', word: 0 })).rejects.toThrow('Save or open it');
});

test('a corpus that is too large to lay out at each pause is watched too, although its sentences repeat', async () => {
  const repeated = (line) => `${line}\n`.repeat(3100);
  const editor = desk(
    { 'a.en': repeated('a b c'), 'a.de': repeated('A B C'), 'a.en-de.align': repeated('0-0 1-1 2-2') },
    'a.de',
  );
  await editor.type({ 'a.en-de.align': editor.text('a.en-de.align').replace(' 1-1', '') });
  await editor.type({ 'a.de': editor.text('a.de').replace('B', 'Be') });
  expect(editor.findings()).toEqual([]);
  await editor.type({ 'a.de': `So ${editor.text('a.de')}` });
  await editor.type({ 'a.de': editor.text('a.de').replace(/ B C\n$/, ' C\n') });
  expect(editor.findings()).toEqual(['a.de 1 stale-links', 'a.de 3100 stale-links']);
  await editor.fix('stale-links');
  expect(editor.text('a.en-de.align')).toMatch(/^0-1 2-3\n0-0 1-1 2-2\n/);
});

test('a link file that stops early follows the sentences that it has, and no others', async () => {
  const files = trilingual(12);
  const short = files['en-de.align'].split(/(?<=\n)/).slice(0, 5);
  const editor = desk(
    { 'en.conllu': files['en.conllu'], 'de.conllu': files['de.conllu'], 'en-de.align': short.join('') },
    'de.conllu',
  );
  await editor.restructure('en.conllu', 8, { edit: 'splitSentence', word: 2 });
  expect(editor.findings()).toEqual(['en-de.align 5 link-count']);
  for (const name of ['en.conllu', 'de.conllu'])
    await editor.type({ [name]: editor.text(name).replace(/^[^]*?\n\n/, '') });
  await editor.fix('stale-links');
  expect([editor.text('en-de.align'), editor.findings()]).toEqual([
    short.slice(1).join(''),
    ['en-de.align 4 link-count'],
  ]);
});
