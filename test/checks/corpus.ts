// Plain corpora for the tests of detectors. Language 0 is the target, and each other language is paired with it.
import path from 'node:path';
import { detect } from '../../server/src/checks/detection/analysis';
import { arbitrate } from '../../server/src/checks/detection/arbitration';
import { turnFinding } from '../../server/src/checks/finding';
import { readLinks, readSentences } from '../../server/src/runtime/files';
import { PROJECT } from '../support';

const example = (file) => path.join(PROJECT, 'examples', file);

export const [english, german, links] = await Promise.all([
  readSentences(example('en.conllu')),
  readSentences(example('de.conllu')),
  readLinks(example('en-de.align')),
]);

export const corpusOf = (units, trusted = false) => ({
  languages: units[0].sentences.map((_, n) => ({ trusted: trusted && n > 0 })),
  pairs: units[0].sentences.slice(1).map((_, n) => ({ source: n + 1, target: 0 })),
  units,
});

export const withWord = (sentence, word, change) => ({
  ...sentence,
  words: sentence.words.with(word, { ...sentence.words[word], ...change }),
});

/** As the first pair shows them. */
export function findingsIn(analysis, unit) {
  const { pairs, languages } = detect(analysis, unit);
  const [target, source = []] = languages;
  return arbitrate([...pairs.flatMap(({ findings }) => findings), ...target, ...source.map(turnFinding)]);
}
