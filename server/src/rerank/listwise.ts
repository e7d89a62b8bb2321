// The default learner: a log-linear model of each list, fitted so that parses with fewer errors get more probability.
import { minimise } from '../learn/lbfgs';
import { errorsOf } from './accuracy';
import { denseValues, type Example, scoresOf, spreadsOf } from './examples';

export const TUNE = { sharp: 1, dense: 30, pattern: 60, margin: 0.5, steps: 60 };

/** Turns scores into probabilities in place, and returns the logarithm of their total. */
function softmax(scores: number[]): number {
  const best = scores.reduce((most, score) => Math.max(most, score), -Infinity);
  let total = 0;
  for (let n = 0; n < scores.length; n++) total += scores[n] = Math.exp(scores[n] - best);
  for (let n = 0; n < scores.length; n++) scores[n] /= total;
  return best + Math.log(total);
}

function addValues({ rowStarts, columns, values, rowsOf }: Example, factors: number[], to: Float64Array): void {
  const rowFactors = new Float64Array(rowStarts.length - 1);
  rowsOf.forEach((rows, parse) => {
    for (let n = 0; n < rows.length; n++) rowFactors[rows[n]] += factors[parse];
  });
  for (let row = 0, at = 0; row < rowFactors.length; row++) {
    for (const end = rowStarts[row + 1]; at < end; at++) to[columns[at]] += rowFactors[row] * values[at];
  }
}

/** The first `plain` of the `width` columns are features, and the rest patterns. The objective is convex. */
export function fitListwise(examples: readonly Example[], width: number, plain: number): Float64Array {
  const spreads = spreadsOf(
    examples.map((example) => denseValues(example, plain)),
    plain,
  );
  // In these units the prior is a standard normal.
  const units = new Float64Array(width).fill(TUNE.pattern ** -0.5);
  spreads.forEach((spread, column) => (units[column] = spread && TUNE.dense ** -0.5 / spread));
  const errors = examples.map(({ tallies }) => tallies.map(errorsOf));
  const targets = errors.map((own) => {
    const target = own.map((count) => -TUNE.sharp * count);
    softmax(target);
    return target;
  });
  const weightsAt = (point: Float64Array): Float64Array => point.map((value, column) => value * units[column]);
  const objective = (point: Float64Array, gradient: Float64Array): number => {
    const weights = weightsAt(point);
    let loss = 0;
    gradient.fill(0);
    examples.forEach((example, n) => {
      const scores = scoresOf(example, weights).map((score, parse) => score + TUNE.margin * errors[n][parse]);
      loss -= scores.reduce((sum, score, parse) => sum + score * targets[n][parse], 0);
      loss += softmax(scores);
      addValues(
        example,
        scores.map((probability, parse) => probability - targets[n][parse]),
        gradient,
      );
    });
    for (let column = 0; column < width; column++) {
      loss += point[column] ** 2 / 2;
      gradient[column] = gradient[column] * units[column] + point[column];
    }
    return loss;
  };
  return weightsAt(minimise(objective, new Float64Array(width), TUNE.steps));
}
