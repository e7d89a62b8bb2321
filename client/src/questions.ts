// What server commands need to have typed, which standard LSP has no way to ask.
import * as vscode from 'vscode';
import type { Cursor } from '../../protocol/requests';

/** Gives more fields for the command's argument, or undefined if the user backed out. */
type Question = (cursor: Cursor) => Promise<object | undefined>;

const forms =
  (title: string, prompt: string): Question =>
  async () => {
    const text = await vscode.window.showInputBox({ title, prompt });
    return text === undefined ? undefined : { forms: text.match(/\S+/g) ?? undefined };
  };

async function translation({ uri }: Cursor): Promise<object | undefined> {
  const defaultUri = vscode.Uri.joinPath(vscode.Uri.parse(uri), '..');
  const files = await vscode.window.showOpenDialog({ title: 'Choose the translation', openLabel: 'Pair', defaultUri });
  return files && { translation: files[0].toString() };
}

export const QUESTIONS: Record<string, Question | undefined> = {
  'twintree.chooseTranslation': translation,
  'twintree.insertWord': forms('Insert Word After', 'The new word, or several with spaces between.'),
  'twintree.makeToken': forms(
    'Make Multiword Token',
    'The token that the selected words are written as, or the words that this token stands for.',
  ),
};
