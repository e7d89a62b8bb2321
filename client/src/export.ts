// The pair at the cursor as a figure for a paper: trees and links, without the marks of findings.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { pairSvg } from '../../drawing/svg';
import { pairTikz } from '../../drawing/tikz';
import type { PairPicture } from '../../protocol/panel';
import type { Cursor, Declined } from '../../protocol/requests';
import type { Server } from './server';

const FORMATS = [
  { label: 'SVG', description: 'for slides and the web', extension: 'svg', write: pairSvg },
  { label: 'TikZ', description: 'for LaTeX', extension: 'tex', write: pairTikz },
];
const POLL_MS = 300;

/** The pair with its links, which may mean waiting for the aligner. */
async function alignedPair(server: Server, cursor: Cursor): Promise<PairPicture | Declined> {
  const first = await server.request('twintree/picture', cursor);
  if (!('target' in first) || first.unaligned !== 'running') return first;
  const title = 'The export is waiting for the words to be aligned';
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, async (_, token) => {
    for (; !token.isCancellationRequested; await sleep(POLL_MS)) {
      const pair = await server.request('twintree/picture', cursor);
      if (!('target' in pair) || pair.ref.words !== first.ref.words)
        return { message: 'The sentence has changed meanwhile, so nothing was exported.' };
      if (pair.unaligned !== 'running') return pair;
    }
    return { message: 'Nothing was exported.' };
  });
}

/** Asks for the format and the file, unless `file` gives both. */
export async function exportPair(server: Server, cursor: Cursor, file?: vscode.Uri): Promise<void> {
  const pair = await alignedPair(server, cursor);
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
  const declined =
    chosen.scheme === 'file'
      ? await server.request('twintree/writeExport', { uri: chosen.toString(), text })
      : { message: 'Choose a folder on the machine that holds the corpus.' };
  const done = `Exported ${path.basename(chosen.fsPath)}`;
  if (declined) void vscode.window.showErrorMessage(declined.message);
  else if (pair.unaligned) void vscode.window.showWarningMessage(`${done} without word links. ${pair.message ?? ''}`);
  else vscode.window.setStatusBarMessage(done, 5000);
}
