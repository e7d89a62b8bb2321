// A unit as it looks from one of its sides. Features always treat the side at hand as the target.
import { otherSide, type Link, type Side } from '../../corpus/pair';
import { sameLink } from '../../formats/links/pharaoh';
import { linksOf } from './links';
import type { PairView, Parallel, Unit } from './types';

export { turnChange } from '../../checks/finding';
export type { PairView };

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
