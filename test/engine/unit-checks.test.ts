import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { plainUnit, checkUnit } from '../../server/src/engine/findings/unit-checks';
import { Parallel } from '../../server/src/engine/parallel/parallel';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';

test('a keystroke judges its own sentence, and the translation catches up to the same verdict', async () => {
  const [source, target] = ['en', 'de'].map(
    (name) => new CorpusFile(`${name}.conllu`, readFileSync(`examples/${name}.conllu`, 'utf8'), NO_CONFIGURATION),
  );
  const parallel = new Parallel({ sections: [{ source: [source.path], target: [target.path], links: [] }] }, (name) =>
    name === source.path ? source : target,
  );
  parallel.analysis = await analyse({ rows: parallel.units.map(plainUnit) }, { depth: 'quick' });
  const [row] = parallel.units;
  parallel.check(row);
  const earlier = row.result.conflicts.source;

  const start = row.target.block.start + row.target.block.source.indexOf('\tNOUN\t') + 1;
  parallel.revise(target, target.edit({ start, end: start + 4, text: 'VERB' }));
  expect(row.result.findings).toContainEqual(expect.objectContaining({ suggestion: { field: 'upos', value: 'NOUN' } }));
  parallel.check(row, target);
  expect(row.result.conflicts.source).toBe(earlier);
  expect(parallel.isChecked(row)).toBe(false);

  parallel.check(row, source);
  expect(parallel.isChecked(row)).toBe(true);
  expect(row.result.conflicts.source).not.toBe(earlier);
  expect(row.result.findings).toEqual(checkUnit(parallel, row, parallel.analysis).findings);
});
