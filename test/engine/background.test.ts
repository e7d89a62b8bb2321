import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Background } from '../../server/src/engine/analysis/background';
import { outOfFoldModels } from '../../server/src/engine/analysis/folds';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { LoadedParallel } from '../../server/src/engine/parallel/parallel';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';
import { folderWith } from '../support';

function open(run = (_title, work) => work(() => {}, new AbortController().signal)) {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  const file = new CorpusFile('de.conllu', readFileSync('examples/de.conllu', 'utf8'), NO_CONFIGURATION);
  const parallel = new LoadedParallel({ sections: [{ source: [], target: [file.path], links: [] }] }, () => file);
  const parallels = [parallel];
  const host = { parallels: () => parallels, focus() {}, depth: () => 'off', run, changed() {}, failed() {} };
  return { parallel, parallels, background: new Background(host) };
}

test('the folds are trained on demand, even where analysis is switched off', async () => {
  const { parallel, background } = open();
  const models = () => outOfFoldModels(parallel, 'target', parallel.units[0].target.sentence);
  expect(models()).toBeUndefined();
  await background.fullAnalysis(parallel);
  expect(models()).toEqual({ tagger: expect.anything(), parser: expect.anything() });
});

test('whoever waits for the folds is told of a failure, or that the corpus was closed', async () => {
  const failing = open(() => Promise.reject(new Error('no memory')));
  await expect(failing.background.fullAnalysis(failing.parallel)).rejects.toThrow('no memory');

  const { parallel, parallels, background } = open();
  const waiting = background.fullAnalysis(parallel);
  parallels.pop();
  background.wake();
  await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
});
