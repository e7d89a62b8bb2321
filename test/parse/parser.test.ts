import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dominates, ROOT } from '../../server/src/corpus/sentence';
import { parseAnyLength } from '../../server/src/methods/parse/bilingual';
import {
  bestParses,
  explainArc,
  headsGivenTree,
  parse,
  parseWithProbabilities,
  trainParser,
} from '../../server/src/methods/parse/parser';
import { decodeModel, encodeModel } from '../../server/src/models/model-file';
import { parsed } from '../support';
import { headsOf, toyInputs } from './grammar';

const training = toyInputs(150);
const unseen = toyInputs(40, 2);
const alone = ({ sentence }) => ({ sentence });
const bilingual = trainParser(training);
const monolingual = trainParser(training.map(alone));
const firstOrder = trainParser(training, { order: 1 });

const correct = (model, inputs) =>
  inputs.filter((input) => `${headsOf(parse(model, input))}` === `${headsOf(input.sentence)}`).length;

function expectTree({ words }) {
  const roots = words.flatMap(({ head }, n) => (head === ROOT ? n : []));
  expect(roots).toHaveLength(1);
  expect(words.every((word, n) => dominates(words, roots[0], n) && word.deprel)).toBe(true);
}

test('the translation settles an attachment that the sentence leaves open', () => {
  expect(correct(monolingual, unseen.map(alone))).toBeLessThan(30);
  expect(correct(firstOrder, unseen)).toBe(40);
  expect(unseen.map((input) => parse(bilingual, input))).toEqual(unseen.map(({ sentence }) => sentence));
});

test('a parser that was trained without translations still leans to one', () => {
  expect(correct(monolingual, unseen)).toBeGreaterThan(35);
});

test('feature groups can be switched off', () => {
  const blind = trainParser(training, { without: ['translation-tree', 'projected-arcs'] });
  expect(correct(blind, unseen)).toBeLessThan(30);
});

test('partial trees teach what whole trees do', () => {
  const partial = training.map((input, n) => {
    const words = input.sentence.words.map((word, at) => ((n + at) % 2 ? word : { form: word.form, upos: word.upos }));
    return { ...input, sentence: { words } };
  });
  expect(correct(trainParser(partial), unseen)).toBe(40);
});

test('crossing arcs are learned and found', () => {
  const sentence = parsed('hearing/NOUN/2/nsubj began/VERB/0/root on/ADP/4/case it/PRON/1/nmod today/ADV/2/advmod');
  for (const order of [1, 2]) {
    const model = trainParser(Array(30).fill({ sentence }), { order });
    expect(parse(model, { sentence })).toEqual(sentence);
  }
});

test('whatever heads are entered, the result is a tree, and it keeps all that a tree can', () => {
  const entered = fc.array(fc.option(fc.integer({ min: -1, max: 6 }), { nil: undefined, freq: 2 }), {
    minLength: 7,
    maxLength: 7,
  });
  const property = fc.property(entered, fc.constantFrom(bilingual, firstOrder), (heads, model) => {
    const words = unseen[0].sentence.words.map(({ form, upos }, n) => ({
      form,
      upos,
      head: heads[n],
      deprel: heads[n] === undefined ? undefined : 'mine',
    }));
    const isCyclic = words.some(({ head }, n) => head !== undefined && dominates(words, n, head));
    for (const { sentence } of bestParses(model, { sentence: { words } }, 3, { keep: true })) {
      expectTree(sentence);
      if (isCyclic || heads.filter((head) => head === ROOT).length > 1) continue;
      words.forEach((word, n) => word.deprel && expect(sentence.words[n]).toEqual(word));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('the k best are different trees in falling order, and the first is the parse', () => {
  for (const model of [monolingual, firstOrder]) {
    const input = alone(unseen[0]);
    const parses = bestParses(model, input, 10);
    const scores = parses.map(({ score }) => score);
    expect(parses.length).toBeGreaterThan(1);
    expect(parses[0].sentence).toEqual(parse(model, input));
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    expect(new Set(parses.map(({ sentence }) => `${headsOf(sentence)}`)).size).toBe(parses.length);
  }
});

test("each word's heads add up to 1, and only the open attachment is in doubt", () => {
  const { probabilities } = parseWithProbabilities(monolingual, alone(unseen[0]));
  for (const row of probabilities) expect(row.reduce((sum, value) => sum + value)).toBeCloseTo(1, 4);
  expect(probabilities[0][2]).toBeGreaterThan(0.9);
  expect(Math.min(probabilities[6][3], probabilities[6][5])).toBeGreaterThan(0.15);
});

test('an arc is explained against its best alternative by features that add up to their log-odds', () => {
  const input = unseen.find(({ sentence }) => sentence.words[6].head === 2)!;
  const explanation = explainArc(bilingual, input, 6)!;
  const [first, second] = headsGivenTree(bilingual, input)[6];
  expect([explanation.head, explanation.alternative]).toEqual([2, 4]);
  expect(explanation.score).toBeCloseTo(Math.log(first.probability / second.probability), 4);
  const { words } = input.translation.sentence;
  expect(explanation.features.find(({ name }) => name === 'translation-tree')).toMatchObject({
    title: `in the translation, "${words[4].form}" depends on "${words[1].form}"`,
    words: [2, 6],
    translationWords: [1, 4],
  });
  expect(explainArc(bilingual, input, 6, { head: 4, alternative: 2 })!.score).toBeCloseTo(-explanation.score, 4);
});

test('any arc can be explained against any other', () => {
  for (const word of [0, 2, 6]) {
    for (let alternative = ROOT; alternative < 7; alternative++) {
      if (alternative === word || alternative === unseen[0].sentence.words[word].head) continue;
      const { score, features } = explainArc(bilingual, unseen[0], word, { alternative })!;
      expect(score).toBeGreaterThan(0);
      expect(features.map(({ title }) => title).join()).not.toMatch(/undefined|NaN/);
    }
  }
});

test('the relation follows the head', () => {
  const relationUnder = (head) => {
    const words = unseen[0].sentence.words.map(({ form, upos }, n) => ({
      form,
      upos,
      head: n === 6 ? head : undefined,
    }));
    return parse(monolingual, { sentence: { words } }, { keep: true }).words[6].deprel;
  };
  expect([2, 4, ROOT].map(relationUnder)).toEqual(['obl', 'nmod', 'root']);
});

test('training is repeatable, and a model survives its file', () => {
  const bytes = encodeModel({ kind: 'parser', data: trainParser(training) });
  expect(bytes.equals(encodeModel({ kind: 'parser', data: bilingual }))).toBe(true);
  expect(bestParses(decodeModel(bytes, 'model').data, unseen[0], 3)).toEqual(bestParses(bilingual, unseen[0], 3));
});

test('sentences of no, one and very many words', () => {
  expect(parse(bilingual, { sentence: { words: [] } }).words).toEqual([]);
  expect(parse(bilingual, { sentence: parsed('ate/VERB') })).toEqual(parsed('ate/VERB/0/root'));
  expect(explainArc(bilingual, { sentence: parsed('ate/VERB/0/root') }, 0)).toBeUndefined();
  const sentence = { words: unseen.flatMap((input) => input.sentence.words) };
  expect(() => parse(monolingual, { sentence })).toThrow(/280 words.*250/);
  expectTree(parseAnyLength({ parser: monolingual }, { sentence }));
  expect(() => trainParser([{ sentence: parsed('ate/VERB') }])).toThrow(/needs trees/);
});
