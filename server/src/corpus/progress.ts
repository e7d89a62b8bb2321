/** Told what a long computation is doing, and how much of it is done, from 0 to 1. */
export type Progress = (stage: string, done: number) => void;

export const quietly: Progress = () => undefined;

/** Progress for a step that takes up the share from `from` to `to` of the whole. */
export const within =
  (progress: Progress, from: number, to: number): Progress =>
  (stage, done) =>
    progress(stage, from + done * (to - from));
