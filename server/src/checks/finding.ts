import type { Change, Place } from '../corpus/change';
import type { Explanation } from '../corpus/explanation';
import { flipLink, otherSide, type Side } from '../corpus/pair';
import type { Stretch } from '../corpus/sentence';
import type { Severity } from '../formats/document';

/** A finding code with what the manual says of it. */
export interface Rule {
  code: string;
  /** The usual severity. A statistical finding with low confidence is a hint instead. */
  severity: Severity;
  /** One line: what is wrong. */
  summary: string;
  /** Markdown: why it matters, how it is found and what the fix does. */
  doc: string;
}

/** A place in a pair. It names no offset, so it outlives edits to other sentences. */
export interface Address extends Place {
  in: Side | 'links';
  /** Which of the corpus's pairs of languages. The first by default. */
  pair?: number;
}

export const addressOf = (side: Side, { from, to }: Stretch): Address => ({ in: side, word: from, lastWord: to - 1 });

export interface Fix {
  title: string;
  /** Made in the file that the finding stands in, except that link changes go to the links. */
  changes: Change[];
}

/** The fix as the command line's JSON gives it: a head counts from 1 there, and a link reads `-3-4` or `+3-5`. */
export interface Suggestion {
  field: string;
  value: string;
  deprel?: string;
}

/** What a detector says about one pair, or about one sentence that has no translation. */
export interface Finding {
  code: string;
  severity: Severity;
  /** Plain text that may quote the corpus. */
  message: string;
  at: Address;
  /** The chance that the annotation is wrong. */
  confidence: number;
  related?: { at: Address; message: string }[];
  /** The preferred one first. */
  fixes: Fix[];
  suggestion?: Suggestion;
  explanation?: Explanation;
  /** The same for findings with one cause, such as `die PRON>DET`. Review groups and dismisses by it. */
  pattern?: string;
}

export const turnChange = (change: Change): Change =>
  'link' in change ? { ...change, link: flipLink(change.link) } : change;

const turnAddress = (at: Address): Address => ({
  ...at,
  in: at.in === 'links' ? at.in : otherSide(at.in),
  link: at.link && flipLink(at.link),
});

/** The same finding, with source and target exchanged. */
export function turnFinding(finding: Finding): Finding {
  const { at, related, fixes, explanation } = finding;
  const features = explanation?.features.map((feature) =>
    at.in === 'links' ? { ...feature, words: feature.translationWords, translationWords: feature.words } : feature,
  );
  return {
    ...finding,
    at: turnAddress(at),
    related: related?.map((place) => ({ ...place, at: turnAddress(place.at) })),
    fixes: fixes.map((fix) => ({ ...fix, changes: fix.changes.map(turnChange) })),
    explanation: explanation && features && { ...explanation, features },
  };
}
