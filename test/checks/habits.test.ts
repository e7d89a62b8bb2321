import { expect, test } from 'vitest';
import { viewOf } from '../../server/src/checks/ranking/case';
import { crossingHabits } from '../../server/src/checks/ranking/crossings';
import { hear } from '../../server/src/checks/ranking/hearing';
import { learnJudge } from '../../server/src/checks/ranking/learning';
import { schemeOf } from '../../server/src/checks/ranking/scheme';
import { RANKING_WEIGHTS } from '../../server/src/checks/ranking/weights';
import { tagConflicts } from '../../server/src/checks/tag-conflict';

/** "Singing" is extraposed, so its arc crosses that of the root. */
const cases = Array.from({ length: 8 }, (_, n) => ({
  words: [
    { form: `noun${n}`, upos: 'NOUN', head: 2, deprel: 'nsubj' },
    { form: 'also', upos: 'PART', head: 2, deprel: 'advmod' },
    { form: 'came', upos: 'VERB', head: -1, deprel: 'root' },
    { form: 'singing', upos: 'VERB', head: 0, deprel: 'acl' },
  ],
  translation: [],
  links: [],
}));
const scheme = schemeOf(cases);
const judge = learnJudge(cases, scheme, RANKING_WEIGHTS.noise);

/** The finding on a word whose tag the network is all but sure should be another. */
const doubted = (word, proposed) =>
  hear(judge, RANKING_WEIGHTS.quick, scheme, cases[0], (hearing) => {
    const options = [0, 1, 2].map(() => ({ indices: [], values: [] }));
    const verdict = { values: [cases[0].words[word].upos, proposed], options, probabilities: [0.04, 0.96, 0] };
    return tagConflicts({ ...hearing, tags: hearing.tags.map((_, n) => (n === word ? verdict : undefined)) }, 'target');
  })[0];

test("a small word's usual tag is only hinted at, unless another kind of word is proposed", () => {
  expect(doubted(1, 'ADV')).toMatchObject({ severity: 'hint', message: expect.stringContaining('convention') });
  expect(doubted(1, 'NOUN')).toMatchObject({ severity: 'warning', confidence: 0.96 });
  expect(doubted(2, 'AUX')).toMatchObject({ severity: 'warning', confidence: 0.96 });
});

test('the corpus shows which relations cross as a rule', () => {
  const habits = (word) => crossingHabits(judge.usage.tally, viewOf(cases[0]), word);
  expect(habits(3)).toEqual([0.8, 0.8]);
  expect(habits(1)).toEqual([0, 0]);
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
      translation: [],
      links: [],
    }));
  const automatic = (corpus) => learnJudge(corpus, scheme, RANKING_WEIGHTS.noise).noise.heads.automatic;
  expect(automatic(doubling('nsubj'))).toBe(0);
  expect(automatic(doubling('nsubj', 'obj'))).toBe(1);
});
