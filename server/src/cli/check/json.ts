import { positionAt, type Location } from '../../engine/documents/positions';
import { fixTitles, type Report } from '../../engine/findings/reports';
import type { CheckOptions } from './options';
import type { Result } from './run';
import { sizeOf } from './summary';

export function asJson({ files, reports, nameOf, baseline }: Result, { explain }: CheckOptions): string[] {
  const place = ({ file, span }: Location): object => {
    const [start, end] = [positionAt(file, span.start), positionAt(file, span.end)];
    return {
      file: nameOf(file),
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
  };
  const finding = (report: Report): object => {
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
      known: baseline?.known.has(report),
      fixes: fixes.length ? fixes : undefined,
      related: related.length ? related.map((other) => ({ ...place(other), message: other.message })) : undefined,
      explanation: explain ? note?.finding?.explanation : undefined,
    };
  };
  // One entry on each line suits grep and diff.
  const list = (items: object[]): string =>
    items.length ? `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]` : '[]';
  const sizes = files.map((file) => ({ file: nameOf(file), format: file.format.name, ...sizeOf(file) }));
  return [`{\n  "files": ${list(sizes)},\n  "findings": `, list(reports.map(finding)), '\n}\n'];
}
