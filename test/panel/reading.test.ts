import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../../drawing/layout';
import { explain } from '../../server/src/corpus/explanation';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { barsOf, changesIn, longestBars, newestFirst, referenceFor } from '../../webview/src/model/comparison';
import { featureLight, isLit, projectedHead } from '../../webview/src/model/light';
import { moved } from '../../webview/src/model/selection';
import { bracketed } from '../corpus/phrases';
import { parsed } from '../support';

const english = bracketed('(S (NP (DT The) (NN cat)) (VP (VBZ naps)))');
const german = parsed('Die/DET/3/det Katze/NOUN/3/nsubj döst/VERB/0/root');
const links = [0, 1, 2].map((n) => ({ source: n, target: n }));
const layout = layOut({ target: { sentence: german }, source: { sentence: english }, links });

const feature = fc.record({
  name: fc.constantFrom(...'abcdefghijkl'),
  title: fc.constant(''),
  value: fc.integer({ min: -9, max: 9 }),
  weight: fc.constantFrom(-0.3, 0.01, 2),
});
const explanations = fc.array(feature, { maxLength: 20 }).map(explain);

test('the bars add up to the difference in score, however many are shown', () => {
  fc.assert(
    fc.property(explanations, explanations, (own, reference) => {
      const sum = longestBars(barsOf(own, reference), 3).reduce((total, { amount }) => total + amount, 0);
      expect(sum).toBeCloseTo(own.score - reference.score, 6);
    }),
    { seed: 1 },
  );
});

test('a parse is compared with the file’s tree, and that tree with the best other parse', () => {
  const parses = [true, false, false].map((current, score) => ({ current, explanation: { score, features: [] } }));
  expect(referenceFor({ parses }, 2)).toMatchObject({ name: 'the file’s tree', explanation: { score: 0 } });
  expect(referenceFor({ parses }, 0)).toMatchObject({ name: 'parse 2', explanation: { score: 1 } });
});

test('a candidate’s changes are named', () => {
  expect(changesIn(german, parsed('Die/PRON/2/det Katze/NOUN/3/obj döst/VERB/0/root'))).toEqual([
    'Die under Katze',
    'Katze as obj',
    'Die as PRON',
  ]);
  expect(changesIn(english, bracketed('(S (DT The) (NP (NN cat)) (VP (VBZ naps)))'))).toEqual([
    '+NP cat',
    '−NP The cat',
  ]);
});

test('a subtype that Apply would keep is no change', () => {
  expect(
    changesIn(parsed('Heute/NOUN/2/obl:tmod döst/VERB/0/root'), parsed('Heute/NOUN/2/obl döst/VERB/0/root')),
  ).toEqual([]);
});

test('each candidate starts with a change that no better one has', () => {
  expect(
    newestFirst([
      ['a', 'b'],
      ['a', 'b', 'c'],
    ]),
  ).toEqual([
    ['a', 'b'],
    ['c', 'a', 'b'],
  ]);
});

test('a head is projected from a phrase tree, past a word without a link', () => {
  expect(projectedHead(layout, links, 'target', 0)).toEqual({ head: 1, via: [0, 1] });
  expect(projectedHead(layout, [links[0], links[2]], 'target', 0)).toEqual({ head: 2, via: [0, 1, 2] });
  expect(projectedHead(layout, links, 'target', 2)).toBeUndefined();
});

test('a feature lights its words and nodes on both sides, with the links between them', () => {
  const light = featureLight({ words: [1], translationNodes: [{ from: 0, to: 2 }] }, 'target');
  const lit = layout.figures.filter(({ part, title }) => title && isLit(part, light, layout));
  expect(lit.map(({ title }) => title.split(',')[0])).toEqual([
    'Katze ↔ cat',
    '2 Katze',
    'NP from The to cat',
    '1 The',
    '2 cat',
  ]);
});

test('the arrow keys cross a link, climb a phrase tree and stop at the ends', () => {
  const walk = (...directions) =>
    directions.reduce((at, to) => moved(at, to, layout, links), { side: 'target', node: 0 });
  expect(walk('left', 'up')).toEqual({ side: 'target', node: 0 });
  expect(walk('right', 'down')).toEqual({ side: 'source', node: 1 });
  expect(layout.halves.source.tree.nodes[walk('down', 'down', 'right').node].label).toBe('VP');
  expect(walk('down', 'down', 'right', 'up', 'up')).toEqual({ side: 'target', node: 2 });
});

test('in right-to-left text, left is the next word', () => {
  const hebrew = layOut({ target: { sentence: sentenceOf(['דנה', 'קנתה']) } });
  expect(moved({ side: 'target', node: 0 }, 'left', hebrew, []).node).toBe(1);
});
