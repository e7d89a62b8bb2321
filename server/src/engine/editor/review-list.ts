// The open corpora's findings as the review view lists them, and which one comes next.
import path from 'node:path';
import type { Cursor } from '../../../../protocol/requests';
import type { ReviewFinding, ReviewList, ReviewRejection } from '../../../../protocol/review';
import { type Decision, lineOf } from '../../checks/review/decisions';
import { getOrAdd } from '../../learn/collections';
import { positionAt } from '../documents/positions';
import { severityOf } from '../findings/problems';
import { reportOf } from '../findings/reports';
import type { FindingNote } from '../parallel/types';
import type { DecisionFile } from '../review/decision-file';
import { confidenceOf, type Group, groupsOf, isShown, type Item, itemsOf } from '../review/queue';
import type { Session } from './session';
import { obstacleOf } from './status';

export interface Queue {
  /** Hints too, which can be decided at the cursor although they are not listed. */
  all: Item[];
  /** Those that are listed, the surest first. */
  items: Item[];
  groups: Group[];
}

export function queueOf({ workspace, settings }: Session): Queue {
  const notes = [...workspace.files.values()].flatMap((file) =>
    (workspace.homeOf(file)?.notesIn(file) ?? [])
      .filter((note): note is FindingNote => Boolean(note.finding) && severityOf(note) !== 'off')
      .sort((a, b) => a.block.start - b.block.start),
  );
  const all = itemsOf(notes);
  const items = settings.showHints ? all : all.filter(({ note }) => isShown(note));
  return { all, items, groups: groupsOf(items) };
}

/** Where each finding stands in its block. Working that out for thousands would hold up every decision. */
const offsets = new WeakMap<Item['subject'], number>();

export function cursorOf({ client }: Session, { note, subject }: Item): Cursor {
  const offset = getOrAdd(offsets, subject, () => reportOf(note).span.start - note.block.start);
  return { uri: client.uriOf(note.file), position: positionAt(note.file, note.block.start + offset) };
}

/** The finding to go on with after `current`: further down its group, then further down the list, then from the top. */
export function nextAfter(
  current: Item,
  [before, now]: [Queue, Queue],
  isOpen: (item: Item) => boolean,
  ungrouped = false,
): Item | undefined {
  const inOrder = ({ items, groups }: Queue): Item[] => (ungrouped ? items : groups.flatMap((group) => group.items));
  const ids = inOrder(before).map(({ id }) => id);
  const passed = new Set(ids.slice(0, Math.max(0, ids.indexOf(current.id))));
  const firstOf = (items: Item[] = []): Item | undefined =>
    items.find((item) => isOpen(item) && !passed.has(item.id)) ?? items.find(isOpen);
  const cause = ungrouped ? undefined : before.groups.find(({ items }) => items.includes(current))?.id;
  return firstOf(now.groups.find(({ id }) => id === cause)?.items) ?? firstOf(inOrder(now));
}

/** The stored rejections on the open corpora, by an id. */
export function rejectionsIn({ workspace }: Session): Map<string, [Decision, DecisionFile]> {
  const stored = workspace.parallels.flatMap(({ review }) => [...(review?.decisions() ?? [])]);
  return new Map(
    stored
      .filter(([{ decision }]) => decision !== 'fixed')
      .map(([decision, list]) => [`${list.path}\t${lineOf(decision)}`, [decision, list]]),
  );
}

function described(id: string, entry: Decision): ReviewRejection {
  if (entry.decision === 'fine') return { id, title: entry.pattern, detail: `the pattern is fine in ${entry.file}` };
  const { word, aspect, value, sentence, file } = entry;
  const shown = ['phrase', 'tree', 'translation'].includes(aspect) ? '' : ` ${value}`;
  const where = sentence === undefined ? file : `${sentence} of ${file}`;
  return { id, title: `${word ?? 'The sentence'}: ${aspect}${shown}`, detail: `right in ${where}` };
}

function remarkOn(session: Session, { items }: Queue): string | undefined {
  const { parallels } = session.workspace;
  if (parallels.length === 0) return 'Open a treebank, and its findings are listed here.';
  const obstacle = parallels.map((parallel) => obstacleOf(session, parallel)).find(Boolean);
  if (obstacle) return obstacle;
  if (parallels.some((parallel) => !parallel.analysis || session.background.isBusy(parallel)))
    return items.length ? 'Still analysing: the order may change.' : 'Analysing…';
  return items.length ? undefined : 'Nothing awaits a decision. Faults of format are in the Problems panel.';
}

export function reviewListOf(session: Session, skipped: ReadonlySet<string>): ReviewList {
  const queue = queueOf(session);
  const listed = (item: Item): ReviewFinding => {
    const { id, note, subject } = item;
    const cursor = cursorOf(session, item);
    const other = subject.aspect === 'link' ? ` ↔ ${subject.value.replace(/^(not )?to /, '')}` : '';
    return {
      ...cursor,
      id,
      words: `${subject.word ?? subject.sentence ?? 'Sentence'}${other}`.replace(/(?<=\S)#\d+/g, ''),
      place: `${note.file.name}:${cursor.position.line + 1}`,
      code: note.code,
      severity: severityOf(note),
      message: note.finding.message,
      confidence: confidenceOf(item),
      fix: note.finding.fixes[0]?.title,
      skipped: skipped.has(id),
    };
  };
  return {
    groups: queue.groups.map(({ id, title, gain, items }) => ({
      id,
      title,
      file: path.basename(items[0].subject.file.path),
      isPattern: items[0].note.finding.pattern !== undefined,
      gain,
      findings: items.map(listed),
    })),
    rejections: [...rejectionsIn(session)].map(([id, [decision]]) => described(id, decision)),
    message: remarkOn(session, queue),
  };
}
