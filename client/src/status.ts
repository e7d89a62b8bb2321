// The status item: what the file is paired with, and what is running.
import * as vscode from 'vscode';
import { contributes } from '../../package.json';
import type { FileStatus, Status } from '../../protocol/requests';
import { counted, percent } from '../../server/src/corpus/wording';
import { looksLikeCorpus } from './languages';
import type { Server } from './server';

const ANALYSES = {
  none: 'Only the format has been checked so far.',
  quick: 'The first statistical checks are done.',
  full: 'All statistical checks are done.',
};

/** File names are the user's text, in which `$(…)` would become an icon. */
const literal = (text: string): string => text.replaceAll('$(', '\\$(');

function label(file: FileStatus | undefined, [job]: Status['running']): string {
  const pairing = file?.translation ? `${file.name} ↔ ${file.translation.name}` : file ? 'no translation' : 'Twintree';
  const icon = job ? '$(sync~spin)' : '$(type-hierarchy-sub)';
  return `${icon} ${literal(job ? `${pairing} ${percent(job.done)}` : pairing)}`;
}

function describe({ name, format, sentences, translation, links, analysis, message }: FileStatus): string[] {
  return [
    `${name}: ${counted(sentences, 'sentence')}, read as ${format}.`,
    translation
      ? `Checked against ${translation.name}, paired by ${translation.pairedBy}.`
      : 'No translation was found. Click, then pick “Choose Translation”.',
    ...(translation ? [links ? `Links are read from ${links.name}.` : 'Links come from Twintree’s aligner.'] : []),
    message ?? ANALYSES[analysis],
  ];
}

/** Lists every command with its key. */
export const showMenu = (): Thenable<void> =>
  vscode.commands.executeCommand('workbench.action.quickOpen', `>${contributes.commands[0].category}: `);

export function createStatusItem(server: Server, currentFile: () => string | undefined): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('twintree.status', vscode.StatusBarAlignment.Left);
  item.name = 'Twintree';
  const update = (): void => {
    const { files, running } = server.status;
    const document = vscode.window.activeTextEditor?.document;
    const file = files.find(({ uri }) => uri === (document?.uri.toString() ?? currentFile()));
    const isOurs = Boolean(file ?? (document && looksLikeCorpus(document)));
    void vscode.commands.executeCommand('setContext', 'twintree.inCorpus', isOurs);
    const jobs = running.map(({ title, stage, done }) => `${title}: ${stage && `${stage}, `}${percent(done)}`);
    item.text = server.stopped ? '$(warning) Twintree has stopped' : label(file, running);
    item.tooltip = server.stopped ? 'Click to start it again.' : [...(file ? describe(file) : []), ...jobs].join('\n');
    item.command = server.stopped ? 'twintree.restartServer' : 'twintree.showMenu';
    if (isOurs || running.length) item.show();
    else item.hide();
  };
  update();
  return vscode.Disposable.from(item, server.onDidChange(update), vscode.window.onDidChangeActiveTextEditor(update));
}
