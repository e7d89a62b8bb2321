// What stands at a position: a sentence with its translation and links, and the place in it.
import type { Range } from '../../../protocol/positions';
import type { Position } from '../../../protocol/requests';
import type { Finding } from '../checks/finding';
import type { Place } from '../corpus/change';
import { flipLink, otherSide, type Side } from '../corpus/pair';
import { indexAtOffset } from '../formats/blocks';
import type { Block } from '../formats/document';
import { shift } from '../formats/problems';
import type { CorpusFile } from './documents/corpus-file';
import { offsetAt, rangeOf } from './documents/positions';
import { severityOf } from './findings/problems';
import { locate } from './findings/reports';
import type { PairView, Parallel, Unit } from './parallel/types';
import { likeliestUnit } from './parallel/units';
import { viewOf } from './parallel/views';
import type { Workspace } from './workspace';

/** `target` is the sentence at the position. In a link file or an N-best list, it is the sentence that they describe. */
export interface CursorContext extends PairView {
  /** The file and block that the position lies in, and its offset in that block. */
  file: CorpusFile;
  block: Block;
  offset: number;
  /** The word, field or link there, in terms of `target`. */
  place: Place;
}

function unitAt(parallel: Parallel, file: CorpusFile, block: Block, word?: number): Unit | undefined {
  const treebank = parallel.treebankOf(file);
  const id = block.sentence?.id;
  const listed = (): Block | undefined =>
    treebank?.entries.find(({ sentence }) => id !== undefined && sentence?.id === id) ??
    treebank?.entries[indexAtOffset(file.entries, block.start)];
  const own = treebank ? listed() : block;
  return own && likeliestUnit(parallel.unitsAt(own), own, word);
}

export function contextAt(workspace: Workspace, file: CorpusFile, position: Position): CursorContext | undefined {
  const at = offsetAt(file, position);
  const block = file.blocks[indexAtOffset(file.blocks, at)] as Block | undefined;
  const parallel = workspace.homeOf(file);
  if (!block || !parallel) return undefined;
  const offset = at - block.start;
  const { inTranslation, ...place } = file.format.placeAt(block, offset);
  const unit = file.isBitext
    ? parallel.unitsAt(block).find((other) => other[inTranslation || place.link ? 'target' : 'source']?.block === block)
    : unitAt(parallel, file, block, place.word);
  if (!unit) return undefined;
  parallel.check(unit, file);
  const inSource = file.isBitext
    ? !inTranslation && !place.link
    : unit.source?.file === (parallel.treebankOf(file) ?? file);
  const view = viewOf(parallel, unit, inSource ? 'source' : 'target');
  if (place.link) place.word ??= place.link.target;
  if (place.word !== undefined && !view?.target.sentence.words[place.word]) place.word = undefined;
  return view && { ...view, file, block, offset, place };
}

/** One side of a context's pair, as the panel names them, with the cursor on a word if one is given. */
export function contextOn(context: CursorContext, side: Side, word?: number): CursorContext | undefined {
  const view = side === 'target' ? context : viewOf(context.parallel, context.unit, otherSide(context.side));
  if (!view) return undefined;
  const { file, block, inTranslation } = view.target;
  const link = context.place.link && (side === 'target' ? context.place.link : flipLink(context.place.link));
  const offset = file.format.locate(block, word === undefined ? {} : { word }, inTranslation).start;
  return { ...view, file, block, offset, place: { word, link } };
}

/** The findings on what stands at the cursor, the surest first. */
export function findingsAt(context: CursorContext): Finding[] {
  const { unit, side, place, file, block, offset } = context;
  const here = block.start + offset;
  const concerns = ({ at }: Finding): boolean => {
    const location = locate(unit, at);
    if (location?.file === file && location.span.start <= here && here <= location.span.end) return true;
    if (place.word === undefined) return false;
    if (at.in === 'links') return !place.link && at.link?.[side] === place.word;
    return at.in === side && at.word !== undefined && at.word <= place.word && place.word <= (at.lastWord ?? at.word);
  };
  const findings = (unit.result?.notes ?? []).filter((note) => severityOf(note) !== 'off').map((note) => note.finding);
  return findings.filter(concerns).sort((a, b) => b.confidence - a.confidence);
}

/** The text of the word, field or link at the cursor, if the cursor stands in it. */
export function rangeAt({ file, block, offset, place, side }: CursorContext): Range | undefined {
  const span = file.format.locate(block, place, file.isBitext && side === 'target');
  return span.start <= offset && offset <= span.end ? rangeOf(file, shift(span, block.start)) : undefined;
}

/** How many sentences can be searched without holding up typing. */
export const QUICK_SENTENCES = 20_000;

/** The files in the language of the sentence at hand. */
export const filesAt = ({ parallel, target }: CursorContext): CorpusFile[] => parallel.filesLike(target.file);
