// How the tags of the source are rendered in the target.
import { SIDES } from '../../corpus/pair';
import { tagOf } from '../../corpus/sentence';
import { getOrAdd } from '../../learn/collections';
import type { Parallel } from '../parallel/types';
import { linksOf } from '../parallel/views';
import { isShown } from './queue';

export interface TagPair {
  source: string;
  target: string;
  links: number;
  /** Of these, the links where a finding questions the tag of either word. */
  questioned: number;
}

/** Counted over the links whose two words have no other link. */
export function tagPairsOf(parallel: Parallel): TagPair[] {
  const pairs = new Map<string, TagPair>();
  for (const unit of parallel.units) {
    const links = linksOf(parallel, unit)?.links ?? [];
    const doubts = (unit.result?.notes ?? [])
      .filter(isShown)
      .map(({ finding }) => finding.at)
      .filter(({ field }) => field === 'upos' || field === 'xpos');
    for (const link of links) {
      if (links.some((other) => other !== link && (other.source === link.source || other.target === link.target)))
        continue;
      const [source, target] = SIDES.map((side) => {
        const word = unit[side]?.sentence.words[link[side]];
        return word && tagOf(word);
      });
      if (!source || !target) continue;
      const pair = getOrAdd(pairs, `${source}\t${target}`, () => ({ source, target, links: 0, questioned: 0 }));
      pair.links++;
      if (doubts.some((at) => at.in !== 'links' && at.word === link[at.in])) pair.questioned++;
    }
  }
  return [...pairs.values()];
}
