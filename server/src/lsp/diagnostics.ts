// Sends each file's diagnostics.
import path from 'node:path';
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { type CorpusFile, NEAR_LINES, rangeOf, type Report, type Session, shownReports } from '../engine';
import type { Client } from './client';

const SEVERITIES: Record<Report['severity'], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

declare const BUNDLES: string;

/** The manual that ships beside the bundles, so that it opens offline. */
const MANUAL = URI.file(path.join(BUNDLES, '../docs/findings.md'));

export function diagnosticOf(client: Client, report: Report): Diagnostic {
  const { file, span, code, severity, message, related, note } = report;
  const places = related.map((place) => ({ location: client.locationOf(place), message: place.message }));
  return client.abilities.diagnostic({
    range: rangeOf(file, span),
    severity: SEVERITIES[severity],
    source: 'twintree',
    code,
    codeDescription: { href: MANUAL.with({ fragment: code }).toString() },
    message,
    relatedInformation: places.length ? places : undefined,
    data: note?.finding && { confidence: note.finding.confidence, suggestion: note.finding.suggestion },
  });
}

export class Diagnostics {
  /** The files that have diagnostics, with the line that a partial choice was centred on. */
  private readonly sent = new Map<string, number | undefined>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session & { client: Client },
  ) {}

  private send(file: { path: string; editorVersion?: number }, reports: Report[], centre?: number): void {
    const { client } = this.session;
    const diagnostics = reports.map((report) => diagnosticOf(client, report));
    this.sent.set(file.path, centre);
    void this.connection.sendDiagnostics({ uri: client.uriOf(file), version: file.editorVersion, diagnostics });
  }

  publish(file: CorpusFile, line = 0): void {
    if (!this.session.workspace.covers(file)) return;
    const { reports, isPartial } = shownReports(this.session, file, line);
    this.send(file, reports, isPartial ? line : undefined);
  }

  /** Whether the cursor has gone far enough for other findings to be shown. */
  isLeftBehind(file: CorpusFile, line: number): boolean {
    const centre = this.sent.get(file.path);
    return centre !== undefined && Math.abs(line - centre) > NEAR_LINES / 3;
  }

  /** Clears the diagnostics of files that are gone, and sends those of the configurations and the decisions. */
  tidy(): void {
    const { workspace } = this.session;
    const others = new Map([
      ...[...workspace.configurations].map(([name, { configuration }]) => [name, configuration.reports] as const),
      ...workspace.decisions.all.flatMap(({ path, reports }) => (reports.length ? [[path, reports] as const] : [])),
    ]);
    for (const name of this.sent.keys()) {
      const file = workspace.files.get(name);
      if ((file && workspace.covers(file)) || others.has(name)) continue;
      this.send({ path: name }, []);
      this.sent.delete(name);
    }
    for (const [name, reports] of others) this.send({ path: name }, reports);
  }
}
