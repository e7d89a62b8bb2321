// CKY, inside-outside and k-best parsing. A tree's score is the sum of its brackets' scores, and a phrase may have any
// number of children, so no tree is binarised and none is counted twice.
import { type Stretch, wordsIn } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';
import { type Edge, kBest, nodeOver, NOTHING, type Ranked } from '../../../learn/k-best';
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

interface LabelledSpan extends Stretch {
  label: number;
}

export function bestTrees(spans: SpanScores, count: number): { score: number; spans: LabelledSpan[] }[] {
  const { length, labels, stride, scores } = spans;
  const chart = fillChart(spans, true);
  const remembered = (make: (from: number, to: number) => Ranked<LabelledSpan>): typeof make => {
    const cells = new Map<number, Ranked<LabelledSpan>>();
    return (from, to) => getOrAdd(cells, spanIndex(from, to), () => make(from, to));
  };
  const bracketed = (from: number, to: number, optional: boolean): Ranked<LabelledSpan> => {
    const choices = Array.from({ length: labels }, (_, label) => {
      return { score: scores[spanIndex(from, to) * stride + label], parts: [{ from, to, label }] };
    });
    if (optional) choices.push({ score: 0, parts: [] });
    choices.sort((a, b) => b.score - a.score);
    const score = choices[0].score + chart.inner[spanIndex(from, to)];
    return nodeOver([{ score, parts: [], tails: () => [(rank) => choices[rank], inner(from, to)] }]);
  };
  const run = remembered((from, to) => bracketed(from, to, true));
  const child = remembered((from, to) => bracketed(from, to, to - from === 1));
  const inner = remembered((from, to) => {
    const splitAt = (split: number): Edge<LabelledSpan> => ({
      score: chart.run[spanIndex(from, split)] + chart.child[spanIndex(split, to)],
      parts: [],
      tails: () => [run(from, split), child(split, to)],
    });
    return to - from === 1 ? NOTHING : nodeOver(wordsIn({ from: from + 1, to }).map(splitAt));
  });
  return kBest(run(0, length), count).map(({ score, parts }) => ({ score, spans: parts }));
}
