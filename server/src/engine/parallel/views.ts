// A unit as it looks from one of its sides. Features always treat the side at hand as the target.
import type { Address, Finding } from '../../checks/finding';
import type { Change } from '../../corpus/change';
import { alignmentOf, byPosition, flipLink, otherSide, type Alignment, type Link, type Side } from '../../corpus/pair';
import type { Candidate } from '../../corpus/sentence';
import { sameLink } from '../../formats/links/pharaoh';
import type { CorpusFile } from '../documents/corpus-file';
import { usableLinks } from './given-links';
import type { Parallel } from './parallel';
import type { Entry, Unit } from './units';

export interface PairView {
  parallel: Parallel;
  unit: Unit;
  /** Which side of the unit `target` really is. */
  side: Side;
  /** The sentence at hand. */
  target: Entry;
  /** Its translation. */
  source?: Entry;
  /** From `source` to `target`: a link file's links, or else the aligner's. Missing until there are any. */
  alignment?: Alignment;
  /** The aligner's own opinion, whatever a link file says. */
  aligned?: Alignment;
  /** The sentence's candidate parses, when an N-best list lies beside its file. */
  nbest?: { file: CorpusFile; candidates: Candidate[] | undefined };
}

const turnAlignment = ({ links, posteriors, score }: Alignment): Alignment => ({
  links: links.map(flipLink).sort(byPosition),
  posteriors: posteriors.map(flipLink).sort(byPosition),
  score,
});

export const turnChange = (change: Change): Change =>
  'link' in change ? { ...change, link: flipLink(change.link) } : change;

const turnAddress = (at: Address): Address => ({
  ...at,
  in: at.in === 'links' ? at.in : otherSide(at.in),
  link: at.link && flipLink(at.link),
});

/** The same finding, with source and target exchanged. */
export function turnFinding(finding: Finding): Finding {
  const { at, related, fixes, explanation } = finding;
  const features = explanation?.features.map((feature) =>
    at.in === 'links' ? { ...feature, words: feature.translationWords, translationWords: feature.words } : feature,
  );
  return {
    ...finding,
    at: turnAddress(at),
    related: related?.map((place) => ({ ...place, at: turnAddress(place.at) })),
    fixes: fixes.map((fix) => ({ ...fix, changes: fix.changes.map(turnChange) })),
    explanation: explanation && features && { ...explanation, features },
  };
}

export function viewOf(
  parallel: Parallel,
  unit: Unit,
  side: Side,
  found = unit.result?.alignment,
): PairView | undefined {
  const target = unit[side];
  if (!target) return undefined;
  const given = usableLinks(unit);
  const turned = (alignment?: Alignment): Alignment | undefined =>
    alignment && side === 'source' ? turnAlignment(alignment) : alignment;
  const aligned = turned(found);
  return {
    parallel,
    unit,
    side,
    target,
    source: unit[otherSide(side)],
    alignment: given ? turned(alignmentOf(given)) : aligned,
    aligned,
    nbest: parallel.candidatesOf(target),
  };
}

/** A view's links. Those that a file gives no strength have the aligner's, once it has an opinion. */
export const weighedLinks = ({ alignment, aligned }: PairView): Link[] =>
  (alignment?.links ?? []).map((link) => ({
    ...link,
    strength: link.strength ?? (aligned && (aligned.posteriors.find((other) => sameLink(other, link))?.strength ?? 0)),
  }));
