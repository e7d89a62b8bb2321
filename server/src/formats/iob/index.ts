// A word a line with its chunk or entity tag, and a blank line after each sentence.
import type { Change } from '../../corpus/change';
import type { Sentence } from '../../corpus/sentence';
import { type BlockWith, type Reading, blockFormat } from '../blocks';
import type { Edit, Format, Problem } from '../document';
import { LIMITS, tooManyWords } from '../limits';
import { type Item, composed, endOfParagraph, itemsOf, linesOf, quote } from '../lines';
import { certainFix, error, openingOf, replace, spanOfWords, warning, wordAt } from '../problems';
import { DOCUMENT_START, IOB_TAG, type IobLayout, type Scheme, cellsOf, iobLayoutOf } from './layout';
import { chunksOfTags, tagsOfChunks } from './tags';

const TWO_COLUMNS: IobLayout = { tabs: true, quoted: false, width: 2, wordColumn: 0, tagColumn: 1, scheme: 'iob2' };

interface IobRow {
  line: Item;
  cells: Item[];
}

function rowsOf(source: string, layout: IobLayout): { rows: IobRow[]; comments: string[] } {
  const rows: IobRow[] = [];
  const comments: string[] = [];
  for (const line of linesOf(source)) {
    if (!/[^ \t\r]/.test(line.text)) continue;
    let cells = cellsOf(line, layout);
    if (cells.length < layout.width && itemsOf(line).length === layout.width) cells = itemsOf(line);
    const isWord =
      layout.wordColumn === 0 && cells.length === layout.width && IOB_TAG.test(cells[layout.tagColumn].text);
    if (line.text.startsWith(DOCUMENT_START)) comments.push('# newdoc');
    else if (cells[0]?.text.startsWith('#') && rows.length === 0 && !isWord) {
      comments.push(composed(cells.map((cell) => cell.text).join(' ')));
    } else rows.push({ line, cells });
  }
  return { rows, comments };
}

function readTag({ line, cells }: IobRow, layout: IobLayout, problems: Problem[]): string {
  const tag = cells[layout.tagColumn];
  // Columns after the tag are notes, which may be left out.
  const fits = layout.tagColumn < layout.width - 1 ? tag !== undefined : cells.length === layout.width;
  if (!fits || cells[layout.wordColumn].text === '') {
    const filled = cells.filter((cell) => cell.text).length;
    const message = `This line needs ${layout.width} columns, separated by tabs or spaces, but has ${filled}.`;
    problems.push(error('iob-columns', message, line));
    return 'O';
  }
  if (IOB_TAG.test(tag.text)) return tag.text;
  const repaired = tag.text
    .replace(/^[0o]$/, 'O')
    .replace(/^([bi])[-_](?=\S)/i, (_, prefix: string) => `${prefix.toUpperCase()}-`);
  const fix = IOB_TAG.test(repaired) ? certainFix(`Write ${repaired}`, replace(tag, repaired)) : undefined;
  problems.push(error('iob-tag', `${quote(tag.text)} is not an IOB tag; write O, B-TYPE or I-TYPE.`, tag, fix));
  return fix ? repaired : 'O';
}

function sequenceProblems(rows: IobRow[], tags: string[], layout: IobLayout, demanded: boolean): Problem[] {
  if (layout.scheme === 'iob1') return [];
  return chunksOfTags(tags).flatMap(({ from, type }) => {
    if (!tags[from].startsWith('I-')) return [];
    const cell = rows[from].cells[layout.tagColumn];
    const before = tags[from - 1]?.slice(2);
    const fixes = [`B-${type}`, ...(before && before !== type ? [`I-${before}`] : [])].map((tag) => ({
      title: `Write ${tag}`,
      edits: [replace(cell, tag)],
      certain: !before,
    }));
    const message = `${tags[from]} continues nothing: in ${layout.scheme.toUpperCase()}, a chunk opens with B-${type}.`;
    return (demanded ? error : warning)('iob-sequence', message, cell, ...fixes);
  });
}

function readSentence(source: string, layout: IobLayout, demanded: boolean): Reading {
  const { rows, comments } = rowsOf(source, layout);
  if (rows.length === 0) return { problems: [] };
  if (rows.length > LIMITS.sentenceWords)
    return { sentence: { words: [] }, problems: [tooManyWords(openingOf(source))] };
  const problems: Problem[] = [];
  const tags = rows.map((row) => readTag(row, layout, problems));
  if (problems.length === 0) problems.push(...sequenceProblems(rows, tags, layout, demanded));
  const words = rows.map(({ cells }) => {
    const form = composed((cells[layout.wordColumn] ?? cells[0])?.text || '_');
    return layout.posColumn === undefined ? { form } : { form, xpos: cells[layout.posColumn]?.text };
  });
  const sentence: Sentence = { words, chunks: chunksOfTags(tags) };
  if (comments.length > 0) sentence.comments = comments;
  for (const comment of comments) {
    const [, key, value] = /^# ?(sent_id|parallel_id|text) = (.*)/.exec(comment) ?? [];
    if (key) sentence[key === 'text' ? 'text' : key === 'sent_id' ? 'id' : 'parallelId'] = value;
  }
  return { sentence, problems };
}

function editSentence({ source, layout, sentence }: BlockWith<IobLayout>, changes: Change[]): Edit[] | undefined {
  const { rows } = rowsOf(source, layout);
  const edits = new Map<Item, Edit>();
  const set = (word: number, column: number | undefined, value: string | undefined): boolean => {
    const cell = rows[word]?.cells[column ?? -1];
    if (!cell || !value || (layout.tabs ? /[\t\r\n]/ : /\s/).test(value)) return false;
    if (cell.text === value) edits.delete(cell);
    else edits.set(cell, replace(cell, value));
    return true;
  };
  const made = changes.every((change) => {
    if (change.kind === 'setChunks') {
      return tagsOfChunks(change.chunks, rows.length, layout.scheme).every((tag, n) => set(n, layout.tagColumn, tag));
    }
    if (change.kind !== 'setField' || !['form', 'xpos'].includes(change.field)) return false;
    return set(change.word, change.field === 'form' ? layout.wordColumn : layout.posColumn, change.value);
  });
  return made && sentence ? [...edits.values()] : undefined;
}

function writeSentence({ words, chunks = [] }: Sentence, scheme: Scheme): string {
  const tags = tagsOfChunks(chunks, words.length, scheme);
  return `${words.map(({ form }, n) => `${form.replace(/[\t\r\n]/g, ' ')}\t${tags[n]}\n`).join('')}\n`;
}

/** Without a scheme it reads whichever the file uses, and writes IOB2. */
function iobFormat(scheme?: Scheme): Format {
  return blockFormat<IobLayout>({
    name: 'iob',
    layoutOf: (head) => ({ ...(iobLayoutOf(head) ?? TWO_COLUMNS), ...(scheme && { scheme }) }),
    endOfBlock(text, start) {
      const end = endOfParagraph(text, start);
      const opensDocument = text.startsWith(DOCUMENT_START, start) && !text.slice(start, end).trim().includes('\n');
      return opensDocument ? endOfParagraph(text, end) : end;
    },
    readBlock: (source, layout) => readSentence(source, layout, scheme !== undefined),
    write: (entries) =>
      entries.map(({ sentence }) => (sentence ? writeSentence(sentence, scheme ?? 'iob2') : '')).join(''),
    locate({ source, layout }, place) {
      const isTag = place.field === 'xpos' || place.field === 'upos';
      const column =
        place.field === 'misc' ? layout.tagColumn : ((isTag ? layout.posColumn : undefined) ?? layout.wordColumn);
      const spans = rowsOf(source, layout).rows.map(({ line, cells }) => cells[column] ?? line);
      return spanOfWords(spans, place) ?? openingOf(source);
    },
    placeAt({ source, layout, sentence }, offset) {
      const lines = rowsOf(source, layout).rows.map((row) => row.line);
      return sentence?.words.length ? wordAt(lines, offset) : {};
    },
    edit: editSentence,
  });
}

export const iob = iobFormat();
export const iob1 = iobFormat('iob1');
export const iob2 = iobFormat('iob2');
