import { expect, test } from 'vitest';
import { alignmentOf } from '../../server/src/corpus/pair';
import { detectTagSet } from '../../server/src/corpus/tagsets';
import { countEvents, denseValues, Measurer } from '../../server/src/methods/rerank/examples';
import { FEATURES } from '../../server/src/methods/rerank/features';
import { NINE_FEATURES, PAPER_FEATURES } from '../../server/src/methods/rerank/features/paper';
import { listOf } from '../../server/src/methods/rerank/list';
import { translationOf } from '../../server/src/methods/rerank/translation';
import { bracketed } from '../corpus/phrases';
import { alignment, german, germanDependencies, high, highDependencies, listed, low, lowDependencies } from './example';

function prepare(parses, translation = german, links = alignment) {
  const other = translationOf(translation, detectTagSet([translation]), links, parses[0].words.length);
  return listOf(listed(...parses), detectTagSet(parses), other);
}

function valuesOf(name, list, tables = {}) {
  const features = FEATURES.filter((feature) => feature.name === name);
  return denseValues(new Measurer(features, tables).measure(list, []), 1).map(([value]) => +value.toFixed(2));
}

test("there are the paper's 34 features, with its nine among them, and all are described", () => {
  expect(PAPER_FEATURES).toHaveLength(34);
  expect(PAPER_FEATURES.map(({ name }) => name)).toEqual(expect.arrayContaining(NINE_FEATURES));
  for (const key of ['name', 'title', 'meaning']) {
    expect(new Set(FEATURES.map((feature) => feature[key])).size).toBe(FEATURES.length);
  }
});

test("the worked example gives the paper's values", () => {
  const list = prepare([high, low]);
  expect(valuesOf('CrdPrj', list)).toEqual([0.48, 0.05]);
  expect(valuesOf('POSParentPrj', list)).toEqual([0.27, 0.11]);
  expect(valuesOf('BitParLogProb', list)).toEqual([0, 0.5]);
});

test.each([
  ['phrases against dependencies', [high, low], germanDependencies],
  ['dependencies against phrases', [highDependencies, lowDependencies], german],
  ['dependencies against dependencies', [highDependencies, lowDependencies], germanDependencies],
])('the coordination has the same sizes with %s', (_, parses, translation) => {
  expect(valuesOf('CrdPrj', prepare(parses, translation))).toEqual([0.48, 0.05]);
});

test('CrdBin counts a coordination whose conjuncts have other heads', () => {
  const wide = bracketed(
    '(S (S (NP (PRP He)) (VP (VBD saw) (NP (DT a) (NN baby)))) (CC and) ' +
      '(S (NP (DT a) (NN woman) (WP who)) (VP (VBD had) (NP (JJ gray) (NN hair)))))',
  );
  expect(valuesOf('CrdBin', prepare([wide, low]))).toEqual([1, 0]);
});

test('Q fires for a question whose translation is none', () => {
  const parses = ['S', 'SQ'].map((label) => bracketed(`(${label} (VBP do) (NP (PRP it)))`));
  expect(valuesOf('Q', prepare(parses, bracketed('(S (VVIMP tu) (PPER es))'), alignmentOf([])))).toEqual([0, 1]);
});

test('the fruit flies: DTNNPrj and the tag tables see a split compound', () => {
  const whole = bracketed('(NP (DT the) (NN fruit) (NN flies))');
  const split = bracketed('(S (NP (DT the) (NN fruit)) (VP (VBZ flies)))');
  const links = alignmentOf([0, 1, 1].map((source, target) => ({ source, target })));
  const list = prepare([whole, split], bracketed('(NP (ART die) (NN Fruchtfliegen))'), links);
  const tables = {};
  countEvents(list, FEATURES, tables);
  expect(valuesOf('DTNNPrj', list)).toEqual([0, 0.33]);
  // Two words in a noun phrase and none in a verb phrase: -log10(0.5 / 2.5).
  expect(valuesOf('PTagEParentGPOSGParent', list, tables)).toEqual([0, 0.7]);
  expect(valuesOf('PDepth', list, tables)).toEqual([0, 0.48]);
});

test('an attachment counts by the strength of its links', () => {
  const weakened = alignmentOf(alignment.links.map((link) => ({ ...link, strength: link.target === 8 ? 0.5 : 1 })));
  const gain = (links) => {
    const [first, second] = valuesOf(
      'HeadPrj',
      prepare([highDependencies, lowDependencies], germanDependencies, links),
    );
    return second - first;
  };
  expect([gain(alignment), gain(weakened)]).toEqual([1, 0.5]);
});
