import { expect, test } from 'vitest';
import { COLUMNS } from '../../server/src/checks/detection/detectors';
import { crossingRates } from '../../server/src/checks/detection/head/crossings';
import { evidenceFor, learnModel } from '../../server/src/checks/detection/model';
import { schemeOf } from '../../server/src/checks/detection/scheme';
import { indexed } from '../../server/src/checks/detection/sentence';
import { TAG_INPUTS } from '../../server/src/checks/detection/upos/candidates';
import { tagFindings } from '../../server/src/checks/detection/upos/findings';
import { RANKING_WEIGHTS } from '../../server/src/checks/detection/weights';

/** "Singing" is extraposed, so its arc crosses that of the root. */
const sentences = Array.from({ length: 8 }, (_, n) => ({
  words: [
    { form: `noun${n}`, upos: 'NOUN', head: 2, deprel: 'nsubj' },
    { form: 'also', upos: 'PART', head: 2, deprel: 'advmod' },
    { form: 'came', upos: 'VERB', head: -1, deprel: 'root' },
    { form: 'singing', upos: 'VERB', head: 0, deprel: 'acl' },
  ],
  translations: [],
}));
const scheme = schemeOf(sentences);
const model = learnModel(sentences, scheme, RANKING_WEIGHTS.noise);

/** The finding on a word whose tag the network is all but sure should be another. */
function doubted(word, proposed) {
  const options = [0, 1, 2].map(() => ({ indices: [], values: [] }));
  const posterior = { values: [sentences[0].words[word].upos, proposed], options, probabilities: [0.04, 0.96, 0] };
  const posteriors = sentences[0].words.map((_, n) => (n === word ? posterior : undefined));
  const evidence = evidenceFor(model, COLUMNS[0], indexed(sentences[0]), {});
  return tagFindings({ ...evidence, scheme, network: RANKING_WEIGHTS.quick.tags, posteriors })[0];
}

test("a small word's usual tag is only hinted at, unless another kind of word is proposed", () => {
  expect(doubted(1, 'ADV')).toMatchObject({ severity: 'hint', message: expect.stringContaining('convention') });
  expect(doubted(1, 'NOUN')).toMatchObject({ severity: 'warning', confidence: 0.96 });
  expect(doubted(2, 'AUX')).toMatchObject({ severity: 'warning', confidence: 0.96 });
});

test('the corpus shows which relations cross as a rule', () => {
  const rates = (word) => crossingRates(model.counts.table, indexed(sentences[0]), word);
  expect(rates(3)).toEqual([0.8, 0.8]);
  expect(rates(1)).toEqual([0, 0]);
});

test('one relation that is often doubled is no sign of a parser, but several are', () => {
  const doubling = (...relations) =>
    Array.from({ length: 200 }, (_, n) => ({
      words: [
        { form: `verb${n}`, upos: 'VERB', head: -1, deprel: 'root' },
        ...['nsubj', 'obj', ...(n % 10 ? [] : relations)].map((deprel) => ({
          form: 'it',
          upos: 'PRON',
          head: 0,
          deprel,
        })),
      ],
      translations: [],
    }));
  const automatic = (corpus) => learnModel(corpus, scheme, RANKING_WEIGHTS.noise).noise.heads.automatic;
  expect(automatic(doubling('nsubj'))).toBe(0);
  expect(automatic(doubling('nsubj', 'obj'))).toBe(1);
});

test('a count of a whole relation is not given as that of a subtype', () => {
  const withRelation = (deprel, upos, n) => ({
    words: [{ form: `word${n}`, upos, head: 1, deprel }, ...sentences[0].words.slice(2, 3)],
    translations: [],
  });
  const corpus = Array.from({ length: 8 }, (_, n) => withRelation('nsubj', 'NOUN', n));
  corpus.push(withRelation('nsubj:pass', 'ADJ', 8));
  const evidence = evidenceFor(learnModel(corpus, scheme, RANKING_WEIGHTS.noise), COLUMNS[0], indexed(corpus[8]), {});
  const prediction = { ...evidence, scheme, network: RANKING_WEIGHTS.quick.tags };
  const syntax = TAG_INPUTS.kinds.indexOf('syntax');
  const options = [0, 1, 2].map((n) => ({ indices: [syntax], values: [n] }));
  const posteriors = [{ values: ['ADJ', 'NOUN'], options, probabilities: [0.04, 0.96, 0] }, undefined];
  const titles = tagFindings({ ...prediction, posteriors })[0].explanation.features.map(({ title }) => title);
  expect(titles.join('\n')).toMatch(/attached as nsubj \(of any subtype\) are NOUN 8 times/);
});
