// What Twintree refuses to read. Each limit is well above real corpora.
import { formatCount } from '../corpus/wording';
import type { Problem, Span } from './document';
import { error } from './problems';

export const LIMITS = {
  /** A file that is read whole. A string in Node holds little more. */
  fileBytes: 500 * 2 ** 20,
  sentenceWords: 5000,
  /** One sentence with its annotation, or one N-best list. */
  blockCharacters: 32 * 2 ** 20,
  /** Phrases within phrases, or XML elements within elements. */
  nesting: 500,
  /** The highest sentence number in a link file that numbers its sentences. */
  sentenceNumber: 2_000_000,
};

export const pastLimit = (message: string, span: Span): Problem => error('past-limit', message, span);

/** The reader keeps such a sentence in its place, without words, so that later sentences still pair. */
export const tooManyWords = (span: Span): Problem =>
  pastLimit(`This sentence has more than ${formatCount(LIMITS.sentenceWords)} words and is not read. Split it.`, span);

export const tooDeep = (span: Span): Problem =>
  pastLimit(`This is nested more than ${LIMITS.nesting} levels deep and is not read.`, span);
