// The pair at the cursor as plain data for the panel, and the way back from a picture to the text.
import type { FindingPicture, PairPicture, SentenceRef, SidePicture } from '../../../../protocol/panel';
import type { Position } from '../../../../protocol/requests';
import { Refusal } from '../../corpus/refusal';
import { indexAtOffset } from '../../formats/blocks';
import { sumBy } from '../../learn/numeric';
import { contextAt, type CursorContext } from '../cursor';
import type { CorpusFile } from '../documents/corpus-file';
import { labelsIn } from '../documents/labels';
import { positionAt } from '../documents/positions';
import { type Repair, repairsOf } from '../editing/fixes';
import { severityOf } from '../findings/problems';
import { locateWord, pictureOf, reportOf } from '../findings/reports';
import type { Entry } from '../parallel/entries';
import type { Note } from '../parallel/types';
import { weighedLinks } from '../parallel/views';
import type { Workspace } from '../workspace';
import type { Session } from './session';
import { obstacleOf } from './status';

function sidePicture(session: Session, { parallel }: CursorContext, entry: Entry): SidePicture {
  const { file, sentence } = entry;
  const starts = sentence.words.map((_, word) => positionAt(file, locateWord(entry, word).span.start));
  const [lines, characters] = [starts.map(({ line }) => line), starts.map(({ character }) => character)];
  const labels = labelsIn(parallel.filesLike(file));
  return { uri: session.client.uriOf(file), name: file.name, sentence, lines, characters, ...labels };
}

/** The notes on a pair, in the order that the picture lists them. */
function notesOn(session: Session, { unit, source, target }: CursorContext): Note[] {
  const entries = source && source.block !== target.block ? [target, source] : [target];
  const notes = [
    ...entries.flatMap(({ file, block }) => file.notesAt(block)),
    ...session.workspace.links.notes.filter(({ block }) => entries.some((entry) => entry.block === block)),
    ...(unit.faults ?? []),
    ...(unit.result?.notes ?? []),
  ];
  return notes.filter(
    (note) => severityOf(note) !== 'off' && (session.settings.showHints || severityOf(note) !== 'hint'),
  );
}

function findingPicture(session: Session, context: CursorContext, note: Note): FindingPicture {
  if (note.finding) return pictureOf(note, context.side);
  const { code, severity, message, span } = reportOf(note);
  const { file, block } = note;
  const { word, field, inTranslation = false } = file.format.placeAt(block, span.start - block.start);
  const inSource = context.source?.block === block && context.source.inTranslation === inTranslation;
  const fixes = repairsOf(session, note).map(({ title }) => title);
  return { code, severity, message, fixes, side: inSource ? 'source' : 'target', word, field };
}

function remarkOn(session: Session, { parallel, source, target, unit }: CursorContext): string | undefined {
  if (!parallel.hasTranslation)
    return `No translation of ${target.file.name} was found. "Twintree: Choose Translation" names one.`;
  if (!source) return 'This sentence has no translation.';
  if (unit.given?.misread) return `${unit.given.misread} Until it is fixed, these are the aligner's links.`;
  return parallel.analysis ? undefined : (obstacleOf(session, parallel) ?? (unit.given ? 'Analysing…' : 'Aligning…'));
}

/** For each sentence's last picture: where it was taken, and the notes that it listed. */
const drawn = new WeakMap<object, { position: Position; notes: Note[]; version: number }>();

/** Rises with any edit to a file of the pair. */
const versionOf = ({ parallel }: CursorContext): number => sumBy(parallel.files, ({ version }) => version);

export function pictureAt(session: Session, at: CursorContext): PairPicture {
  const { source, target, place } = at;
  const notes = notesOn(session, at);
  const version = versionOf(at);
  const { file, block } = target;
  drawn.set(block, { position: positionAt(file, locateWord(target, place.word).span.start), notes, version });
  return {
    ref: { uri: session.client.uriOf(file), sentence: indexAtOffset(file.entries, block.start), version },
    sentenceCount: file.entries.length,
    target: sidePicture(session, at, target),
    source: source && sidePicture(session, at, source),
    links: weighedLinks(at),
    unaligned:
      source && !at.alignment
        ? at.parallel.analysis || obstacleOf(session, at.parallel)
          ? 'stopped'
          : 'running'
        : undefined,
    findings: notes.map((note) => findingPicture(session, at, note)),
    matches: at.unit.given?.nodes?.matches.map((match) =>
      at.side === 'source' ? { source: match.target, target: match.source } : match,
    ),
    cursor: place.word,
    message: remarkOn(session, at),
  };
}

export const STALE = 'The sentence has changed since it was drawn. Try again.';

/** Where a picture was taken. Refuses if a file of the pair has changed since. */
export function drawnContext(workspace: Workspace, file: CorpusFile | undefined, ref: SentenceRef): CursorContext {
  workspace.links.settle();
  const block = file?.entries[ref.sentence];
  const last = block && drawn.get(block);
  // A bitext's block has two sides, and a sentence may have several units, so ask about the very word that was drawn.
  const position =
    last && last.version === ref.version ? last.position : file && block && positionAt(file, block.start);
  const context = file && position && contextAt(workspace, file, position);
  if (!context || versionOf(context) !== ref.version) throw new Refusal(STALE);
  return context;
}

/** A fix by its place in the picture. */
export function drawnRepair(session: Session, context: CursorContext, finding: number, fix: number): Repair {
  const note = (drawn.get(context.target.block)?.notes ?? notesOn(session, context))[finding] as Note | undefined;
  note?.file.settleFixes();
  const current = note?.problem && note.wide ? notesOn(session, context).find(({ code }) => code === note.code) : note;
  const repair = current && repairsOf(session, current)[fix];
  if (!repair) throw new Refusal(STALE);
  return repair;
}
