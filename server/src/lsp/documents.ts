// Keeps the workspace in step with the editor's documents and with the disk.
import path from 'node:path';
import {
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { ClientNotifications } from '../../../protocol/requests';
import { applyEdits, textOf } from '../formats/blocks';
import type { Edit } from '../formats/document';
import { CONFIGURATION_NAME } from '../engine/setup/configuration';
import type { CorpusFile } from '../engine/documents/corpus-file';
import { offsetAt } from '../engine/documents/positions';
import type { Feature } from './feature';
import type { Server } from './server';

const POLL_MS = 1500;
const DRAFT_MS = 600;
const FEW = 16;

function editOf(file: CorpusFile, change: TextDocumentContentChangeEvent): Edit | undefined {
  if (!('range' in change)) return undefined;
  return { start: offsetAt(file, change.range.start), end: offsetAt(file, change.range.end), text: change.text };
}

function applyChanges({ workspace }: Server, file: CorpusFile, changes: TextDocumentContentChangeEvent[]): void {
  // A fix for the whole file comes as thousands of changes, last first. Together they take one pass.
  const edits = changes.length > FEW ? changes.flatMap((change) => editOf(file, change) ?? []) : [];
  if (edits.length === changes.length && edits.every((edit, n) => n === 0 || edit.end <= edits[n - 1].start)) {
    return workspace.revise(file, file.replace(applyEdits(textOf(file.document), edits.reverse())));
  }
  for (const change of changes) {
    const edit = editOf(file, change);
    workspace.revise(file, edit ? file.edit(edit) : file.replace(change.text));
  }
}

function watchDisk(server: Server): void {
  const { connection, client, workspace } = server;
  const look = (): void => {
    if (workspace.isOutOfDate()) server.rearrange(true);
  };
  connection.onDidChangeWatchedFiles(() => server.later('disk', 150, look, true));
  connection.onDidSaveTextDocument(({ textDocument }) => {
    const file = server.fileAt(textDocument.uri);
    if (!file) return look();
    workspace.noteSaved(file);
    file.settle();
    server.redraw(file);
  });
  connection.onInitialized(() => {
    if (client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // Any ending can name a language, so no narrower pattern would do.
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
    }
    if (client.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = removed.map(({ uri }) => client.pathOf(uri));
        workspace.roots = workspace.roots
          .filter((root) => !gone.includes(root))
          .concat(added.map(({ uri }) => client.pathOf(uri)));
        server.rearrange(true);
      });
    }
    server.rearrange();
  });
  // Some editors do not watch files, and none watches outside its folders.
  setInterval(look, POLL_MS).unref();
}

export const documents: Feature = {
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },

  start(server) {
    const { connection, client, workspace } = server;
    const openFile = (uri: string): CorpusFile | undefined => workspace.files.get(client.pathOf(uri));

    const draft = (name: string, text: string | undefined): void => {
      if (text === undefined) workspace.drafts.delete(name);
      else workspace.drafts.set(name, text);
      workspace.configurationIn(path.dirname(name));
      server.later('draft', DRAFT_MS, () => server.rearrange(true));
    };

    connection.onDidOpenTextDocument(({ textDocument: { uri, text, version } }) => {
      const name = client.pathOf(uri);
      client.remember(uri);
      if (path.basename(name) === CONFIGURATION_NAME) return draft(name, text);
      // Its columns would pass for a corpus's.
      if (/^# twintree (decisions|baseline) /.test(text)) return;
      const file = workspace.open(name, text, version);
      server.moveCursor(file, { line: 0, character: 0 });
      server.diagnostics.publish(file);
      // The file's own faults get on their way before its translation is read.
      server.rearrangeSoon();
    });

    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const name = client.pathOf(textDocument.uri);
      const text = workspace.drafts.get(name);
      if (text !== undefined)
        return draft(name, TextDocument.update(TextDocument.create(name, '', 0, text), contentChanges, 0).getText());
      const file = openFile(textDocument.uri);
      if (!file) return;
      applyChanges(server, file, contentChanges);
      file.editorVersion = textDocument.version;
      const last = contentChanges.at(-1);
      if (last && 'range' in last) server.moveCursor(file, last.range.start);
      server.edited(file);
    });

    connection.onDidCloseTextDocument(({ textDocument }) => {
      if (workspace.drafts.has(client.pathOf(textDocument.uri)))
        return draft(client.pathOf(textDocument.uri), undefined);
      const file = openFile(textDocument.uri);
      if (!file) return;
      workspace.close(file);
      server.rearrange();
    });

    connection.onNotification(
      'twintree/cursorMoved',
      ({ uri, position }: ClientNotifications['twintree/cursorMoved']) => {
        const file = server.fileAt(uri);
        if (!file) return;
        server.moveCursor(file, position);
        server.diagnostics.cursorMoved(file, position.line);
      },
    );

    connection.onDidChangeConfiguration(({ settings }: { settings?: { twintree?: unknown } }) => {
      if (!settings?.twintree) return;
      server.configure(settings.twintree);
      server.rearrange();
    });

    watchDisk(server);
  },
};
