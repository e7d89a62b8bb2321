// Running text has a sentence a line, in one column, and words that carry no annotation. These have not.
import { byFrequency } from '../../corpus/values';
import { countsLines, type Head, mostly, nearlyAll, shareOf } from '../head';
import { isKey } from '../text/columns';
import { COLUMNS, NUMBERED_LINKS, TAGGED_WORDS, TREES } from './dialects';
import { AS_TEXT, corpusSign, firstKind, type Sign, type UnreadKind } from './kind';

/** Fewer lines than this can share a shape by chance. */
const ENOUGH_LINES = 5;
const PUNCTUATION = /^\p{P}+$/u;

/** The rows that have the commonest number of cells, if nearly all do. */
function evenRows(rows: string[][]): string[][] {
  const width = byFrequency(rows.map((row) => row.length))[0]?.[0];
  const even = rows.filter((row) => row.length === width);
  return even.length >= 0.9 * rows.length ? even : [];
}

const hasTab = (line: string): boolean => line.trim().includes('\t');

function opensWithKeys({ lines }: Head): boolean {
  if (mostly(lines, hasTab)) {
    const rows = lines.map((line) => line.trim().split('\t'));
    const isSentence = rows.filter((row) => row.length === 2 && /\S \S|[^\0-\u2dff]{4}/.test(row[1])).length;
    return isSentence * 2 > rows.length && mostly(lines, (line) => isKey(line.trim().split('\t')[0]));
  }
  if (lines.length < ENOUGH_LINES) return false;
  const keys = lines.map((line) => /^(?:\w+ )?\d+:\d+(?= )|^[\w.-]+[_-]\d+(?= )|^\d{6,}(?= )/.exec(line)?.[0]);
  return (
    new Set(keys).size > Math.max(ENOUGH_LINES - 1, 0.9 * lines.length) ||
    (countsLines(lines) && mostly(lines, /^\s*\d+ +[^\s.):]/))
  );
}

/** A word a line. A list of one-word sentences has no lines of punctuation, and no column of tags. */
function isVertical({ lines }: Head): boolean {
  const rows = evenRows(lines.map((line) => line.trim().split(hasTab(line) ? '\t' : / +/, 30)));
  if (rows.length < ENOUGH_LINES) return false;
  const columns = rows[0].map((_, n) => rows.map((row) => row[n]));
  const words = columns[columns.length > 1 && nearlyAll(columns[0], /^\d+$/) ? 1 : 0];
  if (!nearlyAll(words, /^\S+$/)) return false;
  const marks = shareOf(words, PUNCTUATION);
  if (columns.length === 1) return marks > 0.03 && marks < 0.5 && nearlyAll(words, /^(?:\p{P}+|.{0,30}[^。！？!?])$/u);
  const holdsTags = (cells: string[]): boolean =>
    nearlyAll(cells, /^(?:\p{Lu}[\p{Lu}\d$_:.+-]*|[\p{P}$`]+)$/u) &&
    mostly(cells, /^\p{Lu}/u) &&
    new Set(cells).size > 1;
  const isLowerCase = shareOf(words, /\p{Ll}|\p{Lo}/u) > 0.3;
  if (mostly(lines, hasTab)) return marks > 0.03 || (isLowerCase && columns.some(holdsTags));
  if (columns.length > 6) return false;
  return isLowerCase && (holdsTags(columns[columns.length - 1]) || (marks > 0.03 && columns.some(holdsTags)));
}

const SEPARATORS = [
  /(?<![\s\d]),(?![\s\p{P}]|$)|(?<=\d),(?=\p{L})/u,
  /(?<!\s|&#?\w{1,8});(?![\s\p{P}]|$)/u,
  /(?<![\s|])\|(?![\s|]|$)/,
];

/** Prose puts a space after its commas, and has not the same number of them on every line. */
function isCsv({ name, lines }: Head): boolean {
  const bare = lines.map((line) => line.replace(/(?<=^|[,;|])"(?:[^"]|"")*"(?=[,;|]|$)/g, 'x'));
  if (name.endsWith('.csv')) return mostly(bare, /[,;|]/);
  const isTable = (mark: RegExp): boolean => evenRows(bare.map((line) => line.split(mark)))[0]?.length > 1;
  const isUnspaced = mostly(lines, /[\u2e80-\u9fff][,;][\u2e80-\u9fff]/);
  return lines.length >= 3 && !isUnspaced && SEPARATORS.some(isTable);
}

const SIGNS: Sign[] = [
  ...TREES,
  ...COLUMNS,
  NUMBERED_LINKS,
  corpusSign('a list of typed dependencies', ({ lines }) => mostly(lines, /^[\w:]+\(\S+-\d+'*, \S+-\d+'*\)\s*$/)),
  corpusSign(
    'a file of trees or chunks in square brackets',
    ({ lines }) => mostly(lines, /^\s*\[\.?[A-Z][\w-]* .*\[\.?[A-Z][\w-]* [^\][]*\] ?[\][]/),
    'Write trees as (S (NN word)), and chunks as IOB tags.',
  ),
  corpusSign(
    'text with entities marked inline',
    /<(?:ENAMEX|TIMEX|NUMEX) TYPE=|<START:\w+> /i,
    'Write them as IOB tags.',
  ),
  corpusSign('interlinear glossed text (Toolbox)', ({ lines }) => mostly(lines, /^\\_?[a-z]{1,8}\d? /)),
  corpusSign('an Apertium stream', ({ lines }) => mostly(lines, /\^[^$^]+<\w+>\$/)),
  TAGGED_WORDS,
  corpusSign('a vertical file, with a word a line and no IOB tags', isVertical, 'Write it as CoNLL-U.'),
  {
    what: 'a tab-separated table',
    test: ({ lines }) => mostly(lines, hasTab),
    advice: 'Keep one column as text, or two as a source and its translation: "cut -f" does it.',
  },
  {
    what: 'a CSV table',
    test: isCsv,
    advice: 'Save one column as text, or a source and its translation between tabs.',
  },
  { what: 'a Markdown table', test: ({ lines }) => mostly(lines, /^\|(?:[^|]+\|){2,}\s*$/), advice: AS_TEXT },
  {
    what: 'a table of numbers',
    test: ({ lines }) =>
      lines.length > 2 &&
      nearlyAll(lines, /^[\d\s\p{P}e+]*$/u) &&
      mostly(lines, /\d\D+\d/) &&
      (evenRows(lines.map((line) => line.trim().split(/\s+/)))[0]?.length > 1 || mostly(lines, /\d[\]:,]/)),
    advice: 'If they are links, write a line such as "0-0 1-2" for each pair.',
  },
  {
    what: 'a program or its settings',
    test: ({ name, text, lines }) =>
      /\.(?:ya?ml|toml|ini|py|[cm]?js|c|h|cpp|java|css|sql)$/.test(name) ||
      text.startsWith('#!/') ||
      (lines.length >= ENOUGH_LINES && shareOf(lines, /(?:^\s*\}|[)\w] \{|\w\(.*\);)\s*$|^[\w.]+=\S/) > 0.3),
    advice: AS_TEXT,
  },
];

/** What a file is that has no other format, unless it is running text. */
export function notText(head: Head): UnreadKind | undefined {
  const kind = firstKind(SIGNS, head);
  if (kind?.isCorpus || !opensWithKeys(head)) return kind;
  return {
    what: 'text whose lines open with a number or key',
    advice: 'Links would count that as a word, so remove it: after a tab, "cut -f 2-" does it.',
    isCorpus: /\.[a-z]{2}$/.test(head.name),
  };
}
