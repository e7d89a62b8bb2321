// A colour for each column, and for labels and words in trees, as semantic tokens.
import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import { TOKEN_TYPES } from '../../../protocol/requests';
import { colourLines, type CorpusFile } from '../engine';
import type { Feature } from './feature';

/** A request for the whole of a larger file gets only the lines around the cursor. */
const MOST_LINES = 4000;

function tokensOf(file: CorpusFile | undefined, from: number, to: number): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  if (file)
    colourLines(file, [from, to], (line, start, length, type) =>
      builder.push(line, start, length, TOKEN_TYPES.indexOf(type), 0),
    );
  return builder.build();
}

export const colouring: Feature = {
  // An editor that can ask for the visible lines is offered nothing else, so that an edit never repaints the file.
  capabilities: ({ client }) => ({
    semanticTokensProvider: {
      legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] },
      range: true,
      full: !client.abilities.declared.textDocument?.semanticTokens?.requests?.range,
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
