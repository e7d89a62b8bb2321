// The examples are opened as a copy, because their mistakes are there to be fixed.
import * as vscode from 'vscode';

const FOLDER = 'twintree-examples';
const FIRST_FILE = 'de.conllu';
const FIRST_MISTAKE = 'Fischen';

const exists = (file: vscode.Uri): Thenable<boolean> => vscode.workspace.fs.stat(file).then(Boolean, () => false);
const copiesIn = ({ globalStorageUri }: vscode.ExtensionContext): vscode.Uri =>
  vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), FOLDER);

export async function openExamples(context: vscode.ExtensionContext): Promise<void> {
  const folder = copiesIn(context);
  if (await exists(folder)) {
    const [resume, reset] = ['Keep My Changes', 'Start Afresh'];
    const question = 'You have opened the examples before.';
    const answer = await vscode.window.showInformationMessage(question, { modal: true }, resume, reset);
    if (!answer) return;
    if (answer === reset) await vscode.workspace.fs.delete(folder, { recursive: true });
  }
  if (!(await exists(folder))) {
    // A copy that failed halfway would pass for the user's changes.
    const partial = folder.with({ path: `${folder.path}.partial` });
    await vscode.workspace.fs.copy(vscode.Uri.joinPath(context.extensionUri, 'examples'), partial, { overwrite: true });
    await vscode.workspace.fs.rename(partial, folder);
  }
  const forceNewWindow = Boolean(vscode.workspace.workspaceFolders) && !inExamples();
  await vscode.commands.executeCommand('vscode.openFolder', folder, { forceNewWindow });
}

export const NO_FILE = 'Open a treebank or a parallel text first.';

/** Answers a command that needs a file when none is open. */
export async function askForFile(): Promise<void> {
  if (await vscode.window.showInformationMessage(NO_FILE, 'Open the Examples'))
    await vscode.commands.executeCommand('twintree.openExamples');
}

/** Whether the window holds the examples: this command's copy, or that of `npm start`. */
const inExamples = (): boolean => vscode.workspace.workspaceFolders?.[0].name === FOLDER;

/** A first visit to the examples starts on their first mistake, with the panel open. */
export async function welcome(): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
  const hasPanel = vscode.window.tabGroups.all.length > 1;
  if (!folder || !inExamples() || hasPanel) return;
  const document = await vscode.workspace.openTextDocument(vscode.Uri.joinPath(folder, FIRST_FILE));
  const at = document.positionAt(document.getText().indexOf(`\t${FIRST_MISTAKE}\t`) + 1);
  await vscode.window.showTextDocument(document, { preview: false, selection: new vscode.Range(at, at) });
  await vscode.commands.executeCommand('twintree.showPanel');
}
