// Workers do the analysis, so the editor's thread has never run the checks, and runs them five times slower until it has.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { examine } from '../../checks/examination';
import { plainUnit } from '../findings/unit-checks';
import type { Parallel } from '../parallel/parallel';

const ROWS = 30;
/** Short sentences, so that a keystroke never waits long for one. */
const MOST_WORDS = 20;

let isWarm = false;

/** Examines some rows afresh and drops the result, so that the first edit is answered as quickly as later ones. */
export async function warmUp({ analysis, units }: Parallel): Promise<void> {
  if (isWarm || analysis?.depth !== 'full') return;
  isWarm = true;
  const afresh = { ...analysis, examined: new Map<string, string>() };
  const short = units.filter(({ target }) => target && target.sentence.words.length <= MOST_WORDS);
  for (const row of short.slice(0, ROWS).map(plainUnit)) {
    await nextTurn();
    examine(afresh, row);
  }
}
