// What the output formats list, and how they sum it up.
import { counted, formatCount } from '../../corpus/wording';
import type { Checked, CheckOptions, Comparison, ReadOptions, Report, Severity } from '../../engine';

export interface CheckFlags extends Omit<ReadOptions & CheckOptions, 'level' | 'bitext'> {
  level?: '1' | '2' | '3';
  bitext?: string[];
  fix?: boolean;
  format: 'text' | 'json' | 'sarif' | 'html';
  failOn: 'error' | 'warning' | 'information';
  baseline?: string;
  updateBaseline?: boolean;
  hints?: boolean;
  output?: string;
}

export interface Result extends Checked {
  flags: CheckFlags;
  /** Which reports a baseline knows, if one was given. */
  baseline?: Comparison;
}

const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'remark', hint: 'hint' };

export const newIn = ({ reports, baseline }: Result): Report[] =>
  baseline ? reports.filter((report) => !baseline.known.has(report)) : reports;

export const listed = (result: Result): Report[] =>
  newIn(result).filter(({ severity }) => result.flags.hints || severity !== 'hint');

export function tallyOf(result: Result): string {
  const { baseline, parallels, flags } = result;
  const reports = newIn(result);
  const tally = (severity: Severity): number => reports.filter((report) => report.severity === severity).length;
  const adjective = baseline ? 'new ' : '';
  const shown = (['error', 'warning', 'information'] as const)
    .filter(tally)
    .map((kind) => counted(tally(kind), adjective + NOUNS[kind]));
  // A file with bytes that cannot be read is never rewritten.
  const certain = reports.filter(
    ({ note }) => note?.problem?.fixes?.some((fix) => fix.certain) && !note.file.saved?.damaged,
  ).length;
  const rejected = parallels
    .flatMap(({ units }) => units)
    .reduce((sum, { result }) => sum + (result ? result.findings.length - result.notes.length : 0), 0);
  return [
    `${shown.join(', ') || `No ${adjective}errors or warnings`}.`,
    tally('hint') && `${counted(tally('hint'), 'hint')}${flags.hints ? '' : ' (--hints lists them)'}.`,
    certain && `--fix repairs ${formatCount(certain)}.`,
    rejected && `${formatCount(rejected)} rejected in review.`,
    baseline?.known.size && `${formatCount(baseline.known.size)} in the baseline.`,
    baseline?.gone && `${formatCount(baseline.gone)} gone since the baseline (--update-baseline drops them).`,
  ]
    .filter(Boolean)
    .join(' ');
}
