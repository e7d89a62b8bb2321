// Remembers the words that each line of a link file was made for, and so notices words and lines that change alone.
import { fitOf, linesOfPairs, type Misfit } from '../../checks/validation/links/line-matching';
import { linkName } from '../../checks/validation/links/link-problems';
import type { Link, Pair } from '../../corpus/pair';
import { type Stretch, wordsIn } from '../../corpus/sentence';
import { wordsKey } from '../../edit/word-origins';
import type { SpeltLink } from '../../formats/links/respell';
import { sumBy } from '../../learn/numeric';
import { type Linked, linksKey, type Memory, movedLinks, sameLinks, samePair, staleness } from './stale-line';

/** The files as they stand. */
export interface Present {
  /** Missing where a sentence has no translation. */
  pairs: readonly (Pair | undefined)[];
  lines: readonly (readonly Link[])[];
  spelt(line: number): SpeltLink[];
  /** Whether a pair has a faulty line, so that its words are not certain. */
  isBroken(pair: number): boolean;
}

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

/** Remembered lines, with the lines and the pairs that stand in their place. */
interface Region {
  known: Stretch;
  lines: Stretch;
  pairs: Stretch;
}

const MOST_STATES = 24;
const MOST_RETIRED = 200;

const sizeOf = ({ from, to }: Stretch): number => to - from;
const pairKey = (pair: Pair | undefined): string | undefined =>
  pair && `${wordsKey(pair.source)}\n${wordsKey(pair.target)}`;

/** The place of each key that occurs just once in a stretch. */
function uniquePlaces(stretch: Stretch, keyOf: (n: number) => string | undefined): Map<string | undefined, number> {
  const places = new Map<string | undefined, number>([[undefined, -1]]);
  for (const n of wordsIn(stretch)) places.set(keyOf(n), places.has(keyOf(n)) ? -1 : n);
  for (const [key, n] of places) if (n < 0) places.delete(key);
  return places;
}

/** The most of these items whose last numbers rise. */
function longestRising(items: number[][]): number[][] {
  const ends: number[] = [];
  const previous = items.map(([, value], n) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (items[ends[middle]][1] < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = n;
    return ends[low - 1];
  });
  const rising = [];
  for (let n = ends.at(-1); n !== undefined; n = previous[n]) rising.push(items[n]);
  return rising.reverse();
}

/** A region without the lines at either end that have not changed. */
function trimmed({ known, lines, pairs }: Region, memories: Memory[], present: Present): Region {
  const isSame = (k: number, line: number, pair: number): boolean =>
    sameLinks(memories[k].links, present.lines[line]) && samePair(memories[k].pair, present.pairs[pair]);
  const most = Math.min(sizeOf(known), sizeOf(lines), sizeOf(pairs));
  let [head, tail] = [0, 0];
  while (head < most && isSame(known.from + head, lines.from + head, pairs.from + head)) head++;
  while (head + tail < most && isSame(known.to - tail - 1, lines.to - tail - 1, pairs.to - tail - 1)) tail++;
  const inner = ({ from, to }: Stretch): Stretch => ({ from: from + head, to: to - tail });
  return { known: inner(known), lines: inner(lines), pairs: inner(pairs) };
}

/** The regions that have changed, in order. One that a pair or a line has moved through is not divided. */
function changedRegions(all: Region, memories: Memory[], present: Present): Region[] {
  const whole = trimmed(all, memories, present);
  const pairPlaces = uniquePlaces(whole.pairs, (n) => pairKey(present.pairs[n]));
  const linePlaces = uniquePlaces(whole.lines, (n) => linksKey(present.lines[n]) || undefined);
  const partners = (places: typeof pairPlaces, keyOf: (memory: Memory) => string | undefined): Map<number, number> =>
    new Map(
      [...uniquePlaces(whole.known, (k) => keyOf(memories[k]))].flatMap(([key, k]) => {
        const place = places.get(key);
        return place === undefined ? [] : [[k, place]];
      }),
    );
  const [pairOf, lineOf] = [
    partners(pairPlaces, ({ pair }) => pairKey(pair)),
    partners(linePlaces, ({ links }) => linksKey(links)),
  ];
  const regions: Region[] = [];
  let [known, lines, pairs] = [whole.known.from, whole.lines.from, whole.pairs.from];
  const close = (k: number, line: number, pair: number): void => {
    const region = {
      known: { from: known, to: k },
      lines: { from: lines, to: line },
      pairs: { from: pairs, to: pair },
    };
    if (k > known || line > lines || pair > pairs) regions.push(trimmed(region, memories, present));
    [known, lines, pairs] = [k + 1, line + 1, pair + 1];
  };
  for (const [k, pair] of longestRising([...pairOf])) {
    // Its line is in step with the pairs, or where it was, or else has no like.
    const line = [lines + pair - pairs, lines + k - known, lineOf.get(k) ?? -1].find(
      (n) => n >= lines && n < whole.lines.to && sameLinks(present.lines[n], memories[k].links),
    );
    if (line !== undefined) close(k, line, pair);
  }
  close(whole.known.to, whole.lines.to, whole.pairs.to);
  const reach = regions.map((_, n) => n);
  regions.forEach((region, n) => {
    for (const k of wordsIn(region.known)) {
      for (const [part, place = -1] of [
        ['pairs', pairOf.get(k)],
        ['lines', lineOf.get(k)],
      ] as const) {
        const holds = (other: Region): boolean => other[part].from <= place && place < other[part].to;
        const other = place < 0 || holds(region) ? -1 : regions.findIndex(holds);
        if (other >= 0) reach[Math.min(n, other)] = Math.max(reach[Math.min(n, other)], n, other);
      }
    }
  });
  const merged: Region[] = [];
  for (let n = 0, last = 0; n < regions.length; n = ++last) {
    for (let k = n; k <= last; k++) last = Math.max(last, reach[k]);
    const across = (part: keyof Region): Stretch => ({ from: regions[n][part].from, to: regions[last][part].to });
    merged.push({ known: across('known'), lines: across('lines'), pairs: across('pairs') });
  }
  return merged;
}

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
  const free = [...known];
  const found = pairs.map((at) => present.pairs[at] && take(free, ({ pair }) => samePair(pair, present.pairs[at])));
  const olds = found.map((memory) => memory ?? (known.length === pairs.length ? free.shift() : undefined));
  // Only a line that has no like can be said to have moved.
  const places = uniquePlaces(region.lines, (n) => linksKey(present.lines[n]) || undefined);
  const unique = new Set(uniquePlaces({ from: 0, to: known.length }, (k) => linksKey(known[k].links)).keys());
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
  return { ...region, wanted: same.map((line) => line ?? links.shift() ?? []), was };
}

export class LinkHistory {
  /** One for each line, as of the last time that they were in step. */
  memories?: Memory[];
  /** How many pairs at the end had no line yet. */
  unlinked = 0;
  /** The lines that a split or a join has replaced, which Undo may bring back. */
  private retired: Linked[] = [];

  /** What has drifted apart. Undefined where the memories cannot tell which line belongs to which pair. */
  compare(present: Present): Comparison | undefined {
    const { memories: old } = this;
    if (!old) return undefined;
    const { lines } = present;
    const count = present.pairs.length - Math.max(0, Math.min(this.unlinked, present.pairs.length - lines.length));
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
      else {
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
