// What server commands need to have typed, which standard LSP has no way to ask.
import * as vscode from 'vscode';

/** Gives more fields for the command's argument, or undefined if the user backed out. */
type Question = () => Promise<object | undefined>;

const forms =
  (title: string, prompt: string): Question =>
  async () => {
    const text = await vscode.window.showInputBox({ title, prompt });
    return text === undefined ? undefined : { forms: text.match(/\S+/g) ?? undefined };
  };

export const QUESTIONS: Record<string, Question | undefined> = {
  'twintree.insertWord': forms('Insert Word After', 'The new word, or several with spaces between.'),
  'twintree.makeToken': forms(
    'Make Multiword Token',
    'The token that the selected words are written as, or the words that this token stands for.',
  ),
};
