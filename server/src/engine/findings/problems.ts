// Faults in a file's text, tied to blocks rather than offsets so that they survive edits elsewhere.
import { indexAtOffset } from '../../formats/blocks';
import type { Block, Edit, Problem, Severity } from '../../formats/document';
import { shift } from '../../formats/problems';
import type { Location, TextFile } from '../documents/positions';

export interface Anchor<File> {
  file: File;
  block: Block;
  code: string;
  severity: Severity;
}

/** Its offsets are relative to the block, even those that lie outside it. */
export interface ProblemIn<File> extends Anchor<File> {
  problem: Problem;
  /** It comes from a look at the whole file, so any edit may outdate its fixes. */
  wide?: boolean;
  /** A fix that is made in link files. `keep` instead takes the user's word that the links are right. */
  linkRepair?: { title: string; edits: { file: File; edits: Edit[] }[]; keep?(): void };
  finding?: undefined;
}

/** A message with its place in a file, which need not be a corpus. */
export interface FileReport extends Location {
  code: string;
  severity: Severity;
  message: string;
  related: (Location & { message: string })[];
}

export const noteOn = <File>(file: File, block: Block, problem: Problem): ProblemIn<File> => ({
  file,
  block,
  code: problem.code,
  severity: problem.severity,
  problem,
});

const NO_BLOCK: Block = { start: 0, line: 0, source: '', problems: [] };

/** The note for a problem that is given in file offsets. */
export function noteIn<File extends TextFile>(file: File, problem: Problem): ProblemIn<File> {
  const block = file.blocks[indexAtOffset(file.blocks, problem.span.start)] ?? NO_BLOCK;
  const origin = block.start;
  const note = noteOn(file, block, {
    ...problem,
    span: shift(problem.span, -origin),
    related: problem.related?.map(({ span, message }) => ({ span: shift(span, -origin), message })),
    fixes: problem.fixes?.map((fix) => ({
      title: fix.title,
      certain: fix.certain,
      // A whole-file fix works out its edits only when asked.
      get edits() {
        return fix.edits.map((edit) => shift(edit, -origin));
      },
    })),
  });
  return { ...note, wide: true };
}

interface Configured {
  configuration: { severity: ReadonlyMap<string, Severity | 'off'> };
}

/** A note's severity under the configuration of its file. */
export function severityOf(note: Anchor<Configured> & { finding?: object }): Severity | 'off' {
  const { file, code, severity, finding } = note;
  const chosen = file.configuration.severity.get(code);
  // A finding of low confidence stays a hint, or raising its code would show them all.
  return chosen === undefined || (chosen !== 'off' && finding && severity === 'hint') ? severity : chosen;
}
