// Between the editor's positions and the protocol's.
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { CommandArguments, Cursor, Position } from '../../protocol/requests';

const plain = ({ line, character }: vscode.Position): Position => ({ line, character });

export const cursorOf = ({ document, selection }: vscode.TextEditor): CommandArguments => ({
  uri: document.uri.toString(),
  position: plain(selection.active),
  selection: { start: plain(selection.start), end: plain(selection.end) },
});

/** Where a file is in sight, or else where the other files are: never over the panel. */
export function columnFor(file: vscode.Uri): vscode.ViewColumn {
  const editors = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
  const editor = editors.find(({ document }) => document.uri.toString() === file.toString()) ?? editors[0];
  return editor?.viewColumn ?? vscode.ViewColumn.One;
}

export async function showCursor({ uri, position }: Cursor, preserveFocus = false): Promise<void> {
  const file = vscode.Uri.parse(uri);
  const point = new vscode.Position(position.line, position.character);
  const selection = new vscode.Range(point, point);
  await vscode.window.showTextDocument(file, { viewColumn: columnFor(file), selection, preserveFocus });
}

/** A view's selection is empty until the view has fetched its new rows. */
export async function selectedIn<Row>(view: vscode.TreeView<Row>): Promise<Row | undefined> {
  for (let tries = 0; tries < 20 && !view.selection.length; tries++) await sleep(100);
  return view.selection[0];
}
