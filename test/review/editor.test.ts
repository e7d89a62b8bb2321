import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startEditor } from '../lsp/harness';
import { twintree } from '../support';
import { PLANTED, plantedFolder } from './planted';

async function startReview() {
  const editor = await startEditor(plantedFolder(), { settings: { analysis: 'quick' } });
  await editor.open('de.conllu');
  await editor.analysed();
  const file = path.join(editor.folder, 'twintree.decisions');
  const list = () => editor.request('twintree/review');
  const planted = async () => (await list()).groups.find(({ title }) => title === PLANTED);
  const { findings } = await planted();
  expect(findings.length).toBeGreaterThan(2);
  return {
    editor,
    file,
    list,
    planted,
    findings,
    stored: () => (existsSync(file) ? readFileSync(file, 'utf8') : '').split('\n').filter((line) => /^[^#]/.test(line)),
    isUnderlined: ({ position }) =>
      editor
        .diagnostics('de.conllu')
        .some(({ range: { start } }) => start.line === position.line && start.character === position.character),
  };
}

test('findings are listed by gain, and are accepted, skipped and taken back in turn', async () => {
  const { editor, list, planted, findings, stored } = await startReview();
  const gains = (await list()).groups.map(({ gain }) => gain);
  expect(gains).toEqual(gains.toSorted((a, b) => b - a));
  const [first, second, third] = findings;
  const before = editor.text('de.conllu');

  expect((await editor.command('twintree.acceptFinding', first)).next.id).toBe(second.id);
  expect(editor.text('de.conllu').split('\n')[first.position.line].split('\t')[3]).toBe('NOUN');
  expect(stored()).toEqual([expect.stringMatching(/^de\.conllu\t.*\tupos\tVERB\tfixed\t0\.\d+\tVERB → NOUN$/)]);

  expect((await editor.command('twintree.skipFinding', { finding: second.id })).next.id).toBe(third.id);
  const { id } = await planted();
  await editor.command('twintree.acceptGroup', { group: id });
  expect((await planted()).findings).toMatchObject([{ id: second.id, skipped: true }]);
  expect(editor.edits).toHaveLength(2);

  for (let n = 0; n < 2; n++) await editor.command('twintree.undoDecision', {});
  expect((await editor.command('twintree.undoDecision', {})).next.id).toBe(first.id);
  expect(editor.text('de.conllu')).toBe(before);
  expect(stored()).toEqual([]);
  expect(editor.messages).toEqual([]);
});

test('a rejection adapts the ranking, survives other edits, and lapses with its annotation', async () => {
  const { editor, list, planted, findings, isUnderlined } = await startReview();
  const [first, second] = findings;
  const cursor = { textDocument: { uri: first.uri }, position: first.position };
  await editor.perform((await editor.actions(cursor)).find(({ title }) => title === 'This tag is right'));
  await editor.until(() => !isUnderlined(first));
  const adapted = await editor.hover({ textDocument: { uri: second.uri }, position: second.position });
  expect(adapted).toContain('review accepted 0 and rejected 1');
  expect((await planted()).findings[0].confidence).toBeLessThan(second.confidence);

  const isListed = async () =>
    (await list()).groups.some((group) =>
      group.findings.some(({ words, place }) => words === first.words && place === first.place),
    );
  const lines = editor.text('de.conllu').split('\n');
  const idLine = lines.slice(0, first.position.line).findLast((line) => line.startsWith('# sent_id'));
  const [line, neighbour] = [0, 1].map((n) => lines[first.position.line + n]);
  // A corrected word changes the sentence's digest, so its id must tell.
  await editor.replace('de.conllu', neighbour, neighbour.replace(/\t(\S+)/, '\t$1n'));
  expect(await isListed()).toBe(false);
  await editor.replace('de.conllu', neighbour.replace(/\t(\S+)/, '\t$1n'), neighbour);
  // And the other way round.
  await editor.open('en.conllu');
  for (const name of ['en.conllu', 'de.conllu']) await editor.replace(name, `${idLine}\n`, '# sent_id = moved\n');
  await editor.analysed();
  expect(await isListed()).toBe(false);

  await editor.replace('de.conllu', line, line.replace('VERB', 'ADP'));
  await editor.until(isListed);
});

test('a pattern that is fine holds on the command line, and can be withdrawn or deleted', async () => {
  const { editor, file, list, planted, findings, isUnderlined } = await startReview();
  await editor.command('twintree.rejectPattern', findings[0]);
  expect(await planted()).toBeUndefined();

  const check = (...args) => twintree(editor.folder, 'check', 'en.conllu', 'de.conllu', ...args).stdout;
  expect(check('--format', 'json')).not.toContain(PLANTED);
  expect(check()).toMatch(/\d rejected in review/);
  expect(check('--format', 'json', '--no-decisions')).toContain(PLANTED);

  const [rejection] = (await list()).rejections;
  await editor.command('twintree.withdrawRejection', { rejection: rejection.id });
  expect((await planted()).findings).toHaveLength(findings.length);
  await editor.command('twintree.undoDecision', {});
  await editor.until(() => !isUnderlined(findings[0]));
  // As a checkout of another branch would.
  rmSync(file);
  await editor.until(() => isUnderlined(findings[0]));
});

test('a finding counts as fixed only while its fix stands', async () => {
  const { editor, findings, stored } = await startReview();
  const before = editor.text('de.conllu');
  await editor.command('twintree.acceptFinding', findings[0]);
  const fixed = editor.text('de.conllu');
  for (const [text, count] of [
    [before, 0],
    [fixed, 1],
  ]) {
    await editor.change('de.conllu', [{ text }]);
    await editor.until(() => stored().length === count);
  }
  await editor.command('twintree.undoDecision', {});
  expect([editor.text('de.conllu'), stored()]).toEqual([before, []]);
  await editor.change('de.conllu', [{ text: fixed }]);
  await editor.until(() => stored().length === 1);
  await editor.close('de.conllu');
  await editor.until(() => stored().length === 0);

  await editor.open('de.conllu');
  await editor.analysed();
  await editor.command('twintree.acceptFinding', findings[0]);
  await editor.save('de.conllu');
  await editor.command('twintree.acceptFinding', { finding: findings[1].id });
  expect(stored()).toHaveLength(2);
  await editor.request('shutdown');
  expect(stored()).toEqual([expect.stringContaining(findings[0].words)]);
});
