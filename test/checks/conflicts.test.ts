import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { assignBlame } from '../../server/src/checks/blame';
import { contribution } from '../../server/src/corpus/explanation';
import { examine, findingsOf } from '../../server/src/checks/examination';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { readLinks, readSentences } from '../../server/src/runtime/files';
import { PROJECT } from '../support';

const example = (file) => path.join(PROJECT, 'examples', file);
const [english, german, links] = await Promise.all([
  readSentences(example('en.conllu')),
  readSentences(example('de.conllu')),
  readLinks(example('en-de.align')),
]);
const rows = german.map((target, n) => ({ source: english[n], target, links: links[n] }));
rows[24].links.pop();

const changed = (row, side, word, change) => ({
  ...row,
  [side]: { ...row[side], words: row[side].words.map((each, n) => (n === word ? { ...each, ...change } : each)) },
});
const shown = (analysis, row) =>
  findingsOf(examine(analysis, row)).filter(({ severity, at }) => severity !== 'hint' && at.in !== 'links');

describe.each(['quick', 'full'] as const)('the %s analysis of the examples', (depth) => {
  let analysis;
  beforeAll(async () => void (analysis = await analyse({ rows }, { depth })));

  test('finds a wrong tag, says why and fixes it', () => {
    expect(shown(analysis, rows[2])).toMatchObject([
      {
        code: 'tag-conflict',
        at: { in: 'target', word: 8, field: 'upos' },
        message: expect.stringContaining('it translates the NOUN "fish"'),
        related: [{ at: { in: 'source', word: 8 } }],
        suggestion: { field: 'upos', value: 'NOUN' },
        fixes: [{ changes: [{ kind: 'setField', word: 8, field: 'upos', value: 'NOUN' }] }],
      },
    ]);
    expect(shown(analysis, changed(rows[2], 'target', 8, { upos: 'NOUN' }))).toEqual([]);
  });

  test('finds a wrong head, and proposes head and relation together', () => {
    const finding = shown(analysis, rows[7]).find(({ at }) => at.word === 4);
    expect(finding).toMatchObject({
      code: 'attachment-conflict',
      suggestion: { field: 'head', value: '6', deprel: 'amod' },
    });
    expect(finding.fixes[0].changes).toEqual([{ kind: 'setHead', word: 4, head: 5, deprel: 'amod' }]);
  });

  test('finds the link that makes two noun phrases overlap', () => {
    expect(shown(analysis, rows[10])).toMatchObject([
      { code: 'phrase-overlap', suggestion: { field: 'link', value: '-7-1' } },
    ]);
  });

  test('leaves a free translation alone', () => {
    expect(shown(analysis, rows[18])).toEqual([]);
  });

  test('judges an edit on either side at once', () => {
    expect(shown(analysis, changed(rows[0], 'source', 7, { upos: 'VERB' }))).toMatchObject([
      { code: 'tag-conflict', at: { in: 'source', word: 7 }, suggestion: { value: 'NOUN' } },
    ]);
  });

  test('gives a stored row the findings that it would get afresh, with features that add up', () => {
    const stored = rows.flatMap((row) => findingsOf(examine(analysis, row)));
    const fresh = rows.flatMap((row) => findingsOf(examine({ ...analysis, examined: new Map() }, row)));
    expect(JSON.parse(JSON.stringify(fresh))).toEqual(stored);
    for (const { explanation } of stored.filter(({ code }) => code.endsWith('-conflict'))) {
      expect(explanation.features.reduce((sum, feature) => sum + contribution(feature), 0)).toBeCloseTo(
        explanation.score,
      );
    }
  });
});

test('judging the sides in turn gives what judging them at once gives', async () => {
  const earlier = await analyse({ rows }, { depth: 'quick' });
  expect((await analyse({ rows }, { depth: 'quick', earlier })).examined).toEqual(earlier.examined);
});

test('a trusted source is not questioned', async () => {
  const wrong = changed(rows[0], 'source', 7, { upos: 'VERB' });
  const analysis = await analyse({ rows: rows.with(0, wrong), trust: 'source' }, { depth: 'quick' });
  expect(findingsOf(examine(analysis, wrong)).filter(({ at }) => at.in === 'source')).toEqual([]);
});

test('a file with no translation is judged by its own consistency', async () => {
  const alone = german.map((target) => ({ target }));
  const analysis = await analyse({ rows: alone }, { depth: 'quick' });
  expect(findingsOf(examine(analysis, alone[2]))).toMatchObject([
    { code: 'doubtful-tag', suggestion: { value: 'NOUN' } },
  ]);
});

test('bare words and empty sentences give links and no conflicts', async () => {
  const bare = ({ words }) => ({ words: words.map(({ form }) => ({ form })) });
  const plain = [
    ...rows.map(({ source, target }) => ({ source: bare(source), target: bare(target) })),
    { source: { words: [] }, target: { words: [] } },
  ];
  const analysis = await analyse({ rows: plain }, { depth: 'full' });
  expect(analysis.judges).toEqual({});
  expect(examine(analysis, plain[0]).alignment.links.length).toBeGreaterThan(5);
});

test('of two sides that blame each other, only the likelier is shown', () => {
  const conflict = (side, other, confidence) => ({
    code: 'tag-conflict',
    severity: 'warning',
    message: 'Wrong.',
    confidence,
    at: { in: side, word: 1, field: 'upos' },
    related: [{ at: { in: other, word: 1 } }],
  });
  expect(assignBlame([conflict('target', 'source', 0.9), conflict('source', 'target', 0.7)])).toMatchObject([
    { severity: 'warning', message: 'Wrong. The translation is less likely the one that is wrong (70% against 90%).' },
    { severity: 'hint', message: 'Wrong. The translation is more likely the one that is wrong (90% against 70%).' },
  ]);
});
