// CKY and inside-outside over all trees of a sentence. A tree's score is the sum of its brackets' scores, and a phrase
// may have any number of children, so no tree is binarised and none is counted twice.
import { sigmoid } from '../../../learn/logistic';
import { logSumExp, maxIn } from '../../../learn/numeric';

/** Every span's score for every label. Row `spanIndex(from, to)` starts at that multiple of `stride`. */
export interface SpanScores {
  length: number;
  labels: number;
  stride: number;
  scores: Float32Array;
}

export const spanIndex = (from: number, to: number): number => (to * (to - 1)) / 2 + from;
export const spanCount = (length: number): number => spanIndex(0, length + 1);

/** Terms this far below the largest, in natural logarithms, are left out of a sum. */
export const NEGLIGIBLE = 12;

/** Logarithms of sums, or maxima, by span. */
export interface Chart {
  /** Over the labels of a bracket here. */
  bracket: Float64Array;
  /** Over the ways to fill the span with two or more children. A single word has 0. */
  inner: Float64Array;
  /** Over the ways for it to be one child: a phrase, or a bare word. */
  child: Float64Array;
  /** Over the ways for it to be one or more children. */
  run: Float64Array;
}

export function fillChart({ length, labels, stride, scores }: SpanScores, viterbi = false): Chart {
  const [bracket, inner, child, run] = [0, 1, 2, 3].map(() => new Float64Array(spanCount(length)));
  const total = viterbi ? maxIn : logSumExp;
  const terms = new Float64Array(length);
  for (let to = 1; to <= length; to++) {
    for (let from = to - 1; from >= 0; from--) {
      const span = spanIndex(from, to);
      const own = (bracket[span] = total(scores, span * stride, span * stride + labels, NEGLIGIBLE));
      for (let split = from + 1; split < to; split++)
        terms[split] = run[spanIndex(from, split)] + child[spanIndex(split, to)];
      if (to - from > 1) inner[span] = total(terms, from + 1, to, NEGLIGIBLE);
      run[span] = inner[span] + Math.max(0, own) + (viterbi ? 0 : Math.log1p(Math.exp(-Math.abs(own))));
      child[span] = to - from > 1 ? inner[span] + own : run[span];
    }
  }
  return { bracket, inner, child, run };
}

/** The probability that each span has a bracket. */
export function bracketProbabilities({ bracket, inner, child, run }: Chart, length: number): Float64Array {
  const [probabilities, asChild, asRun] = [0, 1, 2].map(() => new Float64Array(spanCount(length)));
  asRun[spanIndex(0, length)] = 1;
  for (let to = length; to >= 1; to--) {
    for (let from = 0; from < to; from++) {
      const span = spanIndex(from, to);
      const used = asRun[span] + asChild[span];
      if (used < 1e-7) continue;
      const bracketed = sigmoid(bracket[span]);
      probabilities[span] = to - from > 1 ? asChild[span] + asRun[span] * bracketed : used * bracketed;
      for (let split = from + 1; split < to; split++) {
        const share = used * Math.exp(run[spanIndex(from, split)] + child[spanIndex(split, to)] - inner[span]);
        asRun[spanIndex(from, split)] += share;
        asChild[spanIndex(split, to)] += share;
      }
    }
  }
  return probabilities;
}
