// One sentence a line, tokenised or raw. NAACL's `<s snum=1> … </s>` around a line is markup, not words.
import type { Sentence } from '../../corpus/sentence';
import { type BlockWith, blockFormat } from '../blocks';
import type { Format, Problem } from '../document';
import { type Item, endOfLine, firstLine, linesOf, spanOf } from '../lines';
import { spanOfWords, wordAt } from '../problems';
import { editForms, readWords, tokensOf, writeRaw, writeWords } from './words';

interface Layout {
  /** Every numbered sentence opens with the word NULL, which stands for position 0. */
  opensWithNull: boolean;
}

const NUMBERED = /^[ \t]*<s snum="?(\d+)"?>/;
const NULL_WORD = /^[ \t]*NULL(?![^ \t])/;

function contentOf(source: string, { opensWithNull }: Layout): Item & { id?: string } {
  const line = firstLine(source);
  const opening = NUMBERED.exec(line.text);
  if (!opening) return line;
  let start = opening[0].length;
  if (opensWithNull) start += NULL_WORD.exec(line.text.slice(start))?.[0].length ?? 0;
  const closing = line.text.lastIndexOf('</s>');
  const end = closing < start ? line.end : closing;
  return { text: line.text.slice(start, end), start, end, id: String(Number(opening[1])) };
}

function layoutOf(head: string): Layout {
  const lines = NUMBERED.test(head) ? linesOf(head).slice(0, 20) : [];
  const numbered = lines.filter((line) => NUMBERED.test(line.text));
  return {
    opensWithNull: numbered.length > 0 && numbered.every(({ text }) => NULL_WORD.test(text.replace(NUMBERED, ''))),
  };
}

function lineFormat(name: 'text' | 'raw', writeLine: (sentence: Sentence) => string): Format {
  const raw = name === 'raw';
  const tokens = (block: BlockWith<Layout>): Item[] => tokensOf(contentOf(block.source, block.layout), raw);
  return blockFormat<Layout>({
    name,
    layoutOf,
    endOfBlock: endOfLine,
    readBlock(source, layout) {
      const problems: Problem[] = [];
      const content = contentOf(source, layout);
      const sentence = readWords(content, raw, problems);
      if (content.id !== undefined) sentence.id = content.id;
      return { sentence, problems };
    },
    write: (entries) => entries.map(({ sentence }) => `${sentence ? writeLine(sentence) : ''}\n`).join(''),
    locate: (block, place) => spanOfWords(tokens(block), place) ?? spanOf(firstLine(block.source)),
    placeAt: (block, offset) => (block.sentence?.words.length ? wordAt(tokens(block), offset) : {}),
    edit: (block, changes) => editForms(tokens(block), changes),
  });
}

export const text = lineFormat('text', writeWords);
export const raw = lineFormat('raw', writeRaw);
