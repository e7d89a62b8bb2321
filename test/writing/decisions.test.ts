import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { DecisionFile } from '../../server/src/engine/review/decision-file';
import { folderWith, PROJECT } from '../support';

const DECISION = { decision: 'right', file: 'a.conllu', text: 'abcdef12', word: 'Hi', aspect: 'upos', value: 'X' };

test('editors that decide at the same time lose no decision', async () => {
  const folder = folderWith();
  const contents = `
    import { DecisionFile } from './server/src/engine/review/decision-file';
    for (let n = 0; n < 25; n++) {
      const add = [{ ...${JSON.stringify(DECISION)}, sentence: process.argv[2] + n }];
      new DecisionFile('twintree.decisions').amend({ add, remove: [] });
    }`;
  buildSync({
    stdin: { contents, resolveDir: PROJECT },
    bundle: true,
    platform: 'node',
    outfile: path.join(folder, 'decide.cjs'),
  });
  await Promise.all(
    ['a', 'b', 'c'].map((name) => promisify(execFile)(process.execPath, ['decide.cjs', name], { cwd: folder })),
  );
  expect(new DecisionFile(path.join(folder, 'twintree.decisions')).refresh().decisions).toHaveLength(75);
});
