import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startEditor } from '../lsp/harness';
import { conlluOf as treebankOf, toyPairs as toyTrees } from '../parse/grammar';
import { conlluOf, on, textOf, toyPairs } from './toy';

const pairs = toyPairs(90, 0, 45);
const diagonal = (text) =>
  `${text
    .split(' ')
    .map((_, n) => `${n}-${n}`)
    .join(' ')}\n`;

async function editing(more, files = {}) {
  const all = [...pairs, ...more];
  const editor = await startEditor(
    {
      'en.conllu': conlluOf(on('source', all)),
      'de.conllu': conlluOf(on('target', all)),
      'en-de.align': on('source', all).map(diagonal).join(''),
      ...files,
    },
    { settings: { analysis: 'quick' } },
  );
  await editor.open('de.conllu');
  await editor.analysed();
  return editor;
}

const SOURCE = 'we met Anna/B-PER Berg/I-PER today';
const RIGHT = { source: SOURCE, target: 'wir traf Anna/B-PER Berg/I-PER heute' };

test('a missing entity, a wrong type and a wrong boundary are found and fixed', async () => {
  const wrong = {
    'entity-missing': 'ihr traf Anna Berg gestern',
    'entity-type': 'ihr traf Anna/B-LOC Berg/I-LOC gestern',
    'entity-boundary': 'ihr traf Anna/B-PER Berg gestern',
  };
  const right = Array(6).fill(RIGHT);
  const editor = await editing([...right, ...Object.values(wrong).map((target) => ({ source: SOURCE, target }))]);
  const found = [];
  for (const code of Object.keys(wrong)) found.push(await editor.diagnostic('de.conllu', code));
  expect(editor.diagnostics('de.conllu').filter(({ code }) => code.startsWith('entity'))).toHaveLength(3);
  for (const { range } of found) {
    const actions = await editor.actions({ ...editor.at('de.conllu', 'Anna'), position: range.start }, ['quickfix']);
    await editor.perform(actions.find(({ title }) => title === 'Mark "Anna Berg" as PER'));
  }
  const fixed = Array(3).fill('ihr traf Anna/B-PER Berg/I-PER gestern');
  expect(editor.text('de.conllu')).toBe(conlluOf([...on('target', [...pairs, ...right]), ...fixed]));
}, 120_000);

test('improving saves a better model, whose joint analysis can be applied, and keeps it against a worse one', async () => {
  const bitext = toyPairs(500, 0, 45, 2);
  const configuration = {
    pairs: [
      {
        source: 'en.conllu',
        target: 'de.conllu',
        links: 'en-de.align',
        bitext: [{ source: 'more.en', target: 'more.de' }],
      },
    ],
  };
  const [, place] = /visited (\w+)/.exec(on('source', pairs).join());
  const editor = await editing(
    [{ source: `we visited ${place}/B-LOC yesterday .`, target: `wir traf ${place}/B-LOC gestern .` }],
    {
      'more.en': textOf(on('source', bitext)),
      'more.de': textOf(on('target', bitext)),
      'twintree.json': JSON.stringify(configuration),
    },
  );
  const cursor = editor.at('de.conllu', 'gestern');
  await editor.command('twintree.improveModels', cursor);
  const report = await editor.until(() => editor.messages.find((message) => message.includes('held-out')));
  const [, before, after] = /([\d.]+) before, ([\d.]+) after\. It is in de\.entities/.exec(report).map(Number);
  expect(after).toBeGreaterThan(before);

  await editor.open('en.conllu');
  await editor.replace('en.conllu', 'NER=B-LOC\n4\tyesterday', '_\n4\tyesterday');
  await editor.replace('de.conllu', 'NER=B-LOC\n4\tgestern', '_\n4\tgestern');
  const picture = await editor.until(async () => {
    const drawn = await editor.picture(cursor);
    return drawn.joint?.parses.length && drawn;
  });
  const span = { from: 2, to: 3 };
  expect(picture.joint.parses[0]).toMatchObject({ current: false, matches: [{ source: span, target: span }] });
  await editor.intend(await editor.picture(cursor), { kind: 'applyJoint', parse: 0 });
  for (const name of ['en.conllu', 'de.conllu']) expect(editor.text(name)).toMatch(/NER=B-LOC\n4\t(yesterday|gestern)/);

  const model = () => readFileSync(path.join(editor.folder, 'de.entities'));
  const kept = model();
  await editor.replace('en.conllu', editor.text('en.conllu'), editor.text('en.conllu').replaceAll('B-LOC', 'B-PER'));
  writeFileSync(
    path.join(editor.folder, 'more.en'),
    textOf(on('source', bitext))
      .replace(/met|visited/g, 'saw')
      .toLowerCase(),
  );
  await editor.command('twintree.improveModels', cursor);
  await editor.until(() => editor.messages.some((message) => message.includes('It got worse, so de.entities stays')));
  expect(model().equals(kept)).toBe(true);
}, 240_000);

test('the panel matches the nodes of two trees, and their links are exported', async () => {
  const trees = toyTrees(5);
  const editor = await editing([], {
    'en.conllu': treebankOf(on('source', trees)),
    'de.conllu': treebankOf(on('target', trees)),
    'en-de.align': '0-1 1-2 2-4 3-5 4-6\n'.repeat(5),
  });
  const cursor = editor.at('de.conllu', 'with');
  expect((await editor.picture(cursor)).matches).toContainEqual({
    source: { from: 3, to: 5 },
    target: { from: 5, to: 7 },
  });
  await editor.command('twintree.exportPhraseLinks', cursor);
  await editor.until(() => editor.messages.some((message) => /and [1-9]\d* phrase links/.test(message)));
  for (const name of ['source', 'target', 'alignment'])
    expect(existsSync(path.join(editor.folder, `treealigner/${name}.xml`))).toBe(true);
}, 120_000);
