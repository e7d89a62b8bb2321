// Editing a treebank: restructuring, completion, the concordance, retagging, formatting and the head's word.
import type { InlayHint, Range, TextEdit } from 'vscode-languageserver';
import { ROOT } from '../../corpus/sentence';
import { shortened } from '../../corpus/wording';
import { tidyBlock } from '../../edit/tidy';
import { indexAtLine } from '../../formats/blocks';
import { columnsOf } from '../../formats/conllu/columns';
import { isConll } from '../../formats/conllu/index';
import { wordRows } from '../../formats/conllu/places';
import { cellOf } from '../../formats/conllu/rows';
import type { Block } from '../../formats/document';
import type { CorpusFile } from '../../workspace/documents/corpus-file';
import { positionAt } from '../../workspace/documents/positions';
import { rangeOf } from '../client';
import type { Feature } from '../feature';
import { RESTRUCTURING_COMMANDS, restructureSide, restructuringActions } from './commands';
import { completions } from './completion';
import { concordance, retagActions, retagAll } from './corpus';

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

const HINT_LETTERS = 12;

/** A hint counts towards the next tab stop, so all of a sentence's are padded to end together, the root's too. */
function headHints(file: CorpusFile, block: Block): InlayHint[] {
  const words = block.sentence?.words ?? [];
  const hints = wordRows(block).flatMap((row, n) => {
    const head = words[n]?.head ?? ROOT;
    const cell = cellOf(row, columnsOf(block), 'head');
    return cell ? { cell, name: head === ROOT ? '' : shortened(words[head].form, HINT_LETTERS) } : [];
  });
  if (hints.every(({ name }) => !name)) return [];
  const width = Math.max(...hints.map(({ cell, name }) => cell.text.length + name.length));
  return hints.map(({ cell, name }) => ({
    position: positionAt(file, block.start + cell.end),
    label: name.padEnd(width - cell.text.length, '\u00a0') || '\u00a0',
    paddingLeft: true,
  }));
}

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
      const spot = server.spotAt({ uri, position });
      return spot ? concordance(server, spot) : [];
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
  codeActions: (server, spot, selection) => [
    ...retagActions(server, spot, selection),
    ...restructuringActions(server, spot, selection),
  ],
  completions,
  intentions: { restructure: restructureSide },
};
