// Workers do the analysis, so the editor's thread has never run the checks, and runs them five times slower until it has.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { detect } from '../../checks/detection/analysis';
import { plainUnit } from '../parallel/plain';
import type { Parallel } from '../parallel/types';

const UNITS = 30;
/** Short sentences, so that a keystroke never waits long for one. */
const MOST_WORDS = 20;

let isWarm = false;

/** Checks some units afresh and drops the result, so that the first edit is answered as quickly as later ones. */
export async function warmUp({ analysis, units }: Parallel): Promise<void> {
  if (isWarm || analysis?.depth !== 'full') return;
  isWarm = true;
  const afresh = { ...analysis, results: new Map<string, string>() };
  const short = units.filter(({ target }) => target && target.sentence.words.length <= MOST_WORDS);
  for (const unit of short.slice(0, UNITS).map(plainUnit)) {
    await nextTurn();
    detect(afresh, unit);
  }
}
