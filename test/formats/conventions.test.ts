import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { loaded, read, select } from '../../server/src/engine';
import { FORMATS } from '../../server/src/formats';
import { sentenceGroups } from '../../server/src/formats/xml/treealigner-groups';
import { folderWith } from '../support';
import { forms, input, open } from './support';

const textOf = (name) => readFileSync(input(name), 'utf8');

test('a line break in TMX parts words, and other codes do not', () => {
  const sourceWith = (code) =>
    forms(FORMATS.tmx.read(textOf('conventions/inline.tmx').replace(/<ph.*?<\/ph>/, code)).entries[0].sentence);
  for (const code of ['$&', '<ph type="lb"/>', '<ph>&lt;br&gt;</ph>', '<ept i="1">&lt;/p&gt;</ept>', '<ut>\\tab </ut>'])
    expect(sourceWith(code)).toBe('First line second line');
  expect(sourceWith('<bpt i="1">&lt;b&gt;</bpt>')).toBe('First linesecond line');
});

test('<sen-align> pairs sentences that have no word links', async () => {
  const [en, de, links] = await Promise.all(
    ['en', 'de', 'links'].map((name) => open(`conventions/sen-align/${name}.xml`)),
  );
  const { groups, problems } = sentenceGroups(en, de, links);
  expect(problems).toEqual([]);
  expect(groups.map(({ source, target, links }) => [source?.entries, target?.entries, links.length])).toEqual([
    [[0], [0], 1],
    [[1], [1], 0],
  ]);
  const stale = FORMATS.treealigner.read(textOf('conventions/sen-align/links.xml').replace('s2_VROOT', 's9'));
  expect(sentenceGroups(en, de, stale).problems).toMatchObject([{ code: 'unknown-node', severity: 'warning' }]);
});

test('a sentence that only <sen-align> joins to a pair has a unit too', async () => {
  const [en, de, links] = ['en', 'de', 'links'].map((name) => textOf(`conventions/sen-align/${name}.xml`));
  const folder = folderWith({ 'en.xml': en, 'de.xml': de, 'links.xml': links.replace('s2_VROOT', 's1') });
  const at = (name) => path.join(folder, name);
  const [{ units }] = loaded(await read([at('en.xml'), at('de.xml')], { links: at('links.xml') })).parallels(true);
  expect(units.map(({ source, target }) => `${source?.sentence.id} ${target?.sentence.id}`)).toEqual([
    's1 s1',
    's1 s2',
    's2 undefined',
  ]);
});

test('select keeps the declaration of columns, once', async () => {
  const picked = async (tokens) => (await select({ file: input('faults/p.conllup'), tokens })).text.join('');
  expect(await picked(1)).toBe('# global.columns = ID FORM UPOS X:Y\n# sent_id = 2\n1\tb\tNOUN\tr\n\n');
  expect(await picked(4)).toBe(textOf('faults/p.conllup'));
});
