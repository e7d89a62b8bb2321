import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, PROJECT } from '../support';
import { startEditor } from './harness';

test('a conflict in the examples is shown, explained, drawn and fixed', async () => {
  const folder = folderWith();
  cpSync(path.join(PROJECT, 'examples'), folder, { recursive: true });
  const editor = await startEditor(folder, { settings: { analysis: 'quick' } });
  await editor.open('de.conllu');
  const { files } = await editor.analysed();
  expect(files[0]).toMatchObject({ translation: { name: 'en.conllu' }, links: { name: 'en-de.align' } });

  const { range, relatedInformation, codeDescription } = await editor.diagnostic('de.conllu', 'tag-conflict');
  expect(codeDescription.href).toMatch(/^file:.*docs\/findings\.md#tag-conflict$/);
  expect(relatedInformation[0].location.uri).toBe(editor.uri('en.conllu'));

  const cursor = {
    uri: editor.uri('de.conllu'),
    textDocument: { uri: editor.uri('de.conllu') },
    position: range.start,
  };
  const hover = await editor.hover(cursor);
  expect(hover).toMatch(/tag-conflict\*\* · confidence \d+%/);
  expect(hover).toMatch(/\| Feature \|.*Value \|.*Weight \|.*Effect \|/);
  expect(hover).toContain('link strength');

  const picture = await editor.picture(cursor);
  const drawn = picture.findings.find(({ code, word }) => code === 'tag-conflict' && word === picture.cursor);
  expect(picture.target.lines[drawn.word]).toBe(range.start.line);

  const actions = await editor.actions(cursor);
  expect(actions.filter((action) => action.isPreferred)).toEqual([actions[0]]);
  await editor.perform(actions[0]);
  expect(editor.text('de.conllu').split('\n')[range.start.line].split('\t')[3]).toBe(drawn.proposedLabel);
  const stays = ({ code, range: { start } }) => code === 'tag-conflict' && start.line === range.start.line;
  await editor.until(() => !editor.diagnostics('de.conllu').some(stays));
  expect(editor.messages).toEqual([]);
});
