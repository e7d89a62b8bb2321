import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contribution } from '../../server/src/corpus/explanation';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { seeded } from '../../server/src/learn/random';
import { defaultView, matchNodes } from '../../server/src/methods/multiview/defaults';
import { FEATURE_NAMES } from '../../server/src/methods/multiview/features';
import { bestMatching } from '../../server/src/methods/multiview/matching';
import { bestPairs, pairAt, Grid } from '../../server/src/methods/multiview/search';
import { viewExample, trainView } from '../../server/src/methods/multiview/training';
import { analyseJointly, bestOn, nodesOf, ownScores, RULES } from '../../server/src/methods/multiview/view';
import { bracketed } from '../corpus/phrases';
import { parsed } from '../support';

const range = (count) => [...Array(count).keys()];
const diagonal = (count) => range(count).map((n) => ({ source: n, target: n }));

test('the matching is the best of all one-to-one matchings', () => {
  const matrices = fc
    .tuple(fc.nat(5), fc.nat(5))
    .chain(([rows, width]) =>
      fc.tuple(
        fc.constant(rows),
        fc.constant(width),
        fc.array(fc.integer({ min: -3, max: 9 }), { minLength: rows * width, maxLength: rows * width }),
      ),
    );
  fc.assert(
    fc.property(matrices, ([rows, width, gains]) => {
      const best = (row, free) =>
        row === rows
          ? 0
          : Math.max(
              best(row + 1, free),
              ...free.map(
                (column) =>
                  gains[row * width + column] +
                  best(
                    row + 1,
                    free.filter((other) => other !== column),
                  ),
              ),
            );
      const { score, pairs } = bestMatching(Float64Array.from(gains), width, range(rows), range(width));
      expect(score).toBe(best(0, range(width)));
      for (const end of [0, 1]) expect(new Set(pairs.map((pair) => pair[end])).size).toBe(pairs.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});

function randomLists(seed) {
  const random = seeded(seed);
  const tree = () => ({
    words: range(8).map((n) => ({ form: 'w', upos: 'NOUN', head: n ? Math.floor(random() * n) : -1, deprel: 'dep' })),
  });
  const list = () => range(12).map((n) => ({ sentence: tree(), score: -n * random(), weakScore: -3 * random() }));
  return { source: list(), target: list(), links: diagonal(8).map((link) => ({ ...link, strength: random() })) };
}

test('bounds spare most matchings, and never change the answer', () => {
  const view = defaultView('trees');
  let matchings = 0;
  for (const seed of range(30)) {
    const lists = randomLists(seed);
    const { source, target } = nodesOf('trees', lists);
    const grid = new Grid(source, target, lists.links, view.weights);
    const own = ownScores(view, 'uniform', lists);
    const found = bestPairs(grid, own, 3).map(({ score }) => score);
    matchings += grid.matchings;
    const all = range(144).map((n) => pairAt(grid, own, n % 12, Math.floor(n / 12)).score);
    expect(found).toEqual(all.sort((a, b) => b - a).slice(0, 3));
  }
  expect(matchings).toBeLessThan((30 * 144) / 4);
});

test.each(Object.keys(RULES))('the features of %s add up to its score', (rule) => {
  const view = { ...defaultView('trees'), trust: { source: 0.7, target: 0.4 } };
  const lists = randomLists(1);
  const analyses = analyseJointly(view, rule, lists, 3);
  for (const { score, explain } of analyses) {
    expect(explain().features.reduce((sum, feature) => sum + contribution(feature), 0)).toBeCloseTo(score, 5);
  }
  expect(bestOn('target', view, rule, lists, 2)[0]).toEqual({
    sentence: analyses[0].target.sentence,
    score: analyses[0].score,
  });
});

test('a phrase tree is matched with a dependency tree', () => {
  const source = bracketed('(S (NP (DT the) (NN cat)) (VP (VBD ate) (NP (DT a) (NN fish))))');
  const target = parsed('die/DET/2/det Katze/NOUN/3/nsubj ass/VERB/0/root einen/DET/5/det Fisch/NOUN/3/obj');
  const spans = matchNodes(defaultView('trees'), { source, target }, diagonal(5)).map((match) =>
    [match.source, match.target].map(({ from, to }) => `${from}-${to}`).join('='),
  );
  expect(spans).toEqual(expect.arrayContaining(['0-2=0-2', '3-5=3-5', '0-5=0-5']));
});

test('training learns from the full models that labels of one language go with other labels of the other', () => {
  const named = (type, score, weakScore = 0) => ({
    sentence: { ...sentenceOf(['a']), chunks: [{ type, from: 0, to: 1 }] },
    score,
    weakScore,
  });
  const listsFor = (source, first, second) => ({
    source: [named(source, 0)],
    target: [named(first, 0), named(second, -0.3)],
    links: diagonal(1),
  });
  const examples = range(200).map((n) =>
    viewExample('entities', n % 2 ? listsFor('GPE', 'LOC', 'PER') : listsFor('PERSON', 'PER', 'LOC')),
  );
  const view = trainView('entities', examples);
  const typeUnder = (own) =>
    analyseJointly(own, 'bilingual-full', listsFor('GPE', 'PER', 'LOC'))[0].target.sentence.chunks[0].type;
  expect([typeUnder(defaultView('entities')), typeUnder(view)]).toEqual(['PER', 'LOC']);
  expect(view.weights[FEATURE_NAMES.indexOf('heads-linked')]).toBe(0);
});
