import { expect } from 'vitest';
import { analyse } from '../../server/src/engine/analysis/analysis';
import { readSentences } from '../../server/src/runtime/files';
import { shared, testWithData } from '../support';
import { corpusOf, findingsIn } from './corpus';

// The weights were fitted on these sentences, so this guards against regressions and measures nothing.
testWithData("the ranking keeps its precision and recall on a parser's German, in the development half", async () => {
  const [english, gold, all] = await Promise.all(
    ['halves/en.dev', 'halves/de.dev', 'auto/de'].map((name) => readSentences(shared(`corpora/bench/${name}.conllu`))),
  );
  const parsed = gold.slice(0, 250).map(({ id }) => all.find((sentence) => sentence.id === id));
  const units = parsed.map((sentence, n) => ({ sentences: [sentence, english[n]] }));
  const analysis = await analyse(corpusOf(units, true), { depth: 'full' });
  const shown = units.flatMap((unit, n) =>
    findingsIn(analysis, unit).flatMap(({ severity, at }) => (severity === 'hint' ? [] : { n, ...at })),
  );
  for (const [field, precision, recall] of [
    ['upos', 0.8, 0.45],
    ['head', 0.75, 0.55],
  ] as const) {
    const isWrong = (n, word) => parsed[n].words[word][field] !== gold[n].words[word][field];
    const errors = parsed.flatMap(({ words }, n) => words.filter((_, word) => isWrong(n, word)));
    const found = shown.filter((finding) => finding.field === field);
    const real = found.filter(({ n, word }) => isWrong(n, word));
    expect(real.length / found.length, `precision for ${field}`).toBeGreaterThan(precision);
    expect(real.length / errors.length, `recall for ${field}`).toBeGreaterThan(recall);
  }
});
