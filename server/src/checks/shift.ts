import type { Problem, Span } from '../formats/document';

export const shiftSpan = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** A block's problem in file offsets, given where the block starts. */
export function shiftProblem(problem: Problem, by: number): Problem {
  const shifted = { ...problem, span: shiftSpan(problem.span, by) };
  if (problem.related)
    shifted.related = problem.related.map(({ span, message }) => ({ span: shiftSpan(span, by), message }));
  if (problem.fixes) {
    shifted.fixes = problem.fixes.map((fix) => ({
      ...fix,
      edits: fix.edits.map((edit) => ({ ...shiftSpan(edit, by), text: edit.text })),
    }));
  }
  return shifted;
}
