import { mean, sumBy } from '../../learn/numeric';

export interface TTest {
  t: number;
  degrees: number;
  /** One-tailed: the chance of a gain this large if there were none. */
  p: number;
}

/** The share of Student's distribution above `t`, by the closed form for whole degrees of freedom. */
function upperTail(t: number, degrees: number): number {
  const angle = Math.atan(t / Math.sqrt(degrees));
  const odd = degrees % 2;
  let sum = 0;
  for (let power = odd, term = Math.cos(angle) ** odd; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  const within = odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
  return Math.max(0, (1 - within) / 2);
}

/** Tests whether `after` is higher than `before`, item by item. */
export function pairedTTest(before: readonly number[], after: readonly number[]): TTest {
  const gains = after.map((value, n) => value - before[n]);
  const degrees = gains.length - 1;
  const gain = mean(gains);
  const variance = sumBy(gains, (each) => (each - gain) ** 2) / degrees;
  const t = degrees > 0 && gain ? gain / Math.sqrt(variance / gains.length) : 0;
  return { t, degrees, p: degrees > 0 ? upperTail(t, degrees) : 1 };
}
