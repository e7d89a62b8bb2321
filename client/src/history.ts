// The editor undoes in the file that has the keyboard, so an undo from the panel must know which file was edited last.
import * as vscode from 'vscode';
import { isServed } from './languages';
import { columnFor } from './places';
import type { Server } from './server';

const MOST_CHANGES = 10_000;

/** One keystroke or edit. An undo takes back several, and shows how many by where it starts and what length it leaves. */
interface Change {
  file: string;
  offset: number;
  lengthBefore: number;
  /** The same for all the files of one of the server's edits. */
  edit?: object;
}

const lengthOf = (document: vscode.TextDocument): number =>
  document.offsetAt(new vscode.Position(document.lineCount, 0));

export class History implements vscode.Disposable {
  /** The latest last. */
  private done: Change[] = [];
  private undone: Change[][] = [];
  /** By the server, which is how the panel edits. */
  private readonly edited = new Set<string>();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((event) => this.note(event)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.edited.delete(uri.toString())),
  );

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.listeners.dispose();
  }

  private note({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || !isServed(document)) return;
    const file = document.uri.toString();
    const offset = contentChanges.reduce((least, { rangeOffset }) => Math.min(least, rangeOffset), Infinity);
    const length = lengthOf(document);
    if (reason === vscode.TextDocumentChangeReason.Undo) {
      const own = this.done.filter((change) => change.file === file);
      const fitting = own.filter(({ lengthBefore }) => lengthBefore === length);
      const first = fitting.findLast((change) => change.offset === offset) ?? fitting.at(-1);
      const taken = new Set(own.slice(first ? own.indexOf(first) : -1));
      this.done = this.done.filter((change) => !taken.has(change));
      this.undone.push(taken.size ? [...taken] : [{ file, offset, lengthBefore: length }]);
    } else if (reason === vscode.TextDocumentChangeReason.Redo) {
      const again = this.undone.findLast(([change]) => change.file === file);
      this.undone = this.undone.filter((changes) => changes !== again);
      this.done.push(...(again ?? []));
    } else {
      const growth = contentChanges.reduce((sum, { text, rangeLength }) => sum + text.length - rangeLength, 0);
      const edit = this.server.applying;
      if (this.done.push({ file, offset, lengthBefore: length - growth, edit }) > MOST_CHANGES) this.done.shift();
      if (edit) this.edited.add(file);
      this.undone = this.undone.filter(([change]) => change.file !== file);
    }
  }

  /** Saves the files that Twintree has edited, and the one that the panel shows. */
  async save(shown?: string): Promise<void> {
    const files = vscode.workspace.textDocuments.filter(({ uri }) => this.edited.has(`${uri}`) || `${uri}` === shown);
    await Promise.all(files.filter(({ isDirty }) => isDirty).map((file) => file.save()));
  }

  /** Steps through the edits of the corpus on show, typed or not, and beyond those through the shown file's. */
  async step(command: 'undo' | 'redo', shown: string): Promise<void> {
    const { translation, links } = this.server.status.files.find(({ uri }) => uri === shown) ?? {};
    const corpus = [shown, translation?.uri, links?.uri];
    const changes = command === 'undo' ? this.done : this.undone.map(([change]) => change);
    const last = changes.findLast(({ file }) => corpus.includes(file));
    // An edit of several files is undone from the one in sight.
    const isShown = !last || changes.some(({ edit, file }) => edit && edit === last.edit && file === shown);
    const file = vscode.Uri.parse(isShown ? shown : last.file);
    await vscode.window.showTextDocument(file, { viewColumn: columnFor(file) });
    await vscode.commands.executeCommand(command);
  }
}
