import { expect, test } from 'vitest';
import { fitIntercept, shiftedBy, adapted } from '../../server/src/checks/review/adaptation';
import { contribution, explain } from '../../server/src/corpus/explanation';

const outcomes = (count, confidence, wrong) => Array(count).fill({ confidence, wrong });

test('outcomes that match the confidence shift nothing', () => {
  expect(fitIntercept([]).shift).toBeCloseTo(0);
  expect(fitIntercept([...outcomes(9, 0.9, true), ...outcomes(1, 0.9, false)]).shift).toBeCloseTo(0);
});

test('a surprise shifts more than what was foreseen', () => {
  const [rejected, accepted] = [false, true].map((wrong) => fitIntercept(outcomes(1, 0.9, wrong)).shift);
  expect(accepted).toBeGreaterThan(0);
  expect(rejected).toBeLessThan(-4 * accepted);
});

test('many outcomes bring the confidence to the rate that they show', () => {
  const intercept = fitIntercept([...outcomes(60, 0.9, true), ...outcomes(140, 0.9, false)]);
  expect(shiftedBy(0.9, intercept)).toBeCloseTo(0.3, 1);
});

test('a intercept changes the severity, and shows in an explanation that still adds up', () => {
  const explanation = explain([{ name: 'word', title: 'Its use elsewhere', value: 1, weight: 3 }]);
  const finding = { code: 'tag-conflict', severity: 'warning', confidence: 0.95, explanation };
  const after = adapted(finding, fitIntercept(outcomes(12, 0.95, false)));
  expect(after.severity).toBe('hint');
  expect(after.explanation.features[1].title).toMatch(/accepted 0 and rejected 12/);
  expect(after.explanation.score).toBeCloseTo(3 + contribution(after.explanation.features[1]));
});
