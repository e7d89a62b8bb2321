// Finds the treebank that is in the language of one side of a bitext, by the words that they share.
import { statSync } from 'node:fs';
import type { Side } from '../../../corpus/pair';
import { formsOf, type Sentence, tagOf } from '../../../corpus/sentence';
import { formatOrUnread } from '../../../formats';
import { enteredTags } from '../../../methods/project/guesses';
import { readHead } from '../../../runtime/folders';

const SAMPLED_BYTES = 2 ** 19;
const SAMPLED_SENTENCES = 300;
const MOST_CANDIDATES = 50;
/** The share of a text's words that a treebank in the same language has, even a small one. */
const LEAST_COVERAGE = 0.25;

const wordsIn = (sentences: readonly Sentence[]): string[] =>
  sentences.flatMap(formsOf).flatMap((form) => (/\p{L}/u.test(form) ? form.toLowerCase() : []));

function vocabularyOf(file: string): Set<string> {
  const text = readHead(file, SAMPLED_BYTES).toString();
  const sentences = formatOrUnread(file, text)
    .read(text)
    .entries.flatMap(({ sentence }) => sentence ?? []);
  const isAnnotated = (sentence: Sentence): boolean =>
    enteredTags(sentence).some(Boolean) || sentence.words.some((word) => !word.upos && tagOf(word));
  return new Set(wordsIn(sentences.filter(isAnnotated)));
}

/** For each side, the candidates in its language, the largest first. */
export function treebanksLike(candidates: string[], sides: Record<Side, Sentence[]>): Record<Side, string[]> {
  const samples = [sides.source, sides.target].map((sentences) => wordsIn(sentences.slice(0, SAMPLED_SENTENCES)));
  const found: Record<Side, string[]> = { source: [], target: [] };
  for (const file of candidates.slice(0, MOST_CANDIDATES)) {
    const vocabulary = vocabularyOf(file);
    const [source, target] = samples.map(
      (words) => words.filter((word) => vocabulary.has(word)).length / (words.length || 1),
    );
    if (Math.max(source, target) < LEAST_COVERAGE) continue;
    found[source > target ? 'source' : 'target'].push(file);
  }
  for (const files of Object.values(found)) files.sort((a, b) => statSync(b).size - statSync(a).size);
  return found;
}
