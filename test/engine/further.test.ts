import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { reportOf } from '../../server/src/engine/findings/reports';
import { linksOf } from '../../server/src/engine/parallel/views';
import { LoadedParallel } from '../../server/src/engine/parallel/parallel';
import { plainCorpus } from '../../server/src/engine/parallel/plain';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';

const [german, english, links] = ['de.conllu', 'en.conllu', 'en-de.align'].map((name) =>
  readFileSync(`examples/${name}`, 'utf8'),
);

/** German with three translations. The second has a file of links, and the third lacks the first sentence. */
async function open() {
  const texts = {
    'de.conllu': german,
    'a.conllu': english,
    'b.conllu': english,
    'b.align': links,
    'c.conllu': english.slice(english.indexOf('\n\n') + 2),
  };
  const files = Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, new CorpusFile(name, text, NO_CONFIGURATION)]),
  );
  const further = [
    { source: ['b.conllu'], links: ['b.align'] },
    { source: ['c.conllu'], links: [] },
  ];
  const plan = { sections: [{ source: ['a.conllu'], target: ['de.conllu'], links: [], further }] };
  const parallel = new LoadedParallel(plan, (name) => files[name]);
  parallel.analysis = await analyse(plainCorpus(parallel), { depth: 'quick' });
  const reportsIn = (name) => {
    for (const unit of parallel.units) parallel.check(unit);
    return parallel.notesIn(files[name]).map(reportOf);
  };
  const onFish = () => reportsIn('de.conllu').find(({ message }) => message.startsWith('"Fischen" is tagged'));
  return { files, parallel, reportsIn, onFish };
}

test('further translations are paired, aligned and named in related information', async () => {
  const { parallel, reportsIn, onFish } = await open();
  expect(linksOf(parallel, parallel.units[1].further[1]).links.length).toBeGreaterThan(3);
  expect(parallel.units[0].further[1]).toBeUndefined();
  expect(reportsIn('de.conllu')).toContainEqual(
    expect.objectContaining({ code: 'missing-sentence', message: expect.stringContaining('c.conllu') }),
  );
  expect(onFish().related.map(({ file }) => file.path)).toEqual(['a.conllu', 'b.conllu', 'c.conllu']);
});

test("a finding on a further pair's link belongs to that pair's unit, where its fix is made", async () => {
  const { files, reportsIn } = await open();
  const { note, related } = reportsIn('de.conllu').find(({ code }) => code === 'phrase-overlap');
  expect(note.unit.given.file).toBe(files['b.align']);
  expect(related.map(({ file }) => file.path)).toEqual(['b.align', 'b.conllu', 'b.conllu']);
});

test('an edit to a further translation reaches the findings on the target, and other units keep theirs', async () => {
  const { files, parallel, onFish } = await open();
  const before = onFish();
  const file = files['b.conllu'];
  const { block } = parallel.units[2].further[0].source;
  const start = block.start + block.source.indexOf('\tfish\tNOUN') + 6;
  parallel.revise(file, file.edit({ start, end: start + 4, text: 'VERB' }));
  expect(parallel.units.filter((unit) => !parallel.isChecked(unit))).toEqual([parallel.units[2]]);
  expect(onFish().related[1].message).toBe('Its translation, the VERB "fish"');
  expect(onFish().note.finding.confidence).toBeLessThan(before.note.finding.confidence);
});
