import { expect, test } from 'vitest';
import { counted, fitWithout } from '../../bench/ranking/fitting';
import { RANKING_INPUTS } from '../../bench/ranking/inputs';
import { withSlips } from '../../bench/ranking/mistakes';
import { COLUMNS } from '../../server/src/checks/detection/detectors';
import { doubtOf, needOf } from '../../server/src/checks/detection/links/link-evidence';
import linkWeights from '../../server/src/checks/detection/links/weights.json';
import ranking from '../../server/src/checks/detection/ranking.weights.json';
import { annotated, schemeOf } from '../../server/src/checks/detection/scheme';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { seeded } from '../../server/src/learn/random';
import { german } from './corpus';

test("the ranking's weights are for the inputs that the code has, in their order", () => {
  expect(ranking.inputs).toEqual(RANKING_INPUTS);
  for (const { key, inputs } of COLUMNS) {
    for (const { hidden, first } of [ranking.quick[key], ranking.full[key]])
      expect(first.length).toBe(inputs.names.length * (hidden + 1));
    for (const [kind, names] of Object.entries(RANKING_INPUTS.noise))
      for (const weights of Object.values(ranking.noise[kind][key])) expect(weights).toHaveLength(names[key].length);
  }
});

test('the weights for links are exactly those of their features', () => {
  const link = (source, target) => ({ source, target, strength: 0.9 });
  const pair = { source: sentenceOf([...'abcde']), target: sentenceOf([...'vwxyz']) };
  const alignment = { posteriors: [link(0, 4), link(1, 0)] };
  const linked = { pair, alignment, links: [link(0, 0), link(1, 0), link(2, 2)] };
  const profile = { contradicted: 0.1, lacking: 0.1 };
  const names = ({ features }) => new Set(features.map(({ name }) => name));
  expect(names(doubtOf(link(0, 0), linked, profile))).toEqual(new Set(Object.keys(linkWeights.doubtful)));
  expect(names(needOf(link(3, 3), linked, profile))).toEqual(new Set(Object.keys(linkWeights.missing)));
});

test('weights that are fitted without a language do not depend on its data', () => {
  const scheme = schemeOf(german);
  const set = (language, seed, translatedFrom?) => {
    const [random, gold] = [seeded(seed), german.slice(0, 6)];
    const sentences = gold.map((sentence) => annotated(withSlips(sentence, undefined, 0.05 * seed, random), scheme));
    const rest = { automatic: seed % 2, deep: true, gold: gold.map(({ words }) => words) };
    return counted({ name: language, language, translatedFrom, scheme, sentences, ...rest });
  };
  const groups = [['a'], ['b'], ['c']];
  const fit = (a, b) => fitWithout(groups[0], [set('a', a), set('en', a, 'a'), set('b', b), set('c', 3)], groups);
  const weights = fit(1, 2);
  expect(fit(4, 2)).toEqual(weights);
  expect(fit(1, 4)).not.toEqual(weights);
});
