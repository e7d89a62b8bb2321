import type { Sentence } from '../../corpus/sentence';
import { type Bridge, bridgeTo } from './bridge';
import type { ParserInput } from './input';
import type { Subtrees } from './subtrees/knowledge';
import { type Tokens, tokensOf } from './tokens';

/** All that features may look at. It is worked out once for a sentence. They never read the sentence's own tree. */
export interface Context {
  sentence: Sentence;
  tokens: Tokens;
  bridge?: Bridge;
  subtrees?: Subtrees;
}

export function contextOf(input: ParserInput, subtrees?: Subtrees): Context {
  const { sentence, translation } = input;
  const tokens = tokensOf(input);
  return { sentence, tokens, bridge: translation && bridgeTo(translation, tokens.size), subtrees };
}
