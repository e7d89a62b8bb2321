// Editing a treebank: restructuring, completion, the concordance, retagging, formatting and the head's word.
import type { Range, TextEdit } from 'vscode-languageserver';
import { tidyBlock } from '../../edit/tidy';
import { indexAtLine } from '../../formats/blocks';
import { isConll } from '../../formats/conllu/index';
import type { Block } from '../../formats/document';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import { rangeOf } from '../client';
import type { Feature } from '../feature';
import { RESTRUCTURING_COMMANDS, restructureSide, restructuringActions } from './commands';
import { completions } from './completion';
import { concordance } from './concordance';
import { headHints } from './head-hints';
import { retagActions, retagAll } from './retag';

function blocksIn(file: CorpusFile, range?: Range): Block[] {
  if (!isConll(file.format)) return [];
  if (!range) return file.blocks;
  return file.blocks.slice(
    Math.max(0, indexAtLine(file.blocks, range.start.line)),
    indexAtLine(file.blocks, range.end.line) + 1,
  );
}

const formatting = (file: CorpusFile | undefined, range?: Range): TextEdit[] =>
  file
    ? blocksIn(file, range)
        .flatMap(tidyBlock)
        .map((edit) => ({ range: rangeOf(file, edit), newText: edit.text }))
    : [];

export const editing: Feature = {
  capabilities: {
    referencesProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    inlayHintProvider: true,
  },

  start(server) {
    const { connection } = server;
    connection.onReferences(({ textDocument: { uri }, position }) => {
      const context = server.contextAt({ uri, position });
      return context ? concordance(server, context) : [];
    });
    connection.onDocumentFormatting(({ textDocument }) => formatting(server.fileAt(textDocument.uri)));
    connection.onDocumentRangeFormatting(({ textDocument, range }) =>
      formatting(server.fileAt(textDocument.uri), range),
    );
    connection.languages.inlayHint.on(({ textDocument, range }) => {
      const file = server.settings.inlayHints ? server.fileAt(textDocument.uri) : undefined;
      return file ? blocksIn(file, range).flatMap((block) => headHints(file, block)) : [];
    });
  },

  commands: { ...RESTRUCTURING_COMMANDS, 'twintree.retagAll': retagAll },
  codeActions: (server, context, selection) => [
    ...retagActions(server, context, selection),
    ...restructuringActions(server, context, selection),
  ],
  completions,
  intentions: { restructure: restructureSide },
};
