import { expect, test, vi } from 'vitest';
import { counted, fitWeights } from '../../bench/ranking/fitting';
import { bareUnit, unitKey } from '../../server/src/checks/detection/analysis';
import { annotatedSentence } from '../../server/src/checks/detection/detect';
import { schemeOf } from '../../server/src/checks/detection/scheme';
import { RULES } from '../../server/src/checks/rules';
import { quietly } from '../../server/src/corpus/progress';
import { checkLanguages } from '../../server/src/engine/analysis/languages';
import { subjectsOf } from '../../server/src/engine/review/subjects';
import { german, withWord } from './corpus';

vi.mock('../../server/src/checks/detection/detectors', async (original) => {
  const [{ DETECTORS, COLUMNS }, { lemmaDetector }] = [await original<never>(), await import('./lemma-detector')];
  return { DETECTORS: [...DETECTORS, lemmaDetector], COLUMNS: [...COLUMNS, lemmaDetector.column] };
});

const layout = { pairs: [], schemes: [schemeOf(german)] };
const unitOf = (sentence) => ({ ...bareUnit({ sentences: [sentence] }), alignments: [] });

/** In every third sentence, the last word has the lemma of the first. */
const spoilt = (offset) =>
  german.map((sentence, n) =>
    n % 3 === offset ? withWord(sentence, sentence.words.length - 1, { lemma: sentence.words[0].lemma }) : sentence,
  );

test('a detector that is added to the list is fitted, run, documented and reviewed', () => {
  const sets = [0, 1].map((offset) =>
    counted({
      ...{ name: 'spoilt', language: 'de', scheme: layout.schemes[0], automatic: 0, deep: false },
      sentences: spoilt(offset).map((sentence) => annotatedSentence(layout, unitOf(sentence), 0)),
      gold: german.map(({ words }) => words),
    }),
  );
  const weights = fitWeights(sets, []);

  const sentences = german.with(0, withWord(german[0], german[0].words.length - 1, { lemma: 'Punkt' }));
  const job = { ...layout, units: sentences.map(unitOf), languages: [0], depth: 'quick' } as const;
  const [{ findings }] = checkLanguages(job, quietly, weights);
  const [finding] = JSON.parse(findings[0]).filter(({ code }) => code === 'doubtful-lemma');
  expect(finding).toMatchObject({
    severity: 'warning',
    message: '"." has the lemma Punkt but may have .: it has that lemma elsewhere.',
  });

  expect(RULES.map(({ code }) => code)).toContain('doubtful-lemma');
  expect(unitKey(unitOf(sentences[0]))).not.toBe(unitKey(unitOf(german[0])));
  expect(subjectsOf({ target: { sentence: sentences[0] } }, finding)).toMatchObject([
    { aspect: 'lemma', value: 'Punkt' },
  ]);
});
