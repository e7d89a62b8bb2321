// What is reported at a place, and how it can be repaired.
import type { Range } from '../../../../protocol/positions';
import { turnChange } from '../../checks/finding';
import { tidyBlock } from '../../edit/tidy';
import { endOf, indexAtOffset } from '../../formats/blocks';
import { isConll } from '../../formats/conllu';
import type { Edit, Span } from '../../formats/document';
import { contextAt } from '../cursor';
import { type Alteration, editsFor, inBlock, needLinkFile, sideOf } from '../documents/changes';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import { withNodeLinks } from '../documents/named-nodes';
import { blocksOnLines, lengthOf, offsetAt, spanOfLine } from '../documents/positions';
import { certainRepairs } from '../documents/repairs';
import { resaveAsUtf8 } from '../documents/saving';
import type { Session } from '../editor/session';
import { severityOf } from '../findings/problems';
import { isAboutSaving, type Report, reportOf } from '../findings/reports';
import type { Note } from '../parallel/types';
import type { Workspace } from '../workspace';
import { applyChanges } from './alterations';

export interface Repair {
  title: string;
  /** Missing where the repair takes more than an edit, or is too large to send unasked. */
  alterations?(): Alteration[];
  apply(): Promise<void>;
}

const LARGE = 2 ** 21;
const MOST_REPORTS = 30;

export async function saveAsUtf8(session: Session, file: CorpusFile): Promise<void> {
  resaveAsUtf8(file);
  session.rearrange(true);
}

function linkRepairs(
  { client, workspace }: Session,
  { title, edits, keep }: NonNullable<ProblemNote['linkRepair']>,
): Repair[] {
  const follow = { title, alterations: () => edits, apply: () => client.apply(title, edits) };
  const kept = async (): Promise<void> => {
    keep?.();
    workspace.links.settle(true);
  };
  return [...(edits.length ? [follow] : []), ...(keep ? [{ title: 'Keep the links as they are', apply: kept }] : [])];
}

/** A note's fixes, the preferred one first. */
export function repairsOf(session: Session, note: Note): Repair[] {
  if (note.finding) {
    const [{ parallel, unit }, side] = [note, sideOf(note)];
    return note.finding.fixes.map(({ title, changes }) => ({
      title,
      alterations: needLinkFile(unit, changes) ? undefined : () => editsFor(unit, side, changes),
      apply: () =>
        applyChanges(session, { parallel, unit, side }, title, side === 'source' ? changes.map(turnChange) : changes),
    }));
  }
  const { file, block, wide, problem, linkRepair } = note;
  if (linkRepair) return linkRepairs(session, linkRepair);
  const repairs = (problem.fixes ?? []).map((fix): Repair => {
    const alterations = (): Alteration[] => {
      const own = inBlock(file, block, fix.edits);
      return wide ? [own] : withNodeLinks(own);
    };
    const apply = (): Promise<void> => session.client.apply(fix.title, alterations());
    return { title: fix.title, alterations: wide && lengthOf(file) > LARGE ? undefined : alterations, apply };
  });
  if (!isAboutSaving(note)) return repairs;
  // No text edit changes an encoding, and in some editors none changes line ends.
  const rewrite = {
    title: 'Rewrite the file on disk as UTF-8 with LF line ends',
    apply: () => saveAsUtf8(session, file),
  };
  return session.client.keepsLineEnds ? [rewrite] : [...repairs, rewrite];
}

/** What is reported on the lines of a range: what the range touches first, and of that the surest. */
export function reportsAt(workspace: Workspace, file: CorpusFile, range: Range): Report[] {
  const [start, end] = [offsetAt(file, range.start), offsetAt(file, range.end)];
  const [from, to] = [spanOfLine(file, range.start.line).start, spanOfLine(file, range.end.line).end];
  // This brings the sentence's findings up to date.
  contextAt(workspace, file, range.start);
  const [first, last] = [from - 1, to].map((offset) => indexAtOffset(file.blocks, offset));
  const blocks = file.blocks.slice(Math.max(0, first), last + 1);
  const isHere = ({ block }: Note): boolean => block.start <= to && endOf(block) >= from;
  const notesHere = (): Note[] =>
    workspace.notesIn(file, blocks).filter((note) => isHere(note) && severityOf(note) !== 'off');
  let notes = notesHere();
  if (notes.some((note) => note.problem && note.wide)) {
    file.settleFixes();
    workspace.links.settle();
    notes = notesHere();
  }
  const isBeside = (span: Span): boolean => span.start > end || span.end < start;
  const rank = ({ span, severity, note }: Report): number =>
    4 * Number(severity === 'hint') + 2 * Number(isBeside(span)) + 1 - (note?.finding?.confidence ?? 1);
  const reports = notes
    .slice(0, 50 * MOST_REPORTS)
    .map(reportOf)
    .filter(({ span }) => span.start <= to && span.end >= from);
  return reports.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_REPORTS);
}

export function allCertain(workspace: Workspace, file: CorpusFile): Alteration[] {
  file.settleFixes();
  workspace.homeOf(file)?.settle();
  const edits = certainRepairs(file, workspace.notesIn(file));
  return edits.length ? [{ file, edits }] : [];
}

/** Edits that lay out a CoNLL file, or the sentences of a range, in the standard way. */
export const tidyingEdits = (file: CorpusFile, range?: Range): Edit[] =>
  isConll(file.format)
    ? (range ? blocksOnLines(file, range.start.line, range.end.line) : file.blocks).flatMap(tidyBlock)
    : [];
