// Reads one bracketed tree. It loops rather than recurses, and allocates only what it returns.
import type { Phrase, Sentence, Word } from '../../corpus/sentence';
import type { Problem, Span } from '../document';
import { LIMITS, tooDeep, tooManyWords } from '../limits';
import { composed, quote } from '../lines';
import { error, insert, likelyFix, replace, warning } from '../problems';
import { TRACE_TAG, readLabel, unescapeWord } from './labels';

export const OPEN = 40;
export const CLOSE = 41;
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
/** It can be a word or part of one, but some treebanks also indent with it. */
const NO_BREAK_SPACE = 160;
const FAILED_PARSE = /^\(\s*(?:(?:ROOT|TOP|S1)\s*)?(?:\(\s*\)\s*)?\)$/;

/** Where a word and its tag are written. */
export interface LeafSpans {
  form: Span;
  tag: Span;
}

function endOfAtom(source: string, at: number, end: number): number {
  for (; at < end; at++) {
    const code = source.charCodeAt(at);
    if (isSpace(code) || code === OPEN || code === CLOSE) break;
  }
  return at;
}

function skipSpace(source: string, at: number, end: number): number {
  while (at < end && (isSpace(source.charCodeAt(at)) || source.charCodeAt(at) === NO_BREAK_SPACE)) at++;
  return at;
}

function phraseOf(text: string): Phrase {
  const label = readLabel(text);
  const phrase: Phrase = { category: label.category, children: [] };
  if (label.function !== undefined) phrase.function = label.function;
  if (label.coindex !== undefined) phrase.coindex = label.coindex;
  return phrase;
}

const character = (at: number): Span => ({ start: at, end: at + 1 });

function extraBracket(at: number): Problem {
  const message = 'This tree has one closing bracket too many. Within a word, write a bracket as -LRB- or -RRB-.';
  const fix = likelyFix('Remove this bracket', replace(character(at), ''));
  return error('unbalanced-brackets', message, character(at), fix);
}

function missingBrackets(opening: number, last: number, count: number): Problem {
  const missing = count === 1 ? 'a closing bracket' : `${count} closing brackets`;
  const fix = likelyFix(`Add ${missing} at the end`, insert(last, ')'.repeat(count)));
  return error('unbalanced-brackets', `This tree lacks ${missing}.`, character(opening), fix);
}

/** The tree between two offsets. A tree with several faults reports one, since the others may follow from it. */
export function readTree(source: string, { start, end }: Span, problems: Problem[], leaves?: LeafSpans[]): Sentence {
  const words: Word[] = [];
  const tops: Phrase[] = [];
  const open: Phrase[] = [];
  const first = skipSpace(source, start, end);
  let siblings = tops;
  let fault: Problem | undefined;
  let imbalance: Problem | undefined;
  let opened = first;
  let last = first;

  for (let at = first; at < end; at = skipSpace(source, (last = at), end)) {
    const code = source.charCodeAt(at);
    if (code === CLOSE) {
      const closed = open.pop();
      siblings = open.length > 0 ? open[open.length - 1].children : tops;
      if (!closed) imbalance ??= extraBracket(at);
      else if (closed.children.length === 0) {
        siblings.pop();
        const span = { start: opened, end: at + 1 };
        fault ??= error('empty-phrase', `${quote(source.slice(opened, at + 1))} holds no word.`, span);
      }
      at++;
    } else if (code === OPEN) {
      if (open.length === 0 && tops.length > 0) {
        fault ??= error('unbalanced-brackets', 'The tree is already closed where this phrase begins.', character(at));
      }
      opened = at;
      const labelStart = skipSpace(source, at + 1, end);
      const labelEnd = endOfAtom(source, labelStart, end);
      const phrase = phraseOf(source.slice(labelStart, labelEnd));
      siblings.push(phrase);
      let formStart = labelEnd;
      while (formStart < end && isSpace(source.charCodeAt(formStart))) formStart++;
      const formEnd = endOfAtom(source, formStart, end);
      const after = skipSpace(source, formEnd, end);
      if (formEnd > formStart && after < end && source.charCodeAt(after) === CLOSE) {
        const form = source.slice(formStart, formEnd);
        if (phrase.category === TRACE_TAG) phrase.trace = form;
        else {
          phrase.word = words.push({ form: composed(unescapeWord(form)), xpos: phrase.category }) - 1;
          leaves?.push({ form: { start: formStart, end: formEnd }, tag: { start: labelStart, end: labelEnd } });
        }
        at = after + 1;
      } else {
        open.push(phrase);
        siblings = phrase.children;
        at = labelEnd;
      }
    } else {
      const span = { start: at, end: endOfAtom(source, at, end) };
      const form = source.slice(at, span.end);
      if (open.length === 0) fault ??= error('stray-text', `${quote(form)} stands outside the tree.`, span);
      else {
        fault ??= error('untagged-word', `${quote(form)} needs brackets and a tag of its own, as in (NN word).`, span);
        siblings.push({ category: '', children: [], word: words.push({ form: composed(unescapeWord(form)) }) - 1 });
        leaves?.push({ form: span, tag: span });
      }
      at = span.end;
    }
    if (open.length > LIMITS.nesting || words.length > LIMITS.sentenceWords) {
      problems.push((open.length > LIMITS.nesting ? tooDeep : tooManyWords)(character(first)));
      leaves?.splice(0);
      return { words: [] };
    }
  }

  if (open.length > 0) imbalance ??= missingBrackets(first, last, open.length);
  if (!imbalance && tops.length === 0 && FAILED_PARSE.test(source.slice(first, last))) {
    fault = warning('failed-parse', 'The parser gave no tree for this sentence.', { start: first, end: last });
  }
  const problem = imbalance ?? fault;
  if (problem) problems.push(problem);
  if (words.length === 0) return { words };
  return { words, phrases: tops.length === 1 ? tops[0] : { category: '', children: tops } };
}
