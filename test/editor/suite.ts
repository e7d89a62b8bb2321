// A user's main path through a real editor. It uses only VS Code's API, so it runs on the desktop and in code-server.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const { executeCommand } = vscode.commands;
const folder = vscode.workspace.workspaceFolders![0].uri.fsPath;
const german = vscode.Uri.file(path.join(folder, 'de.conllu'));
const api = () => vscode.extensions.getExtension('twintree.twintree')!.exports;

async function until(what, attempt) {
  for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(100)) {
    const result = await attempt();
    if (result) return result;
  }
  assert.fail(`Waited in vain for ${what}.`);
}

const findings = (code) =>
  vscode.languages.getDiagnostics(german).filter((one) => (one.code?.value ?? one.code) === code);

/** Opens the German file with the cursor on a position, or on the first word of a sentence. */
async function goTo(place) {
  const document = await vscode.workspace.openTextDocument(german);
  const text = document.getText();
  const at =
    typeof place === 'string' ? document.positionAt(text.indexOf('\n1\t', text.indexOf(`= ${place}\n`)) + 1) : place;
  await vscode.window.showTextDocument(document, { viewColumn: 1, selection: new vscode.Range(at, at) });
  return document;
}

const drawn = (sentence, wanted = (_) => true) =>
  until(`sentence ${sentence + 1} to be drawn`, () => {
    const now = api().drawn();
    return now?.ref.sentence === sentence && wanted(now) && now;
  });

const TESTS = {
  async 'opening a treebank pairs it and underlines a wrong tag'() {
    assert.equal((await goTo('village-1')).languageId, 'conllu');
    await until('a tag conflict', () => findings('tag-conflict').length);
    const file = await until('the pairing', () =>
      api()
        .status()
        .files.find(({ translation }) => translation),
    );
    assert.equal(file.translation.name, 'en.conllu');
  },

  async 'the hover gives the evidence'() {
    const [{ range }] = findings('tag-conflict');
    const hovers = await executeCommand('vscode.executeHoverProvider', german, range.start);
    assert.match(hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n'), /weight/i);
  },

  async 'the preferred fix changes one tag on disk'() {
    const [{ range }] = findings('tag-conflict');
    const document = await goTo(range.start);
    const fields = () => fs.readFileSync(german.fsPath, 'utf8').split(/[\t\n]/);
    const before = fields();
    await executeCommand('twintree.applyPreferredFix');
    await until('the fix', () => document.isDirty);
    await document.save();
    assert.deepEqual(
      before.filter((field, n) => field !== fields()[n]).map((tag) => /^[A-Z]+$/.test(tag)),
      [true],
    );
    await until(
      'the finding to go',
      () => !findings('tag-conflict').some((one) => one.range.start.isEqual(range.start)),
    );
  },

  async 'the panel draws the pair, and follows the cursor'() {
    await goTo('village-1');
    await executeCommand('twintree.showPanel');
    const { words, links } = await drawn(0, ({ links }) => links);
    assert.ok(words > links && links > 2, `${words} words and ${links} links`);
    await goTo('village-3');
    await drawn(2);
  },

  async 'a reranked parse is applied, and one undo takes it back'() {
    const document = await goTo('village-2');
    const before = document.getText();
    await drawn(1, ({ parses }) => parses > 1);
    await executeCommand('twintree.nextParse');
    await executeCommand('twintree.applyShownParse');
    await until('the parse to be written', () => document.getText() !== before);
    const withoutTree = (text) => text.split('\n').map((line) => line.split('\t').toSpliced(6, 2).join('\t'));
    assert.deepEqual(withoutTree(document.getText()), withoutTree(before));
    await executeCommand('undo');
    await until('the undo', () => document.getText() === before);
  },

  async 'an edit in the panel is undone from the panel'() {
    const document = await goTo('village-1');
    const before = document.getText();
    await drawn(0);
    await executeCommand('twintree.performInPanel', 'root');
    await until('the first word to be the root', () =>
      /^1\t([^\t]*\t){5}0\troot/.test(document.getText().slice(before.indexOf('\n1\t') + 1)),
    );
    await executeCommand('twintree.performInPanel', 'undo');
    await until('the undo', () => document.getText() === before);
  },

  async 'a pair is exported as SVG and as TikZ'() {
    await goTo('village-1');
    for (const [name, opening] of [
      ['pair.svg', /^<svg .*nsubj/s],
      ['pair.tex', /\\begin\{tikzpicture\}.*nsubj/s],
    ]) {
      await executeCommand('twintree.exportPair', vscode.Uri.file(path.join(folder, name)));
      assert.match(fs.readFileSync(path.join(folder, name), 'utf8'), opening);
    }
  },

  async 'a killed server comes back, and knows the unsaved text'() {
    const document = await goTo('village-1');
    const editor = vscode.window.activeTextEditor!;
    const killed = api().serverProcessId();
    process.kill(killed, 'SIGKILL');
    await editor.edit((edit) => edit.insert(editor.selection.active, 'x'));
    await until('a new server', () => ![killed, undefined].includes(api().serverProcessId()));
    const isError = ({ severity, range }) => severity === 0 && range.start.line === editor.selection.active.line;
    await until('the error to be found', () => vscode.languages.getDiagnostics(document.uri).some(isError));
  },
};

export async function run() {
  const results = [];
  for (const [title, body] of Object.entries(TESTS)) {
    const started = Date.now();
    const error = await body().catch((failure) => failure.stack ?? String(failure));
    results.push({ title, seconds: (Date.now() - started) / 1000, error });
    // Each step builds on the last, so the rest would only wait in vain.
    if (error) break;
  }
  fs.writeFileSync(path.join(folder, '../report.json'), JSON.stringify(results));
}
