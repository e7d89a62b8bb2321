import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addTo, countOf, emptyTally, without } from '../../server/src/learn/tally';

test('counts as a map does, through growth, and gives back what it left out', () => {
  const keys = fc.array(
    fc.integer().filter((key) => key !== 0),
    { minLength: 1, maxLength: 3000, size: 'max' },
  );
  fc.assert(
    fc.property(keys, (all) => {
      const tally = emptyTally();
      const counts = new Map();
      for (const key of all) {
        addTo(tally, key, 2);
        counts.set(key, (counts.get(key) ?? 0) + 2);
      }
      expect(
        without(
          tally,
          (count) => count(all[0], 2),
          () => countOf(tally, all[0]),
        ),
      ).toBe(counts.get(all[0]) - 2);
      expect([...counts.keys()].map((key) => countOf(tally, key))).toEqual([...counts.values()]);
    }),
    { seed: 1, numRuns: 20 },
  );
});
