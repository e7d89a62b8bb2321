// The fast reader, for a block with nothing wrong in its lines, ids or heads. It gives up at the first doubt.
import type { Sentence } from '../../corpus/sentence';
import { composed } from '../lines';
import { addComment, addEmptyNode, addToken, emptySentence, wordFrom, type Values } from './build';
import type { Columns } from './columns';
import { codesOf, readValues } from './pool';

const HASH = 35;
const ZERO = 48;

/** The value of a plain number without leading zeros, or -1. */
function numberOf(text: string): number {
  const { length } = text;
  if (length === 0 || (length > 1 && text.charCodeAt(0) === ZERO)) return -1;
  let value = 0;
  for (let n = 0; n < length; n++) {
    const digit = text.charCodeAt(n) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function readRegular(source: string, columns: Columns): Sentence | undefined {
  if (columns.at.id !== 0 || !source.endsWith('\n\n')) return undefined;
  const sentence = emptySentence();
  const { words } = sentence;
  const codes = codesOf(source);
  let start = 0;
  while (codes[start] === HASH) {
    const end = source.indexOf('\n', start);
    addComment(sentence, composed(source.slice(start, end)));
    start = end + 1;
  }
  const values: Values = new Array<undefined>(columns.names.length).fill(undefined);
  let lastNamed = 1;
  while (start < source.length - 1) {
    start = readValues(codes, start, values);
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
