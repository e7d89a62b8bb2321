// Learning from unannotated text alone: the self-training and EM baselines of Xi and Hwa (2005).
import type { Progress } from '../../corpus/progress';
import { rowIn } from '../../learn/collections';
import { decodeHmm, expectHmm, type Hmm } from './hmm';
import { addCounts, type Counts, countSentence, emptyCounts, hmmFrom } from './hmm-estimation';
import { bestShare } from './yarowsky-ngai';

const ROUNDS = 3;
const CONFIDENT_SHARE = 0.1;
/** Unannotated text counts for less, or it would drown the annotation. */
const UNANNOTATED_WEIGHT = 0.1;
const LEAST_EXPECTATION = 0.01;

/** Each round adds the tenth of the remaining text with the highest log P(tags | words) per word. */
export function selfTrained(
  annotated: Counts,
  text: readonly string[][],
  estimate: (counts: Counts) => Hmm,
  progress: Progress,
): Hmm {
  const added = emptyCounts(annotated.tags);
  let [hmm, pool] = [estimate(annotated), text];
  for (let round = 0; round < ROUNDS; round++) {
    progress('Self-training', round / ROUNDS);
    const tagged = pool.map((forms) => ({ forms, ...decodeHmm(hmm, forms) }));
    const confidence = tagged.map(({ forms, logProbability }) => logProbability / Math.max(forms.length, 1));
    const chosen = new Set(bestShare(tagged, confidence, CONFIDENT_SHARE));
    for (const { forms, tags } of chosen) countSentence(added, forms, tags);
    pool = tagged.filter((sentence) => !chosen.has(sentence)).map(({ forms }) => forms);
    hmm = estimate(addCounts(annotated, added));
  }
  return hmm;
}

export function trainedByEm(annotated: Counts, text: readonly string[][], progress: Progress): Hmm {
  let hmm = hmmFrom(annotated);
  for (let round = 0; round < ROUNDS; round++) {
    progress('Expectation maximisation', round / ROUNDS);
    const expected = emptyCounts(annotated.tags);
    for (const forms of text) {
      expectHmm(hmm, forms, expected.trigrams).forEach((shares, n) => {
        const row = rowIn(expected.words, forms[n], shares.length);
        for (let tag = 0; tag < row.length; tag++) if (shares[tag] > LEAST_EXPECTATION) row[tag] += shares[tag];
      });
    }
    hmm = hmmFrom(addCounts(annotated, expected, UNANNOTATED_WEIGHT));
  }
  return hmm;
}
