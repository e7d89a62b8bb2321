// The list of the sentences that are most worth annotating next.
import path from 'node:path';
import * as vscode from 'vscode';
import { showCursor } from './places';
import type { Server } from './server';

const VIEW = 'twintree.annotateNext';

interface Suggestion {
  uri: string;
  line: number;
  text: string;
  detail: string;
}

export class AnnotateNext implements vscode.TreeDataProvider<Suggestion> {
  private file?: string;
  private readonly view: vscode.TreeView<Suggestion>;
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
      vscode.commands.registerCommand(`${VIEW}.open`, () => {
        const [chosen] = this.view.selection;
        return chosen && showCursor({ uri: chosen.uri, position: { line: chosen.line, character: 0 } });
      }),
      // Sentences that are done drop out, and the lines of the rest may have moved.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => uri.toString() === this.file && this.changed.fire()),
    );
  }

  async show(file: string): Promise<void> {
    this.file = file;
    await vscode.commands.executeCommand('setContext', 'twintree.selecting', true);
    this.view.description = path.basename(vscode.Uri.parse(file).fsPath);
    this.changed.fire();
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  async getChildren(parent?: Suggestion): Promise<Suggestion[]> {
    if (parent || !this.file) return [];
    const tokens = vscode.workspace.getConfiguration('twintree').get('annotateNext.tokens');
    const place = { uri: this.file, position: { line: 0, character: 0 }, tokens };
    const result = await this.server.execute<{ sentences: Suggestion[] } | null>('twintree.sentencesToAnnotate', place);
    this.view.message = result?.sentences.length ? undefined : 'No sentence of this file is waiting to be annotated.';
    return result?.sentences ?? [];
  }

  getTreeItem(suggestion: Suggestion): vscode.TreeItem {
    const { text, detail, line } = suggestion;
    return {
      label: text,
      description: detail,
      tooltip: `Line ${line + 1}: ${text}\n${detail}`,
      command: { command: `${VIEW}.open`, title: 'Go to Sentence' },
    };
  }
}
