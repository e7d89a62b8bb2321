// Where the lines of links and their pairs differ from what is remembered of them.
import type { Link, Pair } from '../../corpus/pair';
import { partitionPoint } from '../../corpus/search';
import { type Stretch, wordsIn } from '../../corpus/sentence';
import { wordsKey } from '../../edit/word-origins';
import type { SpeltLink } from '../../formats/links/respell';
import { linksKey, type Memory, sameLinks, samePair } from './stale-line';

/** The files as they stand. */
export interface Present {
  /** Missing where a sentence has no translation. */
  pairs: readonly (Pair | undefined)[];
  lines: readonly (readonly Link[])[];
  spelt(line: number): SpeltLink[];
  /** Whether a pair has a faulty line, so that its words are not certain. */
  isBroken(pair: number): boolean;
}

/** Remembered lines, with the lines and the pairs that stand in their place. */
export interface Region {
  known: Stretch;
  lines: Stretch;
  pairs: Stretch;
}

export const sizeOf = ({ from, to }: Stretch): number => to - from;
export const pairKey = (pair: Pair | undefined): string | undefined =>
  pair && `${wordsKey(pair.source)}\n${wordsKey(pair.target)}`;

/** The place of each key that occurs just once among these places. */
export function uniquePlaces(all: number[], keyOf: (n: number) => unknown): Map<unknown, number> {
  const places = new Map<unknown, number>([[undefined, -1]]);
  for (const n of all) places.set(keyOf(n), places.has(keyOf(n)) ? -1 : n);
  for (const [key, n] of places) if (n < 0) places.delete(key);
  return places;
}

/** Where each old item now is, in their order. Most are still the same objects, and only the others are compared. */
function placesOf<T>(
  known: Stretch,
  old: (k: number) => T,
  stretch: Stretch,
  items: readonly T[],
  keys: ((item: T) => unknown)[],
): Map<number, number> {
  const found = new Map<number, number>();
  let [olds, news] = [wordsIn(known), wordsIn(stretch)];
  for (const keyOf of keys) {
    const places = uniquePlaces(news, (n) => keyOf(items[n]));
    for (const [key, k] of uniquePlaces(olds, (n) => keyOf(old(n)))) {
      const place = places.get(key);
      if (place !== undefined) found.set(k, place);
    }
    const taken = new Set(found.values());
    [olds, news] = [olds.filter((k) => !found.has(k)), news.filter((n) => !taken.has(n))];
  }
  return new Map([...found].sort(([a], [b]) => a - b));
}

/** The most of these items whose last numbers rise. */
function longestRising(items: number[][]): number[][] {
  const ends: number[] = [];
  const previous = items.map(([, value], n) => {
    const low = partitionPoint(ends.length, (k) => items[ends[k]][1] < value);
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
export function changedRegions(all: Region, memories: Memory[], present: Present): Region[] {
  const whole = trimmed(all, memories, present);
  const pairOf = placesOf(whole.known, (k) => memories[k].pair, whole.pairs, present.pairs, [
    (pair) => pair?.source,
    (pair) => pair?.target,
    pairKey,
  ]);
  const lineOf = placesOf(whole.known, (k) => memories[k].links, whole.lines, present.lines, [
    (links) => links,
    (links) => linksKey(links) || undefined,
  ]);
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
    if (!samePair(memories[k].pair, present.pairs[pair])) continue;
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
