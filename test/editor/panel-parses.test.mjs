// Choosing a parse with the mouse in code-server, from the real server's ranking to the file on disk.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { launchBrowser, logIn } from '../../scripts/editor/browser.mjs';
import { startCodeServer } from '../../scripts/editor/code-server.mjs';
import { PROJECT, until } from '../../scripts/shell.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'twintree-parses-'));
fs.cpSync(path.join(PROJECT, 'examples'), folder, { recursive: true });
const german = path.join(folder, 'de.conllu');
const onDisk = () => fs.readFileSync(german, 'utf8');
const original = onDisk();
const sentenceLine = original.split('\n').indexOf('# sent_id = village-4') + 1;

const server = await startCodeServer();
const browser = await launchBrowser(server.env);
after(async () => {
  await browser.close();
  server.stop();
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
const page = await logIn(browser, server, { viewport: { width: 1400, height: 1000 } });
await page.goto(server.address(folder, { extensionDevelopmentPath: PROJECT, openFile: german }));

const panel = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
const textsOf = (selector) => panel.locator(selector).allTextContents();
const numbersOf = async (selector) => (await textsOf(selector)).map((text) => Number(text.replace('−', '-')));

let failed = false;
/** Each step builds on the last, so after a failure the rest would only wait in vain. */
const step = (title, body) =>
  test(title, async (context) => {
    if (failed) return context.skip('An earlier step failed.');
    failed = true;
    await body();
    failed = false;
  });

step('a code lens and the hover say that another parse is better', async () => {
  await page.locator('.view-line', { hasText: /sent_id.=.village-1$/ }).click();
  await page.keyboard.press('Control+g');
  await page.locator('.quick-input-widget input.input').fill(`:${sentenceLine}`);
  await page.keyboard.press('Enter');
  await page
    .locator('.codelens-decoration', { hasText: /fits.the.translation.better/ })
    .first()
    .waitFor();
  await page.locator('.view-line', { hasText: /sent_id.=.village-4/ }).hover({ position: { x: 30, y: 8 } });
  const hover = page.locator('.monaco-hover:visible', { hasText: 'Another parse leads' });
  assert.match(await hover.innerText(), /attaches "mit einem kleinen Löffel" to "isst".*Same attachment/s);
});

step('the list has the new order, the old ranks and the place of the file’s tree', async () => {
  await page.keyboard.press('Control+k');
  await page.keyboard.press('t');
  await panel.locator('#parses-3').waitFor();
  assert.deepEqual((await textsOf('#parses .was')).slice(0, 3), ['2↑', '3↑', '1↓']);
  assert.equal(await panel.locator('#parses .current').getAttribute('id'), 'parses-2');
  const scores = await numbersOf('#parses .score');
  assert.deepEqual(
    scores,
    scores.toSorted((a, b) => b - a),
  );
});

step('a chosen parse is drawn with its new arc and the one that it replaces', async () => {
  await panel.locator('#parses-0').click();
  await panel.locator('g.former').waitFor();
  assert.deepEqual([await textsOf('g.arc.tone-added text'), await textsOf('g.former text')], [['obl'], ['nmod']]);
});

step('the bars add up to the lead, and one lights its words in both trees', async () => {
  const [best, , own] = await numbersOf('#parses .score');
  const bars = await numbersOf('.reasons .number');
  const total = bars.pop();
  // Each figure is rounded to two decimals.
  assert.ok(Math.abs(total - (best - own)) < 0.02, `${total} against ${best} and ${own}`);
  assert.ok(Math.abs(total - bars.reduce((sum, bar) => sum + bar)) < 0.005 * (bars.length + 2), `${bars} and ${total}`);
  await panel.locator('.reasons li', { hasText: 'Same attachment in the translation' }).hover();
  assert.deepEqual(await textsOf('.word.lit text'), ['isst', 'Löffel', 'eats', 'spoon']);
});

step('Apply changes one line of the file, and one undo takes it back', async () => {
  const saved = (what, isDone) =>
    until(what, async () => {
      await panel.locator('#stage').press('Control+s');
      return isDone();
    });
  await panel.getByText('Apply', { exact: true }).click();
  await panel.locator('#parses-0.current').waitFor();
  await saved('the parse on disk', () => onDisk() !== original);
  assert.equal(onDisk(), original.replace('Löffel\tNOUN\t_\t_\t6\tnmod', 'Löffel\tNOUN\t_\t_\t2\tobl'));
  await panel.locator('#stage').press('Control+z');
  await panel.locator('#parses-2.current').waitFor();
  await saved('the old tree on disk', () => onDisk() === original);
});
