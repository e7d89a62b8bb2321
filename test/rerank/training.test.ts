import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minimise } from '../../server/src/learn/lbfgs';
import { seeded } from '../../server/src/learn/random';
import { FEATURES } from '../../server/src/methods/rerank/features';
import { accuracyWith, fitMert, lineSearch } from '../../server/src/methods/rerank/mert';
import { rerank } from '../../server/src/methods/rerank/rerank';
import { pairedTTest } from '../../server/src/methods/rerank/significance';
import { crossValidate, measureLists, trainReranker } from '../../server/src/methods/rerank/train';
import { alignment, german, high, listed, low } from './example';

test('the line search agrees with brute force at every point, parallel and coinciding lines included', () => {
  const parse = fc.tuple(
    fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 }),
    fc.nat(5),
    fc.nat(3),
  );
  const list = fc.array(parse, { minLength: 1, maxLength: 8 }).map((parses) => ({
    values: parses.map(([values]) => Float64Array.from(values)),
    matchCounts: parses.map(([, hits, extra]) => ({ hits, size: 10 + extra })),
  }));
  fc.assert(
    fc.property(fc.array(list, { minLength: 1, maxLength: 6 }), fc.nat(2), (lists, feature) => {
      const weights = Float64Array.of(1, -0.5, 2);
      const intervals = lineSearch(lists, weights, feature);
      for (let value = -20.0137; value < 20; value += 0.07) {
        const { accuracy } = intervals.find(({ from, to }) => from < value && value < to)!;
        if (accuracy !== accuracyWith(lists, weights.with(feature, value))) return false;
      }
      return true;
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each(['restarts', 'greedy'] as const)('MERT with %s finds the feature that matters', (search) => {
  const random = seeded(3);
  const lists = Array.from({ length: 40 }, () => {
    const values = Array.from({ length: 6 }, (_, rank) => Float64Array.of(rank, random(), random()));
    const best = Math.max(...values.map((own) => own[2]));
    return { values, matchCounts: values.map((own) => ({ hits: +(own[2] === best), size: 2 })) };
  });
  const weights = fitMert(lists, 0, search);
  expect(accuracyWith(lists, weights)).toBeGreaterThan(95);
  if (search === 'greedy') expect(weights[1]).toBe(0);
});

test.each(['listwise', 'restarts', 'greedy'] as const)('%s learns what the defaults would not say', (learner) => {
  const lists = Array.from({ length: 14 }, () => ({
    gold: high,
    candidates: listed(low, high),
    translation: german,
    alignment,
  }));
  const set = measureLists(lists, FEATURES);
  expect(rerank({ ...lists[0], reranker: trainReranker(set, learner) }).parses[0].oldRank).toBe(2);
  expect(crossValidate(set, learner)).toMatchObject({ reranked: 100, oracle: 100, degrees: 13 });
});

test("the paired t-test gives Student's result for his sleep data", () => {
  const before = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const after = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  expect(pairedTTest(before, after)).toEqual({
    t: expect.closeTo(4.062, 3),
    degrees: 9,
    p: expect.closeTo(0.001416, 5),
  });
  // With two degrees of freedom, the tail is (1 - t / sqrt(2 + t * t)) / 2.
  expect(pairedTTest([0, 0, 0], [1, 2, 3]).p).toBeCloseTo((1 - Math.sqrt(12 / 14)) / 2);
  expect(pairedTTest(before, before).p).toBe(0.5);
});

test('L-BFGS finds the bottom of a narrow valley', () => {
  const valley = ([x, y], gradient) => {
    gradient.set([2 * (x - 1) + 200 * (x - y), -200 * (x - y)]);
    return (x - 1) ** 2 + 100 * (x - y) ** 2;
  };
  expect([...minimise(valley, Float64Array.of(-3, 4))]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
});
