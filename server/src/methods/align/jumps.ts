// The distortion model: how far the next link lands from the last, given the class of the word that it leaves and of
// the word that is next.
import { CLASSES } from './classes';

/** Jumps up to this far have a weight each. Longer ones share one weight on each side, which fades with distance. */
export const REACH = 6;
export const DECAY = 0.88;
/** The far left, each jump within reach, and the far right. */
export const JUMPS = 2 * REACH + 3;
export const STAY = REACH + 1;

export const JUMP_TABLE = CLASSES * CLASSES * JUMPS;

const INITIAL_JUMPS = Float64Array.from({ length: JUMPS }, (_, n) =>
  n === 0 || n === JUMPS - 1 ? 0.15 : n === STAY + 1 ? 0.2 : 0.06 * 0.85 ** Math.abs(n - STAY - 1),
);

/** How many jumps the coarser estimate counts for: overall, for one class, and for two. */
const OVERALL_PRIOR = 200;
const CLASS_PRIOR = 30;
const PAIR_PRIOR = 100;

function smooth(counts: Float64Array, prior: Float64Array, strength: number, into: Float64Array): Float64Array {
  let total = strength;
  let priorTotal = 0;
  for (let n = 0; n < JUMPS; n++) {
    total += counts[n];
    priorTotal += prior[n];
  }
  for (let n = 0; n < JUMPS; n++) into[n] = (counts[n] + (strength * prior[n]) / priorTotal) / total;
  return into;
}

/** Jump weights from expected counts. Each two classes back off to what each class does alone. */
export function estimateJumps(counts: Float64Array): Float32Array {
  const zeros = (): Float64Array => new Float64Array(JUMPS);
  const overall = zeros();
  const leaving = Array.from({ length: CLASSES }, zeros);
  const arriving = Array.from({ length: CLASSES }, zeros);
  for (let next = 0, at = 0; next < CLASSES; next++) {
    for (let last = 0; last < CLASSES; last++) {
      for (let n = 0; n < JUMPS; n++, at++) {
        overall[n] += counts[at];
        leaving[last][n] += counts[at];
        arriving[next][n] += counts[at];
      }
    }
  }
  smooth(overall, INITIAL_JUMPS, OVERALL_PRIOR, overall);
  for (const row of [...leaving, ...arriving]) smooth(row, overall, CLASS_PRIOR, row);
  const weights = new Float32Array(JUMP_TABLE);
  const row = zeros();
  for (let next = 0, at = 0; next < CLASSES; next++) {
    for (let last = 0; last < CLASSES; last++, at += JUMPS) {
      for (let n = 0; n < JUMPS; n++) row[n] = (leaving[last][n] * arriving[next][n]) / overall[n];
      smooth(counts.subarray(at, at + JUMPS), row, PAIR_PRIOR, row);
      row[0] *= 1 - DECAY;
      row[JUMPS - 1] *= 1 - DECAY;
      weights.set(row, at);
    }
  }
  return weights;
}
