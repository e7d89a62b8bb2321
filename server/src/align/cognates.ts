import type { Bitext } from './bitext';
import { type IntegerList, listAt, packCell } from './buffers';
import { countBits, likeness } from './spelling';

/** Adds a cell for each two words of a pair that are spelt alike. */
export function findCognates(
  { words, sourceLengths, spellings, signatures }: Bitext,
  pair: number,
  cells: IntegerList,
): void {
  const start = words.starts[pair];
  const middle = start + sourceLengths[pair];
  for (let source = start; source < middle; source++) {
    const a = words.items[source];
    for (let target = middle; target < words.starts[pair + 1]; target++) {
      const b = words.items[target];
      const shared = signatures[a] & signatures[b];
      if (shared === 0 || 2 * countBits(shared) < Math.min(countBits(signatures[a]), countBits(signatures[b]), 8))
        continue;
      const value = likeness(listAt(spellings, a), listAt(spellings, b));
      if (value > 0) cells.push(packCell(source - start, target - middle, value));
    }
  }
}
