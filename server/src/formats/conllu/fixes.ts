import type { Edit, Problem, Span, TextFix } from '../document';
import { error } from '../problems';

/** An error with those of its fixes that could be worked out. */
export const fixable = (code: string, span: Span, message: string, ...fixes: (TextFix | undefined)[]): Problem =>
  error(code, message, span, ...fixes.filter((fix) => fix !== undefined));

export const certainFix = (title: string, ...edits: Edit[]): TextFix => ({ title, edits, certain: true });

export const likelyFix = (title: string, ...edits: Edit[]): TextFix => ({ title, edits });
