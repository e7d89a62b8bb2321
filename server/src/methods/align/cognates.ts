import type { Bitext } from './bitext';
import { type IntegerList, packCell } from './buffers';
import { phoneticSimilarity } from './sounds';
import { countBits, similarity } from './spelling';

/** Adds a cell for each two words of a pair that are spelt alike or sound alike. */
export function findCognates(bitext: Bitext, pair: number, cells: IntegerList): void {
  const { spellings, signatures, sounds } = bitext;
  const { starts, items } = bitext.words;
  const start = starts[pair];
  const middle = start + bitext.sourceLengths[pair];
  for (let source = start; source < middle; source++) {
    const a = items[source];
    const signature = signatures[a];
    const enough = Math.min(countBits(signature), 8);
    for (let target = middle; target < starts[pair + 1]; target++) {
      const b = items[target];
      const shared = 2 * countBits(signature & signatures[b]);
      let value = shared >= enough || shared >= countBits(signatures[b]) ? similarity(spellings, a, b) : 0;
      if (sounds[a] + sounds[b] === 0 && sounds[a] !== 0) value = phoneticSimilarity(sounds[a]);
      if (value > 0) cells.push(packCell(source - start, target - middle, value));
    }
  }
}
