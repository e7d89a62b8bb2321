// Everything that is reported, tied to blocks rather than offsets so that it survives edits elsewhere.
import type { Finding } from '../../checks/finding';
import { indexAtOffset } from '../../formats/blocks';
import type { Block, Problem, Severity } from '../../formats/document';
import type { CorpusFile } from '../documents/corpus-file';
import type { Parallel } from '../parallel/parallel';
import { shifted } from '../documents/positions';
import type { Unit } from '../parallel/units';

interface Anchor {
  file: CorpusFile;
  block: Block;
  code: string;
  severity: Severity;
}

/** A fault in the text. Its offsets are relative to the block, even those that lie outside it. */
export interface ProblemNote extends Anchor {
  problem: Problem;
  /** It comes from a look at the whole file, so any edit may outdate its fixes. */
  wide?: boolean;
  finding?: undefined;
}

export interface FindingNote extends Anchor {
  finding: Finding;
  parallel: Parallel;
  unit: Unit;
  problem?: undefined;
}

export type Note = ProblemNote | FindingNote;

export const noteOn = (file: CorpusFile, block: Block, problem: Problem): ProblemNote => ({
  file,
  block,
  code: problem.code,
  severity: problem.severity,
  problem,
});

const NO_BLOCK: Block = { start: 0, line: 0, source: '', problems: [] };

/** The note for a problem that is given in file offsets. */
export function noteIn(file: CorpusFile, problem: Problem): ProblemNote {
  const block = file.blocks[indexAtOffset(file.blocks, problem.span.start)] ?? NO_BLOCK;
  const origin = block.start;
  const note = noteOn(file, block, {
    ...problem,
    span: shifted(problem.span, -origin),
    related: problem.related?.map(({ span, message }) => ({ span: shifted(span, -origin), message })),
    fixes: problem.fixes?.map((fix) => ({
      title: fix.title,
      certain: fix.certain,
      // A whole-file fix works out its edits only when asked.
      get edits() {
        return fix.edits.map((edit) => shifted(edit, -origin));
      },
    })),
  });
  return { ...note, wide: true };
}

/** Whether the fault lies in the file's bytes or line ends. A byte-order mark is an `invalid-line` to UD's validator. */
export const isAboutSaving = (note: Note): boolean =>
  note.code === 'wrong-encoding' ||
  note.code === 'non-unix-newline' ||
  (note.code === 'invalid-line' && Boolean(note.problem && note.wide && note.file.saved?.byteOrderMark));
