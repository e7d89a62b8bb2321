// How links follow their words. The edited sentence is always the target here.
import type { Change } from '../corpus/change';
import { byPosition, type Link } from '../corpus/pair';
import type { Sentence } from '../corpus/sentence';

const keyOf = ({ source, target }: Link): string => `${source}-${target}`;

/** The links of the new words, given the old words that each comes from. Of two that fall together, a sure one stays. */
export function followWords(links: readonly Link[], origins: number[][]): Link[] {
  const followed = new Map<string, Link>();
  origins.forEach((olds, target) => {
    for (const link of links.filter((each) => olds.includes(each.target))) {
      const moved = { ...link, target };
      if (!followed.has(keyOf(moved)) || !link.possible) followed.set(keyOf(moved), moved);
    }
  });
  return [...followed.values()].sort(byPosition);
}

export const shiftLinks = (links: readonly Link[], source: number, target: number): Link[] =>
  links.map((link) => ({ ...link, source: link.source + source, target: link.target + target }));

/** The links of the two pairs that a cut before these words gives. Those that cross it are dropped. */
export function splitLinks(links: readonly Link[], source: number, target: number): [Link[], Link[]] {
  const before = links.filter((link) => link.source < source && link.target < target);
  const after = links.filter((link) => link.source >= source && link.target >= target);
  return [before, shiftLinks(after, -source, -target)];
}

/** Where the translation is best cut when the target is cut before `word`: across the fewest links, after punctuation. */
export function matchingCut(
  translation: Sentence,
  links: readonly Link[],
  word: number,
  length: number,
): number | undefined {
  const { words, multiwordTokens = [] } = translation;
  const cost = (cut: number): number =>
    links.filter(({ source, target }) => source < cut !== target < word).length +
    (/^[\p{Po}\p{Pe}\p{Pf}]+$/u.test(words[cut - 1].form) ? 0 : 0.5) +
    Math.abs(cut / words.length - word / length) * 0.4;
  return [...words.keys()]
    .filter((cut) => cut > 0 && !multiwordTokens.some(({ from, to }) => from < cut && cut < to))
    .map((cut) => [cut, cost(cut)])
    .sort((a, b) => a[1] - b[1])
    .at(0)?.[0];
}

/** The changes that turn one set of links into another. */
export function linkChanges(before: readonly Link[], after: readonly Link[]): Change[] {
  const missing = (links: readonly Link[], from: readonly Link[]): Link[] => {
    const kept = new Set(from.map((link) => `${keyOf(link)} ${Boolean(link.possible)}`));
    return links.filter((link) => !kept.has(`${keyOf(link)} ${Boolean(link.possible)}`));
  };
  return [
    ...missing(before, after).map((link) => ({ kind: 'removeLink' as const, link })),
    ...missing(after, before).map((link) => ({ kind: 'addLink' as const, link })),
  ];
}
