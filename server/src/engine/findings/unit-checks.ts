// What the statistical checks say of one row.
import type { Row as PlainRow } from '../../checks/conflicts';
import { type Analysis, type Examination, examine, findingsOf } from '../../checks/examination';
import type { Finding } from '../../checks/finding';
import type { Side } from '../../corpus/pair';
import { sameLink } from '../../formats/links/pharaoh';
import { usableLinks } from '../parallel/given-links';
import type { FindingNote } from './notes';
import { PAIR_CHECKS } from './pair-checks';
import type { Parallel } from '../parallel/parallel';
import { holderOf } from './reports';
import { likeliestUnit, type Unit, type UnitResult } from '../parallel/units';
import { turnFinding, viewOf } from '../parallel/views';

/** A row as the analysis takes it. */
export const plainUnit = (unit: Unit): PlainRow => ({
  source: unit.source?.sentence,
  target: unit.target?.sentence,
  links: usableLinks(unit),
});

/** A sentence with several partners is judged word by word, each word in the row that links it. */
function speaksFor(parallel: Parallel, unit: Unit, { at }: Finding): boolean {
  if (!unit.given?.nodes?.isPart) return true;
  if (at.in === 'links') return unit.given.links.some((link) => sameLink(at.link, link));
  const block = unit[at.in]?.block;
  return (
    at.word !== undefined && block !== undefined && likeliestUnit(parallel.unitsAt(block), block, at.word) === unit
  );
}

export function checkUnit(
  parallel: Parallel,
  unit: Unit,
  analysis: Analysis,
  kept?: Examination['conflicts'],
): UnitResult {
  const examination = examine(analysis, plainUnit(unit), kept);
  const { alignment, conflicts } = examination;
  const sides: Side[] = parallel.plan.trust === 'source' ? ['target'] : ['target', 'source'];
  const further = sides.flatMap((side): Finding[] => {
    const view = viewOf(parallel, unit, side, alignment);
    const found = view ? PAIR_CHECKS.flatMap((check) => check(view)) : [];
    return side === 'source' ? found.map(turnFinding) : found;
  });
  const findings = [...findingsOf(examination), ...further].filter((finding) => speaksFor(parallel, unit, finding));
  return { basis: analysis, alignment, conflicts, findings, notes: notesOf(parallel, unit, findings) };
}

/** The checks' findings as they are reported: without those that review rejected, and with what it taught. */
export const notesOf = (parallel: Parallel, unit: Unit, findings: Finding[]): FindingNote[] =>
  findings.flatMap((found) => {
    const holder = holderOf(unit, found.at);
    const finding = parallel.review ? parallel.review.weigh(unit, found) : found;
    if (!holder || !finding) return [];
    const { code, severity } = finding;
    return { file: holder.file, block: holder.block, code, severity, finding, parallel, unit };
  });
