// What the parser's three learners share.
import { type Progress, quietly } from '../../corpus/progress';
import { epochsOf } from '../../learn/optimisers';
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
  for (const [example, step, done] of epochsOf(examples, passes)) {
    if (step % 64 === 0) progress('Training the parser', done);
    yield example;
  }
}
