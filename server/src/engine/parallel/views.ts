// A unit and its word links as they look from one side. Features always treat the side at hand as the target.
import { alignerOutput } from '../../checks/detection/analysis';
import { type Alignment, alignmentOf, type Link, otherSide, type Side, turnAlignment } from '../../corpus/pair';
import { sameLink } from '../../formats/links/pharaoh';
import { usableLinks } from './given-links';
import { plainUnit } from './plain';
import type { PairView, Parallel, Unit } from './types';
import { isPaired } from './units';

/**
 * The one way to a unit's links, with `side` as their target: a file's, or else the aligner's, which are worked out if
 * the checks have not reached the unit. Undefined for an unpaired sentence, and without a file until the first analysis
 * is done. With `from: 'aligner'`, a file's links are passed over.
 */
export function linksOf(
  { analysis }: Parallel,
  unit: Unit,
  side: Side = 'target',
  from: 'any' | 'aligner' = 'any',
): Alignment | undefined {
  const links = from === 'any' && usableLinks(unit);
  const alignment = links
    ? alignmentOf(links)
    : (unit.result?.alignment ??
      (analysis && isPaired(unit) ? alignerOutput(analysis, plainUnit(unit), unit.within?.pair ?? 0) : undefined));
  return alignment && side === 'source' ? turnAlignment(alignment) : alignment;
}

export function viewOf(parallel: Parallel, unit: Unit, side: Side): PairView | undefined {
  const target = unit[side];
  if (!target) return undefined;
  return {
    parallel,
    unit,
    side,
    target,
    source: unit[otherSide(side)],
    alignment: linksOf(parallel, unit, side),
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
