// Direct projection of tags over links (Yarowsky and Ngai 2001; Xi and Hwa 2005).
import type { Link, Pair } from '../../corpus/pair';
import { tagOf, type Word } from '../../corpus/sentence';

/** The tag of a word that no link reaches. */
export const DEFAULT_TAG = 'NOUN';

export interface ProjectedTag {
  tag: string;
  /** From 0, the word's place among several that translate one source word. */
  position?: number;
  /** No other link touches either word. */
  oneToOne: boolean;
  /** The link's strength, divided among the words that share the source word and the tags that compete. */
  confidence: number;
}

/** `NOUN_a` for the first of several words that translate one noun. */
export const positionTag = ({ tag, position }: ProjectedTag): string =>
  position === undefined ? tag : `${tag}_${String.fromCharCode(97 + Math.min(position, 25))}`;

const weightOf = (links: Link[]): number => links.reduce((sum, { strength = 1 }) => sum + strength, 0);

/** Each target word's tag, if it has a link to a tagged word. Of several, the strongest counts, or the last. */
export function projectTags(
  { source, target, links }: Pair & { links: readonly Link[] },
  tagOfSource: (word: Word) => string | undefined = tagOf,
): (ProjectedTag | undefined)[] {
  const outgoing = source.words.map((): number[] => []);
  const incoming = target.words.map((): Link[] => []);
  for (const link of links) {
    outgoing[link.source].push(link.target);
    if (tagOfSource(source.words[link.source]) !== undefined) incoming[link.target].push(link);
  }
  return incoming.map((own, word) => {
    if (own.length === 0) return undefined;
    const chosen = own.reduce((a, b) => (((b.strength ?? 1) - (a.strength ?? 1) || b.source - a.source) > 0 ? b : a));
    const tag = tagOfSource(source.words[chosen.source]) as string;
    const siblings = outgoing[chosen.source];
    const agreeing = own.filter((link) => tagOfSource(source.words[link.source]) === tag);
    return {
      tag,
      position: siblings.length > 1 ? siblings.filter((sibling) => sibling < word).length : undefined,
      oneToOne: siblings.length === 1 && own.length === 1,
      confidence: ((chosen.strength ?? 1) * weightOf(agreeing)) / (weightOf(own) || 1) / siblings.length,
    };
  });
}
