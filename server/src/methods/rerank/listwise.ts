// The default learner: a log-linear model of each list, fitted so that parses with fewer errors get more probability.
import { minimise } from '../../learn/lbfgs';
import { softmax, softmaxInPlace } from '../../learn/numeric';
import { errorsOf } from './accuracy';
import { denseValues, type Example, scoresOf, deviationsOf } from './examples';

/** The variance of the prior, for a standardised feature and for a pattern. Chosen by cross-validation. */
const [FEATURE_VARIANCE, PATTERN_VARIANCE] = [1 / 30, 1 / 60];
/** A parse should trail by this much for each of its errors. */
const MARGIN = 0.5;
const STEPS = 60;

function addValues({ rowStarts, columns, values, rowsOf }: Example, factors: number[], to: Float64Array): void {
  const rowFactors = new Float64Array(rowStarts.length - 1);
  rowsOf.forEach((rows, parse) => {
    for (let n = 0; n < rows.length; n++) rowFactors[rows[n]] += factors[parse];
  });
  for (let row = 0, at = 0; row < rowFactors.length; row++) {
    for (const end = rowStarts[row + 1]; at < end; at++) to[columns[at]] += rowFactors[row] * values[at];
  }
}

/** The first `featureCount` of the `width` columns are features, and the rest patterns. The objective is convex. */
export function fitListwise(examples: readonly Example[], width: number, featureCount: number): Float64Array {
  const deviations = deviationsOf(examples.map((example) => denseValues(example, featureCount)));
  // In these units the prior is a standard normal.
  const units = new Float64Array(width).fill(Math.sqrt(PATTERN_VARIANCE));
  deviations.forEach((deviation, column) => (units[column] = deviation && Math.sqrt(FEATURE_VARIANCE) / deviation));
  const errors = examples.map(({ matchCounts }) => matchCounts.map(errorsOf));
  const targets = errors.map((own) => softmax(own.map((count) => -count)));
  const weightsAt = (point: Float64Array): Float64Array => point.map((value, column) => value * units[column]);
  const objective = (point: Float64Array, gradient: Float64Array): number => {
    const weights = weightsAt(point);
    let loss = 0;
    gradient.fill(0);
    examples.forEach((example, n) => {
      const scores = scoresOf(example, weights).map((score, parse) => score + MARGIN * errors[n][parse]);
      loss -= scores.reduce((sum, score, parse) => sum + score * targets[n][parse], 0);
      loss += softmaxInPlace(scores);
      const factors = scores.map((probability, parse) => probability - targets[n][parse]);
      addValues(example, factors, gradient);
    });
    for (let column = 0; column < width; column++) {
      loss += point[column] ** 2 / 2;
      gradient[column] = gradient[column] * units[column] + point[column];
    }
    return loss;
  };
  return weightsAt(minimise(objective, new Float64Array(width), STEPS));
}

/** The same ranking, on this learner's scale, so that a lead of one point means the same whoever set the weights. */
export function rescaled(examples: readonly Example[], weights: Float64Array): Float64Array {
  const scored = examples.map((example): Example => {
    const values = Float32Array.from(scoresOf(example, weights));
    const rowsOf = example.rowsOf.map((_, parse) => Int32Array.of(parse));
    const rowStarts = Int32Array.from({ length: values.length + 1 }, (_, row) => row);
    return { ...example, rowStarts, columns: new Int32Array(values.length), values, rowsOf };
  });
  const [scale] = fitListwise(scored, 1, 1);
  return scale > 0 ? weights.map((weight) => weight * scale) : weights;
}
