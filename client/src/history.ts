// The editor undoes in the file that has the keyboard, so an undo from the panel must know which file was edited.
import * as vscode from 'vscode';
import { columnFor } from './places';

export class History {
  private readonly done: vscode.Uri[] = [];
  private undone: vscode.Uri[] = [];
  private readonly edited = new Set<string>();

  /** Runs an edit, and notes the first file that it changes. */
  async record<T>(edit: () => Promise<T>): Promise<T> {
    let changed: vscode.Uri | undefined;
    const listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!contentChanges.length || document.uri.scheme !== 'file') return;
      changed ??= document.uri;
      this.edited.add(document.uri.toString());
    });
    try {
      return await edit();
    } finally {
      listener.dispose();
      if (changed) {
        this.done.push(changed);
        this.undone = [];
      }
    }
  }

  /** Saves the files that the panel has edited, and the one that it shows. */
  async save(shown?: string): Promise<void> {
    const files = vscode.workspace.textDocuments.filter(({ uri }) => this.edited.has(`${uri}`) || `${uri}` === shown);
    await Promise.all(files.filter(({ isDirty }) => isDirty).map((file) => file.save()));
  }

  /** Beyond the edits that were recorded, it steps through those of the file in `fallback`. */
  async step(command: 'undo' | 'redo', fallback: vscode.Uri): Promise<void> {
    const [from, to] = command === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const file = from.pop() ?? fallback;
    to.push(file);
    await vscode.window.showTextDocument(file, { viewColumn: columnFor(file) });
    await vscode.commands.executeCommand(command);
  }
}
