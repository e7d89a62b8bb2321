// Which documents are ours. The manifest knows most by their names, and the server knows all by their content.
import path from 'node:path';
import * as vscode from 'vscode';
import { contributes } from '../../package.json';
import { isLanguageCode } from '../../server/src/corpus/languages';

const OWN_LANGUAGES = contributes.languages.map(({ id }) => id).filter((id) => id !== 'xml');
const CORPUS_XML = /<(corpus|tmx|treealign)[\s>]/;

export const DOCUMENT_SELECTOR = [
  ...[...OWN_LANGUAGES, 'plaintext', 'xml'].map((language) => ({ scheme: 'file', language })),
  { scheme: 'file', pattern: '**/twintree.json' },
];

/** Whether the name ends as `news.de` does. */
function endsInLanguage({ fileName }: vscode.TextDocument): boolean {
  const code = /\.([a-z]{2,3})$/.exec(fileName)?.[1];
  return code !== undefined && isLanguageCode(code);
}

export const isServed = (document: vscode.TextDocument): boolean =>
  vscode.languages.match(DOCUMENT_SELECTOR, document) > 0;

/** Whether a document is reason enough to start the server, which a stray text or XML file is not. */
export function looksLikeCorpus(document: vscode.TextDocument): boolean {
  if (!isServed(document)) return false;
  const opening = document.getText(new vscode.Range(0, 0, 30, 0));
  if (document.languageId === 'xml') return CORPUS_XML.test(opening);
  if (document.languageId !== 'plaintext') return true;
  return endsInLanguage(document) || / \|\|\| |^\(.*\(|^1\t|^\d+-\d+ |\s[BI]-[A-Z]+$/m.test(opening);
}

/** `news.cs` beside `news.en` is Czech, although the editor takes it for C#. */
export async function claimTranslation(document: vscode.TextDocument): Promise<void> {
  if (document.uri.scheme !== 'file' || isServed(document) || !endsInLanguage(document)) return;
  const { dir, name } = path.parse(document.fileName);
  const english = vscode.Uri.file(path.join(dir, `${name}.en`));
  const exists = await vscode.workspace.fs.stat(english).then(Boolean, () => false);
  if (exists) await vscode.languages.setTextDocumentLanguage(document, 'parallel-text');
}

/** A file that is restored at start-up misses its language's settings, and Tab could then type spaces between columns. */
export function keepTabs(editor?: vscode.TextEditor): void {
  if (!editor || !OWN_LANGUAGES.includes(editor.document.languageId)) return;
  const settings = vscode.workspace.getConfiguration('editor', editor.document);
  editor.options = { insertSpaces: settings.get('insertSpaces'), tabSize: settings.get('tabSize') };
}
