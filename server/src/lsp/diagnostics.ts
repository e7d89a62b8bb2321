// Chooses which of a file's notes are shown, and sends them.
import path from 'node:path';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { formatCount } from '../corpus/wording';
import { indexAtLine } from '../formats/blocks';
import type { Severity } from '../formats/document';
import type { CorpusFile } from '../engine/documents/corpus-file';
import type { Note } from '../engine/findings/notes';
import { reportOf, severityOf, type Report } from '../engine/findings/reports';
import { workerFile } from '../runtime/jobs';
import { rangeOf, type Client } from './client';
import type { Server } from './server';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** The manual that ships beside the bundles, so that it opens offline. */
const MANUAL = URI.file(path.join(path.dirname(workerFile('')), '../docs/findings.md'));

/** Within this many lines of the cursor, everything is shown. */
const NEAR = 120;
/** Further off, no one kind of minor fault may take more than this share of the cap. */
const SHARE = 0.2;

export function diagnosticOf(
  client: Client,
  { file, span, code, severity, message, related, note }: Report,
): Diagnostic {
  const places = related.map((place) => ({ location: client.locationOf(place), message: place.message }));
  return {
    range: rangeOf(file, span),
    severity: SEVERITIES[severity],
    source: 'twintree',
    code,
    codeDescription: { href: MANUAL.with({ fragment: code }).toString() },
    message,
    relatedInformation: places.length ? places : undefined,
    data: note?.finding && { confidence: note.finding.confidence, suggestion: note.finding.suggestion },
  };
}

function nearest(notes: Note[], count: number, distance: (note: Note) => number): Note[] {
  if (notes.length <= count) return notes;
  if (count <= 0) return [];
  const distances = Int32Array.from(notes, distance);
  const limit = distances.toSorted()[count - 1];
  const within = notes.filter((_, n) => distances[n] < limit);
  return within.concat(notes.filter((_, n) => distances[n] === limit).slice(0, count - within.length));
}

interface Choice {
  shown: Note[];
  /** How many there are, hints apart. */
  total: number;
  /** Whether a move of the cursor would change what is shown. */
  isPartial: boolean;
}

/** Those near the cursor first, then errors, then statistical findings, then the rest. Hints only near the cursor. */
export function choose(notes: readonly Note[], line: number, cap: number, showHints: boolean): Choice {
  const distance = ({ block }: Note): number => Math.abs(block.line - line);
  const [near, hints, errors, findings]: Note[][] = [[], [], [], []];
  const minor = new Map<string, Note[]>();
  let [total, isPartial] = [0, false];
  for (const note of notes) {
    const severity = severityOf(note);
    if (severity === 'off' || (severity === 'hint' && note.finding && !showHints)) continue;
    const isNear = distance(note) <= NEAR;
    if (severity === 'hint') {
      if (isNear) hints.push(note);
      else isPartial = true;
      continue;
    }
    total++;
    if (isNear) near.push(note);
    else if (severity === 'error') errors.push(note);
    else if (note.finding) findings.push(note);
    else if (!minor.get(note.code)?.push(note)) minor.set(note.code, [note]);
  }
  const share = total > cap ? Math.ceil(cap * SHARE) : cap;
  const rest = [...minor.values()].flatMap((kind) => nearest(kind, share, distance));
  let shown: Note[] = [];
  for (const group of [near, errors, findings, rest])
    shown = shown.concat(nearest(group, cap - shown.length, distance));
  isPartial ||= shown.length < total;
  return { shown: shown.concat(nearest(hints, cap - shown.length, distance)), total, isPartial };
}

export class Diagnostics {
  /** The files that have diagnostics, with the line that a partial choice was centred on. */
  private readonly sent = new Map<string, number | undefined>();

  constructor(private readonly server: Server) {}

  private send(file: { path: string; editorVersion?: number }, diagnostics: Diagnostic[], centre?: number): void {
    this.sent.set(file.path, centre);
    void this.server.connection.sendDiagnostics({
      uri: this.server.client.uriOf(file),
      version: file.editorVersion,
      diagnostics,
    });
  }

  publish(file: CorpusFile): void {
    const { workspace, client, settings, cursors } = this.server;
    if (!workspace.covers(file)) return;
    const line = cursors.get(file)?.line ?? 0;
    const nearby = file.blocks.slice(
      Math.max(0, indexAtLine(file.blocks, line - NEAR)),
      indexAtLine(file.blocks, line + NEAR) + 1,
    );
    const { shown, total, isPartial } = choose(
      workspace.notesIn(file, nearby),
      line,
      settings.maxDiagnostics,
      settings.showHints,
    );
    const reports = shown.map(reportOf).sort((a, b) => a.span.start - b.span.start);
    const count = reports.filter(({ severity }) => severity !== 'hint').length;
    if (count < total) {
      const message =
        `Showing ${formatCount(count)} of this file's ${formatCount(total)} findings, those near the cursor first. ` +
        '"twintree check" lists them all.';
      reports.unshift({
        file,
        span: { start: 0, end: 0 },
        code: 'more-findings',
        severity: 'information',
        message,
        related: [],
      });
    }
    this.send(
      file,
      reports.map((report) => diagnosticOf(client, report)),
      isPartial || file.hasHints ? line : undefined,
    );
  }

  cursorMoved(file: CorpusFile, line: number): void {
    const centre = this.sent.get(file.path);
    if (centre !== undefined && Math.abs(line - centre) > NEAR / 3)
      this.server.later('cursor', 50, () => this.publish(file));
  }

  /** Clears the diagnostics of files that are gone, and sends those of the configurations and the decisions. */
  tidy(): void {
    const { workspace, client } = this.server;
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
    for (const [name, reports] of others) {
      this.send(
        { path: name },
        reports.map((report) => diagnosticOf(client, report)),
      );
    }
  }
}
