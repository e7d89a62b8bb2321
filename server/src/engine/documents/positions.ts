// Offsets become lines and columns here, and nowhere else. Only the blocks concerned are looked at.
import type { Range } from '../../../../protocol/positions';
import type { Position } from '../../../../protocol/requests';
import { endOf, indexAtLine, indexAtOffset, lineAt, textBetween } from '../../formats/blocks';
import type { Block, Span } from '../../formats/document';

export interface TextFile {
  path: string;
  blocks: readonly Block[];
}

/** A stretch of a file, in file offsets. */
export interface Location {
  file: TextFile;
  span: Span;
}

/** A file that is no corpus, as one block. */
export const textFileOf = (path: string, source: string): TextFile => ({
  path,
  blocks: [{ start: 0, line: 0, source, problems: [] }],
});

export const lengthOf = ({ blocks }: TextFile): number => (blocks.length ? endOf(blocks[blocks.length - 1]) : 0);

/** The offset at which a line starts, or the file's length past its last line. */
function startOfLine(file: TextFile, line: number): number {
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

export function positionAt(file: TextFile, offset: number): Position {
  const inside = Math.max(0, Math.min(offset, lengthOf(file)));
  const block = file.blocks[indexAtOffset(file.blocks, inside)] as Block | undefined;
  const line = block ? lineAt(block, inside - block.start) : 0;
  return { line, character: inside - startOfLine(file, line) };
}

/** The span of a line, without its line end. */
export function spanOfLine(file: TextFile, line: number): Span {
  const start = startOfLine(file, line);
  const next = startOfLine(file, line + 1);
  const ending = /\r?\n$/.exec(textBetween(file.blocks, Math.max(start, next - 2), next))?.[0] ?? '';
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
export const blocksOnLines = ({ blocks }: TextFile, first: number, last: number): Block[] =>
  blocks.slice(Math.max(0, indexAtLine(blocks, first)), indexAtLine(blocks, last) + 1);
