// The one way to a unit's word links.
import { alignerOutput } from '../../checks/examination';
import { alignmentOf, turnAlignment, type Alignment, type Side } from '../../corpus/pair';
import { usableLinks } from './given-links';
import type { Parallel } from './parallel';
import type { Unit } from './units';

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
  const links = usableLinks(unit);
  const sentences = { source: unit.source?.sentence, target: unit.target?.sentence, links };
  const alignment =
    links && from === 'any'
      ? alignmentOf(links)
      : (unit.result?.alignment ?? (analysis && alignerOutput(analysis, sentences)));
  return alignment && side === 'source' ? turnAlignment(alignment) : alignment;
}
