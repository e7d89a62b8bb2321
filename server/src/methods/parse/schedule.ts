// What the parser's three learners share.
import { type Progress, quietly } from '../../corpus/progress';
import { seeded, shuffle } from '../../learn/random';
import type { Heads } from '../../learn/spanning-tree';
import type { Context } from './context';

export interface Example {
  context: Context;
  heads: Heads;
}

/** Smaller gradients are not worth the time of an update. */
export const SMALLEST_GRADIENT = 0.02;

/** Neighbouring sentences share names and topics, so they go into the same fold. */
export const RUN_LENGTH = 10;

export const foldAt = (position: number, folds: number): number => Math.floor(position / RUN_LENGTH) % folds;

/** The examples, several times over, each time in another order. */
export function* passesOver<T>(examples: readonly T[], passes: number, progress: Progress = quietly): Generator<T> {
  const random = seeded(1);
  const order = [...examples];
  for (let pass = 0, done = 0; pass < passes; pass++) {
    for (const example of shuffle(order, random)) {
      if (done++ % 64 === 0) progress('Training the parser', done / (passes * order.length));
      yield example;
    }
  }
}
