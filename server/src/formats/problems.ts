// Short ways for readers to state problems, fixes and edits.
import type { Place } from '../corpus/change';
import type { Edit, Problem, Severity, Span, TextFix } from './document';
import { firstLine, skipBlanks, spanOf } from './lines';

/** A problem with those of its fixes that could be worked out. */
const problem =
  (severity: Severity) =>
  (code: string, message: string, span: Span, ...offered: (TextFix | undefined)[]): Problem => {
    const fixes = offered.filter((fix) => fix !== undefined);
    return { code, severity, message, span: spanOf(span), ...(fixes.length > 0 && { fixes }) };
  };

export const error = problem('error');
export const warning = problem('warning');

export const certainFix = (title: string, ...edits: Edit[]): TextFix => ({ title, edits, certain: true });
export const likelyFix = (title: string, ...edits: Edit[]): TextFix => ({ title, edits });

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export const shift = <T extends Span>(span: T, by: number): T => ({
  ...span,
  start: span.start + by,
  end: span.end + by,
});

export const shiftProblem = (found: Problem, by: number): Problem => ({
  ...found,
  span: shift(found.span, by),
  related: found.related?.map((note) => ({ ...note, span: shift(note.span, by) })),
  fixes: found.fixes?.map((fix) => ({ ...fix, edits: fix.edits.map((edit) => shift(edit, by)) })),
});

/** The edit, if any, that turns a span of the source into `text`, without the ends that they share. */
export function rewrite(source: string, { start, end }: Span, text: string): Edit[] {
  let from = 0;
  let to = text.length;
  while (start < end && from < to && source[start] === text[from]) [start, from] = [start + 1, from + 1];
  while (start < end && from < to && source[end - 1] === text[to - 1]) [end, to] = [end - 1, to - 1];
  // An editor cannot cut a surrogate pair in two.
  if (from > 0 && /[\ud800-\udbff]/.test(text[from - 1])) [start, from] = [start - 1, from - 1];
  if (/[\udc00-\udfff]/.test(text[to] ?? '')) [end, to] = [end + 1, to + 1];
  return start === end && from === to ? [] : [{ start, end, text: text.slice(from, to) }];
}

/** The first line of a block that shows anything, which stands for the sentence as a whole. */
export function openingOf(source: string): Span {
  const start = skipBlanks(source, 0);
  return start === source.length ? { start: 0, end: 0 } : shift(spanOf(firstLine(source.slice(start))), start);
}

/** The span of a place's words, given the span of each word. */
export function spanOfWords(words: readonly Span[], { word, lastWord }: Place): Span | undefined {
  const first = word === undefined ? undefined : words[word];
  return first && { start: first.start, end: (words[lastWord ?? -1] ?? first).end };
}

/** The word whose span holds an offset. Where two touch, it is the second. */
export function wordAt(words: readonly Span[], offset: number): Place {
  const word = words.findLastIndex(({ start, end }) => start <= offset && offset <= end);
  return word < 0 ? {} : { word };
}

export const lineEndOf = (source: string): string => (source.includes('\r\n') ? '\r\n' : '\n');
