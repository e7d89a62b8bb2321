// Notes with their places worked out, in the text or in a drawing, as the editor and the command line show them.
import type { FindingPicture } from '../../../../protocol/panel';
import { type Address, turnFinding } from '../../checks/finding';
import type { Side } from '../../corpus/pair';
import type { Block, Span } from '../../formats/document';
import { shift } from '../../formats/problems';
import type { CorpusFile } from '../documents/corpus-file';
import type { Location } from '../documents/positions';
import type { Entry } from '../parallel/entries';
import type { FindingNote, Note, Unit } from '../parallel/types';
import { type FileReport, severityOf } from './problems';

export interface Report extends FileReport {
  note?: Note;
}

/** The file and block that an address lies in. A link that no file lists stands on its target word. */
export function holderOf(unit: Unit, at: Address): { file: CorpusFile; block: Block } | undefined {
  if (at.in !== 'links') return unit[at.in];
  return unit.given?.block ? { file: unit.given.file, block: unit.given.block } : unit.target;
}

function spanIn({ file, block, inTranslation }: Entry, at: Omit<Address, 'in'>): Span {
  return shift(file.format.locate(block, at, inTranslation), block.start);
}

export function locateWord(entry: Entry, word: number | undefined): Location {
  return { file: entry.file, span: spanIn(entry, word === undefined ? {} : { word, field: 'form' }) };
}

export function locate(from: Unit, at: Address): Location | undefined {
  const unit = (at.pair && from.further?.[at.pair - 1]) || from;
  if (at.in === 'links' && unit.given?.block) {
    const { file, block } = unit.given;
    return { file, span: shift(file.format.locate(block, { link: at.link }), block.start) };
  }
  const side: Side = at.in === 'links' ? 'target' : at.in;
  const entry = unit[side];
  if (!entry) return undefined;
  return at.in === 'links' ? locateWord(entry, at.link?.target) : { file: entry.file, span: spanIn(entry, at) };
}

export function reportOf(note: Note): Report {
  const { file, block, code } = note;
  const chosen = severityOf(note);
  const severity = chosen === 'off' ? note.severity : chosen;
  if (note.problem) {
    const { message, span, related = [] } = note.problem;
    const places = related.map((place) => ({ file, span: shift(place.span, block.start), message: place.message }));
    return { file, span: shift(span, block.start), code, severity, message, related: places, note };
  }
  const { at, message, related = [] } = note.finding;
  const places = related.flatMap((place) => {
    const location = locate(note.unit, place.at);
    return location ? { ...location, message: place.message } : [];
  });
  const span = locate(note.unit, at)?.span ?? { start: block.start, end: block.start };
  return { file, span, code, severity, message, related: places, note };
}

export const fixTitles = ({ note }: Report): string[] =>
  (note?.finding?.fixes ?? note?.problem?.fixes ?? []).map(({ title }) => title);

/** Whether the fault lies in the file's bytes or line ends. A byte-order mark is an `invalid-line` to UD's validator. */
export const isAboutSaving = (note: Note): boolean =>
  note.code === 'wrong-encoding' ||
  note.code === 'non-unix-newline' ||
  (note.code === 'invalid-line' && Boolean(note.problem && note.wide && note.file.saved?.byteOrderMark));

/** A statistical finding as a drawing marks it. `side` is the side of the unit that the drawing shows as its target. */
export function pictureOf(note: FindingNote, side: Side): FindingPicture {
  const { code, severity, message } = reportOf(note);
  const { at, confidence, explanation, fixes } = side === 'source' ? turnFinding(note.finding) : note.finding;
  const proposal = fixes[0]?.changes.find((change) => 'word' in change && change.word === at.word);
  return {
    code,
    severity,
    message,
    fixes: fixes.map(({ title }) => title),
    confidence,
    explanation,
    side: at.in === 'source' ? 'source' : 'target',
    word: at.word,
    lastWord: at.lastWord,
    field: at.field,
    link: at.link,
    proposedHead: proposal?.kind === 'setHead' ? proposal.head : undefined,
    proposedLabel:
      proposal?.kind === 'setHead' ? proposal.deprel : proposal?.kind === 'setField' ? proposal.value : undefined,
  };
}
