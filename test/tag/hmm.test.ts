import { expect, test } from 'vitest';
import { quietly } from '../../server/src/corpus/progress';
import { formsOf } from '../../server/src/corpus/sentence';
import { coreTag } from '../../server/src/corpus/tagsets';
import { projectTags } from '../../server/src/methods/project/tags';
import { learnExpansion } from '../../server/src/methods/tag/expansion';
import { decodeHmm, expectHmm, trigramAt } from '../../server/src/methods/tag/hmm';
import {
  backedOff,
  countSentence,
  emissionsFrom,
  emptyCounts,
  hmmFrom,
} from '../../server/src/methods/tag/hmm-estimation';
import { HMM_METHODS, hmmTrainer } from '../../server/src/methods/tag/hmm-methods';
import { lexicalPrior, sharpened } from '../../server/src/methods/tag/lexical-prior';
import { parsed } from '../support';
import { toyPairs } from './toy';

function countsOf(...sentences) {
  const counts = emptyCounts(['N', 'V']);
  for (const { words } of sentences.map(parsed)) {
    countSentence(
      counts,
      formsOf({ words }),
      words.map(({ upos }) => counts.tags.indexOf(upos)),
    );
  }
  return counts;
}

test('backoff discounts annotated words by Witten-Bell, and gives the rest to projected ones', () => {
  const annotated = emissionsFrom(countsOf('cat/N cat/N dog/N runs/V'));
  const { words, unseen } = backedOff(annotated, emissionsFrom(countsOf('cat/N bird/N bird/N fish/N runs/N sings/V')));
  // Three tokens of two types make α(N) = 3/5.
  expect(words.get('cat')![0]).toBeCloseTo((3 / 5) * (2 / 3));
  expect(words.get('bird')![0] / words.get('fish')![0]).toBeCloseTo(2);
  expect(words.get('runs')![0]).toBeGreaterThan(0);
  for (const tag of [0, 1])
    expect([...words.values(), ...unseen.values()].reduce((sum, row) => sum + row[tag], 0)).toBeCloseTo(1);
});

test('decoding and expectations equal those found by listing every path', () => {
  const hmm = hmmFrom(countsOf('fish/N fish/V', 'fish/V', 'cats/N fish/V fish/N', 'cats/N'));
  const forms = ['fish', 'fish', 'fish'];
  const paths = [...Array(8).keys()].map((bits) => {
    const tags = [bits & 1, (bits >> 1) & 1, bits >> 2];
    const all = [2, 2, ...tags, 2];
    const steps = all
      .slice(2)
      .map(
        (tag, n) =>
          hmm.transitions[trigramAt(2, all[n], all[n + 1], tag)] * (hmm.emissions.words.get('fish')![tag] ?? 1),
      );
    return { tags, weight: steps.reduce((a, b) => a * b) };
  });
  const mass = (some) => some.reduce((sum, { weight }) => sum + weight, 0);
  const [best] = paths.toSorted((a, b) => b.weight - a.weight);
  expect(decodeHmm(hmm, forms)).toEqual({
    tags: best.tags,
    logProbability: expect.closeTo(Math.log(best.weight / mass(paths))),
  });
  const [, middle] = expectHmm(hmm, forms, new Float64Array(27));
  expect(middle[1]).toBeCloseTo(mass(paths.filter(({ tags }) => tags[1] === 1)) / mass(paths));
});

test("the lexical prior of the 2001 paper's achat keeps two core tags, and favours the first", () => {
  const prior = sharpened(Float64Array.of(0.5, 0.05, 0.43, 0.02), ['N', 'N', 'V', 'R']);
  expect(prior[0] + prior[1]).toBeCloseTo(0.785);
  expect(prior[1] / prior[0]).toBeLessThan(0.1);
  expect([...prior.slice(2)]).toEqual([expect.closeTo(0.215), 0]);
});

test('a position tag comes to mean what its words are elsewhere', () => {
  const sentence = (source, forms, links) => {
    const pair = {
      source: parsed(source),
      target: parsed(forms),
      links: links.map(([from, to]) => ({ source: from, target: to })),
    };
    return { forms: formsOf(pair.target), tags: projectTags(pair), score: 0 };
  };
  const corpus = [
    sentence('the/DET laws/NOUN', 'les lois', [
      [0, 0],
      [1, 1],
    ]),
    sentence('laws/NOUN', 'les lois', [
      [0, 0],
      [0, 1],
    ]),
    sentence('laws/NOUN', 'des lois', [
      [0, 0],
      [0, 1],
    ]),
  ];
  expect([...lexicalPrior(corpus, { tags: ['DET', 'NOUN'], cores: ['DET', 'NOUN'] }).get('des')!]).toEqual([1, 0]);
});

test('a core tag expands by the word where it is known, and else by its spelling', () => {
  const inventory = { tags: ['NOUN', 'NN', 'NE'], cores: ['NOUN', 'NOUN', 'NOUN'] };
  const annotated = [{ forms: ['cat', 'dog', 'Ann', 'Bo', 'Tuesday'], path: [1, 1, 2, 2, 1] }];
  const expand = learnExpansion(annotated, inventory, false);
  expect(expand({ forms: ['Tuesday', 'bat', 'Jo'], path: [0, 0, 0] }).path).toEqual([1, 1, 2]);
});

test.each(Object.keys(HMM_METHODS))('the method %s tags new sentences', (method) => {
  const tagsOf = ({ words }) => words.map(({ upos }) => upos);
  const annotated = toyPairs(8, 5).map(({ target }) => ({ forms: formsOf(target), tags: tagsOf(target) }));
  const projected = toyPairs(80).map((pair) => ({ forms: formsOf(pair.target), tags: projectTags(pair), score: 0 }));
  const needed = HMM_METHODS[method].needs.includes('annotation') ? annotated : [];
  const hmm = hmmTrainer({ annotated: needed, projected, coreOf: coreTag }, quietly)(method);
  const hits = toyPairs(20, 9).flatMap(({ target }) =>
    decodeHmm(hmm, formsOf(target)).tags.map((tag, n) => hmm.tags[tag] === target.words[n].upos),
  );
  expect(hits.filter(Boolean).length / hits.length).toBeGreaterThan(0.95);
});
