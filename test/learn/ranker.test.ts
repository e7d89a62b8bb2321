import { forward } from '../../server/src/learn/network';
import { expect, test } from 'vitest';
import { contrast, probabilities } from '../../server/src/learn/ranker';
import { trainRanker } from '../../server/src/learn/ranker-training';
import { seeded } from '../../server/src/learn/random';

// Input 0 marks the first option. Whether it is right depends on input 1, which both options share.
const optionsIn = (context) => [
  { indices: [0, 1, 2], values: [1, context, 1] },
  { indices: [1, 2], values: [context, 1] },
];
const random = seeded(3);
const examples = Array.from({ length: 6000 }, (_, n) => {
  const context = n % 2;
  return { options: optionsIn(context), right: random() < (context ? 0.2 : 0.9) ? 0 : 1, weight: 1 };
});
const ranker = trainRanker(examples, { inputs: 3, hidden: 8, epochs: 20, decay: 0 });

test('learns calibrated probabilities that depend on the context', () => {
  expect(probabilities(ranker, optionsIn(0))[0]).toBeCloseTo(0.9, 1);
  expect(probabilities(ranker, optionsIn(1))[0]).toBeCloseTo(0.2, 1);
});

test('the parts of a contrast add up to the log odds', () => {
  const options = [
    { indices: [0, 1, 2], values: [1, -2, 1] },
    { indices: [1, 2], values: [3, 1] },
  ];
  const [first, second] = probabilities(ranker, options);
  const parts = [...contrast(ranker, options[0], options[1]).values()];
  expect(forward(ranker, options[0]) - forward(ranker, options[1])).toBeCloseTo(Math.log(first / second), 9);
  expect(parts).toHaveLength(2);
  expect(parts.reduce((sum, { value, weight }) => sum + value * weight, 0)).toBeCloseTo(Math.log(first / second), 6);
});
