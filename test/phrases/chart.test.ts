import { expect, test } from 'vitest';
import { Arena } from '../../server/src/learn/matrix';
import { seeded } from '../../server/src/learn/random';
import {
  bestTrees,
  bracketProbabilities,
  fillChart,
  spanCount,
  spanIndex,
} from '../../server/src/methods/parse/phrases/chart';

const LABELS = 2;

/** Every set of labelled spans in which none crosses another. */
function allTrees({ length, scores }) {
  let trees = [{ score: 0, spans: [] }];
  for (let to = 1; to <= length; to++) {
    for (let from = 0; from < to; from++) {
      const open = trees.filter(
        ({ spans }) => !spans.some((span) => span.from < from && from < span.to && span.to < to),
      );
      const added = [0, 1].flatMap((label) =>
        open.map(({ score, spans }) => ({
          score: score + scores[spanIndex(from, to) * LABELS + label],
          spans: [...spans, { from, to }],
        })),
      );
      trees = [...trees, ...added];
    }
  }
  return trees.sort((a, b) => b.score - a.score);
}

test.each([1, 2, 3, 4])('the sum, the probabilities and the k best of %i words agree with enumeration', (length) => {
  const random = seeded(length);
  const scores = Float32Array.from({ length: spanCount(length) * LABELS }, () => 4 * random() - 2);
  const spans = { length, labels: LABELS, stride: LABELS, scores };
  const trees = allTrees(spans);
  const mass = (some) => some.reduce((sum, { score }) => sum + Math.exp(score), 0);
  const chart = fillChart(spans);
  expect(chart.run[spanIndex(0, length)]).toBeCloseTo(Math.log(mass(trees)), 4);
  bracketProbabilities(chart, length).forEach((probability, span) => {
    const holders = trees.filter((tree) => tree.spans.some(({ from, to }) => spanIndex(from, to) === span));
    expect(probability).toBeCloseTo(mass(holders) / mass(trees), 4);
  });
  expect(bestTrees(spans, 200).map(({ score }) => score)).toEqual(
    trees.slice(0, 200).map(({ score }) => expect.closeTo(score, 6)),
  );
});

test.each([false, true])('matrix products agree with the definition (transposed: %s)', (transposed) => {
  const [rows, inner, width] = [7, 5, 32];
  const arena = new Arena(1);
  const random = seeded(1);
  const [result, left, right] = [rows * width, rows * inner, inner * width].map((size) => {
    const matrix = arena.floats(size);
    return (matrix.set(matrix.map(() => Math.floor(9 * random()))), matrix);
  });
  const expected = result.map((value, at) => {
    const [row, column] = [Math.floor(at / width), at % width];
    for (let n = 0; n < inner; n++)
      value += left[transposed ? n * rows + row : row * inner + n] * right[n * width + column];
    return value;
  });
  arena.addProduct(result, left, right, [rows, inner, width], transposed);
  expect(result).toEqual(expected);
});
