import fc from 'fast-check';
import { expect, test } from 'vitest';
import { betterParse } from '../../server/src/checks/detection/better-parse';
import { contribution } from '../../server/src/corpus/explanation';
import { alignmentOf } from '../../server/src/corpus/pair';
import { formsOf, sentenceOf } from '../../server/src/corpus/sentence';
import { NINE_FEATURES } from '../../server/src/methods/rerank/features/paper';
import { rerank } from '../../server/src/methods/rerank/rerank';
import { bracketed } from '../corpus/phrases';
import { alignment, german, germanDependencies, high, highDependencies, listed, low, lowDependencies } from './example';

test.each([
  ['phrases', 'phrases', [high, low], german],
  ['phrases', 'dependencies', [high, low], germanDependencies],
  ['dependencies', 'phrases', [highDependencies, lowDependencies], german],
  ['dependencies', 'dependencies', [highDependencies, lowDependencies], germanDependencies],
])('untrained, %s against %s prefer the low attachment', (_, __, parses, translation) => {
  const ranking = rerank({ candidates: listed(...parses), sentence: parses[0], translation, alignment });
  expect(ranking.parses.map(({ oldRank, current }) => [oldRank, current])).toEqual([
    [2, false],
    [1, true],
  ]);
  expect(ranking.message).toBeUndefined();
});

test('an explanation adds up to the score and names the places that differ', () => {
  const { parses } = rerank({ candidates: listed(high, low), sentence: high, translation: german, alignment });
  const { score, features } = parses[0].explain();
  expect(score).toBeCloseTo(parses[0].score);
  expect(features.reduce((sum, feature) => sum + contribution(feature), 0)).toBeCloseTo(score);
  expect(features.map(({ name }) => name)).toEqual(expect.arrayContaining(NINE_FEATURES));
  expect(features.map(({ name }) => name)).toEqual(parses[1].explain().features.map(({ name }) => name));
  expect(features.find(({ name }) => name === 'CrdPrj')).toMatchObject({
    nodes: [{ from: 5, to: 11 }],
    translationNodes: [{ from: 5, to: 12 }],
  });
});

test("the file's tree is scored when the list lacks it, with no penalty from the parser", () => {
  const { parses, current } = rerank({ candidates: listed(high), sentence: low, translation: german, alignment });
  expect(parses.map((parse) => parse.current)).toEqual([false]);
  expect(current!.score).toBeGreaterThan(parses[0].score);
  expect(current!.explain().features.find(({ name }) => name === 'BitParLogProb')!.value).toBe(0);
});

test('a finding needs a clear lead and a translation, and its fix is the best parse', () => {
  const candidates = listed(lowDependencies, highDependencies);
  const findingOn = (sentence, translation) =>
    betterParse(rerank({ candidates, sentence, translation, alignment }), sentence);
  const finding = findingOn(highDependencies, germanDependencies);
  expect(finding.message).toMatch(/attaches "who had gray hair" to "woman" instead of "baby"/);
  expect(finding.fixes[0].changes).toMatchObject([{ kind: 'setHead', word: 8, head: 6 }]);
  expect(findingOn(lowDependencies, germanDependencies)).toBeUndefined();
  expect(findingOn(highDependencies, undefined)).toBeUndefined();
});

test('faults get a message, and the rest still works', () => {
  const stranger = bracketed('(S (PRP She) (VBD saw))');
  expect(rerank({ candidates: [], sentence: high })).toMatchObject({
    parses: [],
    message: expect.stringMatching(/found no parse/),
  });
  expect(rerank({ candidates: listed(stranger), sentence: high }).message).toBe(
    'No candidate fits this sentence: number 1 has "She" as word 1, where the sentence has "He".',
  );
  const mixed = rerank({ candidates: listed(high, stranger, low), sentence: high });
  expect(mixed.parses).toHaveLength(2);
  expect(mixed.message).toMatch(/^1 of 3 candidates is left out: number 2 .* no translation/);
  const plain = rerank({ candidates: listed(high, low), translation: sentenceOf(formsOf(german)), alignment });
  expect(plain).toMatchObject({ evidence: 'links', message: expect.stringMatching(/has no tree/) });
});

test('any heads, links and scores give finite scores in order', () => {
  const tree = fc.array(fc.integer({ min: -1, max: 4 }), { minLength: 5, maxLength: 5 }).map((heads) => ({
    words: heads.map((head, n) => ({ form: `w${n}`, upos: n % 2 ? 'CCONJ' : 'NOUN', head })),
  }));
  const candidate = fc.record({ sentence: tree, score: fc.constantFrom(0, -3, -1e300, -Infinity) });
  const links = fc.array(fc.record({ source: fc.nat(6), target: fc.nat(6) }));
  fc.assert(
    fc.property(fc.array(candidate, { minLength: 1 }), tree, tree, links, (candidates, sentence, translation, own) => {
      const { parses } = rerank({ candidates, sentence, translation, alignment: alignmentOf(own) });
      const scores = parses.map((parse) => parse.explain().score);
      expect(scores.every(Number.isFinite)).toBe(true);
      expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    }),
    { seed: 1 },
  );
});
