import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reattach } from '../../server/src/checks/detection/head/reattach';
import { dominates, ROOT } from '../../server/src/corpus/sentence';

test('any new head leaves a tree', () => {
  const trees = fc
    .array(fc.nat(), { minLength: 2, maxLength: 12 })
    .map((picks) => picks.map((pick, n) => ({ form: 'w', head: n ? pick % n : ROOT })));
  fc.assert(
    fc.property(trees, fc.nat(), fc.nat(), (words, first, second) => {
      const [word, head] = [first % words.length, (second % (words.length + 1)) - 1];
      fc.pre(head !== word && head !== words[word].head);
      for (const arc of reattach(words, word, head, (arc) => (arc.word * second) % 5)) words[arc.word].head = arc.head;
      const roots = words.flatMap((each, n) => (each.head === ROOT ? [n] : []));
      expect(words[word].head).toBe(head);
      expect(roots).toHaveLength(1);
      expect(words.every((_, n) => dominates(words, roots[0], n))).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});
