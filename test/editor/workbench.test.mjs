// The extension under a real keyboard, in code-server: what only keys, focus and VS Code's own Undo and Save can show.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { launchBrowser, logIn } from '../../scripts/editor/browser.mjs';
import { startCodeServer } from '../../scripts/editor/code-server.mjs';
import { PROJECT, until } from '../../scripts/shell.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'twintree-workbench-'));
const NAMES = ['en.conllu', 'de.conllu', 'en-de.align'];
for (const name of NAMES) fs.copyFileSync(path.join(PROJECT, 'examples', name), path.join(folder, name));
const onDisk = (name) =>
  fs.existsSync(path.join(folder, name)) ? fs.readFileSync(path.join(folder, name), 'utf8') : '';
const firstLinks = () => onDisk('en-de.align').split('\n')[0];
const [GERMAN, LINKS] = ['de.conllu', 'en-de.align'].map(onDisk);
const decisions = () => onDisk('twintree.decisions').match(/^[^#\n].*/gm) ?? [];

const server = await startCodeServer({
  settings: { 'twintree.analysis': 'quick', 'editor.quickSuggestions': false, 'workbench.editor.enablePreview': false },
});
const browser = await launchBrowser(server.env);
const page = await logIn(browser, server);
await page.goto(server.address(folder, { extensionDevelopmentPath: PROJECT }));
const panel = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');

after(async () => {
  await browser.close();
  server.stop();
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Types into the quick input, and picks the row with this label. */
async function pick(query, label) {
  const input = page.locator('.quick-input-widget input');
  const row = page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first();
  await until(label, async () => {
    if (await input.isVisible()) await input.press('Escape');
    await page.click('.command-center-center');
    const shown = input.fill(query, { timeout: 5000 }).then(() => row.click({ timeout: 5000 }));
    return shown.then(
      () => true,
      () => false,
    );
  });
}

const run = (title) => pick(`>${title}`, title);
const dirtyTabs = () => page.locator('.tab.dirty');
const dirty = (count) => until(`${count} unsaved files`, async () => (await dirtyTabs().count()) === count);
const isInText = () => page.locator('.editor-instance .monaco-editor.focused').waitFor();
const line = (text) => page.locator('.view-line', { hasText: text }).first().waitFor();

async function goTo(line, column) {
  await pick(`${path.join(folder, 'de.conllu')}:${line}:${column}`, 'de.conllu');
  await isInText();
}

/** "Fischer" becomes "Fisch" and "er". */
async function splitWord() {
  await goTo(5, 8);
  await page.getByText('de.conllu ↔ en.conllu').waitFor();
  await press('Alt+w', 's');
  await dirty(2);
}

/** A click on a drawing that an undo has just outdated is refused with "Try again". */
async function removeFirstLink() {
  const links = panel.locator('g.link');
  const count = await links.count();
  const isGone = async () => (await links.count()) === count - 1;
  await until('the link to go', async () => {
    if (await isGone()) return true;
    await links.first().click({ force: true });
    return until('an answer to the click', isGone, 5).catch(() => false);
  });
}

async function save() {
  await press('Control+s');
  await dirty(0);
}

test('Ctrl+S saves the links with the words, also after an undo', async () => {
  await splitWord();
  await save();
  assert.equal(firstLinks(), '0-0 1-1 2-2 2-3 3-4 4-5 5-6 6-7 7-8 8-9');
  await press('Control+z');
  await dirty(2);
  await save();
  assert.deepEqual([onDisk('de.conllu'), onDisk('en-de.align')], [GERMAN, LINKS]);
});

test('closing the treebank unsaved takes the links back too', async () => {
  await splitWord();
  await page.locator('.tab.active .action-label').click();
  await page.getByRole('button', { name: "Don't Save" }).click();
  await page.getByText('undone in en-de.align too').first().waitFor();
  await run('File: Save All Files');
  await dirty(0);
  assert.deepEqual([onDisk('de.conllu'), onDisk('en-de.align')], [GERMAN, LINKS]);
});

test('the panel undoes typing and its own edits in turn, and takes a second press', async () => {
  await goTo(3, 10);
  await run('Twintree: Show Aligned Trees');
  await panel.locator('g.link').first().waitFor({ state: 'attached' });
  await removeFirstLink();
  await goTo(3, 10);
  await page.keyboard.type('x');
  await line('derx');
  await panel.locator('#target-0 text').click();
  await press('Control+z');
  await dirty(1);
  assert.match(await dirtyTabs().innerText(), /en-de\.align/);

  await panel.locator('#target-0 text').click();
  await removeFirstLink();
  await press('Control+z', 'Control+z');
  await dirty(0);
});

test('Ctrl+Z in the text takes a split back from links that the panel has changed since', async () => {
  await splitWord();
  await panel.locator('#target-9').waitFor();
  await removeFirstLink();
  await goTo(5, 1);
  await press('Control+z');
  await until('the split to be undone', async () => (await panel.locator('#target-9').count()) === 0);
  await save();
  assert.deepEqual([onDisk('de.conllu'), firstLinks()], [GERMAN, '1-1 2-2 3-3 4-4 5-5 6-6 7-7 8-8']);
});

test('a decision in review falls on the row with the focus', async () => {
  await goTo(3, 1);
  await run('Twintree: List Findings by Confidence');
  await run('Twintree: Review Findings');
  const focused = page.locator('[id="workbench.parts.sidebar"] .monaco-list:focus .monaco-list-row.focused');
  const word = () => focused.locator('.label-name').innerText();
  // Alt+Down moves the focus and selects nothing.
  for (const key of ['PageDown', 'Alt+ArrowDown']) {
    await focused.and(page.locator('.selected')).waitFor();
    const [before, earlier] = [await word(), decisions()];
    await press(key);
    await until('another row to have the focus', async () => (await word()) !== before);
    const meant = await word();
    await press('x');
    const decision = await until('the decision', () => decisions().find((line) => !earlier.includes(line)));
    const [, sentence, , form] = decision.split('\t');
    assert.equal(form === '_' ? sentence : form.replace(/#\d+/, ''), meant.split(' ↔ ')[0]);
    await until('the next finding', async () => (await word()) !== meant);
  }
});

test('Ctrl+Z after accepting a finding withdraws the decision', async () => {
  const fixed = () => decisions().filter((decision) => decision.includes('\tfixed\t')).length;
  await goTo(36, 17);
  await press('Alt+a');
  await until('the decision', () => fixed() === 1);
  await goTo(36, 17);
  await press('Control+z');
  await until('the decision to go', () => fixed() === 0);
});
