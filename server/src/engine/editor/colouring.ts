// A token type for each column, and for labels and words in trees.
import { indexAtLine, textBetween } from '../../formats/blocks';
import type { FormatName } from '../../formats/document';
import { linesOf } from '../../formats/lines';
import type { CorpusFile } from '../documents/corpus-file';
import { LONE_RETURN } from '../documents/lone-returns';
import { lengthOf, spanOfLine } from '../documents/positions';

type Painter = (line: string, paint: (start: number, length: number, type: string) => void) => void;

const COLUMNS: Record<string, string> = {
  ID: 'number',
  FORM: 'string',
  LEMMA: 'variable',
  UPOS: 'type',
  XPOS: 'function',
  FEATS: 'property',
  HEAD: 'number',
  DEPREL: 'keyword',
  DEPS: 'property',
  MISC: 'comment',
};

const columns =
  (types: string[], cell = /[^\t]+/g, comment = /^#/): Painter =>
  (line, paint) => {
    if (comment.test(line)) return paint(0, line.length, 'comment');
    [...line.matchAll(cell)].forEach(({ 0: text, index }, n) => {
      if (text !== '_' && types[n]) paint(index, text.length, types[n]);
    });
  };

/** Each named group of the pattern is a token type. */
const pattern =
  (tokens: RegExp): Painter =>
  (line, paint) => {
    for (const { 0: text, index, groups = {} } of line.matchAll(tokens)) {
      paint(index, text.length, Object.keys(groups).find((type) => groups[type] !== undefined) ?? 'string');
    }
  };

const conll = columns(Object.values(COLUMNS));
const brackets = pattern(
  /(?<number>^-?\d\S*(?=\s))|(?<=\()(?:(?<type>[^\s()]+(?= +[^\s()]))|(?<keyword>[^\s()]+))|[^\s()]+/g,
);
const links = pattern(/(?<number>\d+-\d+)|(?<property>\d+[?p]\d+)/g);

const PAINTERS: Partial<Record<FormatName, Painter>> = {
  conllu: conll,
  conllx: conll,
  brackets,
  nbest: (line, paint) => (/^(#|[\d.-]+\t[^(]*\t)/.test(line) ? conll : brackets)(line, paint),
  iob: pattern(/(?<comment>^-DOCSTART-.*)|(?<keyword>(?<=\s)[BIES]-\S+)|(?<string>^\S+)/g),
  negra: columns(['string', 'variable', 'type', 'property', 'keyword', 'number'], /\S+/g, /^(%%|#[BE]O[ST]|#FORMAT)/),
  bitext: pattern(/(?<keyword>\|\|\|)/g),
  pharaoh: links,
  naacl: columns(['keyword', 'number', 'number', 'type', 'property'], /\S+/g),
  giza: pattern(/(?<comment>^# Sentence pair.*)|(?<number>\(\{[\d ]*\}\))/g),
};

function painterOf(file: CorpusFile): Painter | undefined {
  if (file.format.name !== 'conllu-plus') return PAINTERS[file.format.name];
  const header = /global\.columns\s*=\s*(.*)/.exec(file.blocks[0]?.source ?? '');
  const names = header?.[1].trim().split(/\s+/) ?? [];
  return columns(names.map((name, n) => COLUMNS[name] ?? ['variable', 'function'][n % 2]));
}

/** Calls `paint` for each token on the lines from `first` to `last`. */
export function colourLines(
  file: CorpusFile,
  [first, last]: [number, number],
  paint: (line: number, start: number, length: number, type: string) => void,
): void {
  const painter = painterOf(file);
  if (!painter || indexAtLine(file.blocks, last) < 0) return;
  const end = Math.min(spanOfLine(file, last).end, lengthOf(file));
  const text = textBetween(file.blocks, spanOfLine(file, first).start, end);
  linesOf(file.loneReturns.offsets.length ? text.replace(LONE_RETURN, '\n') : text).forEach((line, n) =>
    painter(line.text, (start, length, type) => paint(first + n, start, length, type)),
  );
}
