import { UNCOUNTED_TAGS } from '../../corpus/scores';
import type { Tree } from '../../corpus/tree';

/** Brackets or attachments that are right, and those in the parse and in the gold tree together. */
export interface MatchCounts {
  hits: number;
  size: number;
}

/** Labelled F1 for phrases and UAS for dependencies, in percent. */
export const accuracyOf = ({ hits, size }: MatchCounts): number => (size ? (200 * hits) / size : 100);

export const errorsOf = ({ hits, size }: MatchCounts): number => size / 2 - hits;

export const sumOf = (matchCounts: readonly MatchCounts[]): MatchCounts =>
  matchCounts.reduce((sum, { hits, size }) => ({ hits: sum.hits + hits, size: sum.size + size }), { hits: 0, size: 0 });

/** Gives the function that counts a parse's matches with this gold tree. */
export function scorerAgainst(gold: Tree): (parse: Tree) => MatchCounts {
  if (gold.kind !== 'phrases') {
    return ({ heads }) => ({ hits: heads.filter((head, n) => head === gold.heads[n]).length, size: 2 * heads.length });
  }
  const positions = [0];
  gold.words.forEach(({ xpos = '' }, n) => positions.push(positions[n] + +!UNCOUNTED_TAGS.has(xpos)));
  const bracketsOf = ({ nodes, words }: Tree): string[] =>
    nodes
      .slice(words.length)
      .filter(({ from, to }) => positions[from] < positions[to])
      .map(({ label, from, to }) => `${label} ${positions[from]} ${positions[to]}`);
  const wanted = bracketsOf(gold);
  return (parse) => {
    const [left, proposed] = [[...wanted], bracketsOf(parse)];
    for (const bracket of proposed) if (left.includes(bracket)) left.splice(left.indexOf(bracket), 1);
    return { hits: wanted.length - left.length, size: wanted.length + proposed.length };
  };
}
