import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formsOf } from '../../server/src/corpus/sentence';
import { trainProjectedTagger } from '../../server/src/methods/tag/projected-tagger';
import { selectSentences } from '../../server/src/methods/tag/select';
import { explainTag, suggestTags } from '../../server/src/methods/tag/suggestions';
import { tagWords, trainTagger } from '../../server/src/methods/tag/tagger';
import { classesOf, induceClasses } from '../../server/src/methods/tag/word-classes';
import { parsed } from '../support';
import { sideOf, toyPairs } from './toy';

const pairs = toyPairs(200);
const treebank = sideOf(pairs, 'source');
const tagged = (tagger, text) => tagWords(tagger, text.split(' ')).join(' ');
const guide = trainProjectedTagger(pairs, treebank);

test('projection outvotes wrong links, and reaches words that it never saw', () => {
  const noisy = pairs.map((pair, n) => ({
    ...pair,
    links: n % 4 ? pair.links : pair.links.map((link) => ({ ...link, target: (link.target + 1) % pair.links.length })),
  }));
  expect(tagged(trainProjectedTagger(noisy, treebank), 'lo lupa nigrik mordez un gata .')).toBe(
    'DET NOUN ADJ VERB DET NOUN PUNCT',
  );
});

test('two annotated sentences change a convention, and keep the tags that they do not show', () => {
  const annotated = [
    'un/NUM gata/NOUN videz/VERB un/NUM ava/NOUN ./PUNCT',
    'lo/DET kana/NOUN amez/VERB un/NUM doma/NOUN ./PUNCT',
  ];
  const tagger = trainTagger(annotated.map(parsed), { guide });
  expect(tagged(tagger, 'lo pupa sagik trovez un petra su lo arba .')).toBe(
    'DET NOUN ADJ VERB NUM NOUN ADP DET NOUN PUNCT',
  );
});

test('an explanation adds up to the log odds, and names the origin that decided', () => {
  const tagger = trainTagger(sideOf(toyPairs(3, 7), 'target'), { guide });
  const forms = 'lo gata mordez un kana .'.split(' ');
  const [best, second] = suggestTags(tagger, forms)[2];
  const { score, features } = explainTag(tagger, forms, 2, best, second);
  expect(score).toBeCloseTo(Math.log(best.probability / second.probability));
  const weightOf = (origin) => features.find(({ name }) => name === origin)?.weight ?? 0;
  expect(weightOf('shape')).toBeGreaterThan(0.5);
  expect(Math.abs(weightOf('annotated-word')) + Math.abs(weightOf('projected-word'))).toBe(0);
});

test('an entered tag informs its neighbours', () => {
  const tagger = trainTagger(['x/A y/B', 'x/C y/D'].map(parsed));
  expect(['A', 'C'].map((tag) => suggestTags(tagger, ['x', 'y'], [tag])[1][0].tag)).toEqual(['B', 'D']);
});

test('words that are used alike share a class', () => {
  const groups = Array.from({ length: 60 }, (_, n) => 'abcdefghij'[n % 10] + 'klmnop'[Math.floor(n / 10)]);
  const text = groups.flatMap((group) =>
    ['x', 'y'].flatMap((end) => Array(3).fill([`${group}<`, group + end, `${group}>`])),
  );
  const classes = induceClasses(text);
  const coarse = (form) => classesOf(classes, form)[0];
  expect(groups.filter((group) => coarse(`${group}x`) === coarse(`${group}y`)).length).toBeGreaterThan(50);
  expect(groups.filter((group) => coarse(`${group}x`) === coarse(`${group}<`)).length).toBeLessThan(10);
});

test('a selection keeps within its budget, and repeats no sentence', () => {
  const texts = fc.array(fc.array(fc.constantFrom(...'abcdefgh'), { maxLength: 6 }));
  const property = fc.property(
    texts,
    fc.nat(20),
    fc.constantFrom('coverage', 'types', 'random'),
    (sentences, budget, method) => {
      const chosen = selectSentences(sentences, budget, { method }).map(({ index }) => index);
      expect(chosen.flatMap((n) => sentences[n]).length).toBeLessThanOrEqual(budget);
      expect(new Set(chosen).size).toBe(chosen.length);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('coverage finds more word types than chance, and passes over known ones', () => {
  const sentences = sideOf(pairs, 'target').map(formsOf);
  const types = (method) => selectSentences(sentences, 30, { method }).flatMap(({ newWords }) => newWords).length;
  expect(Math.min(types('coverage'), types('types'))).toBeGreaterThan(types('random'));
  expect(
    selectSentences(
      [
        ['a', 'b'],
        ['c', 'a'],
      ],
      2,
      { known: ['A', 'b'] },
    ),
  ).toEqual([{ index: 1, newWords: ['c'] }]);
});
