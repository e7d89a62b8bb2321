import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestPaths, marginalsOf, pathScore } from '../../server/src/learn/chain';
import { chainOf, contributionsAt, pruned, trainCrf, UNLABELLED } from '../../server/src/learn/crf';
import { seeded } from '../../server/src/learn/random';
import { FeatureWriter } from '../../server/src/learn/sequence-features';

const allPaths = (length, labels) =>
  length === 0
    ? [[]]
    : allPaths(length - 1, labels).flatMap((path) => [...Array(labels).keys()].map((n) => [...path, n]));

test('k-best paths and marginals equal those found by listing every path', () => {
  const sizes = fc.record({
    length: fc.integer({ min: 1, max: 4 }),
    labels: fc.integer({ min: 1, max: 4 }),
    seed: fc.nat(),
  });
  const property = fc.property(sizes, ({ length, labels, seed }) => {
    const random = seeded(seed);
    const scores = Float64Array.from({ length: length * labels }, (_, n) =>
      n % labels && random() < 0.2 ? -Infinity : 4 * random(),
    );
    const chain = { length, labels, scores, transitions: Float32Array.from({ length: (labels + 1) ** 2 }, random) };
    const listed = allPaths(length, labels)
      .map((path) => ({ path, score: pathScore(chain, path) }))
      .filter(({ score }) => score > -Infinity)
      .sort((a, b) => b.score - a.score);
    expect(bestPaths(chain, 7).map((found) => [...found.labels])).toEqual(listed.slice(0, 7).map(({ path }) => path));
    const { marginals, logPartition } = marginalsOf(chain);
    const mass = (some) => some.reduce((sum, { score }) => sum + Math.exp(score - logPartition), 0);
    expect(mass(listed)).toBeCloseTo(1);
    marginals.forEach((row, n) =>
      row.forEach((share, label) => expect(share).toBeCloseTo(mass(listed.filter(({ path }) => path[n] === label)))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

function featuresOf(keys) {
  const writer = new FeatureWriter();
  for (const key of keys) {
    writer.add(0, key);
    writer.add(1, 0, 0.5);
    writer.endPosition();
  }
  return writer.finish();
}

const decoded = (crf, keys) => [...bestPaths(chainOf(crf, featuresOf(keys)))[0].labels];

test('two sets of allowed labels teach the one that they share', () => {
  const examples = [
    { features: featuresOf([7, 8]), labels: [UNLABELLED, 0], allowed: Float32Array.of(1, 1, 0, 0, 0, 0) },
    { features: featuresOf([7, 8]), labels: [UNLABELLED, 0], allowed: Float32Array.of(0, 1, 1, 0, 0, 0) },
  ];
  expect(decoded(trainCrf(examples, { labels: 3, epochs: 30 }), [7, 8])).toEqual([1, 0]);
});

test('the heavier of two contrary examples wins', () => {
  const examples = (weight) => [
    { features: featuresOf([7]), labels: [0] },
    { features: featuresOf([7]), labels: [1], weight },
  ];
  expect([0.2, 5].map((weight) => decoded(trainCrf(examples(weight), { labels: 2, epochs: 30 }), [7])[0])).toEqual([
    0, 1,
  ]);
});

test('a forbidden step is never taken, and contributions add up to the score', () => {
  const examples = [[1], [0, 1], [1, 0]].map((labels) => ({ features: featuresOf(labels), labels }));
  const crf = trainCrf(examples, {
    labels: 2,
    epochs: 30,
    mayFollow: (previous, next) => previous !== 1 || next !== 1,
  });
  expect(decoded(crf, [1, 1])).not.toEqual([1, 1]);
  const parts = contributionsAt(crf, featuresOf([1]), 0, 1);
  expect(parts.reduce((sum, { value, weight }) => sum + value * weight, 0)).toBeCloseTo(
    chainOf(crf, featuresOf([1])).scores[1],
  );
});

test('pruning drops the features with small weights, and keeps the others as they are', () => {
  const examples = [
    { features: featuresOf([1]), labels: [0] },
    { features: featuresOf([2]), labels: [1], weight: 0.003 },
    { features: featuresOf([3]), labels: [1] },
  ];
  const crf = trainCrf(examples, { labels: 2, dropout: 0 });
  const small = pruned(crf, 0.1);
  const scoresOf = (model, key) => [...chainOf(model, featuresOf([key])).scores];
  expect(small.weights).toHaveLength(4);
  expect(scoresOf(small, 2)).toEqual([0, 0]);
  for (const key of [1, 3]) expect(scoresOf(small, key)[0]).toBeCloseTo(scoresOf(crf, key)[0], 1);
});
