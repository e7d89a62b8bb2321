import type { Sentence } from '../../corpus/sentence';
import { type AlignedSource, alignedSourceOf } from './aligned-source';
import type { ParserInput } from './input';
import type { Subtrees } from './subtrees/lists-and-rules';
import { type Tokens, tokensOf } from './tokens';

/** All that features may look at. It is worked out once for a sentence. They never read the sentence's own tree. */
export interface Context {
  sentence: Sentence;
  tokens: Tokens;
  aligned?: AlignedSource;
  subtrees?: Subtrees;
}

export function contextOf(input: ParserInput, subtrees?: Subtrees): Context {
  const { sentence, translation } = input;
  const tokens = tokensOf(input);
  return { sentence, tokens, aligned: translation && alignedSourceOf(translation, tokens.size), subtrees };
}
