// A colour for each column, and for labels and words in trees, as semantic tokens.
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import { TOKEN_TYPES } from '../../../protocol/requests';
import { indexAtLine, textBetween } from '../formats/blocks';
import type { FormatName } from '../formats/document';
import { linesOf } from '../formats/lines';
import type { CorpusFile } from '../engine/documents/corpus-file';
import { lengthOf, spanOfLine } from '../engine/documents/positions';
import type { Feature } from './feature';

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
  const names =
    /global\.columns\s*=\s*(.*)/
      .exec(file.blocks[0]?.source ?? '')?.[1]
      .trim()
      .split(/\s+/) ?? [];
  return columns(names.map((name, n) => COLUMNS[name] ?? ['variable', 'function'][n % 2]));
}

/** A request for the whole of a larger file gets only the lines around the cursor. */
const MOST_LINES = 4000;

function tokensOf(file: CorpusFile | undefined, from: number, to: number): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const painter = file && painterOf(file);
  if (!file || !painter || indexAtLine(file.blocks, to) < 0) return builder.build();
  const text = textBetween(
    file.blocks,
    spanOfLine(file, from).start,
    Math.min(spanOfLine(file, to).end, lengthOf(file)),
  );
  linesOf(text).forEach((line, n) => {
    painter(line.text, (start, length, type) => builder.push(from + n, start, length, TOKEN_TYPES.indexOf(type), 0));
  });
  return builder.build();
}

export const colouring: Feature = {
  // An editor that can ask for the visible lines is offered nothing else, so that an edit never repaints the file.
  capabilities: ({ client }) => ({
    semanticTokensProvider: {
      legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] },
      range: true,
      full: !client.capabilities.textDocument?.semanticTokens?.requests?.range,
    },
  }),

  start(server) {
    const { semanticTokens } = server.connection.languages;
    semanticTokens.onRange(({ textDocument, range }) =>
      tokensOf(server.fileAt(textDocument.uri), range.start.line, range.end.line),
    );
    semanticTokens.on(({ textDocument }) => {
      const file = server.fileAt(textDocument.uri);
      const from = Math.max(0, ((file && server.cursors.get(file)?.line) ?? 0) - MOST_LINES / 2);
      return tokensOf(file, from, from + MOST_LINES);
    });
  },
};
