// L-BFGS (Liu and Nocedal 1989), for objectives that are computed on all the data at once.
import { dot } from './numeric';

/** Returns the value at `point` and overwrites `gradient`. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

const MEMORY = 8;
const SUFFICIENT_DECREASE = 1e-4;
const TOLERANCE = 1e-5;

function addScaled(to: Float64Array, factor: number, from: Float64Array): void {
  for (let n = 0; n < to.length; n++) to[n] += factor * from[n];
}

/** Limited-memory BFGS with a backtracking line search. It stops once a step gains less than TOLERANCE of the value. */
export function minimise(objective: Objective, start: Float64Array, steps = 100): Float64Array {
  let point = start.slice();
  let gradient = new Float64Array(point.length);
  let value = objective(point, gradient);
  const history: { move: Float64Array; change: Float64Array; curvature: number }[] = [];
  for (let step = 0; step < steps; step++) {
    const direction = gradient.slice();
    const shares = history.map(({ move, change, curvature }) => {
      const share = dot(move, direction) / curvature;
      addScaled(direction, -share, change);
      return share;
    });
    const [latest] = history;
    const scale = latest
      ? latest.curvature / dot(latest.change, latest.change)
      : 1 / Math.sqrt(dot(gradient, gradient));
    for (let n = 0; n < direction.length; n++) direction[n] *= scale;
    for (let n = history.length - 1; n >= 0; n--) {
      const { move, change, curvature } = history[n];
      addScaled(direction, shares[n] - dot(change, direction) / curvature, move);
    }
    const slope = dot(gradient, direction);
    if (!(slope > 0)) break;

    const [next, nextGradient] = [point.slice(), new Float64Array(point.length)];
    let nextValue = Infinity;
    for (let length = 1; length > 1e-8; length /= 2) {
      next.set(point);
      addScaled(next, -length, direction);
      nextValue = objective(next, nextGradient);
      if (nextValue <= value - SUFFICIENT_DECREASE * length * slope) break;
    }
    if (!(nextValue < value)) break;
    addScaled(point, -1, next);
    addScaled(gradient, -1, nextGradient);
    const curvature = dot(point, gradient);
    if (curvature > 0) history.unshift({ move: point, change: gradient, curvature });
    history.length = Math.min(history.length, MEMORY);
    const gain = value - nextValue;
    [point, gradient, value] = [next, nextGradient, nextValue];
    if (gain < TOLERANCE * Math.abs(value)) break;
  }
  return point;
}
