// Everything that is reported: faults in the text, and the detectors' findings.
import type { ProblemNote } from '../documents/corpus-file';
import type { FindingNote } from '../parallel/types';

export type { FindingNote, ProblemNote };

export type Note = ProblemNote | FindingNote;

/** Whether the fault lies in the file's bytes or line ends. A byte-order mark is an `invalid-line` to UD's validator. */
export const isAboutSaving = (note: Note): boolean =>
  note.code === 'wrong-encoding' ||
  note.code === 'non-unix-newline' ||
  (note.code === 'invalid-line' && Boolean(note.problem && note.wide && note.file.saved?.byteOrderMark));
