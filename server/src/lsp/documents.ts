// Keeps the workspace in step with the editor's documents and with the disk.
import path from 'node:path';
import { DidChangeWatchedFilesNotification, TextDocumentSyncKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Cursor } from '../../../protocol/requests';
import { orRefusal, Refusal } from '../corpus/refusal';
import { CONFIGURATION_NAME, followChanges, WholeTransactions } from '../engine';
import type { Feature } from './feature';
import type { Server } from './server';

const POLL_MS = 1500;
const DRAFT_MS = 600;
/** An editor that undoes or saves several files at once has reported them all by then. */
const TOGETHER_MS = 250;

function watchDisk(server: Server, whole: WholeTransactions): void {
  const { connection, client, workspace } = server;
  const look = (): void => {
    if (workspace.isOutOfDate()) server.rearrange(true);
  };
  connection.onDidChangeWatchedFiles(() => server.later('disk', 150, look, true));
  connection.onDidSaveTextDocument(({ textDocument }) => {
    const file = server.fileAt(textDocument.uri);
    if (!file) return look();
    workspace.noteSaved(file);
    server.transactions.saved(file);
    if (client.abilities.savesFiles) whole.saveWith(file);
    else server.later(`save ${file.path}`, TOGETHER_MS, () => whole.saveWith(file));
    file.settle();
    workspace.links.settle();
    server.redraw(file);
  });
  connection.onInitialized(() => {
    if (client.abilities.declared.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // Any ending can name a language, so no narrower pattern would do.
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
    }
    if (client.abilities.declared.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = removed.map(({ uri }) => client.pathOf(uri));
        const kept = workspace.roots.filter((root) => !gone.includes(root));
        workspace.roots = [...kept, ...added.map(({ uri }) => client.pathOf(uri))];
        server.rearrange(true);
      });
    }
    server.rearrange();
  });
  // Some editors do not watch files, and none watches outside its folders.
  const poll = (): void =>
    server.later('poll', POLL_MS, () => {
      poll();
      look();
    });
  poll();
}

export const documents: Feature = {
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },

  start(server) {
    const { connection, client, workspace, transactions } = server;
    const whole = new WholeTransactions(server, (error) => server.fail(error));
    const followSoon = (): void => server.later('transactions', TOGETHER_MS, () => whole.follow());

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
      const file = orRefusal(() => workspace.open(name, text, version));
      if (file instanceof Refusal) return server.fail(file);
      transactions.opened(file);
      server.moveCursor(file, { line: 0, character: 0 });
      server.publish(file);
      // The file's own faults get on their way before its translation is read.
      server.rearrangeSoon();
    });

    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const name = client.pathOf(textDocument.uri);
      const text = workspace.drafts.get(name);
      if (text !== undefined)
        return draft(name, TextDocument.update(TextDocument.create(name, '', 0, text), contentChanges, 0).getText());
      // The links have to be seen with the words as they were.
      const file = server.fileAt(textDocument.uri) ?? workspace.files.get(name);
      // VS Code reports the revert of a file that is closed unsaved after its closing, when the disk's text is back already.
      if (!file?.isOpen) return;
      followChanges(server, file, contentChanges);
      file.editorVersion = textDocument.version;
      const last = contentChanges.at(-1);
      if (last && 'range' in last) server.moveCursor(file, last.range.start);
      server.edited(file);
      followSoon();
    });

    connection.onDidCloseTextDocument(({ textDocument }) => {
      const name = client.pathOf(textDocument.uri);
      if (workspace.drafts.has(name)) return draft(name, undefined);
      const file = workspace.files.get(name);
      if (!file) return;
      workspace.close(file);
      transactions.closed(name);
      followSoon();
      server.rearrange();
    });

    connection.onNotification('twintree/cursorMoved', ({ uri, position }: Cursor) => {
      const file = server.fileAt(uri);
      if (!file) return;
      server.moveCursor(file, position);
      if (server.diagnostics.isLeftBehind(file, position.line)) server.later('cursor', 50, () => server.publish(file));
    });

    connection.onDidChangeConfiguration(({ settings }: { settings?: { twintree?: unknown } }) => {
      if (!settings?.twintree) return;
      server.configure(settings.twintree);
      server.rearrange();
    });

    watchDisk(server, whole);
  },
};
