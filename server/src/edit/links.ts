// How links follow their words.
import type { Change } from '../corpus/change';
import { byPosition, type Link, type Pair, type Side } from '../corpus/pair';
import type { Sentence } from '../corpus/sentence';

const keyOf = ({ source, target }: Link): string => `${source}-${target}`;

/** Neighbouring sentences before and after a change. Words are counted through all the sentences of a list. */
export interface Rewording {
  before: Sentence[];
  after: Sentence[];
  /** For each new word, the old words whose links it takes. Without it, the words are the same. */
  origins?: number[][];
}

type Position = [sentence: Sentence | undefined, word: number];

/** For each word of the reworded sentences, what it has become. */
function destinationsOf(rewordings: readonly Rewording[]): Map<Sentence | undefined, Position[][]> {
  const destinations = new Map<Sentence | undefined, Position[][]>();
  for (const { before, after, origins } of rewordings) {
    for (const sentence of before)
      destinations.set(
        sentence,
        sentence.words.map((): Position[] => []),
      );
    const olds = before.flatMap((sentence) => destinations.get(sentence) ?? []);
    const positions = after.flatMap((sentence) => sentence.words.map((_, word): Position => [sentence, word]));
    positions.forEach((position, n) => (origins?.[n] ?? [n]).forEach((old) => olds[old].push(position)));
  }
  return destinations;
}

/**
 * The links of the pairs that a change leaves, given those of the pairs before it. Of two that fall together, a sure one
 * stays. A link is lost with its word, and where its two words are no longer in one pair.
 */
export function followLinks<L extends Link>(
  before: readonly (Partial<Pair> & { links: readonly L[] })[],
  after: readonly Partial<Pair>[],
  rewordings: readonly Rewording[],
): { links: L[][]; lost: number } {
  const destinations = destinationsOf(rewordings);
  const followed = after.map(() => new Map<string, L>());
  const endsOf = (sentence: Sentence | undefined, word: number): Position[] => {
    const words = destinations.get(sentence);
    return words ? (words[word] ?? []) : [[sentence, word]];
  };
  let lost = 0;
  for (const { source, target, links } of before) {
    for (const link of links) {
      // A link to NULL goes wherever its one word does.
      const [sources, targets] = [endsOf(source, link.source), endsOf(target, link.target)];
      const moves = after.flatMap((pair, n) => {
        const wordsIn = (ends: Position[], side: Side): number[] =>
          link[side] < 0 ? [link[side]] : ends.flatMap(([sentence, word]) => (sentence === pair[side] ? word : []));
        return wordsIn(sources, 'source').flatMap((from) => wordsIn(targets, 'target').map((to) => [n, from, to]));
      });
      if (moves.length === 0 && link.source >= 0 && link.target >= 0) lost++;
      for (const [n, from, to] of moves) {
        const moved = { ...link, source: from, target: to };
        if (!followed[n].has(keyOf(moved)) || !link.possible) followed[n].set(keyOf(moved), moved);
      }
    }
  }
  return { links: followed.map((links) => [...links.values()].sort(byPosition)), lost };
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
