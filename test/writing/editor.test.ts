// What the language server writes by itself.
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { conllu, startEditor } from '../lsp/harness';
import { PROJECT } from '../support';

async function rewritten(bytes, shown) {
  const editor = await startEditor({ 'a.conllu': bytes });
  await editor.open('a.conllu', shown);
  await editor.until(() => editor.diagnostics('a.conllu').length);
  const codes = editor.diagnostics('a.conllu').map(({ code }) => code);
  await editor.command('twintree.saveAsUtf8', editor.at('a.conllu', '#'));
  return { editor, codes, bytes: fs.readFileSync(path.join(editor.folder, 'a.conllu')) };
}

const stray = fs.readFileSync(path.join(PROJECT, 'test/inputs/faults/stray.conllu'));

test.each(['utf8', 'latin1'])('stray bytes are reported and not rewritten, when shown as %s', async (encoding) => {
  const { editor, codes, bytes } = await rewritten(stray, stray.toString(encoding));
  expect(codes).toContain('damaged-text');
  expect(bytes).toEqual(stray);
  await editor.until(() => editor.messages.some((message) => /a\.conllu:\d+: some bytes cannot be read/.test(message)));
});

test('a file is rewritten from the code page that the editor has, or else from Latin-1', async () => {
  const [czech, french] = [conllu('Kočka/NOUN/0/root'), conllu('Café/NOUN/0/root')];
  expect(`${(await rewritten(iconv.encode(czech, 'cp1250'), czech)).bytes}`).toBe(czech);
  const latin = iconv.encode(french, 'latin1');
  expect(`${(await rewritten(latin, `${latin}`)).bytes}`).toBe(french);
});

test('an unsaved change of one accent stops the rewrite', async () => {
  const text = conllu('Café/NOUN/0/root').replaceAll('\n', '\r\n');
  expect(`${(await rewritten(text, text.replaceAll('é', 'è'))).bytes}`).toBe(text);
});

test('no edit is made in a file whose letters the editor cannot read', async () => {
  const bytes = iconv.encode(conllu('Café/NOUN/0/root', 'Thé/noun/0/root'), 'latin1');
  const editor = await startEditor({ 'a.conllu': bytes });
  await editor.open('a.conllu', `${bytes}`);
  const [fix] = await editor.actions(editor.at('a.conllu', 'noun'));
  await editor.perform(fix);
  await editor.until(() => editor.messages.some((message) => message.includes('would lose letters')));
  expect(editor.text('a.conllu')).toBe(`${bytes}`);
  await editor.close('a.conllu');
  await editor.open('a.conllu', bytes.toString('latin1'));
  await editor.perform((await editor.actions(editor.at('a.conllu', 'noun')))[0]);
  expect(editor.text('a.conllu')).toBe(conllu('Café/NOUN/0/root', 'Thé/NOUN/0/root'));
});
