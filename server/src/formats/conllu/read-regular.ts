// The fast reader, for a block with nothing wrong in its lines, ids or heads. It gives up at the first doubt.
import type { Sentence } from '../../corpus/sentence';
import { composed } from '../lines';
import { addComment, addEmptyNode, addToken, emptySentence, wordFrom, type Values } from './build';
import type { Columns } from './columns';
import { cellEnd, readCell } from './pool';

const TAB = 9;
const LINE_FEED = 10;
const HASH = 35;
const UNDERSCORE = 95;

/** Fills `values` from the line at `start`. Returns where the next line starts, or -1. */
function readValues(source: string, start: number, values: Values): number {
  for (let column = 0; column < values.length; column++) {
    const separator = column === values.length - 1 ? LINE_FEED : TAB;
    if (source.charCodeAt(start) === UNDERSCORE && source.charCodeAt(start + 1) === separator) {
      values[column] = undefined;
      start += 2;
      continue;
    }
    const value = readCell(source, start);
    if (value.length === 0 || source.charCodeAt(cellEnd) !== separator) return -1;
    values[column] = value;
    start = cellEnd + 1;
  }
  return start;
}

/** The value of a plain number without leading zeros that ends at `end`, or -1. */
export function numberOf(text: string, end = text.length): number {
  if (end === 0 || (end > 1 && text[0] === '0')) return -1;
  let value = 0;
  for (let n = 0; n < end; n++) {
    const digit = text.charCodeAt(n) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function readRegular(source: string, columns: Columns): Sentence | undefined {
  if (columns.at.id !== 0 || !source.endsWith('\n\n')) return undefined;
  const sentence = emptySentence();
  const { words } = sentence;
  let start = 0;
  while (source.charCodeAt(start) === HASH) {
    const end = source.indexOf('\n', start);
    addComment(sentence, composed(source.slice(start, end)));
    start = end + 1;
  }
  const values: Values = new Array<undefined>(columns.names.length).fill(undefined);
  let lastNamed = 1;
  while (start < source.length - 1) {
    start = readValues(source, start, values);
    if (start < 0) return undefined;
    const id = values[0] ?? '';
    const head = columns.at.head < 0 ? undefined : values[columns.at.head];
    if (numberOf(id) === words.length + 1) {
      const headId = head === undefined ? 0 : numberOf(head);
      if (headId < 0) return undefined;
      if (headId > lastNamed) lastNamed = headId;
      words.push(wordFrom(values, columns, head === undefined ? undefined : headId - 1));
    } else if (addRareLine(sentence, id, values, columns)) {
      lastNamed = Math.max(lastNamed, sentence.multiwordTokens?.at(-1)?.to ?? 0);
    } else return undefined;
  }
  return lastNamed <= words.length ? sentence : undefined;
}

/** Adds a multiword token or an empty node, if it is in its place and leaves the right columns empty. */
function addRareLine(sentence: Sentence, id: string, values: Values, columns: Columns): boolean {
  const { at } = columns;
  const count = sentence.words.length;
  const token = sentence.multiwordTokens?.at(-1);
  if (values[at.head] !== undefined || values[at.deprel] !== undefined) return false;
  if (id.startsWith(`${count + 1}-`)) {
    const to = numberOf(id.slice(id.indexOf('-') + 1));
    if (to <= count || (token && token.to > count)) return false;
    if ([at.lemma, at.upos, at.xpos, at.feats, at.deps].some((column) => values[column] !== undefined)) return false;
    addToken(sentence, values, columns, count, to);
    return true;
  }
  addEmptyNode(sentence, values, columns);
  return id === `${count}.${sentence.emptyNodes?.at(-1)?.index}` && token?.from !== count;
}
