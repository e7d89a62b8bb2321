import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { plainCorpus } from '../../server/src/engine/parallel/plain';
import { LoadedParallel } from '../../server/src/engine/parallel/parallel';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';

test('a keystroke checks its own sentence, and the translation catches up to the same findings', async () => {
  const [source, target] = ['en', 'de'].map(
    (name) => new CorpusFile(`${name}.conllu`, readFileSync(`examples/${name}.conllu`, 'utf8'), NO_CONFIGURATION),
  );
  const parallel = new LoadedParallel(
    { sections: [{ source: [source.path], target: [target.path], links: [] }] },
    (name) => (name === source.path ? source : target),
  );
  parallel.analysis = await analyse(plainCorpus(parallel), { depth: 'quick' });
  const [unit] = parallel.units;
  parallel.check(unit);
  const earlier = unit.result.byLanguage[1];

  const start = unit.target.block.start + unit.target.block.source.indexOf('\tNOUN\t') + 1;
  parallel.revise(target, target.edit({ start, end: start + 4, text: 'VERB' }));
  expect(unit.result.findings).toContainEqual(
    expect.objectContaining({ suggestion: { field: 'upos', value: 'NOUN' } }),
  );
  parallel.check(unit, target);
  expect(unit.result.byLanguage[1]).toBe(earlier);
  expect(parallel.isChecked(unit)).toBe(false);

  parallel.check(unit, source);
  expect(parallel.isChecked(unit)).toBe(true);
  expect(unit.result.byLanguage[1]).not.toBe(earlier);
  const { findings } = unit.result;
  unit.result = undefined;
  parallel.check(unit);
  expect(unit.result.findings).toEqual(findings);
});
