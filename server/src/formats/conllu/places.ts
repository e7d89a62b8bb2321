// From places in a sentence to positions in its block, and back.
import type { Change, Place, WordField } from '../../corpus/change';
import type { Word } from '../../corpus/sentence';
import type { Block, Edit, Span } from '../document';
import { spanOf } from '../lines';
import { attribute, withAttribute } from './attributes';
import { metadataOf } from './build';
import { columnsOf, FIELDS } from './columns';
import { followTree } from './enhanced';
import { chunkTags, entityKeyOf } from './entities';
import { replace } from '../problems';
import { cellOf, cellsOf, rowsOf, type Row } from './rows';
import { spelledText } from './surface';
import { cellText, valueOf } from './write';

export const wordRows = (block: Block): Row[] =>
  rowsOf(block.source, columnsOf(block)).filter((row) => row.kind === 'word');

export function locate(block: Block, { word, lastWord, field }: Place): Span {
  const columns = columnsOf(block);
  const words = word === undefined ? [] : wordRows(block);
  const row = words.at(word ?? 0);
  if (!row) {
    const rows = rowsOf(block.source, columns);
    return spanOf(rows.find(({ text }) => metadataOf(text)?.key === 'sent_id') ?? rows.at(0) ?? { start: 0, end: 0 });
  }
  const last = words[lastWord ?? -1] ?? row;
  const [from, to] = [row, last].map((each) => cellOf(each, columns, field ?? 'form') ?? each);
  return { start: from.start, end: Math.max(from.end, to.end) };
}

export function placeAt(block: Block, offset: number): Place {
  const columns = columnsOf(block);
  const rows = rowsOf(block.source, columns);
  const row = rows.find(({ start, end }) => start <= offset && offset <= end);
  if (row?.kind !== 'word' && row?.kind !== 'token') return {};
  const word = rows.filter(({ kind, start }) => kind === 'word' && start < row.start).length;
  if (row.kind === 'token') {
    const token = block.sentence?.multiwordTokens?.find(({ from }) => from === word);
    return token ? { word, lastWord: token.to - 1 } : {};
  }
  const column = cellsOf(row, columns).findIndex(({ end }) => offset <= end);
  const field = FIELDS.find((name) => column >= 0 && columns.at[name] === column);
  return field && field !== 'id' ? { word, field } : { word };
}

/** The words after these changes, or undefined if one of them is not about words. */
function changedWords(words: Word[], changes: Change[]): Word[] | undefined {
  const changed = words.map((word) => ({ ...word }));
  for (const change of changes) {
    if (change.kind === 'setChunks') {
      const key = entityKeyOf(words);
      chunkTags(change.chunks, words.length).forEach((tag, n) => {
        const outside = attribute(words[n].misc, key) === 'O' ? 'O' : undefined;
        changed[n].misc = withAttribute(changed[n].misc, key, tag ?? outside);
      });
    } else if ((change.kind !== 'setField' && change.kind !== 'setHead') || !changed[change.word]) return undefined;
    else if (change.kind === 'setHead') {
      if (change.head < -1 || change.head >= words.length) return undefined;
      Object.assign(changed[change.word], { head: change.head }, change.deprel && { deprel: change.deprel });
    } else if (change.field === 'form') changed[change.word].form = change.value ?? '_';
    else changed[change.word][change.field] = change.value;
  }
  return changed;
}

export function edit(block: Block, changes: Change[]): Edit[] | undefined {
  const { sentence } = block;
  const words = sentence && changedWords(sentence.words, changes);
  if (!words) return undefined;
  const columns = columnsOf(block);
  const edits: Edit[] = [];
  const text = spelledText({ ...sentence, words });
  if (text !== spelledText(sentence) && sentence.text === spelledText(sentence)) edits.push(...setText(block, text));
  const isAttachment = (change: Change): change is Change & { word: number } =>
    change.kind === 'setHead' || (change.kind === 'setField' && change.field === 'deprel');
  const deps = followTree(
    sentence,
    words,
    changes.filter(isAttachment).map(({ word }) => word),
  );
  // DEPS that the changes give are meant as they are.
  words.forEach((word, n) => word.deps === sentence.words[n].deps && (word.deps = deps[n]));
  sentence.emptyNodes?.forEach((node, n) => {
    const value = deps[words.length + n];
    if (value === node.deps) return;
    const cell = cellOf(rowsOf(block.source, columns).filter(({ kind }) => kind === 'emptyNode')[n], columns, 'deps');
    if (cell) edits.push(replace(cell, value ?? '_'));
  });
  const rows = wordRows(block);
  for (const [n, word] of words.entries()) {
    for (const field of FIELDS.slice(1) as WordField[]) {
      if (word[field] === sentence.words[n][field]) continue;
      const cell = cellOf(rows[n], columns, field);
      if (!cell) return undefined;
      // While the ids are out of order, a head is named by the id that its line has.
      const head = field === 'head' ? rows[word.head ?? -1] : undefined;
      edits.push(replace(cell, (head && cellOf(head, columns, 'id')?.text) ?? valueOf(word, field)));
    }
  }
  return edits.sort((a, b) => a.start - b.start);
}

/** The edit that gives the `# text` comment this value, if the block has one. */
export function setText(block: Block, text: string): Edit[] {
  for (const row of rowsOf(block.source, columnsOf(block))) {
    const metadata = metadataOf(row.text);
    if (metadata?.key === 'text')
      return [{ start: row.start + metadata.valueStart, end: row.end, text: cellText(text) }];
  }
  return [];
}
