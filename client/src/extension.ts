import * as vscode from 'vscode';
import type { Drawn } from '../../protocol/panel';
import type { Status } from '../../protocol/requests';
import type { ReviewList } from '../../protocol/review';
import { registerCommands } from './commands';
import { welcome } from './examples';
import { claimTranslation, keepTabs, looksLikeCorpus } from './languages';
import { Panel } from './panel';
import { Review } from './review';
import { Server } from './server';
import { createStatusItem } from './status';

/** What tests and other extensions can observe. */
export interface Api {
  status: () => Status;
  drawn: () => Drawn | undefined;
  reviewed: () => ReviewList;
  serverProcessId: () => number | undefined;
}

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): Api {
  const server = (running = new Server(context));
  const panel = new Panel(context, server);
  const review = new Review(context, server, panel);
  const consider = (document: vscode.TextDocument): void => {
    // The language client has already shown why, if it cannot start.
    if (looksLikeCorpus(document)) server.start().catch(() => undefined);
    else void claimTranslation(document);
  };
  registerCommands(context, server, panel, review);
  vscode.workspace.textDocuments.forEach(consider);
  vscode.window.visibleTextEditors.forEach(keepTabs);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(consider),
    createStatusItem(server, () => panel.cursor?.uri),
  );
  void welcome();
  return {
    status: () => server.status,
    drawn: () => panel.drawn,
    reviewed: () => review.list,
    serverProcessId: () => server.processId,
  };
}

export const deactivate = (): Promise<void> | undefined => running?.stop();
