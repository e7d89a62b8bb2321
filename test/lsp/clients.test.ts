// What editors other than VS Code can rely on.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { countLoneReturns } from '../../server/src/engine/documents/lone-returns';
import { offsetAt, positionAt } from '../../server/src/engine/documents/positions';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';
import { CAPABILITIES, conllu, startEditor } from './harness';

const EN = conllu('Cats/NOUN/2/nsubj nap/VERB/0/root', 'The/DET/2/det dog/NOUN/3/nsubj barks/VERB/0/root');
const DE = conllu('Kat*zen/NOUN/2/nsubj dösen/VERB/0/root', 'Der/DET/2/det Hund/NOUN/3/nsubj bellt/VERB/0/root');
const FILES = { 'en.conllu': EN, 'de.conllu': `# newdoc id = pets\n${DE}`, 'en-de.align': '0-0 1-1\n0-0 1-1 2-2\n' };

async function editorWith(capabilities, files = FILES) {
  const editor = await startEditor(files, { settings: { analysis: 'off' }, capabilities });
  await editor.open('de.conllu');
  return editor;
}

test('an editor that declares nothing gets plain text, flat symbols and a message for a place', async () => {
  const editor = await editorWith({});
  const cursor = editor.at('de.conllu', '1\tKat', 3);
  const { contents } = await editor.request('textDocument/hover', cursor);
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^Kat\*zen · NOUN · nsubj of dösen\n\n↔ Cats .*\n\nCats nap$/);
  expect(await editor.request('textDocument/documentSymbol', cursor)).toMatchObject([
    { name: 'pets', location: { uri: cursor.uri } },
    { name: 's1', containerName: 'pets' },
    { name: 's2', containerName: 'pets' },
  ]);
  await editor.command('twintree.goToTranslation', cursor);
  await editor.command('twintree.deleteWord', cursor);
  expect([editor.revealed, editor.edits]).toEqual([[], []]);
  expect(editor.messages).toEqual([
    expect.stringMatching(/en\.conllu:3:3\.$/),
    expect.stringMatching(/takes no edits/),
  ]);
});

test('an editor that describes a feature gets only the parts that it lists', async () => {
  const textDocument = { codeAction: {}, publishDiagnostics: {}, completion: {} };
  const files = { ...FILES, 'de.conllu': DE.replace('2\tdösen', '3\tdösen') };
  const editor = await editorWith({ ...CAPABILITIES, textDocument }, files);
  const [fault] = await editor.until(() => editor.diagnostics('de.conllu').length && editor.diagnostics('de.conllu'));
  expect(Object.keys(fault).sort()).toEqual(['code', 'message', 'range', 'severity', 'source']);
  const [item] = await editor.request('textDocument/completion', editor.at('de.conllu', 'DET'));
  expect([item.kind, item.labelDetails, item.preselect]).toEqual([12, undefined, undefined]);
  const [fix] = await editor.actions(editor.at('de.conllu', '3\tdösen'));
  expect(Object.keys(fix)).toEqual(['title', 'command', 'arguments']);
  await editor.request('workspace/executeCommand', fix);
  expect(editor.text('de.conllu')).toContain('2\tdösen');
});

test('after shutdown, every request is refused and exit succeeds', async () => {
  const editor = await editorWith(CAPABILITIES);
  await editor.request('shutdown');
  for (const method of ['textDocument/hover', 'twintree/status', 'initialize', 'shutdown'])
    await expect(editor.request(method, editor.at('de.conllu', 'Hund'))).rejects.toMatchObject({ code: -32600 });
  const ended = new Promise((resolve) => editor.child.on('exit', resolve));
  await editor.connection.sendNotification('exit');
  expect(await ended).toBe(0);
});

test('below a lone CR, typing, findings and edits keep their lines', async () => {
  const editor = await editorWith(CAPABILITIES, { ...FILES, 'de.conllu': `# note = one\r# two\n${DE}` });
  await editor.replace('de.conllu', '2\tHund', '7\tHund');
  const { line } = editor.at('de.conllu', '7\tHund').position;
  await editor.until(() => editor.diagnostics('de.conllu').some(({ range }) => range.start.line === line));
  await editor.replace('de.conllu', '7\tHund', '2\tHund');
  await editor.command('twintree.deleteWord', editor.at('de.conllu', '1\tDer'));
  expect(editor.text('de.conllu')).toMatch(/# text = Hund bellt\n1\tHund\t.*\n2\tbellt\t.*\n\n$/);
});

test('positions agree with the protocol through any edits to line ends', () => {
  countLoneReturns();
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '\r', '\n', '\r\n'), maxLength: 12 });
  const property = fc.property(text, fc.array(fc.tuple(fc.nat(), fc.nat(3), text)), (whole, edits) => {
    const file = new CorpusFile('/a.txt', whole, NO_CONFIGURATION);
    for (const [place, length, typed] of edits) {
      const start = place % (whole.length + 1);
      const end = Math.min(whole.length, start + length);
      file.edit({ start, end, text: typed });
      whole = whole.slice(0, start) + typed + whole.slice(end);
    }
    const document = TextDocument.create('', '', 0, whole);
    for (let offset = 0; offset <= whole.length; offset++) {
      if (whole[offset - 1] === '\r' && whole[offset] === '\n') continue;
      expect(positionAt(file, offset)).toEqual(document.positionAt(offset));
      expect(offsetAt(file, document.positionAt(offset))).toBe(offset);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('an action is refused once another word stands where it was offered', async () => {
  const editor = await editorWith(CAPABILITIES);
  const deletion = async () =>
    (await editor.actions(editor.at('de.conllu', '2\tHund'))).find(
      ({ command }) => command?.command === 'twintree.deleteWord',
    );
  const stale = await deletion();
  await editor.replace('de.conllu', '# newdoc', '# a new line\n# newdoc');
  await editor.perform(stale);
  expect([editor.edits, editor.messages]).toEqual([[], [expect.stringMatching(/has changed there since/)]]);

  const fresh = await deletion();
  await editor.replace('de.conllu', 'a new line', 'other words');
  await editor.perform(fresh);
  expect(editor.text('de.conllu')).toContain('# text = Der bellt\n');
});

test('a fix is not picked from a list that the panel has yet to draw', async () => {
  const editor = await editorWith(CAPABILITIES, { ...FILES, 'de.conllu': DE.replace('2\tdösen', '3\tdösen') });
  const picture = await editor.picture(editor.at('de.conllu', '1\tKat'));
  const intention = { kind: 'applyFix', finding: 0, fix: 0 };
  const earlier = { ref: { ...picture.ref, offers: { applyFix: 'another list' } } };
  expect((await editor.intend(earlier, intention)).message).toMatch(/list has changed/);
  expect((await editor.intend({ ref: { ...picture.ref, words: 'others' } }, intention)).message).toMatch(/changed/);
  expect(await editor.intend(picture, intention)).toBeNull();
  expect(editor.edits).toHaveLength(1);
});
