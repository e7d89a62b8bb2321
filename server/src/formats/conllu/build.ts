// How the values of a line become part of a sentence. Both readers go through here.
import type { EmptyNode, MultiwordToken, Sentence } from '../../corpus/sentence';
import type { Columns, PlusWord } from './columns';

const METADATA = /^#\s*(sent_id|parallel_id|text)\s*=\s*/;

/** The key of a comment that gives the sentence's id, parallel id or text, and where its value starts. */
export function metadataOf(comment: string): { key: string; valueStart: number } | undefined {
  const found = METADATA.exec(comment);
  return found ? { key: found[1], valueStart: found[0].length } : undefined;
}

/** Every sentence has the same fields in the same order, which keeps the code that walks them fast. */
export const emptySentence = (): Sentence => ({
  words: [],
  id: undefined,
  parallelId: undefined,
  text: undefined,
  comments: undefined,
  multiwordTokens: undefined,
  emptyNodes: undefined,
  chunks: undefined,
});

export function addComment(sentence: Sentence, comment: string): void {
  (sentence.comments ??= []).push(comment);
  const metadata = metadataOf(comment);
  if (!metadata) return;
  const value = comment.slice(metadata.valueStart).trimEnd();
  if (metadata.key === 'text') sentence.text ??= value;
  else if (value && metadata.key === 'sent_id') sentence.id ??= value;
  else if (value) sentence.parallelId ??= value;
}

/** A line's values, with undefined for `_`. */
export type Values = (string | undefined)[];

const valueAt = (values: Values, column: number): string | undefined => (column < 0 ? undefined : values[column]);

export function wordFrom(values: Values, { at, extra }: Columns, head: number | undefined): PlusWord {
  const word: PlusWord = {
    form: valueAt(values, at.form) ?? '_',
    lemma: valueAt(values, at.lemma),
    upos: valueAt(values, at.upos),
    xpos: valueAt(values, at.xpos),
    feats: valueAt(values, at.feats),
    head,
    deprel: valueAt(values, at.deprel),
    deps: valueAt(values, at.deps),
    misc: valueAt(values, at.misc),
  };
  if (extra.length > 0 && extra.some((n) => values[n] !== undefined)) word.extra = extra.map((n) => values[n] ?? '_');
  return word;
}

export function addToken(sentence: Sentence, values: Values, columns: Columns, from: number, to: number): void {
  const { form, misc, feats, extra } = wordFrom(values, columns, undefined);
  const token: MultiwordToken & PlusWord = { from, to, form, misc };
  if (feats === 'Typo=Yes') token.feats = feats;
  if (extra) token.extra = extra;
  (sentence.multiwordTokens ??= []).push(token);
}

export function addEmptyNode(sentence: Sentence, values: Values, columns: Columns): void {
  const after = sentence.words.length;
  const last = sentence.emptyNodes?.at(-1);
  const index = last?.after === after ? last.index + 1 : 1;
  const node: EmptyNode = { ...wordFrom(values, columns, undefined), deprel: undefined, after, index };
  (sentence.emptyNodes ??= []).push(node);
}
