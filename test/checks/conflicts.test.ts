import { beforeAll, describe, expect, test } from 'vitest';
import { alignerOutput, detect } from '../../server/src/checks/detection/analysis';
import { arbitrate } from '../../server/src/checks/detection/arbitration';
import { likeliest } from '../../server/src/checks/detection/candidates';
import { leavingOut } from '../../server/src/checks/detection/counts';
import { annotatedSentence } from '../../server/src/checks/detection/detect';
import { posteriorsOf } from '../../server/src/checks/detection/model';
import { indexed } from '../../server/src/checks/detection/sentence';
import { RANKING_WEIGHTS } from '../../server/src/checks/detection/weights';
import { contribution } from '../../server/src/corpus/explanation';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { corpusOf, english, findingsIn, german, links, withWord } from './corpus';

const units = german.map((target, n) => ({ sentences: [target, english[n]], links: [links[n]] }));
units[24].links[0].pop();

function changed(unit, side, word, change) {
  const language = side === 'target' ? 0 : 1;
  return { ...unit, sentences: unit.sentences.with(language, withWord(unit.sentences[language], word, change)) };
}
const shown = (analysis, unit) =>
  findingsIn(analysis, unit).filter(({ severity, at }) => severity !== 'hint' && at.in !== 'links');

describe.each(['quick', 'full'] as const)('the %s analysis of the examples', (depth) => {
  let analysis;
  beforeAll(async () => void (analysis = await analyse(corpusOf(units), { depth })));

  test('finds a wrong tag, says why and fixes it', () => {
    expect(shown(analysis, units[2])).toMatchObject([
      {
        code: 'tag-conflict',
        at: { in: 'target', word: 8, field: 'upos' },
        message: expect.stringContaining('it translates the NOUN "fish"'),
        related: [{ at: { in: 'source', word: 8 } }],
        suggestion: { field: 'upos', value: 'NOUN' },
        fixes: [{ changes: [{ kind: 'setField', word: 8, field: 'upos', value: 'NOUN' }] }],
      },
    ]);
    expect(shown(analysis, changed(units[2], 'target', 8, { upos: 'NOUN' }))).toEqual([]);
  });

  test('finds a wrong head, and proposes head and relation together', () => {
    const finding = shown(analysis, units[7]).find(({ at }) => at.word === 4);
    expect(finding).toMatchObject({
      code: 'attachment-conflict',
      suggestion: { field: 'head', value: '6', deprel: 'amod' },
    });
    expect(finding.fixes[0].changes).toEqual([{ kind: 'setHead', word: 4, head: 5, deprel: 'amod' }]);
  });

  test('finds the link that makes two noun phrases overlap', () => {
    expect(shown(analysis, units[10])).toMatchObject([
      { code: 'phrase-overlap', suggestion: { field: 'link', value: '-7-1' } },
    ]);
  });

  test('leaves a free translation alone', () => {
    expect(shown(analysis, units[18])).toEqual([]);
  });

  test('checks an edit on either side at once', () => {
    expect(shown(analysis, changed(units[0], 'source', 7, { upos: 'VERB' }))).toMatchObject([
      { code: 'tag-conflict', at: { in: 'source', word: 7 }, suggestion: { value: 'NOUN' } },
    ]);
  });

  test('gives a stored unit the findings that it would get afresh', () => {
    const stored = units.map((unit) => detect(analysis, unit));
    const fresh = units.map((unit) => detect({ ...analysis, results: new Map() }, unit));
    expect(JSON.parse(JSON.stringify(fresh))).toEqual(stored);
  });

  test("explains a finding by features that add up to the network's log odds", () => {
    const [model] = analysis.models;
    const compared = units.flatMap((unit) => {
      const aligned = { ...unit, alignments: [alignerOutput(analysis, unit, 0)] };
      const sentence = indexed(annotatedSentence(analysis, aligned, 0));
      const posteriors = leavingOut(model.counts, sentence, () =>
        posteriorsOf(model, RANKING_WEIGHTS[depth], sentence),
      );
      const onColumns = detect(analysis, unit).languages[0].filter(({ at }) => at.field);
      return onColumns.map(({ at, explanation }) => {
        const posterior = posteriors[at.field === 'head' ? 'heads' : 'tags'][at.word];
        const logOdds = Math.log(posterior.probabilities[likeliest(posterior, 1)] / posterior.probabilities[0]);
        // Values and weights are rounded to three decimals.
        expect(explanation.features.reduce((sum, feature) => sum + contribution(feature), 0)).toBeCloseTo(logOdds, 1);
        return at.field;
      });
    });
    expect(new Set(compared)).toEqual(new Set(['upos', 'head']));
  });
});

test('checking the sides in turn gives what checking them at once gives', async () => {
  const earlier = await analyse(corpusOf(units), { depth: 'quick' });
  expect((await analyse(corpusOf(units), { depth: 'quick', earlier })).results).toEqual(earlier.results);
});

test('a trusted source is not questioned', async () => {
  const wrong = changed(units[0], 'source', 7, { upos: 'VERB' });
  const analysis = await analyse(corpusOf(units.with(0, wrong), true), { depth: 'quick' });
  expect(findingsIn(analysis, wrong).filter(({ at }) => at.in === 'source')).toEqual([]);
});

test('a file with no translation is checked by its own consistency', async () => {
  const alone = german.map((target) => ({ sentences: [target] }));
  const analysis = await analyse(corpusOf(alone), { depth: 'quick' });
  expect(findingsIn(analysis, alone[2])).toMatchObject([{ code: 'doubtful-tag', suggestion: { value: 'NOUN' } }]);
});

test('bare words and empty sentences give links and no conflicts', async () => {
  const bare = ({ words }) => ({ words: words.map(({ form }) => ({ form })) });
  const plain = [
    ...units.map(({ sentences }) => ({ sentences: sentences.map(bare) })),
    { sentences: [{ words: [] }, { words: [] }] },
  ];
  const analysis = await analyse(corpusOf(plain), { depth: 'full' });
  expect(analysis.models).toEqual([undefined, undefined]);
  expect(alignerOutput(analysis, plain[0], 0).links.length).toBeGreaterThan(5);
});

test('of two sides that disagree, only the likelier is shown', () => {
  const conflict = (side, other, confidence) => ({
    code: 'tag-conflict',
    severity: 'warning',
    message: 'Wrong.',
    confidence,
    at: { in: side, word: 1, field: 'upos' },
    related: [{ at: { in: other, word: 1 } }],
  });
  expect(arbitrate([conflict('target', 'source', 0.9), conflict('source', 'target', 0.7)])).toMatchObject([
    { severity: 'warning', message: 'Wrong. The translation is less likely the one that is wrong (70% against 90%).' },
    { severity: 'hint', message: 'Wrong. The translation is more likely the one that is wrong (90% against 70%).' },
  ]);
});
