// The words of one line, for every format that writes a sentence as running text.
import type { Change } from '../../corpus/change';
import type { Sentence } from '../../corpus/sentence';
import type { Edit, Problem, Span } from '../document';
import { LIMITS, tooManyWords } from '../limits';
import { type Item, composed, itemsOf } from '../lines';
import { likelyFix, replace, warning } from '../problems';
import { sentenceOfTokens, tokenize } from '../tokenize';

const LINE_SEPARATOR = /[\v\f\r\u0085\u2028\u2029]/g;
const UNUSUAL_SPACE = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g;

export const tokensOf = (line: Item, raw: boolean): Item[] =>
  raw ? tokenize(line.text, line.start, LIMITS.sentenceWords) : itemsOf(line);

function firstMatch(line: Item, pattern: RegExp): (Span & { name: string }) | undefined {
  const at = line.text.search(pattern);
  if (at < 0) return undefined;
  const name = `U+${line.text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0')}`;
  return { start: line.start + at, end: line.start + at + 1, name };
}

function spacingProblem(line: Item, words: number, raw: boolean): Problem | undefined {
  const separator = firstMatch(line, LINE_SEPARATOR);
  if (separator) {
    const message = `${separator.name} does not end the line here, but some tools would end it and so shift every later sentence.`;
    const fix = likelyFix(`Replace ${separator.name} with a space`, replace(separator, ' '));
    return warning('line-separator', message, separator, fix);
  }
  const space = raw ? undefined : firstMatch(line, UNUSUAL_SPACE);
  const otherCount = space && line.text.trim().split(/\s+/).length;
  if (!space || otherCount === words) return undefined;
  const message = `${space.name} does not separate words here, which gives ${words} tokens. Tools that split at all white space count ${otherCount}.`;
  const fix = likelyFix(`Replace ${space.name} with an underscore`, replace(space, '_'));
  return warning('unusual-space', message, space, fix);
}

export function readWords(line: Item, raw: boolean, problems: Problem[]): Sentence {
  const tokens = tokensOf(line, raw);
  if (tokens.length > LIMITS.sentenceWords) {
    problems.push(tooManyWords({ start: tokens[0].start, end: tokens[0].end }));
    return { words: [] };
  }
  const spacing = spacingProblem(line, tokens.length, raw);
  if (spacing) problems.push(spacing);
  return raw ? sentenceOfTokens(line.text, tokens) : { words: tokens.map(({ text }) => ({ form: composed(text) })) };
}

/** A form as one token, for formats in which a space would shift every later word. */
export const unspaced = (form: string): string => form.replace(/[ \t\r\n]/g, '_') || '_';

export const writeWords = (sentence: Sentence | undefined): string =>
  sentence?.words.map(({ form }) => unspaced(form)).join(' ') ?? '';

/** The sentence as it was written: its text where that is known, or else its surface tokens. */
export function writeRaw({ text, words, multiwordTokens = [] }: Sentence): string {
  if (text !== undefined) return text.replace(/[\r\n]+/g, ' ');
  let result = '';
  for (let n = 0; n < words.length; n++) {
    const multiword = multiwordTokens.find((token) => token.from === n && token.to > n);
    const { form, misc } = multiword ?? words[n];
    result += misc?.includes('SpaceAfter=No') ? form : `${form} `;
    if (multiword) n = multiword.to - 1;
  }
  return result.trimEnd();
}

/** Running text can hold a change of form and nothing else. */
export function editForms(tokens: readonly Span[], changes: Change[]): Edit[] | undefined {
  const edits = new Map<number, Edit>();
  for (const change of changes) {
    if (change.kind !== 'setField' || change.field !== 'form' || !tokens[change.word]) return undefined;
    if (!change.value || /\s/.test(change.value)) return undefined;
    edits.set(change.word, replace(tokens[change.word], change.value));
  }
  return [...edits.values()];
}
