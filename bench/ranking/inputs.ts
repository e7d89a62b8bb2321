// The names of the ranking's inputs, in the order of their weights.
import { COLUMNS } from '../../server/src/checks/detection/detectors';

const noiseNames = (translated: boolean): Record<string, string[]> =>
  Object.fromEntries(
    COLUMNS.map(({ key, noise }) => [
      key,
      Object.keys(noise.inputs({ translated, excess: {} }, () => ({ wrong: 0, automatic: 0 }))),
    ]),
  );

export const RANKING_INPUTS = {
  ...Object.fromEntries(COLUMNS.map(({ key, inputs }) => [key, inputs.names])),
  noise: { translated: noiseNames(true), alone: noiseNames(false) },
};
