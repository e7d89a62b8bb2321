// The editor's commands. One that is not in the table below belongs to the server, and needs only its manifest row.
import * as vscode from 'vscode';
import { contributes } from '../../package.json';
import type { CommandArguments } from '../../protocol/requests';
import { AnnotateNext } from './annotate-next';
import { askForFile, openExamples } from './examples';
import { exportPair } from './export';
import type { Panel } from './panel';
import { cursorOf } from './places';
import { QUESTIONS } from './questions';
import type { Review } from './review';
import type { Server } from './server';
import { showMenu } from './status';

type Handler = (argument?: unknown) => unknown;

export function registerCommands(context: vscode.ExtensionContext, server: Server, panel: Panel, review: Review): void {
  const here = (): CommandArguments | undefined => {
    const editor = vscode.window.activeTextEditor;
    const cursor = editor?.document.uri.scheme === 'file' ? cursorOf(editor) : panel.cursor && { ...panel.cursor };
    if (!cursor) void askForFile();
    return cursor;
  };

  const annotateNext = new AnnotateNext(context, server);

  const own: Record<string, Handler> = {
    ...review.commands,
    'twintree.showPanel': () => panel.show(),
    'twintree.nextSentence': () => panel.step('sentence', 1),
    'twintree.previousSentence': () => panel.step('sentence', -1),
    'twintree.nextFinding': () => panel.step('finding', 1),
    'twintree.previousFinding': () => panel.step('finding', -1),
    'twintree.nextParse': () => panel.perform('nextParse'),
    'twintree.previousParse': () => panel.perform('previousParse'),
    'twintree.applyShownParse': () => panel.perform('applyParse'),
    'twintree.performInPanel': (action) => panel.perform(String(action)),
    'twintree.exportPair': (file) => {
      const cursor = here();
      return cursor && exportPair(server, cursor, file instanceof vscode.Uri ? file : undefined);
    },
    'twintree.showSentencesToAnnotate': () => {
      const cursor = here();
      return cursor && annotateNext.show(cursor.uri);
    },
    'twintree.openExamples': () => openExamples(context),
    'twintree.getStarted': () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    'twintree.showMenu': showMenu,
    'twintree.restartServer': server.restart,
    'twintree.showLog': server.showLog,
  };

  /** A code lens or a code action brings its own place. A key or the palette means the cursor. */
  const forward =
    (id: string): Handler =>
    async (argument) => {
      const given = argument instanceof Object && !(argument instanceof vscode.Uri) ? argument : undefined;
      if (given && 'uri' in given) return server.execute(id, given);
      const cursor = here();
      const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === cursor?.uri);
      const version = document?.version;
      const answers = cursor && (given ?? (await (QUESTIONS[id]?.(cursor) ?? {})));
      if (answers && document?.version !== version)
        return void vscode.window.showWarningMessage('The file has changed meanwhile, so nothing was done. Try again.');
      return answers && server.execute(id, { ...cursor, ...answers });
    };

  const registered = new Set<string>();
  const register = (ids: string[]): void => {
    for (const id of ids.filter((one) => !registered.has(one))) {
      registered.add(id);
      context.subscriptions.push(vscode.commands.registerCommand(id, own[id] ?? forward(id)));
    }
  };
  register(Object.keys(own));
  register(contributes.commands.map(({ command }) => command));
  context.subscriptions.push(server.onDidStart(register));
}
