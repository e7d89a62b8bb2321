// SARIF 2.1.0, which code hosts show beside a diff.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { isWithin, type Location, rangeOf, RULES, type Severity } from '../../engine';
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

export function asSarif({ reports, baseline, flags }: Result): string {
  const shown = reports.filter(({ severity }) => flags.hints || severity !== 'hint');
  const codes = [...new Set(shown.map(({ code }) => code))].sort();
  const rules = codes.map((id) => {
    const rule = RULES.find(({ code }) => code === id);
    return {
      id,
      shortDescription: rule && { text: rule.summary },
      help: rule && { text: rule.doc, markdown: rule.doc },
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
  const run = { tool: { driver: { name: 'Twintree', version, rules } }, columnKind: 'utf16CodeUnits', results };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}
