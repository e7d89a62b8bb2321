// The pair at the cursor as a figure for a paper: trees and links, without the marks of findings.
import path from 'node:path';
import * as vscode from 'vscode';
import { pairSvg } from '../../drawing/svg';
import { pairTikz } from '../../drawing/tikz';
import type { Cursor } from '../../protocol/requests';
import type { Server } from './server';

const FORMATS = [
  { label: 'SVG', description: 'for slides and the web', extension: 'svg', write: pairSvg },
  { label: 'TikZ', description: 'for LaTeX', extension: 'tex', write: pairTikz },
];

/** Asks for the format and the file, unless `file` gives both. */
export async function exportPair(server: Server, cursor: Cursor, file?: vscode.Uri): Promise<void> {
  const pair = await server.request('twintree/picture', cursor);
  if (!('target' in pair)) return void vscode.window.showInformationMessage(pair.message);
  const format =
    FORMATS.find(({ extension }) => file?.path.endsWith(`.${extension}`)) ??
    (await vscode.window.showQuickPick(FORMATS, { title: 'Export the pair as' }));
  if (!format) return;
  const text = format.write({ ...pair, findings: [], attachment: undefined });
  const { dir, name } = path.parse(vscode.Uri.parse(cursor.uri).fsPath);
  const defaultUri = vscode.Uri.file(path.join(dir, `${name}-${pair.ref.sentence + 1}.${format.extension}`));
  const chosen =
    file ?? (await vscode.window.showSaveDialog({ defaultUri, filters: { [format.label]: [format.extension] } }));
  if (!chosen) return;
  await vscode.workspace.fs.writeFile(chosen, Buffer.from(text));
  vscode.window.setStatusBarMessage(`Exported ${path.basename(chosen.fsPath)}`, 5000);
}
