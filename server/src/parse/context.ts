import type { Sentence } from '../corpus/sentence';
import { type Bridge, bridgeTo } from './bridge';
import type { ParserInput } from './input';
import { type Tokens, tokensOf } from './tokens';

/** All that features may look at. It is worked out once for a sentence, and holds nothing of the sentence's tree. */
export interface Context {
  sentence: Sentence;
  tokens: Tokens;
  bridge?: Bridge;
}

export function contextOf({ sentence, otherTags, translation }: ParserInput): Context {
  const tokens = tokensOf(sentence, otherTags);
  return { sentence, tokens, bridge: translation && bridgeTo(translation, tokens.size) };
}
