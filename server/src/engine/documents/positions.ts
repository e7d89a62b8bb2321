// Offsets become lines and columns here, and nowhere else. Only the blocks concerned are looked at.
import type { Range } from '../../../../protocol/positions';
import type { Position } from '../../../../protocol/requests';
import { partitionPoint } from '../../corpus/search';
import { endOf, indexAtLine, indexAtOffset, lineAt, textBetween } from '../../formats/blocks';
import type { Block, Span } from '../../formats/document';
import { LoneReturns } from './lone-returns';

export interface TextFile {
  path: string;
  blocks: readonly Block[];
  loneReturns?: LoneReturns;
}

/** A stretch of a file, in file offsets. */
export interface Location {
  file: TextFile;
  span: Span;
}

/** A file that is no corpus, as one block. */
export function textFileOf(path: string, source: string): TextFile {
  const blocks = [{ start: 0, line: 0, source, problems: [] }];
  return { path, blocks, loneReturns: new LoneReturns(blocks) };
}

export const lengthOf = ({ blocks }: TextFile): number => (blocks.length ? endOf(blocks[blocks.length - 1]) : 0);

/** The offset after this many LFs, or the file's length past the last. */
function afterLineFeeds(file: TextFile, line: number): number {
  if (line <= 0 || file.blocks.length === 0) return 0;
  // A block of XML can start in the middle of a line, so look for the end of the line before.
  const block = file.blocks[indexAtLine(file.blocks, line - 1)];
  let at = 0;
  for (let n = block.line; n < line; n++) {
    at = block.source.indexOf('\n', at) + 1;
    if (at === 0) return lengthOf(file);
  }
  return block.start + at;
}

function lineFeedsBefore({ blocks }: TextFile, offset: number): number {
  const block = blocks[indexAtOffset(blocks, offset)] as Block | undefined;
  return block ? lineAt(block, offset - block.start) : 0;
}

/** How many of the file's lone CRs pass a test that holds up to some point. */
function returnsWhile({ loneReturns }: TextFile, test: (offset: number, n: number) => boolean): number {
  const offsets = loneReturns?.offsets ?? [];
  return partitionPoint(offsets.length, (n) => test(offsets[n], n));
}

/** The offset at which a line starts, or the file's length past its last line. */
function startOfLine(file: TextFile, line: number): number {
  const returns = returnsWhile(file, (offset, n) => lineFeedsBefore(file, offset) + n < line);
  return Math.max(afterLineFeeds(file, line - returns), (file.loneReturns?.offsets[returns - 1] ?? -1) + 1);
}

export function positionAt(file: TextFile, offset: number): Position {
  const inside = Math.max(0, Math.min(offset, lengthOf(file)));
  const line = lineFeedsBefore(file, inside) + returnsWhile(file, (at) => at < inside);
  return { line, character: inside - startOfLine(file, line) };
}

/** The span of a line, without its line end. */
export function spanOfLine(file: TextFile, line: number): Span {
  const start = startOfLine(file, line);
  const next = startOfLine(file, line + 1);
  const ending = /\r?\n$|\r$/.exec(textBetween(file.blocks, Math.max(start, next - 2), next))?.[0] ?? '';
  return { start, end: next - ending.length };
}

export function offsetAt(file: TextFile, { line, character }: Position): number {
  const { start, end } = spanOfLine(file, line);
  return Math.min(start + character, end);
}

export const rangeOf = (file: TextFile, { start, end }: Span): Range => ({
  start: positionAt(file, start),
  end: positionAt(file, end),
});

/** The blocks that hold these lines. */
export function blocksOnLines(file: TextFile, first: number, last: number): Block[] {
  const [from, to] = [first, last].map((line) => indexAtOffset(file.blocks, spanOfLine(file, line).end));
  return file.blocks.slice(Math.max(0, from), to + 1);
}
