// Files that pass for a format that is read, but mean something else by it.
import type { FormatName } from '../document';
import { countsLines, type Head, mostly, nearlyAll } from '../head';
import { cellsOf, iobLayoutOf } from '../iob/layout';
import { itemAt } from '../lines';
import { corpusSign, type Sign } from './kind';

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const LEAF = /\([^\s()]+ [^\s()]+\)/g;

export const TREES: Sign[] = [
  corpusSign('AMR in PENMAN notation', /^[ \t]*\([a-z]\w* \/ [^\s()]+(?:\s+:[\w-]+|\))/m),
  corpusSign('a CCGbank derivation file', /\(<L \S+ \S+ \S+ \S+ \S+>/),
];

const BRACKETS: Sign[] = [
  ...TREES,
  corpusSign(
    'discbracket, whose leaves carry their positions',
    ({ text, lines }) =>
      countOf(text, / \d+=[^\s()]+\)/g) * 2 > countOf(text, LEAF) || mostly(lines, /\([^\s()]+ \d+\)+\t\S/),
    'Convert it to NEGRA export or TIGER-XML, which hold crossing branches too.',
  ),
  corpusSign(
    'a Penn historical corpus (.psd), whose ids, comments and empty elements would be taken for words',
    ({ text }) =>
      /^\(\s*\(/m.test(text) &&
      (/\)\s*\(ID [^\s()]+\)\s*\)\s*^(?:\(|$)/m.test(`${text}\n`) ||
        (!text.includes('-NONE-') && /\([^\s()]+ \*(?:T|ICH|con|pro|exp|arb)\*(?:-\d+)?\)/.test(text))),
    'Remove the ID and CODE nodes, and write each empty element as (-NONE- *).',
  ),
  corpusSign(
    'a file of trees with each word in brackets of its own',
    ({ text }) => countOf(text, /\([^\s()]+ \([^\s()]+\)\)/g) > Math.max(1, countOf(text, LEAF)),
    'Write each word as (TAG word).',
  ),
  corpusSign(
    'a file of trees that share their lines with SGML tags',
    /^[ \t]*<[^<>\n]+>[ \t]*\([^\s()]*[ \t]*\(/m,
    'Put each tag on a line of its own.',
  ),
];

/** `dog/NN`, `dog_NN` or `dog|dog|NN`. Paths, addresses and names with underscores have no such tag. */
function hasTaggedWords({ lines }: Head): boolean {
  const tokens = lines
    .slice(0, 50)
    .flatMap((line) => line.trim().split(/\s+/, 100))
    .filter((token) => !/^[[\]=]+$/.test(token));
  const isTagged = (mark: string): boolean => {
    const tags = tokens.map((token) =>
      token.lastIndexOf(mark) > 0 ? token.slice(token.lastIndexOf(mark) + 1) : undefined,
    );
    const given = tags.filter((tag) => tag !== undefined);
    if (given.length < Math.max(3, 0.8 * tokens.length)) return false;
    const repeat = new Set(given).size * 2 < given.length && tokens.length > lines.length;
    return (
      mostly(given, /^[A-Z]/) || (mark !== '_' && mostly(given, /^[a-z]/) && (repeat || mostly(given, /^.{1,3}$/)))
    );
  };
  return ['/', '_', '|'].some(isTagged);
}

export const TAGGED_WORDS = corpusSign(
  'text with a tag joined to each word by a bar, a slash or an underscore',
  hasTaggedWords,
  'Write a word a line, with a tab before its tag, or remove the tags.',
);

const cellsIn = (line: string): string[] => line.trim().split(line.includes('\t') ? '\t' : / +/);

/** Rows that open with a word's number, and have numbers in the columns of HEAD and PHEAD or their like. */
const hasHeadsAt = ({ lines }: Head, column: number, width: number): boolean =>
  mostly(lines, (line) => {
    const cells = cellsIn(line);
    return (
      cells.length >= width &&
      cells.includes('_') &&
      /^\d+$/.test(cells[0]) &&
      !/^\d+$/.test(cells[6]) &&
      /^\d+$/.test(cells[column])
    );
  });

const DECLARE_COLUMNS = 'To read it as CoNLL-U Plus, name its columns on line 1: "# global.columns = ID FORM …".';

export const COLUMNS: Sign[] = [
  corpusSign('CoNLL-2009', (head) => hasHeadsAt(head, 8, 12) || hasHeadsAt(head, 9, 12)),
  corpusSign('CoNLL-2008', (head) => hasHeadsAt(head, 8, 11)),
  corpusSign('CoNLL-2012', ({ lines }) => mostly(lines, /^\S+\s+\d+\s+\d+\s+\S+\s+\S+\s+[(\w-]*\*\)*\s/)),
];

/** A file that is named as CoNLL-U is held to that, line by line. */
const OTHER_COLUMNS = corpusSign(
  'a table of words with other columns than those of CoNLL-U or CoNLL-X',
  ({ name, lines }) =>
    !/\.conll-?[ux]$/.test(name) &&
    nearlyAll(lines, (line) => line.includes('\t') && ![8, 10].includes(cellsIn(line).length)),
  DECLARE_COLUMNS,
);

/** `PERSON`, `B` or `PER-B` throughout. A few such tags among sound ones are slips, and are reported as that. */
function hasOtherTags({ text, lines }: Head): boolean {
  const layout = iobLayoutOf(text);
  if (!layout) return false;
  const cells = lines.map((line) => cellsOf(itemAt(0, line), layout)[layout.tagColumn]?.text ?? 'O');
  const tags = cells.filter((tag) => !/^[O0o]$/.test(tag));
  return tags.length > 1 && tags.every((tag) => /^[A-Za-z]/.test(tag) && !/^[a-z][-_]/i.test(tag));
}

const IOB: Sign[] = [
  { ...TAGGED_WORDS, test: (head) => !mostly(head.lines, /\s(?:O|[A-Z]-\S+)(?!\S)/) && hasTaggedWords(head) },
  corpusSign(
    'a file of chunks or entities whose tags lack a prefix or a type',
    hasOtherTags,
    'Write them as O, B-TYPE and I-TYPE.',
  ),
];

export const NUMBERED_LINKS = corpusSign(
  'a link file whose lines open with their numbers',
  ({ lines }) => nearlyAll(lines, /^\s*\d+(?:\s+\d+[-?p]\d|\s*$)/) && lines.some((line) => /\d[-?p]\d/.test(line)),
  'Remove the numbers, here and in the texts: "cut -f 2-" does it.',
);

const BITEXT: Sign[] = [
  {
    what: 'a table with quotation marks around every cell',
    test: ({ lines }) =>
      lines.length > 2 && lines.every((line) => /^"(?:[^"\t]|"")*"\t"(?:[^"\t]|"")*"(?:\t|$)/.test(line)),
    advice: 'Export it without them.',
  },
  corpusSign('a Moses N-best list', ({ lines }) => mostly(lines, /^\d+ (?:\|\|\|[^|]+){2}\|\|\| *-?[\d.]+/)),
  corpusSign('a phrase table', ({ lines }) => mostly(lines, /\|\|\|[^|]+\|\|\| *-?\d*\.\d[\de-]* -?[\d.]/)),
  corpusSign(
    'a file of lines that open with their numbers',
    ({ lines }) => nearlyAll(lines, /^\d+(?:\t| \|\|\|)/) && countsLines(lines),
    'Remove the numbers.',
  ),
];

export const DIALECTS: Partial<Record<FormatName, Sign[]>> = {
  brackets: BRACKETS,
  conllu: [...COLUMNS, OTHER_COLUMNS],
  conllx: [...COLUMNS, OTHER_COLUMNS],
  iob: IOB,
  pharaoh: [NUMBERED_LINKS],
  bitext: BITEXT,
};
