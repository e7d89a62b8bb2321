import type { Head } from '../head';

/** A kind of file that no reader understands, and that one of them would misread. */
export interface UnreadKind {
  /** Completes "This is …". */
  what: string;
  /** What to do about it, where that is not to export it from the tool that made it. */
  advice?: string;
  /** Only corpora look like this, so whoever opens one in the editor is told. Other such files are left in peace. */
  isCorpus?: boolean;
}

export type Sign = UnreadKind & { test: RegExp | ((head: Head) => unknown) };

/** The first kind whose test passes. A pattern is tried on the whole head. */
export const firstKind = (signs: Sign[], head: Head): UnreadKind | undefined =>
  signs.find(({ test }) => (test instanceof RegExp ? test.test(head.text) : test(head)));

export const corpusSign = (what: string, test: Sign['test'], advice?: string): Sign => ({
  what,
  test,
  advice,
  isCorpus: true,
});

export const AS_TEXT = 'Save its text alone, a sentence a line.';
