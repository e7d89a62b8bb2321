import { type AlignedRow, caseFor, conflictsOn, type Schemes } from '../../checks/conflicts';
import type { Depth, Judge } from '../../checks/ranking/judge';
import { deepenJudge, learnJudge } from '../../checks/ranking/learning';
import { RANKING_WEIGHTS } from '../../checks/ranking/weights';
import type { Side } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';

export interface SideJob {
  rows: AlignedRow[];
  side: Side;
  schemes: Schemes;
  depth: Depth;
}

export interface JudgedSide {
  judge: Judge;
  /** Each row's findings as JSON, which takes a fraction of the memory. */
  findings: string[];
}

/** Learns from one side of a corpus, and then checks every sentence of it. */
export function judgeSide(
  { rows, side, schemes, depth }: SideJob,
  progress: Progress,
  weights = RANKING_WEIGHTS,
): JudgedSide {
  progress('Counting tags and attachments', 0);
  const cases = rows.flatMap((row) => caseFor(side, row, schemes) ?? []);
  const counted = learnJudge(cases, schemes[side], weights.noise);
  const judge = depth === 'full' ? deepenJudge(counted, weights.quick, cases, within(progress, 0.15, 0.7)) : counted;
  const checking = within(progress, depth === 'full' ? 0.7 : 0.4, 1);
  const findings = rows.map((row, n) => {
    checking('Ranking findings', n / rows.length);
    return JSON.stringify(conflictsOn(side, row, schemes, judge, weights));
  });
  return { judge, findings };
}
