// Which old words the words of a retyped sentence stem from, by their forms alone.
import { formsOf, type Sentence, wordsIn } from '../corpus/sentence';
import { commonSubsequence } from '../formats/subsequence';
import { getOrAdd } from '../learn/collections';
import type { Rewording } from './links';

const keys = new WeakMap<Sentence, string>();

/** The same for sentences with the same forms. */
export const wordsKey = (sentence: Sentence): string => getOrAdd(keys, sentence, () => formsOf(sentence).join('\t'));

export const sameWords = (a: Sentence | undefined, b: Sentence | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && wordsKey(a) === wordsKey(b));

const isMark = (form: string): boolean => /^\p{P}+$/u.test(form);
const lettersOf = (form: string): string => form.replace(/\s/g, '').toLowerCase();

/** More words than this in the place of others are other words, and not another spelling. */
const MOST_RESPELT = 4;

function areAlike(a: string, b: string): boolean {
  const [short, long] = [a, b].map(lettersOf).sort((x, y) => x.length - y.length);
  const shared = [...short].filter((letter) => long.includes(letter)).length;
  return short.length > 1 && (long.includes(short) || (short[0] === long[0] && shared >= 0.75 * long.length));
}

/** For a run of new forms in the place of old ones, the old ones that each takes the links of. */
function originsInGap(old: string[], fresh: string[]): number[][] {
  const olds = [...old.keys()];
  if (old.map(lettersOf).join('') === fresh.map(lettersOf).join('')) {
    // Words were split or merged. As in our own split, punctuation that comes loose takes no links.
    const owners = old.flatMap((form, n) => Array.from({ length: lettersOf(form).length }, () => n));
    let at = 0;
    return fresh.map((form) =>
      [...new Set(owners.slice(at, (at += lettersOf(form).length)))].filter((n) => !isMark(form) || isMark(old[n])),
    );
  }
  if (old.length === fresh.length) return olds.map((n) => [n]);
  if (Math.max(old.length, fresh.length) > MOST_RESPELT) return fresh.map(() => []);
  const origins = fresh.map((form) => olds.filter((n) => areAlike(form, old[n])));
  const left = olds.filter((n) => !origins.flat().includes(n) && !isMark(old[n]));
  const free = [...fresh.keys()].filter((n) => origins[n].length === 0 && !isMark(fresh[n]));
  // Such as "du" for "de le".
  if (left.length === 1 || free.length === 1) for (const n of free) origins[n] = left;
  return origins;
}

function originsOf(old: string[], fresh: string[]): number[][] {
  const common = commonSubsequence(old, fresh);
  const origins = fresh.map((): number[] => []);
  for (const [from, to] of common) origins[to] = [from];
  const gaps = [...common, [old.length, fresh.length]].map(([from, to], n) => ({
    olds: wordsIn({ from: n ? common[n - 1][0] + 1 : 0, to: from }),
    news: wordsIn({ from: n ? common[n - 1][1] + 1 : 0, to }),
  }));
  // A form that went in one place and came in another has moved.
  const gone = gaps.flatMap(({ olds }) => olds);
  const moved = new Set<number>();
  for (const n of gaps.flatMap(({ news }) => news)) {
    const from = gone.find((other) => old[other] === fresh[n] && !moved.has(other));
    if (from === undefined) continue;
    origins[n] = [from];
    moved.add(from);
  }
  for (const gap of gaps) {
    const [olds, news] = [gap.olds.filter((n) => !moved.has(n)), gap.news.filter((n) => origins[n].length === 0)];
    if (olds.length === 0) continue;
    const found = originsInGap(
      olds.map((n) => old[n]),
      news.map((n) => fresh[n]),
    );
    news.forEach((n, k) => (origins[n] = found[k].map((from) => olds[from])));
  }
  return origins;
}

/** How some neighbouring sentences became others. Those whose words are the same are matched first, in any order. */
export function rewordingsOf(before: readonly Sentence[], after: readonly Sentence[]): Rewording[] {
  const left = [...before];
  const same: Rewording[] = [];
  const changed = after.filter((sentence) => {
    const n = left.findIndex((old) => sameWords(old, sentence));
    return n < 0 || !same.push({ before: left.splice(n, 1), after: [sentence] });
  });
  return [
    ...same,
    { before: left, after: changed, origins: originsOf(left.flatMap(formsOf), changed.flatMap(formsOf)) },
  ];
}
