// Which line of a link file belongs to which pair, where lines are missing, extra or out of order.
import { byPosition, flipLink, type Link, type Pair } from '../../../corpus/pair';
import type { Sentence, Stretch, Word } from '../../../corpus/sentence';
import type { SpeltLink } from '../../../formats/links/respell';
import { getOrAdd } from '../../../learn/collections';
import { sum, sumBy } from '../../../learn/numeric';
import { matchInOrder } from '../../../methods/align/lines';
import { inRange } from './link-problems';
import { detectNumbering, isUsual, type Numbering, NUMBERINGS, opening, type Pairs, renumber } from './numbering';

/** A stretch of lines that are not the links of a stretch of pairs. Either may be empty. */
export interface Misfit {
  lines: Stretch;
  pairs: Stretch;
  /** For each of these pairs, the index of the line that is its own, or else the links that it should have. */
  wanted: (number | SpeltLink[])[];
  /** Only the counts show it, so it is put at the end and has no fix. */
  isGuess?: boolean;
}

const openings = new WeakMap<Sentence, string[]>();
const openingsOf = (sentence: Sentence): string[] =>
  getOrAdd(openings, sentence, () => sentence.words.map(({ form }) => opening(form)));

/** How many of the links join words that are spelt alike. */
export function countAlike(links: readonly Link[], pair: Pair): number {
  const [sources, targets] = [openingsOf(pair.source), openingsOf(pair.target)];
  return sumBy(links, ({ source, target }) => Number(source in sources && sources[source] === targets[target]));
}

const OUT_OF_RANGE = -4;

/** Linked words mostly share their tag, and without tags they are still of a similar length. */
function likeness(a: Word, b: Word): number {
  if (a.upos && b.upos) return a.upos === b.upos ? 1.2 : -0.8;
  return 0.5 - Math.min(1.5, 1.2 * Math.abs(Math.log(a.form.length / b.form.length)));
}

/**
 * Roughly the log of how much likelier the links are on their own pair than on another: they reach its last words, and
 * join words that are alike. It is negative only for links that are out of range.
 */
export function fitOf(links: readonly Link[], pair: Pair | undefined): number {
  if (!pair || links.length === 0) return 0;
  const [sources, targets] = [pair.source.words, pair.target.words];
  let [sourceGap, targetGap] = [Infinity, Infinity];
  for (const { source, target } of links) {
    sourceGap = Math.min(sourceGap, sources.length - 1 - source);
    targetGap = Math.min(targetGap, targets.length - 1 - target);
    if (Math.min(source, target, sourceGap, targetGap) < 0) return OUT_OF_RANGE;
  }
  const reach = (gap: number): number => Math.log(1 + 25 * 0.3 ** gap);
  const alike = sumBy(links, ({ source, target }) => likeness(sources[source], targets[target]));
  return reach(sourceGap) + reach(targetGap) + countAlike(links, pair) + Math.max(0, alike);
}

type Fit = (links: readonly Link[], pair: number) => number;

/** The fit counts for this much against the cost of a slip, which was set for the weaker evidence of lengths. */
const WEIGHT = 3;
/** From this fit on, links are taken to belong to a pair that lacks its own. */
const SURE_FIT = 4;
/** Where the counts agree, a slip is sought this far from the lines that are out of range. */
const MARGIN = 50;

/** The gaps in a matching. Lines that merely fit badly stay with their pairs. */
function gapsIn(partners: Int32Array, pairs: number, start: number): Misfit[] {
  const gaps: Misfit[] = [];
  let [line, pair] = [0, 0];
  for (let n = 0; n <= partners.length; n++) {
    const partner = n < partners.length ? partners[n] : pairs;
    if (partner < 0) continue;
    const kept = start + Math.min(n - line, partner - pair);
    const gap = { lines: { from: line + kept, to: start + n }, pairs: { from: pair + kept, to: start + partner } };
    if (n - line !== partner - pair)
      gaps.push({ ...gap, wanted: Array.from({ length: gap.pairs.to - gap.pairs.from }, () => []) });
    [line, pair] = [n + 1, partner + 1];
  }
  return gaps;
}

/** The same gap, as two lines that have run together or one that is broken in two, if that is what it is. */
function asLineBreak(gap: Misfit, read: (line: number) => SpeltLink[], room: Stretch, fit: Fit): Misfit {
  const missing = gap.wanted.length - (gap.lines.to - gap.lines.from);
  const follows = (a: Link, b: Link): boolean => byPosition(a, b) < 0 || byPosition(flipLink(a), flipLink(b)) < 0;
  for (const back of Math.abs(missing) === 1 ? [1, 0, 2] : []) {
    const [line, pair] = [gap.lines.from - back, gap.pairs.from - back];
    const [lines, pairs] = [missing > 0 ? 1 : 2, missing > 0 ? 2 : 1];
    if (line < room.from || line + lines > room.to) continue;
    const halves = missing > 0 ? [read(line)] : [read(line), read(line + 1)];
    const links = halves.flat();
    // Links are written in the order of one side, so a line starts where both go back. Possible ones may come last.
    const starts = [...links.keys()].filter((n) => n > 0 && !links[n].possible && !follows(links[n - 1], links[n]));
    if (starts.length !== pairs - 1 || halves.some((half) => half.length === 0)) continue;
    const wanted = missing > 0 ? [links.slice(0, starts[0]), links.slice(starts[0])] : [links];
    const isWhole = new Set(links.map(({ source, target }) => `${source} ${target}`)).size === links.length;
    if ((missing > 0 || isWhole) && wanted.every((some, n) => fit(some, pair + n) >= SURE_FIT))
      return { lines: { from: line, to: line + lines }, pairs: { from: pair, to: pair + pairs }, wanted };
  }
  return gap;
}

/** One misfit for the first and last of these and all that lies between. */
function spanning(misfits: Misfit[]): Misfit {
  const [first, last] = [misfits[0], misfits[misfits.length - 1]];
  const wanted = misfits.flatMap(({ lines, wanted }, n) => {
    const length = (misfits[n + 1]?.lines.from ?? lines.to) - lines.to;
    return [...wanted, ...Array.from({ length }, (_, k) => lines.to + k)];
  });
  return {
    lines: { from: first.lines.from, to: last.lines.to },
    pairs: { from: first.pairs.from, to: last.pairs.to },
    wanted,
  };
}

/** Lines that have moved leave two gaps, and to close each by itself would lose their links. */
function withMoves(gaps: Misfit[], lines: Lines, fit: Fit): Misfit[] {
  const misfits = [...gaps];
  for (const extra of gaps.filter(({ wanted }) => wanted.length === 0)) {
    const own = Array.from({ length: extra.lines.to - extra.lines.from }, (_, n) => extra.lines.from + n);
    const isHome = ({ lines: { from, to }, pairs, wanted }: Misfit): boolean =>
      from === to &&
      wanted.length === own.length &&
      sumBy([...own.keys()], (n) => fit(lines[own[n]], pairs.from + n)) >= SURE_FIT * own.length;
    const home = misfits.findIndex(isHome);
    if (home < 0 || !misfits.includes(extra)) continue;
    misfits[home] = { ...misfits[home], wanted: own };
    const [from, to] = [home, misfits.indexOf(extra)].sort((a, b) => a - b);
    misfits.splice(from, to - from + 1, spanning(misfits.slice(from, to + 1)));
  }
  return misfits;
}

/** For each pair, the index of its line, or -1. */
export function linesOfPairs(pairs: number, misfits: readonly Misfit[]): Int32Array {
  const lines = new Int32Array(pairs);
  let [pair, line] = [0, 0];
  for (const misfit of misfits) {
    while (pair < misfit.pairs.from) lines[pair++] = line++;
    for (const wanted of misfit.wanted) lines[pair++] = typeof wanted === 'number' ? wanted : -1;
    line = misfit.lines.to;
  }
  while (pair < pairs) lines[pair++] = line++;
  return lines;
}

type Lines = readonly (readonly Link[])[];

function fitUnder(numbering: Numbering, pairs: Pairs): Fit {
  const known = new Map<readonly Link[], Link[]>();
  return (links, n) => {
    if (isUsual(numbering)) return fitOf(links, pairs[n]);
    if (numbering.surfaceTokens) return fitOf(renumber(links, pairs[n], numbering), pairs[n]);
    return fitOf(
      getOrAdd(known, links, () => renumber(links, undefined, numbering)),
      pairs[n],
    );
  };
}

interface Matching {
  gaps: Misfit[];
  score: number;
  /** How many lines are still out of range. */
  outside: number;
}

function matching(pairs: Pairs, lines: Lines, { from, to }: Stretch, fit: Fit): Matching {
  const [somePairs, someLines] = [pairs.slice(from, to), lines.slice(from, to)];
  const partners = matchInOrder(somePairs, someLines, () => (pair, n) => WEIGHT * fit(someLines[n], from + pair));
  const gaps = gapsIn(partners, somePairs.length, from);
  const own = linesOfPairs(from + somePairs.length, gaps).subarray(from);
  const fits = Array.from(own, (line, n) => (line < 0 ? 0 : fit(lines[line], from + n)));
  const score = sum(fits) + OUT_OF_RANGE * gaps.length;
  return { gaps, score, outside: sumBy(fits, (value) => Number(value < 0)) };
}

const SAMPLE = { from: 0, to: 60 };

/** The fit under the numbering that suits the first lines best, wherever they slip. */
function likeliestFit(pairs: Pairs, lines: Lines): Fit {
  const hasTokens = pairs
    .slice(0, SAMPLE.to)
    .some((pair) => pair?.source.multiwordTokens ?? pair?.target.multiwordTokens);
  let best = { score: -Infinity, fit: fitUnder(NUMBERINGS[0], pairs) };
  for (const numbering of NUMBERINGS.filter(({ surfaceTokens }) => hasTokens || !surfaceTokens)) {
    const fit = fitUnder(numbering, pairs);
    const { score, gaps, outside } = matching(pairs, lines, SAMPLE, fit);
    if (score > best.score) best = { score, fit };
    if (outside === 0 && gaps.length <= 2 && lines.length >= MARGIN) break;
  }
  return best.fit;
}

/**
 * Where the lines are out of step with the pairs, whichever way they count words. `read` gives a line's links as they
 * are spelt. Where the counts agree, only links that are out of range can show a slip.
 */
export function misfitsOf(pairs: Pairs, lines: Lines, read: (line: number) => SpeltLink[]): Misfit[] {
  let stretch = { from: 0, to: Infinity };
  let faults = Infinity;
  if (lines.length === pairs.length) {
    const isOutside = (links: readonly Link[], pair: Pair | undefined): boolean =>
      pair !== undefined && links.some((link) => !inRange(link, pair));
    if (!lines.some((links, n) => isOutside(links, pairs[n]))) return [];
    const inStep = fitUnder(detectNumbering(pairs, lines), pairs);
    const faulty = [...lines.keys()].filter((n) => inStep(lines[n], n) < 0);
    if (faulty.length === 0) return [];
    stretch = { from: Math.max(0, faulty[0] - MARGIN), to: faulty[faulty.length - 1] + MARGIN };
    faults = faulty.length;
  }
  const fit = likeliestFit(pairs, lines);
  const { gaps, outside } = matching(pairs, lines, stretch, fit);
  // With enough gaps, the lines of any file find pairs that they fit.
  const extra = sumBy(gaps, (gap) => gap.lines.to - gap.lines.from);
  const [few, needless] = [2 + (lines.length - extra) / 10, extra - Math.max(0, lines.length - pairs.length)];
  if (gaps.length > few || needless > few || outside > Math.min(faults / 2, few)) {
    const inStep = Int32Array.from(lines, (_, n) => (n < pairs.length ? n : -1));
    return gapsIn(inStep, pairs.length, 0).map((gap) => ({ ...gap, isGuess: true }));
  }
  const mended = gaps.map((gap, n) => {
    const room = { from: n ? gaps[n - 1].lines.to + 2 : 0, to: gaps[n + 1]?.lines.from ?? lines.length };
    return asLineBreak(gap, read, room, fit);
  });
  return withMoves(mended, lines, fit);
}
