// A unit as it looks from one of its sides. Features always treat the side at hand as the target.
import type { Address, Finding } from '../../checks/finding';
import type { Change } from '../../corpus/change';
import { flipLink, otherSide, type Alignment, type Link, type Side } from '../../corpus/pair';
import type { Candidate } from '../../corpus/sentence';
import { sameLink } from '../../formats/links/pharaoh';
import type { CorpusFile } from '../documents/corpus-file';
import { linksOf } from './links';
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
  /** The aligner's own output, whatever a link file says. */
  aligned?: Alignment;
  /** The sentence's candidate parses, when an N-best list lies beside its file. */
  nbest?: { file: CorpusFile; candidates: Candidate[] | undefined };
}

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

export function viewOf(parallel: Parallel, unit: Unit, side: Side, found?: Alignment): PairView | undefined {
  const target = unit[side];
  if (!target) return undefined;
  const alignment = linksOf(
    parallel,
    found ? { ...unit, result: { basis: undefined, conflicts: {}, findings: [], notes: [], alignment: found } } : unit,
    side,
  );
  return {
    parallel,
    unit,
    side,
    target,
    source: unit[otherSide(side)],
    alignment,
    aligned: linksOf(parallel, unit, side, 'aligner'),
    nbest: parallel.candidatesOf(target),
  };
}

/** A view's links. Those that a file gives no strength have the aligner's posterior, once there is an aligner. */
export function weighedLinks({ alignment, aligned }: PairView): Link[] {
  const posteriors = aligned?.posteriors;
  return (alignment?.links ?? []).map((link) => ({
    ...link,
    strength: link.strength ?? (posteriors && (posteriors.find((other) => sameLink(other, link))?.strength ?? 0)),
  }));
}
