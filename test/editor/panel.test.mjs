// The panel under a real mouse and keyboard, in Chromium.
import assert from 'node:assert/strict';
import { after, afterEach, beforeEach, test } from 'node:test';
import { launchBrowser } from '../../scripts/editor/browser.mjs';
import { openPanel } from './panel-page.mjs';

const side = (name, text) => {
  const words = text.split(' ').map((item) => {
    const [form, upos, head, deprel] = item.split('|');
    return { form, upos, head: head - 1, deprel };
  });
  const lists = { tags: ['NOUN', 'VERB', 'DET'], relations: ['nsubj', 'obj'], categories: [] };
  return { uri: `file:///${name}`, name, sentence: { words }, lines: words.map((_, n) => n + 10), ...lists };
};
const explanation = (agreement, own) => ({
  score: 2 * agreement + own,
  features: [
    { name: 'agreement', title: 'Heads agree', value: agreement, weight: 2, words: [0], translationWords: [1] },
    { name: 'own', title: 'Own score', value: own, weight: 1 },
  ],
});
const target = side('de.conllu', 'Die|DET|3|det Katze|VERB|3|nsubj <i>döst</i>|VERB|0|root');
const better = side('de.conllu', 'Die|DET|2|det Katze|VERB|3|nsubj <i>döst</i>|VERB|0|root').sentence;
const PAIR = {
  sentenceCount: 99,
  target,
  source: side('en.conllu', 'The|DET|2|det cat|NOUN|3|nsubj naps|VERB|0|root'),
  links: [0, 1].map((n) => ({ source: n, target: n, strength: 0.9 })),
  cursor: 0,
  findings: [
    {
      code: 'tag-conflict',
      severity: 'warning',
      message: '<i>Katze</i> is a noun.',
      side: 'target',
      word: 1,
      field: 'upos',
      fixes: ['Retag as NOUN'],
    },
  ],
  parses: {
    origin: 'de.nbest',
    parses: [
      { sentence: better, oldRank: 2, oldScore: -2, explanation: explanation(3, -2), current: false },
      { sentence: target.sentence, oldRank: 1, oldScore: -1, explanation: explanation(2, -1), current: true },
    ],
  },
};

const browser = await launchBrowser();
const { page, show, sent, faults } = await openPanel(browser);
page.setDefaultTimeout(120_000);
let sentence = 0;

beforeEach(async () => {
  await page.mouse.move(0, 0);
  await show({ ...PAIR, ref: { uri: target.uri, sentence: sentence++, version: 1 } });
  await page.focus('#stage');
  await sent();
});
afterEach(() => assert.deepEqual(faults, []));
after(() => browser.close());

const press = async (...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const intentions = async () => (await sent()).flatMap(({ intention }) => intention ?? []);
const changes = async () => (await intentions()).flatMap((intention) => intention.changes);
const textsOf = (selector) => page.locator(selector).allTextContents();
const drag = (from, onto) => page.dragAndDrop(`${from} text`, `${onto} text`);

test('markup in words and messages stays text', async () => {
  assert.equal(await page.locator('i').count(), 0);
  assert.deepEqual(await textsOf('#target-2 text'), ['<i>döst</i>']);
  assert.match(await page.innerText('.finding'), /<i>Katze<\/i> is a noun/);
});

test('a click on a word asks for its line', async () => {
  await page.click('#source-1 text');
  assert.deepEqual(await sent(), [{ kind: 'reveal', uri: 'file:///en.conllu', line: 11, inTranslation: true }]);
});

test('resting on a word lights its link and its projected head', async () => {
  await page.hover('#target-0 text');
  assert.deepEqual(await textsOf('.word.lit text'), ['Die', 'Katze', 'The', 'cat']);
  assert.deepEqual(await textsOf('.overlay text'), ['projected']);
});

test('a drag reattaches a word, unless that makes a cycle', async () => {
  await drag('#target-0', '#target-1');
  assert.deepEqual(await changes(), [{ kind: 'setHead', word: 0, head: 1, deprel: 'det' }]);
  await drag('#target-2', '#target-1');
  assert.deepEqual(await changes(), []);
  assert.match(await page.innerText('.status'), /cycle/);
});

test('clicks add and remove a link', async () => {
  await page.locator('g.port').nth(2).click();
  await page.click('#source-2 text');
  await page.locator('g.link').first().click({ force: true });
  assert.deepEqual(await changes(), [
    { kind: 'addLink', link: { source: 2, target: 2 } },
    { kind: 'removeLink', link: PAIR.links[0] },
  ]);
});

test('the keyboard alone changes a tag, a head and a link, and splits a word', async () => {
  await press('h', '2', 'Enter', 'ArrowRight', 't', 'n', 'Enter', 'ArrowDown', 'l', 'Enter');
  assert.deepEqual(await changes(), [
    { kind: 'setHead', word: 0, head: 1, deprel: 'det' },
    { kind: 'setField', word: 1, field: 'upos', value: 'NOUN' },
    { kind: 'removeLink', link: PAIR.links[1] },
  ]);
  await press('s', 'Space', 's', 'Enter');
  assert.deepEqual(await intentions(), [
    { kind: 'restructure', side: 'source', edit: 'splitWord', word: 1, forms: ['cat', 's'] },
  ]);
});

test('a screen reader is told the selected word', async () => {
  await press('ArrowRight');
  const label = await page.getAttribute(`#${await page.getAttribute('#stage', 'aria-activedescendant')}`, 'aria-label');
  assert.match(label, /^2 Katze, VERB, nsubj of .*is a noun.*linked to cat, in de\.conllu$/s);
});

test('a fix is applied by its button or its key', async () => {
  await page.getByText('Retag as NOUN').click();
  await press('f');
  assert.deepEqual(await intentions(), Array(2).fill({ kind: 'applyFix', finding: 0, fix: 0 }));
});

test('a parse shows its differences and its reasons, and can be applied', async () => {
  await page.click('#parses-0');
  assert.equal(await page.locator('g.arc.tone-added, g.former').count(), 2);
  assert.deepEqual(await textsOf('.reasons .number'), ['+2.00', '−1.00', '+1.00']);
  await page.getByText('Heads agree').hover();
  assert.deepEqual(await textsOf('.word.lit text'), ['Die', 'cat']);
  await page.getByText('Apply', { exact: true }).click();
  assert.deepEqual(await intentions(), [{ kind: 'applyParse', parse: 0 }]);
});

test('the word at the cursor stays in sight when the side pane opens', async () => {
  const long = side('de.conllu', Array(60).fill('Katze|NOUN|0|root').join(' '));
  const bare = { sentenceCount: 99, target: long, links: [], cursor: 59, findings: [] };
  const ref = { uri: long.uri, sentence: sentence++, version: 1 };
  await show({ ...bare, ref });
  await show({ ...bare, ref, findings: PAIR.findings });
  await page.waitForFunction(() => {
    const [word, stage] = ['#target-59', '#stage'].map((id) => document.querySelector(id).getBoundingClientRect());
    return word.right <= stage.right;
  });
});

test('the drawing zooms, and fits again', async () => {
  const width = async () => Number(await page.getAttribute('#stage > svg', 'width'));
  const before = await width();
  await press('+');
  assert.ok((await width()) > before);
  await press('z');
  assert.equal(await width(), before);
});

test('keys go by their letter on a Latin layout, and by their place on any other', async () => {
  const kindFor = async (key, code, modifiers = {}) => {
    await page.dispatchEvent('#stage', 'keydown', { key, code, ...modifiers });
    return (await sent()).map(({ kind, by }) => (by ? `${kind} ${by}` : kind)).join();
  };
  // Russian, Greek and Arabic.
  assert.equal(await kindFor('т', 'KeyN'), 'step 1');
  assert.equal(await kindFor('Ν', 'KeyN', { shiftKey: true }), 'step -1');
  assert.equal(await kindFor('я', 'KeyZ', { ctrlKey: true }), 'undo');
  assert.equal(await kindFor('ء', 'KeyX'), 'export');
  // AZERTY, Dvorak and Turkish F.
  assert.equal(await kindFor('z', 'KeyW', { ctrlKey: true }), 'undo');
  assert.equal(await kindFor('w', 'KeyZ', { ctrlKey: true }), '');
  assert.equal(await kindFor('n', 'KeyL'), 'step 1');
  assert.equal(await kindFor('ö', 'KeyX'), '');
});
