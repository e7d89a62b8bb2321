// The one way to a unit's word links.
import { alignerOutput } from '../../checks/detection/analysis';
import { alignmentOf, turnAlignment, type Alignment, type Side } from '../../corpus/pair';
import { usableLinks } from './given-links';
import { plainUnit } from './plain';
import type { Parallel, Unit } from './types';
import { isPaired } from './units';

/**
 * A unit's links, with `side` as their target: a file's, or else the aligner's, which are worked out if the checks have
 * not reached the unit. Undefined for an unpaired sentence, and without a file until the first analysis is done.
 * With `from: 'aligner'`, a file's links are passed over.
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
