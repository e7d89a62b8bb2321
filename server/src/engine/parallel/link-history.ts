// Remembers the words that each line of a link file was made for, and so notices words and lines that change alone.
import { fitOf, linesOfPairs, type Misfit } from '../../checks/validation/links/line-matching';
import { linkName } from '../../checks/validation/links/link-problems';
import type { Pair } from '../../corpus/pair';
import { wordsIn } from '../../corpus/sentence';
import { getOrAdd } from '../../learn/collections';
import { sumBy } from '../../learn/numeric';
import { changedRegions, pairKey, type Present, type Region, sizeOf, uniquePlaces } from './changed-regions';
import { type Linked, linksKey, type Memory, movedLinks, sameLinks, samePair, staleness } from './stale-line';

export interface Drift extends Misfit {
  /** The words that the lines were made for, where it is the words that have changed. */
  was?: Pair[];
  /** Takes the user's word that the line is right as it is. */
  keep?(): void;
  /** The words cannot be told just now, so there is nothing to report or to repair. */
  isPending?: boolean;
}

export interface Comparison {
  drifts: Drift[];
  /** What to remember from now on. */
  memories: Memory[];
  unlinked?: number;
}

const MOST_STATES = 24;
const MOST_RETIRED = 200;
/** Where more pairs in a row have changed and their lines are out of step too, the files are others. */
const MOST_COMPARED = 1000;

function remembered(present: Present, line: number, at: number, old?: Memory): Memory {
  const isUnsure = present.isBroken(at) && !samePair(old?.pair, present.pairs[at]);
  const [pair, links] = [isUnsure ? undefined : present.pairs[at], present.lines[line]];
  if (
    old &&
    old.pair?.source === pair?.source &&
    old.pair?.target === pair?.target &&
    old.links === links &&
    !old.isStale
  )
    return old;
  const isNew = old?.pair && !(samePair(old.pair, pair) && sameLinks(old.links, links));
  const others = old?.pair && isNew ? [...old.others, { ...old.pair, links: old.links }] : (old?.others ?? []);
  return { links, pair, others: others.slice(-MOST_STATES) };
}

/** Takes out of `free` the first that passes the test. */
function take<T>(free: T[], test: (item: T) => boolean): T | undefined {
  const n = free.findIndex(test);
  return n < 0 ? undefined : free.splice(n, 1)[0];
}

/** A region with a line for each pair. */
function compareInStep(region: Region, known: Memory[], present: Present): Comparison {
  const [lines, pairs] = [wordsIn(region.lines), wordsIn(region.pairs)];
  const byWords = new Map<unknown, Memory[]>();
  for (const memory of known) if (memory.pair) getOrAdd(byWords, pairKey(memory.pair), () => []).push(memory);
  const found = pairs.map((at) => byWords.get(pairKey(present.pairs[at]))?.shift());
  const matched = new Set(found);
  const free = known.filter((memory) => !matched.has(memory)).reverse();
  const olds = found.map((memory) => memory ?? (known.length === pairs.length ? free.pop() : undefined));
  // Only a line that has no like can be said to have moved.
  const places = uniquePlaces(lines, (n) => linksKey(present.lines[n]) || undefined);
  const unique = new Set(uniquePlaces([...known.keys()], (k) => linksKey(known[k].links)).keys());
  const own = found.map((old) =>
    old && unique.has(linksKey(old.links)) ? places.get(linksKey(old.links)) : undefined,
  );
  if (own.some((line, n) => line !== undefined && line !== lines[n])) {
    const taken = new Set(own);
    const left = lines.filter((line) => !taken.has(line));
    const isOwn = (line: number, n: number): boolean => sameLinks(present.lines[line], olds[n]?.links ?? []);
    const alike = own.map((line, n) => line ?? take(left, (other) => isOwn(other, n)));
    const wanted = alike.map((line) => line ?? left.splice(0, 1)[0]);
    const was = olds.some((old, n) => old !== known[n]) ? known.flatMap(({ pair }) => pair ?? []) : undefined;
    return { drifts: [{ ...region, wanted, was }], memories: known };
  }
  const drifts: Drift[] = [];
  const isPending = (n: number): boolean =>
    Boolean(olds[n]?.pair && (!present.pairs[pairs[n]] || present.isBroken(pairs[n])));
  // A sentence that is missing may have been joined to its neighbour, and its translation may be joined next.
  const waits = pairs.some((at, n) => isPending(n) && !present.pairs[at]);
  const memories = pairs.map((at, n) => {
    const [old, pair, line] = [olds[n], present.pairs[at], lines[n]];
    const here = { lines: { from: line, to: line + 1 }, pairs: { from: at, to: at + 1 } };
    if (old && isPending(n)) {
      if (pair && !samePair(old.pair, pair)) drifts.push({ ...here, wanted: [line], isPending: true });
      return old;
    }
    const stale = old && pair && staleness(old, pair, present.lines[line], () => present.spelt(line));
    if (!stale) return waits && old ? old : remembered(present, line, at, old);
    const keep = (): unknown => old.others.push({ ...pair, links: present.lines[line] });
    drifts.push({ ...here, wanted: [stale.wanted], was: [stale.was], keep });
    return { ...old, isStale: true };
  });
  return { drifts, memories };
}

/** Lines have gone, come, run together or been broken, under the same pairs. */
function restoredLines(region: Region, known: Memory[], present: Present): Drift | undefined {
  if (known.length !== sizeOf(region.pairs)) return undefined;
  if (known.some(({ pair }, n) => !samePair(pair, present.pairs[region.pairs.from + n]))) return undefined;
  const free = wordsIn(region.lines);
  const wanted = known.map(({ links }) => take(free, (line) => sameLinks(present.lines[line], links)) ?? [...links]);
  const restored = new Set(wanted.flatMap((links) => (typeof links === 'number' ? [] : links.map(linkName))));
  const losesNothing = free.every((line) => present.lines[line].every((link) => restored.has(linkName(link))));
  return losesNothing || wanted.every((line) => typeof line === 'number') ? { ...region, wanted } : undefined;
}

/** Sentences have gone, come, been split or been joined, under lines whose words are known. */
function followedLines(region: Region, known: Memory[], retired: Linked[], present: Present): Drift | undefined {
  const free = known.flatMap(({ pair, links }) => (pair ? { ...pair, links } : []));
  const [lines, pairs] = [wordsIn(region.lines), wordsIn(region.pairs)];
  const before = lines.flatMap((line) => {
    const isIt = ({ links }: Linked): boolean => sameLinks(links, present.lines[line]);
    const pair = take(free, isIt) ?? retired.findLast(isIt);
    return pair ? { ...pair, links: present.spelt(line), line } : [];
  });
  const after = pairs.flatMap((at) => (present.isBroken(at) ? [] : (present.pairs[at] ?? [])));
  if (before.length < lines.length || after.length < pairs.length) return undefined;
  const was = [...before, ...free];
  const same = after.map((pair) => take(before, (old) => samePair(old, pair))?.line);
  const changed = after.filter((_, n) => same[n] === undefined);
  const links = movedLinks(lines.length ? before : free, changed);
  // A sentence that comes back gets the links that it had.
  const followed = changed.map((pair, n) =>
    links[n].length > 0 ? links[n] : [...(retired.findLast((old) => samePair(old, pair))?.links ?? [])],
  );
  return { ...region, wanted: same.map((line) => line ?? followed.shift() ?? []), was };
}

/** How many pairs a file that stops early is about: those up to the last that had a line, and one for each line since. */
function pairsReached(memories: Memory[], { pairs, lines }: Present): number {
  const last = memories.length - 1;
  const nearest = <T>(items: readonly T[], isIt: (item: T) => boolean): number | undefined => {
    for (let away = 0; last >= 0 && away <= Math.max(last, items.length); away++)
      for (const n of [last - away, last + away]) if (n >= 0 && n < items.length && isIt(items[n])) return n;
    return undefined;
  };
  const pair = nearest(pairs, (each) => samePair(each, memories[last].pair));
  const line = nearest(lines, (links) => sameLinks(links, memories[last].links));
  return Math.min(pairs.length, pair === undefined || line === undefined ? lines.length : pair + lines.length - line);
}

export class LinkHistory {
  /** One for each line, as of the last time that they were in step. */
  memories?: Memory[];
  /** How many pairs at the end had no line yet. */
  unlinked = 0;
  /** The lines that have gone with their sentences or been split or joined, which Undo may bring back. */
  private retired: Linked[] = [];

  /** What has drifted apart. Undefined where the memories cannot tell which line belongs to which pair. */
  compare(present: Present): Comparison | undefined {
    const { memories: old } = this;
    if (!old) return undefined;
    const { lines } = present;
    const count = this.unlinked > 0 ? pairsReached(old, present) : present.pairs.length;
    const all = {
      known: { from: 0, to: old.length },
      lines: { from: 0, to: lines.length },
      pairs: { from: 0, to: count },
    };
    const [drifts, memories]: [Drift[], Memory[]] = [[], []];
    let [k, line, pair] = [0, 0, 0];
    for (const region of changedRegions(all, old, present)) {
      while (k < region.known.from) memories.push(remembered(present, line++, pair++, old[k++]));
      const known = old.slice(region.known.from, region.known.to);
      let found: Comparison | undefined;
      if (sizeOf(region.lines) === sizeOf(region.pairs)) found = compareInStep(region, known, present);
      else if (Math.min(known.length, sizeOf(region.pairs)) <= MOST_COMPARED) {
        const drift = restoredLines(region, known, present) ?? followedLines(region, known, this.retired, present);
        found = drift && { drifts: [drift], memories: known };
      }
      if (!found) return undefined;
      for (const drift of found.drifts) drifts.push(drift);
      for (const memory of found.memories) memories.push(memory);
      [k, line, pair] = [region.known.to, region.lines.to, region.pairs.to];
    }
    while (k < old.length) memories.push(remembered(present, line++, pair++, old[k++]));
    if (fitsBetterInStep(drifts, present)) return undefined;
    const tail = { from: count, to: present.pairs.length };
    const end = { from: lines.length, to: lines.length };
    if (sizeOf(tail) > 0) drifts.push({ lines: end, pairs: tail, wanted: wordsIn(tail).map(() => []) });
    return { drifts, memories, unlinked: sizeOf(tail) };
  }

  /** Takes the files as they stand to be right, but for what a comparison has found. */
  remember(present: Present, comparison: Comparison | undefined): void {
    const { lines, pairs } = present;
    const memories = comparison?.memories ?? lines.map((_, n) => remembered(present, n, n));
    if (this.memories && this.memories.length !== memories.length) {
      const kept = new Set(memories);
      const gone = this.memories.flatMap((old) =>
        old.pair && !kept.has(old) ? { ...old.pair, links: old.links } : [],
      );
      this.retired = this.retired.concat(gone).slice(-MOST_RETIRED);
    }
    this.memories = memories;
    this.unlinked = comparison?.unlinked ?? pairs.length - lines.length;
  }

  /** Notes a state that is right, for the line that was made for `pair`, before the files come to it. */
  expect(pair: Partial<Pair>, state: Linked): void {
    const memory = this.memories?.find((old) => old.pair?.source === pair.source && old.pair?.target === pair.target);
    memory?.others.push(state);
  }
}

/** Whether lines stand beside other pairs than their own. */
export const isShift = ({ lines, pairs, wanted }: Misfit): boolean =>
  sizeOf(lines) !== 1 || sizeOf(pairs) !== 1 || (typeof wanted[0] === 'number' && wanted[0] !== lines.from);

/** Whether lines that seem to have slipped have in fact been put right. */
function fitsBetterInStep(drifts: Drift[], { lines, pairs }: Present): boolean {
  if (lines.length !== pairs.length || !drifts.some(isShift)) return false;
  const own = linesOfPairs(pairs.length, drifts);
  const displaced = [...own.keys()].filter((n) => own[n] >= 0 && own[n] !== n);
  return sumBy(displaced, (n) => fitOf(lines[n], pairs[n]) - fitOf(lines[own[n]], pairs[n])) > 0;
}
