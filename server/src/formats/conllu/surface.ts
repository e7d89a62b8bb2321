// A sentence as running text: its surface tokens and the spaces between them.
import type { MultiwordToken, Sentence, Word } from '../../corpus/sentence';
import type { Span } from '../document';
import { attribute } from './attributes';

export type SurfaceToken = Word | MultiwordToken;

/** The multiword tokens, and the words outside them. These are the sentence's own objects. */
export function surfaceTokens({ words, multiwordTokens }: Sentence): SurfaceToken[] {
  if (!multiwordTokens?.length) return words;
  const tokens: SurfaceToken[] = [];
  let next = 0;
  for (const token of multiwordTokens) {
    if (token.from < next) continue;
    while (next < token.from) tokens.push(words[next++]);
    tokens.push(token);
    next = token.to;
  }
  while (next < words.length) tokens.push(words[next++]);
  return tokens;
}

export const hasSpaceAfter = (token: SurfaceToken): boolean => attribute(token.misc, 'SpaceAfter') !== 'No';

/** The text that the forms and `SpaceAfter=No` spell. */
export const spelledText = (sentence: Sentence): string =>
  surfaceTokens(sentence)
    .map((token) => (hasSpaceAfter(token) ? `${token.form} ` : token.form))
    .join('')
    .trimEnd();

/** Where each token stands in a text, or undefined unless the text is these tokens and white space. */
export function tokenSpans(tokens: SurfaceToken[], text: string): Span[] | undefined {
  const spans: Span[] = [];
  let start = 0;
  for (const { form } of tokens) {
    while (/\s/.test(text.charAt(start))) start++;
    if (!text.startsWith(form, start)) return undefined;
    spans.push({ start, end: start + form.length });
    start += form.length;
  }
  return text.slice(start).trim() ? undefined : spans;
}
