// Which of a file's findings an editor shows.
import { formatCount } from '../../corpus/wording';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile } from '../documents/corpus-file';
import { blocksOnLines } from '../documents/positions';
import { severityOf } from '../findings/problems';
import { type Report, reportOf } from '../findings/reports';
import type { Note } from '../parallel/types';
import type { Session } from './session';

/** Within this many lines of the cursor, everything is shown. */
export const NEAR_LINES = 120;
/** Further off, no one kind of minor fault may take more than this share of the cap. */
const SHARE = 0.2;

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
function choose(notes: readonly Note[], line: number, cap: number, showHints: boolean): Choice {
  const distance = ({ block }: Note): number => Math.abs(block.line - line);
  const [near, hints, errors, findings]: Note[][] = [[], [], [], []];
  const minor = new Map<string, Note[]>();
  let [total, isPartial] = [0, false];
  for (const note of notes) {
    const severity = severityOf(note);
    if (severity === 'off' || (severity === 'hint' && note.finding && !showHints)) continue;
    const isNear = distance(note) <= NEAR_LINES;
    if (severity === 'hint') {
      if (isNear) hints.push(note);
      else isPartial = true;
      continue;
    }
    total++;
    if (isNear) near.push(note);
    else if (severity === 'error') errors.push(note);
    else if (note.finding) findings.push(note);
    else getOrAdd(minor, note.code, () => []).push(note);
  }
  const share = total > cap ? Math.ceil(cap * SHARE) : cap;
  const rest = [...minor.values()].flatMap((kind) => nearest(kind, share, distance));
  let shown: Note[] = [];
  for (const group of [near, errors, findings, rest])
    shown = shown.concat(nearest(group, cap - shown.length, distance));
  isPartial ||= shown.length < total;
  return { shown: shown.concat(nearest(hints, cap - shown.length, distance)), total, isPartial };
}

/** In the order of the text. `isPartial` says whether a move of the cursor from `line` could change them. */
export function shownReports(
  { workspace, settings }: Session,
  file: CorpusFile,
  line: number,
): { reports: Report[]; isPartial: boolean } {
  const notes = workspace.notesIn(file, blocksOnLines(file, line - NEAR_LINES, line + NEAR_LINES));
  const { shown, total, isPartial } = choose(notes, line, settings.maxDiagnostics, settings.showHints);
  const reports = shown.map(reportOf).sort((a, b) => a.span.start - b.span.start);
  const count = reports.filter(({ severity }) => severity !== 'hint').length;
  if (count < total) {
    const message =
      `Showing ${formatCount(count)} of this file's ${formatCount(total)} findings, those near the cursor first. ` +
      '"twintree check" lists them all.';
    const span = { start: 0, end: 0 };
    reports.unshift({ file, span, code: 'more-findings', severity: 'information', message, related: [] });
  }
  return { reports, isPartial: isPartial || file.hasHints };
}
