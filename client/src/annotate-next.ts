// The list of the sentences that are most worth annotating next.
import path from 'node:path';
import * as vscode from 'vscode';
import type { SentenceToAnnotate } from '../../protocol/requests';
import { selectedIn, showCursor } from './places';
import type { Server } from './server';

const VIEW = 'twintree.annotateNext';
const OPEN = `${VIEW}.open`;

export class AnnotateNext implements vscode.TreeDataProvider<SentenceToAnnotate> {
  private file?: string;
  private sentences: SentenceToAnnotate[] = [];
  private readonly view: vscode.TreeView<SentenceToAnnotate>;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.view = vscode.window.createTreeView(VIEW, { treeDataProvider: this });
    context.subscriptions.push(
      this.view,
      // It goes by the selection, because the editor forgets a row's arguments while the list is refreshed.
      vscode.commands.registerCommand(OPEN, async () => {
        const chosen = await selectedIn(this.view);
        return chosen && showCursor({ uri: chosen.uri, position: { line: chosen.line, character: 0 } });
      }),
      // Sentences that are done drop out, and the lines of the rest may have moved.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => uri.toString() === this.file && this.refresh(this.file)),
    );
  }

  async show(file: string): Promise<void> {
    this.file = file;
    await vscode.commands.executeCommand('setContext', 'twintree.selecting', true);
    this.view.description = path.basename(vscode.Uri.parse(file).fsPath);
    await Promise.all([this.refresh(file), vscode.commands.executeCommand(`${VIEW}.focus`)]);
  }

  /** The rows are dead from the moment that the view is told of a change, so it is told once the new ones are here. */
  private async refresh(uri: string): Promise<void> {
    const tokens = vscode.workspace.getConfiguration('twintree').get('annotateNext.tokens');
    const place = { uri, position: { line: 0, character: 0 }, tokens };
    const result = await vscode.window.withProgress({ location: { viewId: VIEW } }, () =>
      this.server.execute<{ sentences: SentenceToAnnotate[] } | null>('twintree.sentencesToAnnotate', place),
    );
    if (uri !== this.file) return;
    this.sentences = result?.sentences ?? [];
    this.view.message = this.sentences.length ? undefined : 'No sentence of this file is waiting to be annotated.';
    this.changed.fire();
  }

  getChildren = (parent?: SentenceToAnnotate): SentenceToAnnotate[] => (parent ? [] : this.sentences);

  getTreeItem = ({ uri, line, text, detail }: SentenceToAnnotate): vscode.TreeItem => ({
    id: `${uri} ${line}`,
    label: text,
    description: detail,
    tooltip: `Line ${line + 1}: ${text}\n${detail}`,
    command: { command: OPEN, title: 'Go to Sentence' },
  });
}
