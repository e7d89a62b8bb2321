import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addTo, countOf, emptyCountTable, partOf, without } from '../../server/src/learn/count-table';

test('counts as a map does, through growth, and gives back what it left out', () => {
  const keys = fc.array(
    fc.integer().filter((key) => key !== 0),
    { minLength: 1, maxLength: 3000, size: 'max' },
  );
  fc.assert(
    fc.property(keys, (all) => {
      const table = emptyCountTable();
      const counts = new Map();
      for (const key of all) {
        addTo(table, key, 2);
        counts.set(key, (counts.get(key) ?? 0) + 2);
      }
      expect(
        without(
          table,
          (count) => count(all[0], 2),
          () => countOf(table, all[0]),
        ),
      ).toBe(counts.get(all[0]) - 2);
      expect([...counts.keys()].map((key) => countOf(table, key))).toEqual([...counts.values()]);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('a part that exceeds its whole is taken for a collision of keys', () => {
  const table = emptyCountTable();
  const [whole, part, stranger] = [10, 20, 30];
  addTo(table, whole, 3);
  addTo(table, part, 3);
  addTo(table, stranger, 24);
  expect([part, stranger].map((key) => partOf(table, whole, key))).toEqual([3, 0]);
});
