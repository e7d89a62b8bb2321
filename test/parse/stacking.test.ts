import { expect, test } from 'vitest';
import { bestParses, explainArc, headsGivenTree, parse } from '../../server/src/methods/parse/parser';
import { type Pipeline, tagged, trainPipeline } from '../../server/src/methods/parse/pipeline';
import { tagWithAndWithoutTranslation, trainStackedParser } from '../../server/src/methods/parse/stacking';
import { decodeModel, encodeModel } from '../../server/src/models/model-file';
import { headsOf, toyInputs } from './grammar';

const unseen = toyInputs(40, 2);

/** Only the first `translated` of the trees have a translation. */
function trained(trees: number, translated: number): Pipeline {
  const { taggedExamples, ...tagging } = tagWithAndWithoutTranslation(
    toyInputs(trees).map(({ sentence, translation }, n) => ({
      sentence,
      translations: n < translated ? [translation] : [],
    })),
  );
  const data = { ...tagging, parser: trainStackedParser(taggedExamples) };
  return decodeModel<Pipeline>(encodeModel({ kind: 'parser', data }), 'model').data;
}

const stacked = trained(150, 40);

test('without a translation it gives the very parses and scores of a plain parser', () => {
  const plain = trainPipeline(toyInputs(150).map(({ sentence }) => ({ sentence, translations: [] })));
  for (const { sentence } of unseen) {
    const [own, other] = [stacked, plain].map((model) => bestParses(model.parser, tagged(model, { sentence }), 3));
    expect(own).toEqual(other);
  }
});

test('with a translation it settles what the sentence leaves open, whatever share of the trees had one', () => {
  for (const model of [stacked, trained(150, 150)]) {
    for (const input of unseen) expect(parse(model.parser, tagged(model, input))).toEqual(input.sentence);
  }
});

test('a single translated tree is enough to train on', () => {
  const model = trained(1, 1);
  const [input] = toyInputs(1);
  expect(headsOf(parse(model.parser, tagged(model, input)))).toEqual(headsOf(input.sentence));
});

test('an explanation holds the features of both layers, and they add up', () => {
  const input = tagged(stacked, unseen[0]);
  const { score, features } = explainArc(stacked.parser, input, 6)!;
  const [first, second] = headsGivenTree(stacked.parser, input)[6];
  expect(features.map(({ name }) => name)).toEqual(expect.arrayContaining(['words', 'translation-tree']));
  expect(score).toBeCloseTo(Math.log(first.probability / second.probability), 4);
});
