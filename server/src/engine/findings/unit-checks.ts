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
import { likeliestRow, type Row, type Verdict } from '../parallel/units';
import { turnFinding, viewOf } from '../parallel/views';

/** A row as the analysis takes it. */
export const plainRow = (row: Row): PlainRow => ({
  source: row.source?.sentence,
  target: row.target?.sentence,
  links: usableLinks(row),
});

/** A sentence with several partners is judged word by word, each word in the row that links it. */
function speaksFor(parallel: Parallel, row: Row, { at }: Finding): boolean {
  if (!row.given?.nodes?.isPart) return true;
  if (at.in === 'links') return row.given.links.some((link) => sameLink(at.link, link));
  const block = row[at.in]?.block;
  return at.word !== undefined && block !== undefined && likeliestRow(parallel.rowsAt(block), block, at.word) === row;
}

export function verdictOn(parallel: Parallel, row: Row, analysis: Analysis, kept?: Examination['conflicts']): Verdict {
  const examination = examine(analysis, plainRow(row), kept);
  const { alignment, conflicts } = examination;
  const sides: Side[] = parallel.plan.trust === 'source' ? ['target'] : ['target', 'source'];
  const further = sides.flatMap((side): Finding[] => {
    const view = viewOf(parallel, row, side, alignment);
    const found = view ? PAIR_CHECKS.flatMap((check) => check(view)) : [];
    return side === 'source' ? found.map(turnFinding) : found;
  });
  const findings = [...findingsOf(examination), ...further].filter((finding) => speaksFor(parallel, row, finding));
  return { basis: analysis, alignment, conflicts, findings, notes: notesOf(parallel, row, findings) };
}

/** The checks' findings as they are reported: without those that review rejected, and with what it taught. */
export const notesOf = (parallel: Parallel, row: Row, findings: Finding[]): FindingNote[] =>
  findings.flatMap((found) => {
    const holder = holderOf(row, found.at);
    const finding = parallel.review ? parallel.review.weigh(row, found) : found;
    if (!holder || !finding) return [];
    const { code, severity } = finding;
    return { file: holder.file, block: holder.block, code, severity, finding, parallel, row };
  });
