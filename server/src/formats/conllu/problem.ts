import type { Edit, Problem, Span, TextFix } from '../document';

export const error = (
  code: string,
  { start, end }: Span,
  message: string,
  ...fixes: (TextFix | undefined)[]
): Problem => {
  const problem: Problem = { code, severity: 'error', message, span: { start, end } };
  const offered = fixes.filter((fix) => fix !== undefined);
  if (offered.length > 0) problem.fixes = offered;
  return problem;
};

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export const certainFix = (title: string, ...edits: Edit[]): TextFix => ({ title, edits, certain: true });

export const likelyFix = (title: string, ...edits: Edit[]): TextFix => ({ title, edits });
