import { type Candidate, hasHeads, type Sentence } from '../../corpus/sentence';

const ESCAPES: [RegExp, string][] = [
  [/-L[RSC]B-|[[{]/g, '('],
  [/-R[RSC]B-|[\]}]/g, ')'],
  [/``|''|[“”„]/g, '"'],
  [/[\s_]/g, ''],
];

/** Parsers rewrite brackets, quotation marks and spaces, which does not make another word. */
const plain = (form: string): string =>
  ESCAPES.reduce((text, [from, to]) => text.replace(from, to), form.normalize('NFC'));

function faultOf({ sentence: parse, score }: Candidate, { words }: Sentence): string | undefined {
  if (!parse.phrases && !hasHeads(parse)) return 'has no tree';
  if (Number.isNaN(score)) return 'has no score';
  const at = words.findIndex(({ form }, n) => {
    const theirs = parse.words[n]?.form;
    return theirs !== undefined && theirs !== form && plain(theirs) !== plain(form);
  });
  if (at >= 0) return `has "${parse.words[at].form}" as word ${at + 1}, where the sentence has "${words[at].form}"`;
  return parse.words.length === words.length
    ? undefined
    : `has ${parse.words.length} words, and the sentence ${words.length}`;
}

/** The candidates that are parses of this sentence, and what to tell the user of the others. */
export function usableCandidates(
  candidates: readonly Candidate[],
  sentence: Sentence,
): { usable: Candidate[]; message?: string } {
  if (!candidates.length) return { usable: [], message: 'The parser found no parse for this sentence.' };
  const faults = candidates.map((candidate) => faultOf(candidate, sentence));
  const usable = candidates.filter((_, n) => !faults[n]);
  const first = faults.findIndex(Boolean);
  if (first < 0) return { usable };
  const count = candidates.length - usable.length;
  const summary = usable.length
    ? `${count} of ${candidates.length} candidates ${count === 1 ? 'is' : 'are'} left out`
    : 'No candidate fits this sentence';
  return { usable, message: `${summary}: number ${first + 1} ${faults[first]}.` };
}
