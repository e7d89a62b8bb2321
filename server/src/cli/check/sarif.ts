// SARIF 2.1.0, which code hosts show beside a diff.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { formatCount } from '../../corpus/wording';
import { isWithin, type Location, rangeOf, type Report, RULES, type Severity } from '../../engine';
import { warn } from '../terminal';
import type { Result } from './summary';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

const uriOf = (file: string): string =>
  isWithin(path.resolve(), file)
    ? path.relative('.', file).split(path.sep).map(encodeURIComponent).join('/')
    : pathToFileURL(file).href;

/** SARIF reads square brackets as links, and braces as placeholders. */
const messageOf = (text: string): { text: string } => ({
  text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&'),
});

function physicalLocation({ file, span }: Location): object {
  const { start, end } = rangeOf(file, span);
  const [startLine, startColumn] = [start.line + 1, start.character + 1];
  const region = { startLine, startColumn, endLine: end.line + 1, endColumn: end.character + 1 };
  return { artifactLocation: { uri: uriOf(file.path) }, region };
}

/** GitHub rejects a whole file that is past one of these. */
const [MOST_RESULTS, LONGEST_DESCRIPTION] = [25_000, 1024];

/** As many as fit, in their order: the new before the known, and then the gravest and surest. */
function mostImportant(reports: Report[], known?: Set<Report>): Report[] {
  const severities = Object.keys(LEVELS);
  const rank = (report: Report): number =>
    (known?.has(report) ? 8 : 0) + 2 * severities.indexOf(report.severity) - (report.note?.finding?.confidence ?? 1);
  const kept = new Set(reports.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_RESULTS));
  return reports.filter((report) => kept.has(report));
}

export function asSarif({ reports, baseline, flags }: Result): string {
  const all = reports.filter(({ severity }) => flags.hints || severity !== 'hint');
  const shown = mostImportant(all, baseline?.known);
  const text = `Of ${formatCount(all.length)} findings, SARIF holds the ${formatCount(shown.length)} gravest. JSON has them all.`;
  const notice = { executionSuccessful: true, toolExecutionNotifications: [{ level: 'warning', message: { text } }] };
  const invocations = shown.length < all.length ? [notice] : undefined;
  if (invocations) warn(text);
  const codes = [...new Set(shown.map(({ code }) => code))].sort();
  const rules = codes.map((id) => {
    const rule = RULES.find(({ code }) => code === id);
    const [summary, doc] = [rule?.summary || id, rule?.doc || rule?.summary || id];
    return {
      id,
      shortDescription: { text: summary },
      fullDescription: { text: doc.length > LONGEST_DESCRIPTION ? `${doc.slice(0, LONGEST_DESCRIPTION - 1)}…` : doc },
      help: { text: doc, markdown: doc },
      defaultConfiguration: rule && { level: LEVELS[rule.severity] },
    };
  });
  const results = shown.map((report) => {
    const { code, severity, message, related, note } = report;
    const finding = note?.finding;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      message: messageOf(message),
      locations: [{ physicalLocation: physicalLocation(report) }],
      relatedLocations: related.length
        ? related.map((other, id) => ({
            id,
            physicalLocation: physicalLocation(other),
            message: messageOf(other.message),
          }))
        : undefined,
      baselineState: baseline && (baseline.known.has(report) ? 'unchanged' : 'new'),
      rank: finding && Number((finding.confidence * 100).toFixed(1)),
      properties: finding && { confidence: finding.confidence, suggestion: finding.suggestion },
    };
  });
  const run = {
    tool: { driver: { name: 'Twintree', version, rules } },
    invocations,
    columnKind: 'utf16CodeUnits',
    results,
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}
