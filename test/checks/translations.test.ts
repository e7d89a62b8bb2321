import { expect, test } from 'vitest';
import { byMajority } from '../../server/src/checks/detection/pooling';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { corpusOf, english, findingsIn, german, withWord } from './corpus';

const unitsWith = (...translations) =>
  german.map((target, n) => ({ sentences: [target, ...translations.map((sentences) => sentences[n])] }));

async function findingsWith(...translations) {
  const units = unitsWith(...translations);
  const analysis = await analyse(corpusOf(units, true), { depth: 'quick' });
  return units.map((unit) => findingsIn(analysis, unit).filter(({ at }) => at.field));
}

test('a second copy of a translation changes no message or confidence', async () => {
  const [once, twice] = [await findingsWith(english), await findingsWith(english, english)];
  const sure = (findings) => findings.flat().filter(({ severity }) => severity === 'warning');
  expect(sure(once).length).toBeGreaterThan(1);
  expect(sure(twice)).toMatchObject(
    sure(once).map(({ message, confidence }) => ({ message, confidence: expect.closeTo(confidence, 2) })),
  );
});

test('two translations outvote a first one that shares the error', async () => {
  const wrong = english.with(2, withWord(english[2], 8, { upos: german[2].words[8].upos }));
  const onFish = async (...translations) =>
    (await findingsWith(...translations))[2].find(({ at }) => at.word === 8 && at.field === 'upos');
  const [alone, outvoted] = [await onFish(wrong), await onFish(wrong, english, english)];
  expect(outvoted.confidence).toBeGreaterThan(alone?.confidence ?? 0);
  expect(outvoted).toMatchObject({
    code: 'tag-conflict',
    message: expect.stringContaining('it translates the NOUN "fish"'),
    related: [0, 1, 2].map((pair) => ({ at: { in: 'source', pair, word: 8 } })),
  });
});

test('every language that is not trusted is checked against those that it is paired with', async () => {
  const wrong = english.with(0, withWord(english[0], 7, { upos: 'VERB' }));
  const units = unitsWith(english, wrong);
  const analysis = await analyse(corpusOf(units), { depth: 'quick' });
  const { languages } = JSON.parse([...analysis.results.values()][0]);
  const onTag = (findings) => findings.filter(({ at }) => at.word === 7 && at.field === 'upos');
  expect(onTag(languages[1])).toEqual([]);
  expect(onTag(languages[2])).toMatchObject([{ code: 'tag-conflict', related: [{ at: { pair: 1 } }] }]);
});

test('a finding that rests on one translation needs half of them', () => {
  const finding = (word, confidence) => ({
    code: 'entity-missing',
    at: { in: 'target', word },
    confidence,
    fixes: [],
    related: [{ at: { in: 'source', word } }],
  });
  const lists = [[finding(1, 0.6), finding(4, 0.9)], [], [finding(1, 0.8)]];
  expect(byMajority([{ pair: 0 }, { pair: 1 }, { pair: 2 }], ({ pair }) => lists[pair])).toMatchObject([
    { at: { word: 1 }, confidence: 0.8, related: [{ at: { pair: 2 } }, { at: { pair: 0 } }] },
  ]);
});
