// Builds a format from a way to cut text into blocks and a way to read one block.
import type { Change, Place } from '../corpus/change';
import { partitionPoint } from '../corpus/search';
import { formatCount } from '../corpus/wording';
import type { Block, Content, Document, Edit, Format, Problem, Span } from './document';
import { LIMITS, pastLimit } from './limits';
import { countLineEnds } from './lines';

/** How much of a file's start decides its format and its layout. */
export const HEAD_LENGTH = 2 ** 16;

export interface Reading extends Content {
  problems: Problem[];
}

/** A block with the layout that it was read by. */
export interface BlockWith<Layout> extends Block {
  layout: Layout;
}

export interface Grammar<Layout = undefined> extends Pick<Format, 'name' | 'write' | 'review'> {
  /** What the start of a file settles for all of it, such as its columns. Plain JSON data. */
  layoutOf?(head: string): Layout;
  /** Where the block that begins at `start` ends. It may look into the next block, but no further, and never back. */
  endOfBlock(text: string, start: number, layout: Layout): number;
  readBlock(source: string, layout: Layout): Reading;
  locate(block: BlockWith<Layout>, place: Place, inTranslation?: boolean): Span;
  placeAt(block: BlockWith<Layout>, offset: number): Place & { inTranslation?: boolean };
  edit(block: BlockWith<Layout>, changes: Change[]): Edit[] | undefined;
}

export const holdsContent = (block: Content): boolean =>
  Boolean(block.sentence ?? block.links ?? block.candidates ?? block.translation);

export const textOf = (document: Document): string => document.blocks.map((block) => block.source).join('');

export const endOf = (block: Block): number => block.start + block.source.length;

const lastNotAfter = (blocks: readonly Block[], key: 'start' | 'line', value: number): number =>
  partitionPoint(blocks.length, (n) => blocks[n][key] <= value) - 1;

/** The index of the last block or entry that starts at or before an offset, or -1. */
export const indexAtOffset = (blocks: readonly Block[], offset: number): number =>
  lastNotAfter(blocks, 'start', offset);

/** The index of the last block or entry that starts on or before a line, or -1. */
export const indexAtLine = (blocks: readonly Block[], line: number): number => lastNotAfter(blocks, 'line', line);

/** The file's line, from 0, of an offset in a block. */
export const lineAt = (block: Block, offset: number): number => block.line + countLineEnds(block.source, offset);

/** The text after edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** The text between two file offsets, taken from the blocks that hold it. */
export function textBetween(blocks: readonly Block[], start: number, end: number): string {
  const parts: string[] = [];
  for (let n = Math.max(0, indexAtOffset(blocks, start)); n < blocks.length && blocks[n].start < end; n++) {
    parts.push(blocks[n].source.slice(Math.max(0, start - blocks[n].start), end - blocks[n].start));
  }
  return parts.join('');
}

/** `splice`, for more items than a call has room for. */
function replaceRange(list: Block[], from: number, to: number, items: Block[]): Block[] {
  if (items.length > 1000) return list.slice(0, from).concat(items, list.slice(to));
  list.splice(from, to - from, ...items);
  return list;
}

export function blockFormat<Layout = undefined>(grammar: Grammar<Layout>): Format {
  const layoutOf = (text: string): Layout => grammar.layoutOf?.(text.slice(0, HEAD_LENGTH)) as Layout;
  const nextCut = (text: string, start: number, layout: Layout): number =>
    Math.min(text.length, Math.max(start + 1, grammar.endOfBlock(text, start, layout)));

  function readBlock(source: string, start: number, line: number, layout: Layout): BlockWith<Layout> {
    const { sentence, translation, links, candidates, problems } =
      source.length > LIMITS.blockCharacters ? refuseBlock() : grammar.readBlock(source, layout);
    // One shape for all blocks keeps the loop that moves them fast.
    return { start, line, source, problems, sentence, translation, links, candidates, layout };
  }

  function readBlocks(text: string, layout: Layout): Block[] {
    const blocks: Block[] = [];
    for (let start = 0, line = 0; start < text.length;) {
      const source = text.slice(start, nextCut(text, start, layout));
      blocks.push(readBlock(source, start, line, layout));
      start += source.length;
      line += countLineEnds(source);
    }
    return blocks;
  }

  function documentOf(blocks: Block[], entries: Block[] = blocks.filter(holdsContent)): Document {
    const document = { format, blocks, entries, problems: [] };
    grammar.review?.(document);
    return document;
  }

  const read = (text: string): Document => documentOf(readBlocks(text, layoutOf(text)));

  function changesLayout(blocks: Block[], edit: Edit, layout: Layout): boolean {
    if (!grammar.layoutOf || edit.start > HEAD_LENGTH) return false;
    const head = textBetween(blocks, 0, edit.start) + edit.text + textBetween(blocks, edit.end, edit.end + HEAD_LENGTH);
    return JSON.stringify(layoutOf(head)) !== JSON.stringify(layout);
  }

  /** Cuts the edited text anew from block `from` until a cut falls on an old one, at block `to`. */
  function recut(blocks: Block[], from: number, edit: Edit, layout: Layout): { sources: string[]; to: number } {
    const origin = blocks[from].start;
    const growth = edit.text.length - (edit.end - edit.start);
    const touched = indexAtOffset(blocks, edit.end);
    for (let margin = 3; ; margin *= 4) {
      const last = Math.min(blocks.length - 1, touched + margin);
      const isWhole = last === blocks.length - 1;
      const text =
        textBetween(blocks, origin, edit.start) + edit.text + textBetween(blocks, edit.end, endOf(blocks[last]));
      const sources: string[] = [];
      for (let start = 0; start < text.length;) {
        const end = nextCut(text, start, layout);
        sources.push(text.slice(start, end));
        start = end;
        const oldOffset = origin + end - growth;
        const to = indexAtOffset(blocks, oldOffset);
        if (oldOffset >= edit.end && blocks[to].start === oldOffset && (to < last || isWhole)) return { sources, to };
      }
      if (isWhole) return { sources, to: blocks.length };
    }
  }

  function update(document: Document, edit: Edit): Document {
    const { blocks, entries } = document;
    const layout = (blocks[0] as BlockWith<Layout> | undefined)?.layout as Layout;
    if (blocks.length === 0 || changesLayout(blocks, edit, layout)) return read(applyEdits(textOf(document), [edit]));

    // The edit can move the cut before its own block, and the cut before that one has seen its first line.
    const from = Math.max(0, indexAtOffset(blocks, edit.start) - 2);
    const { sources, to } = recut(blocks, from, edit, layout);
    let { start, line } = blocks[from];
    const firstEntry = indexAtOffset(entries, start - 1) + 1;
    const endEntry = to < blocks.length ? indexAtOffset(entries, blocks[to].start - 1) + 1 : entries.length;
    const fresh = sources.map((source, n) => {
      const old = from + n < to ? blocks[from + n] : undefined;
      const block = old?.start === start && old.source === source ? old : readBlock(source, start, line, layout);
      start += source.length;
      line += countLineEnds(source);
      return block;
    });
    if (to < blocks.length) moveBlocks(blocks, to, start - blocks[to].start, line - blocks[to].line);
    const edited = replaceRange(blocks, from, to, fresh);
    if (grammar.review) return documentOf(edited);
    return documentOf(edited, replaceRange(entries, firstEntry, endEntry, fresh.filter(holdsContent)));
  }

  const { name, review, write, locate, placeAt, edit } = grammar;
  const readPart = (text: string, head: string): Block[] => readBlocks(text, layoutOf(head));
  const format: Format = { name, read, readPart, review, update, write, locate, placeAt, edit };
  return format;
}

function moveBlocks(blocks: Block[], from: number, characters: number, lines: number): void {
  if (characters === 0 && lines === 0) return;
  for (let n = from; n < blocks.length; n++) {
    const block = blocks[n];
    block.start += characters;
    block.line += lines;
  }
}

function refuseBlock(): Reading {
  const message = `No sentence ends within ${formatCount(LIMITS.blockCharacters)} characters of here, so this part is not read.`;
  return { problems: [pastLimit(message, { start: 0, end: 1 })] };
}
