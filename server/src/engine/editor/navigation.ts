// To the translation and back, and from sentence to sentence or finding to finding.
import type { Cursor, Declined, Requests } from '../../../../protocol/requests';
import { indexAtOffset } from '../../formats/blocks';
import type { CursorContext } from '../cursor';
import type { CorpusFile } from '../documents/corpus-file';
import { type Location, offsetAt, positionAt } from '../documents/positions';
import { locateWord, reportOf } from '../findings/reports';
import { isShown } from '../review/queue';
import type { Session } from './session';

/** The linked words, the most strongly linked first, or else the sentence. From a link, it is the link's two words. */
export function translationsOf({ source, target, alignment, place, file }: CursorContext): Location[] {
  if (!source) return [];
  const exists = (word: number): boolean => word < source.sentence.words.length;
  if (place.link && exists(place.link.source))
    return [locateWord(target, place.word), locateWord(source, place.link.source)];
  const links = (alignment?.links ?? []).filter((link) => link.target === place.word && exists(link.source));
  links.sort((a, b) => (b.strength ?? 1) - (a.strength ?? 1));
  if (links.length) return links.map((link) => locateWord(source, link.source));
  return [locateWord(file.isLinks ? target : source, undefined)];
}

function sentenceAfter(file: CorpusFile, offset: number, by: 1 | -1): number | undefined {
  const from = offset < 0 ? -1 : offset === Infinity ? file.entries.length : indexAtOffset(file.entries, offset);
  const block = file.entries[from + by];
  return block && block.start + file.format.locate(block, block.sentence?.words.length ? { word: 0 } : {}).start;
}

function findingAfter(session: Session, file: CorpusFile, offset: number, by: 1 | -1): number | undefined {
  const ahead = session.workspace.notesIn(file, []).filter((note) => {
    const { start, source } = note.block;
    return isShown(note) && (by > 0 ? start + source.length >= offset : start <= offset);
  });
  ahead.sort((a, b) => by * (a.block.start - b.block.start));
  let best: number | undefined;
  for (const [n, note] of ahead.entries()) {
    if (best !== undefined && note.block !== ahead[n - 1].block) break;
    const { start } = reportOf(note).span;
    if (by * (start - offset) > 0 && (best === undefined || by * (start - best) < 0)) best = start;
  }
  return best;
}

export function stepFrom(
  session: Session,
  file: CorpusFile,
  { position, to, by }: Requests['twintree/step']['params'],
): Cursor | Declined {
  const parallel = session.workspace.homeOf(file);
  const files = parallel?.filesLike(file) ?? [file];
  const at = files.indexOf(file);
  const [later, earlier] =
    by > 0 ? [files.slice(at + 1), files.slice(0, at)] : [files.slice(0, at).reverse(), files.slice(at + 1).reverse()];
  const visits = [file, ...later, ...(to === 'finding' ? [...earlier, file] : [])];
  for (const [n, other] of visits.entries()) {
    const offset = n === 0 ? offsetAt(file, position) : by > 0 ? -1 : Infinity;
    const next = to === 'finding' ? findingAfter(session, other, offset, by) : sentenceAfter(other, offset, by);
    if (next !== undefined) return { uri: session.client.uriOf(other), position: positionAt(other, next) };
  }
  if (to === 'sentence') return { message: `This is the ${by > 0 ? 'last' : 'first'} sentence.` };
  const isEarly = parallel && session.background.isBusy(parallel);
  return { message: `${file.name} has no findings${isEarly ? ' so far. The analysis is still running' : ''}.` };
}
