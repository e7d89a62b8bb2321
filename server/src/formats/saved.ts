// Faults in how a file was saved. Readers read past them, and each is reported once for the whole file.
import type { Edit, FormatName, Problem, Span, TextFix } from './document';
import type { Saved } from './encoding';
import { composed, firstLine, linesOf, quote } from './lines';
import { error, rewrite, warning } from './problems';

/** The formats whose specification demands UTF-8, LF and composed accents. */
const isStrict = (format: FormatName): boolean => format === 'conllu' || format === 'conllu-plus';

function wordAround(text: string, at: number): Span {
  let [start, end] = [at, at + 1];
  while (start > 0 && at - start < 20 && /\S/.test(text[start - 1])) start--;
  while (end < text.length && end - at < 20 && /\S/.test(text[end])) end++;
  return { start, end: Math.min(end, text.length) };
}

/** A fix whose edits are worked out only when asked for, since a large file has millions. */
const wholeFileFix = (title: string, editsOf: () => Edit[]): TextFix => ({
  title,
  certain: true,
  get edits() {
    return editsOf();
  },
});

function encodingProblem(text: string, format: FormatName, saved: Saved): Problem | undefined {
  if (saved.damaged) {
    const message = saved.guessed
      ? 'This file is neither UTF-8 nor Latin-1. Convert it from its own code page with "twintree convert --encoding NAME".'
      : `This file is ${saved.encoding.toUpperCase()}, but some of its bytes are not. Retype each character shown as \ufffd.`;
    return error('damaged-text', message, wordAround(text, Math.max(0, text.indexOf('\ufffd'))));
  }
  if (saved.guessed) {
    const span = wordAround(text, Math.max(0, text.search(/[^\0-\x7f]/)));
    const message =
      `This file is not UTF-8. It is read as Latin-1 (Windows-1252), which gives ${quote(text.slice(span.start, span.end))}. ` +
      'If that is right, save it as UTF-8; if not, convert it with "twintree convert --encoding NAME".';
    return (isStrict(format) ? error : warning)('wrong-encoding', message, span);
  }
  if (!isStrict(format)) return undefined;
  if (!/^utf-?8$/i.test(saved.encoding)) {
    const message = `This file is ${saved.encoding.toUpperCase()}, but CoNLL-U must be UTF-8.`;
    return error('wrong-encoding', message, firstLine(text));
  }
  if (!saved.byteOrderMark) return undefined;
  const message = 'This file starts with a byte-order mark, which CoNLL-U forbids. Save it as UTF-8 without one.';
  return error('invalid-line', message, firstLine(text));
}

function lineEndProblem(text: string, saved?: Saved): Problem | undefined {
  if (saved?.carriageReturns) {
    return error('non-unix-newline', 'Lines end in CR, but CoNLL-U allows only LF.', firstLine(text));
  }
  const at = text.indexOf('\r\n');
  if (at < 0) return undefined;
  const fix = wholeFileFix('End every line with LF', () =>
    Array.from(text.matchAll(/\r\n/g), ({ index }) => ({ start: index, end: index + 1, text: '' })),
  );
  const span = { start: text.lastIndexOf('\n', at) + 1, end: at };
  return error('non-unix-newline', 'Lines end in CRLF, but CoNLL-U allows only LF.', span, fix);
}

function normalizationProblem(text: string): Problem | undefined {
  const clean = composed(text);
  if (clean === text) return undefined;
  let at = 0;
  while (text[at] === clean[at]) at++;
  const span = wordAround(text, at);
  const fix = wholeFileFix('Compose every accent in the file (NFC)', () =>
    linesOf(text).flatMap((line) => rewrite(text, line, composed(line.text))),
  );
  const message = `${quote(text.slice(span.start, span.end))} is not in Unicode's composed form (NFC), which CoNLL-U demands.`;
  return error('unicode-normalization', message, span, fix);
}

/**
 * What is wrong with how a text was saved, at file offsets. Without `saved`, only the text is checked.
 * No text edit changes an encoding: the repair for those problems is to save `cleanText` as UTF-8.
 */
export function savedProblems(text: string, format: FormatName, saved?: Saved): Problem[] {
  const problems = [saved && encodingProblem(text, format, saved)];
  if (isStrict(format)) problems.push(lineEndProblem(text, saved), normalizationProblem(text));
  return problems.filter((problem) => problem !== undefined);
}

/** The text as it should be saved in UTF-8. */
export function cleanText(text: string, format: FormatName): string {
  const clean = text.replaceAll('\r\n', '\n').replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[\w.-]+/i, '$1UTF-8');
  return isStrict(format) ? composed(clean) : clean;
}
