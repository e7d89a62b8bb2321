import type { WordField } from '../../corpus/change';
import type { Sentence, Word } from '../../corpus/sentence';
import { type Content, WHOLE } from '../document';
import { withAttribute } from './attributes';
import { metadataOf } from './build';
import { COLUMNS_COMMENT, CONLLU_COLUMNS, CONLLX_COLUMNS, declaredColumns, FIELDS } from './columns';
import type { Columns, PlusWord } from './columns';
import { chunkTags, entitiesOf, entityKeyOf } from './entities';
import { hasSpaceAfter, spelledText, surfaceTokens, tokenSpans } from './surface';

/** A value as a cell can hold it: on one line, without tabs or stray spaces, and never empty. */
export const cellText = (value: string | undefined): string =>
  value === undefined || /^[!-~]+$/.test(value)
    ? (value ?? '_')
    : value
        .replace(/[\s\x85]{2,}|[\t\r\n]/g, ' ')
        .trim()
        .normalize() || '_';

export function valueOf(word: Word, field: WordField): string {
  if (field === 'head') return word.head === undefined ? '_' : `${word.head + 1}`;
  const text = cellText(word[field]);
  return field === 'form' || field === 'lemma' || field === 'misc' ? text : text.replace(/\s/g, '_');
}

function lineOf(id: string, word: PlusWord, { at, names, extra }: Columns): string {
  const cells = names.map(() => '_');
  for (const field of FIELDS) if (at[field] >= 0) cells[at[field]] = field === 'id' ? id : valueOf(word, field);
  if (word.extra?.length === extra.length) extra.forEach((n, k) => (cells[n] = cellText(word.extra?.[k])));
  return `${cells.join('\t')}\n`;
}

/** One block, with exactly the comments and values that the sentence has. */
export function writeBlock(sentence: Sentence, columns: Columns): string {
  const { words, comments = [], multiwordTokens = [], emptyNodes = [] } = sentence;
  const before = Array.from({ length: words.length + 1 }, () => '');
  for (const node of emptyNodes) before[node.after] += lineOf(`${node.after}.${node.index}`, node, columns);
  for (const token of multiwordTokens) before[token.from] += lineOf(`${token.from + 1}-${token.to}`, token, columns);
  const lines = words.map((word, n) => before[n] + lineOf(`${n + 1}`, word, columns));
  return `${comments.map((comment) => `${comment}\n`).join('')}${lines.join('')}${before[words.length]}\n`;
}

/** The comments with `key` set. A comment that already has the value stays as it was written. */
export function withMetadata(comments: string[], key: string, value: string): string[] {
  const at = comments.findIndex((comment) => metadataOf(comment)?.key === key);
  const line = `# ${key} = ${value}`;
  if (at < 0) {
    const text = comments.findIndex((comment) => metadataOf(comment)?.key === 'text');
    return comments.toSpliced(text < 0 ? comments.length : text, 0, line);
  }
  return comments[at].slice(metadataOf(comments[at])?.valueStart).trimEnd() === value
    ? comments
    : comments.with(at, line);
}

/** A copy whose `SpaceAfter=No` marks agree with its text. A text that the tokens do not spell is dropped. */
function spacedByText(original: Sentence): Sentence {
  const words = original.words.map((word) => ({ ...word, form: cellText(word.form) }));
  const sentence = { ...original, words, multiwordTokens: original.multiwordTokens?.map((token) => ({ ...token })) };
  const text = original.text === undefined ? undefined : cellText(original.text);
  const tokens = surfaceTokens(sentence);
  const spans = text === undefined ? undefined : tokenSpans(tokens, text);
  for (let n = 0; spans && n + 1 < tokens.length; n++) {
    const spaced = spans[n].end < spans[n + 1].start;
    if (spaced === hasSpaceAfter(tokens[n])) continue;
    tokens[n].misc = withAttribute(tokens[n].misc, 'SpaceAfter', spaced ? undefined : 'No');
  }
  return { ...sentence, text: spans ? text : undefined };
}

export const PHRASE_TYPES = /^(?:[NVP]P|AD[JV]P|SBAR|PRT|CONJP|INTJ|LST|UCP)$/;

function withChunksInMisc(sentence: Sentence): Sentence {
  const { chunks, words } = sentence;
  if (!chunks || JSON.stringify(chunks) === JSON.stringify(entitiesOf(words) ?? [])) return sentence;
  const name = chunks.length > 0 && chunks.every(({ type }) => PHRASE_TYPES.test(type)) ? 'Chunk' : entityKeyOf(words);
  const tags = chunkTags(chunks, words.length);
  return { ...sentence, words: words.map((word, n) => ({ ...word, misc: withAttribute(word.misc, name, tags[n]) })) };
}

const isOtherColumns = (comment: string): boolean =>
  COLUMNS_COMMENT.test(comment) && declaredColumns(comment)?.names.join() !== CONLLU_COLUMNS.names.join();

/** The sentence with the comments that CoNLL-U demands. */
function completed(original: Sentence, freshId: () => string): Sentence {
  const hasText = original.comments?.some((comment) => metadataOf(comment)?.key === 'text') && original.text;
  const sentence = withChunksInMisc(hasText || original.text === undefined ? original : spacedByText(original));
  let comments = (sentence.comments ?? [])
    .filter((comment) => !isOtherColumns(comment))
    .map((comment) => (comment.startsWith('#') ? comment : `# ${comment}`).replace(/[\r\n]+/g, ' '));
  const has = (key: string): boolean => comments.some((comment) => metadataOf(comment)?.key === key);
  if (sentence.id || !has('sent_id')) {
    comments = withMetadata(comments, 'sent_id', sentence.id?.replace(/\s+/g, '_') || freshId());
  }
  if (sentence.parallelId) comments = withMetadata(comments, 'parallel_id', sentence.parallelId);
  if (sentence.text || !has('text')) {
    const text = sentence.text?.replace(/[\r\n]+/g, ' ') || cellText(spelledText(sentence));
    comments = withMetadata(comments, 'text', text);
  }
  return { ...sentence, comments };
}

/** A block cannot be empty, so a sentence without words gets one, and the later ones keep their positions. */
const sentencesOf = (entries: Content[]): Sentence[] =>
  entries.flatMap(({ sentence, candidates }) => {
    const chosen = sentence ?? (candidates && (candidates.at(0)?.sentence ?? { words: [] }));
    if (!chosen) return [];
    return chosen.words.length > 0
      ? chosen
      : { ...chosen, words: [{ form: '_', upos: 'X', head: -1, deprel: 'root' }] };
  });

function writeSentences(sentences: Sentence[], columns: Columns, first: number): string {
  const taken = new Set(sentences.map((sentence) => sentence.id));
  const freshId = (id: string): string => (taken.has(id) ? freshId(`${id}b`) : id);
  const complete = sentences.map((sentence, n) => completed(sentence, () => freshId(`${first + n + 1}`)));
  return complete.map((sentence) => writeBlock(sentence, columns)).join('');
}

export const writeConllu = (entries: Content[], { first } = WHOLE): string =>
  writeSentences(sentencesOf(entries), CONLLU_COLUMNS, first);

/** Sentences that came from CoNLL-U Plus keep their columns. */
export function writeConlluPlus(entries: Content[], { first } = WHOLE): string {
  const sentences = sentencesOf(entries);
  const columns = declaredColumns(sentences.at(0)?.comments?.[0] ?? '') ?? CONLLU_COLUMNS;
  const text = writeSentences(sentences, columns, first);
  return first > 0 || COLUMNS_COMMENT.test(text) ? text : `# global.columns = ${columns.names.join(' ')}\n${text}`;
}

export const writeConllx = (entries: Content[]): string =>
  sentencesOf(entries)
    .map(({ words }) => words.map((word) => ({ ...word, form: cellText(word.form).replace(/\s/g, '_') })))
    .map((words) => writeBlock({ words }, CONLLX_COLUMNS))
    .join('');
