// Whether one line of links is still about its pair's words, and if not, what it should say.
import { countAlike } from '../../checks/validation/links/line-matching';
import { inRange, linkName } from '../../checks/validation/links/link-problems';
import { type Link, type Pair, SIDES } from '../../corpus/pair';
import { followLinks } from '../../edit/links';
import { rewordingsOf, sameWords, wordsKey } from '../../edit/word-origins';
import type { SpeltLink } from '../../formats/links/respell';
import { getOrAdd } from '../../learn/collections';

/** Links with the words that they were made for. */
export interface Linked extends Pair {
  links: readonly Link[];
}

/** What is known of a line. */
export interface Memory {
  links: readonly Link[];
  /** The words that the links were last right for. Missing while a sentence was missing or could not be read. */
  pair?: Pair;
  /** Other states that were right, such as those that Undo leads back to, the latest last. */
  others: Linked[];
  isStale?: boolean;
}

const keys = new WeakMap<readonly Link[], string>();

/** The same for lines that join the same words. */
export const linksKey = (links: readonly Link[]): string =>
  getOrAdd(keys, links, () => links.map(linkName).sort().join(' '));

export const sameLinks = (a: readonly Link[], b: readonly Link[]): boolean => a === b || linksKey(a) === linksKey(b);

export const samePair = (a: Partial<Pair> | undefined, b: Partial<Pair> | undefined): boolean =>
  sameWords(a?.source, b?.source) && sameWords(a?.target, b?.target);

/** The links of some pairs, moved with their words to other pairs. */
export function movedLinks<L extends Link>(before: (Pair & { links: readonly L[] })[], after: Pair[]): L[][] {
  const rewordings = SIDES.flatMap((side) =>
    rewordingsOf(
      before.map((pair) => pair[side]),
      after.map((pair) => pair[side]),
    ),
  );
  return followLinks(before, after, rewordings).links;
}

const moved = <L extends Link>(links: readonly L[], from: Pair, to: Pair): L[] =>
  movedLinks([{ ...from, links }], [to])[0];

function among(links: readonly Link[]): (link: Link) => boolean {
  const names = new Set(links.map(linkName));
  return (link) => names.has(linkName(link));
}

/** How many of the links can only be meant for the earlier words, and how many only for the present ones. */
function votes(links: readonly Link[], earlier: Linked, pair: Pair): { old: number; fresh: number } {
  const before = earlier.links.filter((link) => inRange(link, earlier));
  const [isOld, isFresh] = [among(before), among(moved(before, earlier, pair))];
  return {
    old: links.filter((link) => isOld(link) && !isFresh(link)).length,
    fresh: links.filter((link) => isFresh(link) && !isOld(link)).length,
  };
}

/** Whether the links have been touched up, and not made anew. */
function areClose(links: readonly Link[], earlier: readonly Link[]): boolean {
  const shared = links.filter(among(earlier)).length;
  return shared === links.length || links.length + earlier.length - 2 * shared <= 2;
}

/** Whether the words have come to the links, as when a missing word is added. */
function fitBetter(links: readonly Link[], pair: Pair, earlier: Pair): boolean {
  const outside = (some: Pair): number => links.filter((link) => !inRange(link, some)).length;
  return outside(pair) === 0 && (outside(earlier) > 0 || countAlike(links, pair) > countAlike(links, earlier));
}

function repaired(links: SpeltLink[], basis: Linked, pair: Pair, earlier: Linked | undefined): SpeltLink[] {
  const isKnown = among(basis.links);
  // A link that was added since counts the present words, and one that named no word has none to follow.
  const follows = (link: Link): boolean =>
    link.source < 0 || link.target < 0 || (isKnown(link) && inRange(link, basis));
  const [following, staying] = [links.filter(follows), links.filter((link) => !follows(link))];
  let result = moved(following, basis, pair);
  if (earlier) {
    // These words had links before, which say more than the forms can: a deleted word's, or those of a merged one's parts.
    const imagesOf = (some: readonly Link[]): Link[] => moved(some, earlier, basis);
    const kept = earlier.links.filter((link) => inRange(link, earlier) && imagesOf([link]).every(among(links)));
    const isImage = among(imagesOf(kept));
    const added = following.filter((link) => !isImage(link));
    result = [...result.filter(among(kept)), ...kept, ...moved(added, basis, pair)];
  }
  return [...new Map([...result, ...staying].toReversed().map((link) => [linkName(link), link])).values()];
}

/** If the line's links were made for other words than the pair's: those words, and the links that it should have. */
export function staleness(
  { links: last, pair: lastPair, others, isStale }: Memory,
  pair: Pair,
  links: readonly Link[],
  spelt: () => SpeltLink[],
): { was: Pair; wanted: SpeltLink[] } | undefined {
  const states = lastPair ? [...others, { ...lastPair, links: last }] : [];
  const same = states.filter((state) => sameLinks(state.links, links));
  // A word that is split by typing is first cut short, which by itself is only another spelling.
  const spellsPair = (state: Pair): boolean =>
    SIDES.every((side) => wordsKey(state[side]).replace(/\s/g, '') === wordsKey(pair[side]).replace(/\s/g, ''));
  const basis = same.findLast(spellsPair) ?? same.at(-1) ?? states.at(-1);
  if (!basis || samePair(basis, pair) || same.some((state) => samePair(state, pair))) return undefined;
  if (same.length === 0 && !isStale && !areClose(links, basis.links)) return undefined;
  const earlier = states.findLast((state) => samePair(state, pair));
  const wanted = repaired(spelt(), basis, pair, earlier);
  const { old, fresh } = votes(links, basis, pair);
  // Words that Undo has brought back show what their links were. A line that is half corrected by hand is still stale.
  const isWrong = earlier && same.length > 0 ? !sameLinks(wanted, spelt()) : old * (isStale ? 3 : 1) > fresh;
  if (!isWrong || (!earlier && fitBetter(links, pair, basis))) return undefined;
  // The links were changed first, for words that have only now followed.
  const anticipates = (state: Linked): boolean => {
    const before = votes(links, state, pair);
    return before.old === 0 && before.fresh > 0;
  };
  return states.some((state) => samePair(state, basis) && anticipates(state)) ? undefined : { was: basis, wanted };
}
