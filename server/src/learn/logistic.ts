// Logistic regression on a few dense features.

export const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

/** Solves a small positive definite system, whose last column is the right-hand side. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, n) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[n] / pivot[n];
      for (let k = 0; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  });
  return rows.map((row, n) => row[rows.length] / row[n]);
}

const PENALTY = 0.05;
const ROUNDS = 25;

/** By Newton's method, with an L2 penalty. `noise` is the share of negative examples taken to be positive in truth. */
export function fitLogistic(positive: number[][], negative: number[][], noise = 0): number[] {
  let weights = positive[0].map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const system = weights.map((weight, n) => [...weights.map((_, k) => (k === n ? PENALTY : 0)), -PENALTY * weight]);
    for (const examples of [positive, negative]) {
      for (const features of examples) {
        const probability = sigmoid(features.reduce((sum, value, n) => sum + value * weights[n], 0));
        const label =
          examples === positive ? 1 : (noise * probability) / (noise * probability + 1 - probability + 1e-12);
        features.forEach((value, n) => {
          features.forEach((other, k) => (system[n][k] += probability * (1 - probability) * value * other));
          system[n][weights.length] += (label - probability) * value;
        });
      }
    }
    const step = solve(system);
    weights = weights.map((weight, n) => weight + step[n]);
  }
  return weights;
}
