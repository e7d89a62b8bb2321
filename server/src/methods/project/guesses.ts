// Tells a machine's tags from a person's. A guess is repeated in MISC, so that changing the tag is enough to own it.
import type { Sentence, Word } from '../../corpus/sentence';
import { attribute, withAttribute } from '../../formats/conllu/attributes';

export const guessOf = (word: Word): string | undefined => attribute(word.misc, 'UposGuess');

const isGuess = (word: Word): boolean => word.upos !== undefined && guessOf(word) === word.upos;

export function withGuess(word: Word, upos: string, confidence: number): Word {
  const misc = withAttribute(withAttribute(word.misc, 'UposGuess', upos), 'UposConfidence', confidence.toFixed(2));
  return { ...word, upos, misc };
}

export const miscWithoutGuess = ({ misc }: Word): string | undefined =>
  withAttribute(withAttribute(misc, 'UposGuess'), 'UposConfidence');

/** The tags that a person stands behind. Whoever corrected one guess of a sentence has seen the others. */
export function enteredTags({ words }: Sentence): (string | undefined)[] {
  const corrected = words.some((word) => word.upos !== undefined && guessOf(word) !== undefined && !isGuess(word));
  return words.map((word) => (corrected || !isGuess(word) ? word.upos : undefined));
}
