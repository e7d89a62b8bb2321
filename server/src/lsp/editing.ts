// Editing a treebank: restructuring, completion, the concordance, retagging, formatting and the head's word.
import {
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { Refusal } from '../corpus/refusal';
import type { Restructuring } from '../corpus/restructuring';
import {
  completionsAt,
  concordance,
  contextOn,
  type CorpusFile,
  type CursorContext,
  type Edit,
  headHints,
  rangeOf,
  restructure,
  restructuringAt,
  RESTRUCTURINGS,
  restructuringsOnOffer,
  retagAll,
  retaggingsOnOffer,
  tidyingEdits,
} from '../engine';
import type { Command, Feature } from './feature';
import type { Server } from './server';

function completions(_: Server, context: CursorContext): CompletionItem[] {
  const { file, block, offset } = context;
  const textEdit = ({ start, end, text }: Edit): TextEdit => ({
    range: rangeOf(file, { start: block.start + start, end: block.start + end }),
    newText: text,
  });
  return completionsAt(context).map(({ value, reason, name, span, others }, rank) => {
    // The editor filters by what stands before the cursor, and the `_` of an empty column must not hide everything.
    const placeholder = block.source.slice(span.start, offset).startsWith('_') ? '_' : '';
    return {
      label: value,
      labelDetails: { detail: name && ` ${name}`, description: reason },
      detail: [name, reason].filter(Boolean).join(' '),
      kind: CompletionItemKind.EnumMember,
      sortText: `${rank}`.padStart(4, '0'),
      filterText: placeholder + (name ? `${value} ${name}` : value),
      preselect: rank === 0,
      textEdit: textEdit({ ...span, text: value }),
      additionalTextEdits: others?.map(textEdit),
    };
  });
}

const formatting = (file: CorpusFile | undefined, range?: Range): TextEdit[] =>
  file ? tidyingEdits(file, range).map((edit) => ({ range: rangeOf(file, edit), newText: edit.text })) : [];

const EDITS = Object.keys(RESTRUCTURINGS) as Restructuring['edit'][];

const restructuringCommand =
  (edit: Restructuring['edit']): Command =>
  (server, args) => {
    const context = server.requireContext({ ...args, position: args.selection?.start ?? args.position });
    return restructure(server, context, restructuringAt(context, edit, args));
  };

export const editing: Feature = {
  capabilities: {
    referencesProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    inlayHintProvider: true,
  },

  start(server) {
    const { connection, client } = server;
    connection.onReferences(({ textDocument: { uri }, position }) => {
      const context = server.contextAt({ uri, position });
      return context ? concordance(server, context).map((location) => client.locationOf(location)) : [];
    });
    connection.onDocumentFormatting(({ textDocument }) => formatting(server.fileAt(textDocument.uri)));
    connection.onDocumentRangeFormatting(({ textDocument, range }) =>
      formatting(server.fileAt(textDocument.uri), range),
    );
    connection.languages.inlayHint.on(({ textDocument, range }) => {
      const file = server.settings.inlayHints ? server.fileAt(textDocument.uri) : undefined;
      return file ? headHints(file, range).map((hint) => ({ ...hint, paddingLeft: true })) : [];
    });
  },

  commands: {
    ...Object.fromEntries(EDITS.map((edit) => [`twintree.${edit}`, restructuringCommand(edit)])),
    'twintree.retagAll': (server, args) =>
      retagAll(server, server.requireContext(args), typeof args.tag === 'string' ? args.tag : undefined),
  },

  codeActions({ client }, context, selection) {
    const cursor = { uri: client.uriOf(context.file), position: selection.start };
    const kind = CodeActionKind.RefactorRewrite;
    return [
      ...retaggingsOnOffer(context).map(({ title, tag }) =>
        client.action(kind, title, 'twintree.retagAll', { ...cursor, tag }),
      ),
      ...Object.entries(restructuringsOnOffer(context, selection)).flatMap(([edit, title]) =>
        title ? client.action(kind, title, `twintree.${edit}`, { ...cursor, selection }) : [],
      ),
    ];
  },

  completions,

  intentions: {
    restructure(server, context, { side, ...request }) {
      const own = contextOn(context, side);
      if (!own) throw new Refusal('This sentence has no translation.');
      return restructure(server, own, request);
    },
  },
};
