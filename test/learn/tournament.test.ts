import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Tournament } from '../../server/src/learn/tournament';

test('the winner is the first item with the highest merit, after any changes', () => {
  const merit = fc.integer({ min: -1, max: 3 });
  const rounds = fc.array(fc.array(fc.tuple(fc.nat(), merit)));
  fc.assert(
    fc.property(fc.array(merit, { minLength: 1 }), rounds, (first, changes) => {
      const merits = [...first];
      const tournament = new Tournament([...merits.keys()], (item) => merits[item]);
      for (const round of changes) {
        for (const [at, value] of round) {
          merits[at % merits.length] = value;
          tournament.touch(at % merits.length);
        }
        expect(tournament.winner()).toBe(merits.indexOf(Math.max(0, ...merits)));
      }
    }),
    { seed: 1 },
  );
});
