// Sentence alignment, one to one, for texts that have slipped out of step: dynamic programming over lengths (as in Gale
// and Church 1993) and cognates. It needs no model, since one trained on slipped lines would know nothing.
import type { Sentence } from '../../corpus/sentence';
import { memoised } from '../../corpus/values';
import { getOrAdd } from '../../learn/collections';
import { dot, mean } from '../../learn/numeric';
import { type Lists, ListsBuilder } from './buffers';
import { fold, spellingOf } from './spelling';

/** How many lines the texts may drift apart, beyond the difference in their lengths. */
const DRIFT = 20;
const MOST_CELLS = 4e7;
/** What a slip costs, and each line that it leaves out, in units of log likelihood. */
const SLIP_COST = 11;
const LINE_COST = 1;

/** Each sentence's log length in characters, less the mean. */
export function logLengths(sentences: readonly Sentence[]): Float64Array {
  const lengths = Float64Array.from(sentences, logLength);
  const centre = mean(lengths);
  return lengths.map((length) => length - centre);
}

const logLength = ({ words }: Sentence): number => Math.log(words.reduce((sum, { form }) => sum + form.length, 8));

/** A stream is matched a part at a time, and the parts share most of their words. */
const anchorSpelling = memoised((form) => spellingOf(fold(form.toLowerCase())).slice(0, 5), 200_000);

/** Anchors are spellings that both texts use about as often: names, numbers, marks and cognates. */
function findAnchors(sides: (readonly Sentence[])[]): { lists: Lists[]; weights: Float64Array } {
  const byForm = new Map<string, number>();
  const bySpelling = new Map<string, number>();
  const anchorOf = (form: string): number => getOrAdd(bySpelling, anchorSpelling(form), () => bySpelling.size);
  const lists = sides.map((sentences) => {
    const builder = new ListsBuilder();
    for (const { words } of sentences) {
      const anchors = new Set(words.map(({ form }) => getOrAdd(byForm, form, () => anchorOf(form))));
      for (const anchor of anchors) builder.items.push(anchor);
      builder.endList();
    }
    return builder.finish();
  });
  const [inSource, inTarget] = lists.map(({ items }) => {
    const counts = new Float64Array(bySpelling.size);
    for (const anchor of items) counts[anchor]++;
    return counts;
  });
  const weights = inSource.map((count, anchor) => {
    const [fewer, more] = [Math.min(count, inTarget[anchor]), Math.max(count, inTarget[anchor])];
    // Neighbouring lines share their subject, so no match is as surprising as its frequency says.
    return fewer < 0.4 * more ? 0 : Math.max(0, Math.min(2.5, Math.log((0.5 * fewer * sides[0].length) / more ** 2)));
  });
  return { lists, weights };
}

/** The log of how much likelier two lines are to translate each other than not. Targets are asked for in order. */
function lineMatcher(source: readonly Sentence[], target: readonly Sentence[]): (s: number, t: number) => number {
  const [sourceLengths, targetLengths] = [logLengths(source), logLengths(target)];
  const spread = (lengths: Float64Array): number => Math.max(0.15, Math.sqrt(dot(lengths, lengths) / lengths.length));
  const [sourceSpread, targetSpread] = [spread(sourceLengths), spread(targetLengths)];
  const noise = Math.min(0.8, 0.15 / targetSpread);
  const { lists, weights } = findAnchors([source, target]);
  const marks = new Int32Array(weights.length).fill(-1);
  const [sourceTotals, targetTotals] = lists.map(({ starts, items }) =>
    Float64Array.from(starts.subarray(1), (end, n) =>
      items.subarray(starts[n], end).reduce((sum, a) => sum + weights[a], 0),
    ),
  );
  let marked = -1;
  return (s, t) => {
    if (marked !== t)
      for (let at = lists[1].starts[(marked = t)]; at < lists[1].starts[t + 1]; at++) marks[lists[1].items[at]] = t;
    let shared = 0;
    for (let at = lists[0].starts[s]; at < lists[0].starts[s + 1]; at++) {
      if (marks[lists[0].items[at]] === t) shared += weights[lists[0].items[at]];
    }
    const length = targetLengths[t] / targetSpread;
    const gap = (length - sourceLengths[s] / sourceSpread) / noise;
    const byLength = Math.log(0.03 + Math.exp(Math.min(3, (length * length - gap * gap) / 2)) / noise);
    return byLength + shared - 0.2 * Math.min(12, sourceTotals[s] + targetTotals[t] - 2 * shared);
  };
}

/** For each target line, its source line or -1. Lines keep their own numbers unless the evidence against is strong. */
export const matchLines = (source: readonly Sentence[], target: readonly Sentence[]): Int32Array =>
  matchInOrder(source, target, () => lineMatcher(source, target));

/** The same for any two lists. `matcher` gives the function that scores a source item with a target item. */
export function matchInOrder(
  source: readonly unknown[],
  target: readonly unknown[],
  matcher: () => (s: number, t: number) => number,
): Int32Array {
  const partners = Int32Array.from(target, (_, n) => (n < source.length ? n : -1));
  const difference = source.length - target.length;
  const lowest = Math.min(0, difference) - DRIFT;
  const width = Math.abs(difference) + 2 * DRIFT + 1;
  if (source.length === 0 || target.length === 0 || width * target.length > MOST_CELLS) return partners;
  const match = matcher();
  // A path's state is how far the source is ahead, less `lowest`. It is in step, or is passing over lines.
  const [SKIPPED_SOURCE, SKIPPED_TARGET, STILL_SOURCE, STILL_TARGET] = [1, 2, 4, 8];
  const steps = new Uint8Array(width * (target.length + 1));
  const best = new Float64Array(width + 1).fill(-Infinity);
  const skippingTarget = best.slice();
  best[-lowest] = 0;
  let end = { score: -Infinity, t: 0, state: -lowest };
  for (let t = 0; t <= target.length; t++) {
    let skippingSource = -Infinity;
    for (let state = 0; state < width; state++) {
      const s = t + state + lowest;
      let step = 0;
      if (t > 0) {
        if (skippingTarget[state + 1] > best[state + 1] - SLIP_COST) step |= STILL_TARGET;
        skippingTarget[state] = Math.max(skippingTarget[state + 1], best[state + 1] - SLIP_COST) - LINE_COST;
        best[state] = s > 0 && s <= source.length ? best[state] + match(s - 1, t - 1) : -Infinity;
      }
      const opened = state > 0 ? best[state - 1] - SLIP_COST : -Infinity;
      if (skippingSource > opened) step |= STILL_SOURCE;
      skippingSource = Math.max(skippingSource, opened) - LINE_COST;
      if (s < 0 || s > source.length) skippingSource = skippingTarget[state] = -Infinity;
      if (Math.max(skippingSource, skippingTarget[state]) > best[state]) {
        step |= skippingSource > skippingTarget[state] ? SKIPPED_SOURCE : SKIPPED_TARGET;
        best[state] = Math.max(skippingSource, skippingTarget[state]);
      }
      steps[t * width + state] = step;
      if (t < target.length && s !== source.length) continue;
      // A text that merely stops early is likelier than a gap, but not by as much as no fault at all.
      const score = best[state] - (t === target.length && s === source.length ? 0 : SLIP_COST - 4);
      if (score > end.score) end = { score, t, state };
    }
  }
  partners.fill(-1);
  for (let { t, state } = end, skipping = 0; t > 0;) {
    const step = steps[t * width + state];
    skipping ||= step & (SKIPPED_SOURCE | SKIPPED_TARGET);
    if (skipping === SKIPPED_SOURCE) [state, skipping] = [state - 1, step & STILL_SOURCE ? skipping : 0];
    else if (skipping === SKIPPED_TARGET) [t, state, skipping] = [t - 1, state + 1, step & STILL_TARGET ? skipping : 0];
    else partners[--t] = t + state + lowest;
  }
  return partners;
}
