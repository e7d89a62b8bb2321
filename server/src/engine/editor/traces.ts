// What an edit does to one file: enough to see that it has been undone, and to undo it.
import { applyEdits, endOf, indexAtLine, indexAtOffset, textBetween } from '../../formats/blocks';
import type { Block, Edit, Span } from '../../formats/document';
import { countLineEnds } from '../../formats/lines';
import { shift } from '../../formats/problems';
import type { FileEdits } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import { blocksOnLines, lengthOf, positionAt } from '../documents/positions';
import { difference } from '../documents/revision';

/** A run of whole blocks. */
interface Hunk {
  start: number;
  line: number;
  text: string;
}

/** A file at one moment: its size, and the hunks that the edit touches. */
export interface State {
  length: number;
  lines: number;
  hunks: Hunk[];
}

export interface Trace {
  before: State;
  after: State;
}

const linesIn = (file: CorpusFile): number => positionAt(file, Infinity).line;

/** Taken before the edits are made. */
export function traceOf({ file, edits }: FileEdits): Trace {
  const blockAt = (offset: number): Block | undefined => file.blocks[indexAtOffset(file.blocks, offset)];
  const runs: (Span & { line: number; edits: Edit[] })[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const [first, last] = [edit.start, Math.max(edit.start, edit.end - 1)].map(blockAt);
    const { start = 0, line = 0 } = first ?? {};
    if (start >= (runs.at(-1)?.end || -1)) runs.push({ start, end: 0, line, edits: [] });
    const run = runs[runs.length - 1];
    run.end = Math.max(run.end, last ? endOf(last) : 0);
    run.edits.push(shift(edit, -run.start));
  }
  const [before, after]: State[] = [0, 1].map(() => ({ length: lengthOf(file), lines: linesIn(file), hunks: [] }));
  for (const { start, end, line, edits: inside } of runs) {
    const old = textBetween(file.blocks, start, end);
    const text = applyEdits(old, inside);
    if (text === old) continue;
    before.hunks.push({ start, line, text: old });
    after.hunks.push({ start: start + after.length - before.length, line: line + after.lines - before.lines, text });
    after.length += text.length - old.length;
    after.lines += countLineEnds(text) - countLineEnds(old);
  }
  return { before, after };
}

const standsAt = ({ blocks }: CorpusFile, start: number, text: string): boolean =>
  textBetween(blocks, start, start + text.length) === text;

/** An editor's Undo and Redo bring back a file's very text, so nothing has moved. */
export const isIn = (file: CorpusFile, { length, hunks }: State): boolean =>
  lengthOf(file) === length && hunks.every(({ start, text }) => standsAt(file, start, text));

export const touches = (span: Span, { hunks }: State): boolean =>
  hunks.some(({ start, text }) => span.start <= start + text.length && start <= span.end);

/** A sentence is found wherever other edits have moved it. Lines of links are too much alike for that. */
function startOf(file: CorpusFile, { start, line, text }: Hunk): number | undefined {
  const startsIt = (block?: Block): block is Block => block !== undefined && standsAt(file, block.start, text);
  const [onLine, atOffset] = [indexAtLine(file.blocks, line), indexAtOffset(file.blocks, start)].map((n) =>
    file.blocks.at(n),
  );
  if (text === '') return start === lengthOf(file) || atOffset?.start === start ? start : undefined;
  if (atOffset?.line === line && startsIt(atOffset)) return atOffset.start;
  if (onLine?.line === line && startsIt(onLine)) return onLine.start;
  const found = file.format.name === 'pharaoh' ? [] : file.blocks.filter(startsIt);
  return found.length === 1 ? found[0].start : undefined;
}

/** The edits from one state to the other, or undefined if a hunk has been changed in another way. */
export function editsBetween(file: CorpusFile, from: State, to: State): FileEdits | undefined {
  if (isIn(file, to)) return { file, edits: [] };
  const edits: Edit[] = [];
  for (const [n, hunk] of from.hunks.entries()) {
    const start = startOf(file, hunk);
    if (start !== undefined) edits.push(shift(difference(hunk.text, to.hunks[n].text), start));
    else if (startOf(file, to.hunks[n]) === undefined) return undefined;
  }
  return { file, edits };
}

/** Likewise, whatever stands on the hunks' lines by now. Only for a line of links to each pair, while none has moved. */
export function editsOver(file: CorpusFile, from: State, to: State): FileEdits | undefined {
  if (file.format.name !== 'pharaoh' || linesIn(file) !== from.lines) return undefined;
  const edits = from.hunks.map(({ line, text }, n) => {
    const lines = blocksOnLines(file, line, line + countLineEnds(text, text.length - 1));
    return { start: lines[0].start, end: endOf(lines[lines.length - 1]), text: to.hunks[n].text };
  });
  return { file, edits };
}
