import { expect, test } from 'vitest';
import { classifierOf, trainClassifier } from '../../server/src/learn/classifier';
import { logSumExp, softmax, softmaxInPlace } from '../../server/src/learn/numeric';
import { adaGrad, Adam, epochsOf } from '../../server/src/learn/optimisers';

test('AdaGrad divides by the root of all squared gradients so far', () => {
  const squares = new Float64Array(2);
  expect([3, -4].map((gradient) => adaGrad(squares, 1, 0.5, gradient))).toEqual([0.5, -0.4]);
  expect([...squares]).toEqual([0, 25]);
});

test.each([false, true])(
  'with bias correction, Adam steps by the rate on a constant gradient (incremental: %s)',
  (incremental) => {
    const [weights, gradients] = [new Float64Array(2), new Float64Array(2)];
    const settings = { share1: 0.1, share2: 0.001, epsilon: 0, biasCorrection: true, Moments: Float64Array };
    const adam = new Adam(weights, gradients, { ...settings, incremental });
    for (let step = 0; step < 3; step++) {
      gradients.set([100, -0.01]);
      adam.step(0.5);
    }
    expect([...weights]).toEqual([expect.closeTo(-1.5, 9), expect.closeTo(1.5, 9)]);
    expect([...gradients]).toEqual([0, 0]);
  },
);

test('each epoch has every example once, in a new order', () => {
  const examples = [...'abcdefgh'];
  const seen = Array.from(epochsOf(examples, 2), ([example]) => example);
  expect([seen.slice(0, 8).sort(), seen.slice(8).sort()]).toEqual([examples, examples]);
  expect(seen.slice(0, 8)).not.toEqual(seen.slice(8));
});

test('softmax and log-sum-exp take large scores and ruled-out ones', () => {
  const scores = [1000, 1000 + Math.log(3), -Infinity];
  expect(softmax(scores)).toEqual([expect.closeTo(0.25, 9), expect.closeTo(0.75, 9), 0]);
  expect(logSumExp(Float64Array.from(scores), 0, 3, Infinity)).toBeCloseTo(1000 + Math.log(4), 9);
  expect(softmaxInPlace(scores)).toBeCloseTo(1000 + Math.log(4), 9);
});

test('a classifier learns exclusive or, which takes the hidden layer', () => {
  const examples = [0, 1, 2, 3].map((n) => ({
    features: Float32Array.of(n & 1, n >> 1),
    label: (n & 1) ^ (n >> 1),
    weight: 1,
  }));
  const weights = trainClassifier((random) => examples[Math.floor(4 * random())], 8, 1000);
  const classify = classifierOf(weights, 2);
  for (const { features, label } of examples) expect(classify(features)).toBeCloseTo(label, 1);
});
