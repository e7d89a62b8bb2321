// Ties an action to what it was offered for, so that it never falls on whatever has taken that place since.
import type { Intention, PairPicture, SentenceRef } from '../../../../protocol/panel';
import type { Position } from '../../../../protocol/positions';
import { Refusal } from '../../corpus/refusal';
import { indexAtOffset } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import type { CursorContext } from '../cursor';
import type { CorpusFile } from '../documents/corpus-file';
import { offsetAt } from '../documents/positions';
import { digestOf } from '../review/subjects';
import { STALE } from './picture';

/** A digest of the sentence at a position, and of the line that it starts on. */
export function digestAt(file: CorpusFile, position: Position): string {
  const block = file.blocks[indexAtOffset(file.blocks, offsetAt(file, position))] as Block | undefined;
  return digestOf(`${block?.line}\n${block?.source}`);
}

export function requireUnchanged(file: CorpusFile, position: Position, digest: string): void {
  if (digestAt(file, position) !== digest)
    throw new Refusal(`${file.name} has changed there since this was offered, so nothing was done. Try again.`);
}

const wordsOf = ({ source, target }: { source?: { sentence: object }; target: { sentence: object } }): string =>
  digestOf(JSON.stringify([source?.sentence, target.sentence]));

/** The engine takes a fix or a parse from the last picture that it made of a file. */
const lastOffers = new WeakMap<CorpusFile, SentenceRef['offers']>();

/** Notes in a picture's `ref` what it shows, and the lists in it that an intention picks from by number. */
export function withOffers({ target }: CursorContext, picture: PairPicture): PairPicture {
  const { findings, parses, joint } = picture;
  const digest = (list: unknown[] = []): string => digestOf(JSON.stringify(list));
  const offers = {
    applyFix: digest(findings.map(({ code, side, word, link, fixes }) => [code, side, word, link, fixes])),
    applyParse: digest(parses?.parses.map(({ sentence }) => sentence)),
    applyJoint: digest(joint?.parses.map(({ sentence, translation }) => [sentence, translation])),
  };
  lastOffers.set(target.file, offers);
  return { ...picture, ref: { ...picture.ref, words: wordsOf(picture), offers } };
}

/** The version alone misses a list that an analysis has reordered, and a file that was read anew. */
export function requireAsDrawn(context: CursorContext, { words, offers }: SentenceRef, { kind }: Intention): void {
  if (words !== undefined && words !== wordsOf(context)) throw new Refusal(STALE);
  if (offers?.[kind] !== undefined && offers[kind] !== lastOffers.get(context.target.file)?.[kind])
    throw new Refusal('That list has changed since it was drawn. Try again.');
}
