// Reports as plain data: what `check` returns, and `twintree check --format json` prints.
import { sizeOf } from '../documents/excerpt';
import { type Location, rangeOf } from '../documents/positions';
import { fixTitles, type Report } from '../findings/reports';
import type { Checked } from './checking';
import type { CheckFinding, CheckResult, TextRange } from './types';

function textRangeOf({ file, span }: Location, name: string): TextRange {
  const { start, end } = rangeOf(file, span);
  const [line, column] = [start.line + 1, start.character + 1];
  return { file: name, line, column, endLine: end.line + 1, endColumn: end.character + 1 };
}

/** `known` are the reports that a baseline lists. */
export function resultOf(
  { files, reports, nameOf }: Checked,
  explain = false,
  known?: ReadonlySet<Report>,
): CheckResult {
  const place = (location: Location): TextRange => textRangeOf(location, nameOf(location.file));
  const findingOf = (report: Report): CheckFinding => {
    const { code, severity, message, related, note } = report;
    const fixes = fixTitles(report);
    return {
      ...place(report),
      code,
      severity,
      message,
      confidence: note?.finding && Number(note.finding.confidence.toPrecision(6)),
      suggestion: note?.finding?.suggestion,
      pattern: note?.finding?.pattern,
      ...(known && { known: known.has(report) }),
      fixes: fixes.length ? fixes : undefined,
      related: related.length ? related.map((other) => ({ ...place(other), message: other.message })) : undefined,
      explanation: explain ? note?.finding?.explanation : undefined,
    };
  };
  return {
    files: files.map((file) => ({ file: nameOf(file), format: file.format.name, ...sizeOf(file) })),
    findings: reports.map(findingOf),
  };
}
