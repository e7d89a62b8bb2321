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
    const document = await goTo('village-4');
    const before = document.getText();
    await drawn(3, ({ parses }) => parses > 1);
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

  async 'review rejects one finding and accepts the next, the panel follows, and both are undone'() {
    const document = await goTo('village-1');
    const before = document.getText();
    const decisions = () => fs.readFileSync(path.join(folder, 'twintree.decisions'), 'utf8');
    await until('the analysis', () => api().status().running.length === 0);
    await executeCommand('twintree.showReview');
    const listed = () =>
      api()
        .reviewed()
        .groups.flatMap(({ findings }) => findings);
    const [rejected, accepted] = listed().filter(({ uri, fix }) => uri === german.toString() && fix);
    const lineShown = () => vscode.window.activeTextEditor?.selection.active.line;
    await until('the first finding to be shown', () => lineShown() === listed()[0].position.line);
    await executeCommand('runCommands', { commands: ['list.focusDown', 'list.selectAndPreserveFocus'] });
    await until('the editor to follow the selection', () => lineShown() === listed()[1].position.line);

    await goTo(new vscode.Position(rejected.position.line, rejected.position.character));
    await executeCommand('twintree.rejectFinding');
    assert.match(decisions(), /^de\.conllu\t.*\tright\t/m);
    assert.equal(api().reviewed().rejections.length, 1);
    const { document: shown, selection } = vscode.window.activeTextEditor!;
    assert.ok(listed().some(({ position }) => position.line === selection.active.line));
    if (shown === document) {
      const sentences = document.getText(new vscode.Range(0, 0, selection.active.line, 0)).split('\n\n');
      await drawn(sentences.length - 1);
    }

    await executeCommand('twintree.acceptFinding', { finding: accepted.id });
    assert.notEqual(document.getText(), before);
    assert.match(decisions(), /\tfixed\t/);
    await executeCommand('twintree.undoDecision');
    await executeCommand('twintree.undoDecision');
    assert.equal(document.getText(), before);
    assert.doesNotMatch(decisions(), /^de/m);
    assert.ok(listed().some(({ id }) => id === rejected.id));
  },

  async 'words and sentences are restructured, and the links follow'() {
    const document = await goTo('village-1');
    const links = await vscode.workspace.openTextDocument(path.join(folder, 'en-de.align'));
    const words = () =>
      document
        .getText()
        .split('\n\n')[0]
        .match(/^\d+\t/gm)!.length;
    const [count, pairs, firstLinks] = [words(), links.lineCount, links.lineAt(0).text];
    const first = vscode.window.activeTextEditor!.selection.active;
    const edit = async (command, line, character, answers?) => {
      await goTo(first.translate(line, character));
      await executeCommand(`twintree.${command}`, answers);
    };
    await edit('splitWord', 0, 3);
    assert.equal(words(), count + 1);
    assert.notEqual(links.lineAt(0).text, firstLinks);
    await edit('mergeWords', 0, 0);
    await edit('insertWord', 0, 0, { forms: ['sehr'] });
    assert.match(document.lineAt(first.line + 1).text, /^2\tsehr\t/);
    await edit('deleteWord', 1, 0);
    assert.deepEqual([words(), links.lineAt(0).text], [count, firstLinks]);
    await edit('makeToken', 0, 0, { forms: ['xy'] });
    assert.match(document.lineAt(first.line).text, /^1-2\txy\t/);
    await edit('dissolveToken', 0, 0);
    await edit('splitSentence', 3, 0);
    assert.deepEqual([words(), links.lineCount], [3, pairs + 1]);
    await edit('joinSentences', 0, 0);
    assert.deepEqual([words(), links.lineCount], [count, pairs]);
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
