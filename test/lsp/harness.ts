// Drives the built language server over standard input and output, as an editor would.
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { folderWith, PROJECT } from '../support';

export const CAPABILITIES = {
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} },
  },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  window: { workDoneProgress: true, showDocument: { support: true } },
};

/** CoNLL-U for sentences written as `The/DET/2/det cat/NOUN/0/root`, with the ids s1, s2 and so on. */
export const conllu = (...sentences) =>
  sentences
    .map((sentence, n) => {
      const words = sentence.split(' ').map((word) => word.split('/'));
      const lines = words.map(([form, upos = '_', head = '_', deprel = '_'], id) =>
        [id + 1, form, form.toLowerCase(), upos, '_', '_', head, deprel, '_', '_'].join('\t'),
      );
      return `# sent_id = s${n + 1}\n# text = ${words.map(([form]) => form).join(' ')}\n${lines.join('\n')}\n\n`;
    })
    .join('');

/** Starts a server on a new folder with these files, or on an existing folder. It stops when the test ends. */
export async function startEditor(files, { settings = {}, capabilities = CAPABILITIES, cache = undefined } = {}) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const child = spawn(process.execPath, [path.join(PROJECT, 'dist/server.js'), '--stdio'], {
    env: { ...process.env, XDG_CACHE_HOME: cache ?? path.join(PROJECT, 'out/test-cache') },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  const uri = (name) => URI.file(path.resolve(folder, name)).toString();
  const nameOf = (given) => path.relative(folder, URI.parse(given).fsPath);
  const documents = new Map<string, TextDocument>();
  const published = new Map();

  const editor = {
    folder,
    child,
    connection,
    uri,
    capabilities: undefined,
    /** What the server has shown, asked and applied so far. */
    messages: [],
    questions: [],
    edits: [],
    revealed: [],
    progress: [],
    /** Chooses among the titles of a question. */
    answer: (titles) => titles[0],
    request: (method, params = null) => connection.sendRequest(method, params),
    text: (name) => documents.get(name)?.getText() ?? readFileSync(path.join(folder, name), 'utf8'),
    diagnostics: (name) => published.get(name) ?? [],

    async open(name, text = editor.text(name)) {
      documents.set(name, TextDocument.create(uri(name), 'plaintext', 1, text));
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uri(name), languageId: 'plaintext', version: 1, text },
      });
    },

    async close(name) {
      documents.delete(name);
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },

    async save(name) {
      writeFileSync(path.join(folder, name), editor.text(name));
      await connection.sendNotification('textDocument/didSave', { textDocument: { uri: uri(name) } });
    },

    async change(name, contentChanges) {
      const document = documents.get(name)!;
      TextDocument.update(document, contentChanges, document.version + 1);
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uri(name), version: document.version },
        contentChanges,
      });
    },

    /** The cursor at the first `text` in a file, or `offset` characters after its start. */
    at(name, text, offset = 0) {
      const whole = editor.text(name);
      if (!whole.includes(text)) throw new Error(`${name} does not hold ${JSON.stringify(text)}.`);
      const position = TextDocument.create('', '', 0, whole).positionAt(whole.indexOf(text) + offset);
      return { uri: uri(name), textDocument: { uri: uri(name) }, position };
    },

    /** Types over the first `old` in an open file. */
    replace(name, old, text) {
      const range = { start: editor.at(name, old).position, end: editor.at(name, old, old.length).position };
      return editor.change(name, [{ range, text }]);
    },

    async applyEdit(edit) {
      const byUri = Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
      for (const change of edit.documentChanges ?? byUri) {
        const name = nameOf(change.textDocument.uri);
        if (!documents.has(name)) await editor.open(name);
        const offset = ({ range }) => documents.get(name)!.offsetAt(range.start);
        const lastFirst = change.edits.toSorted((a, b) => offset(a) - offset(b)).reverse();
        await editor.change(
          name,
          lastFirst.map(({ range, newText }) => ({ range, text: newText })),
        );
      }
    },

    command: (command, args) => editor.request('workspace/executeCommand', { command, arguments: [args] }),
    hover: async (cursor) => (await editor.request('textDocument/hover', cursor))?.contents.value,
    picture: (cursor) => editor.request('twintree/picture', cursor),
    intend: (picture, intention) => editor.request('twintree/intend', { ref: picture.ref, intention }),
    actions: ({ textDocument, position }, only = undefined) =>
      editor.request('textDocument/codeAction', {
        textDocument,
        range: { start: position, end: position },
        context: { diagnostics: [], only },
      }),

    async perform({ edit, command }) {
      if (edit) await editor.applyEdit(edit);
      if (command) await editor.request('workspace/executeCommand', command);
    },

    /** The first truthy value of `probe`. */
    async until(probe, seconds = 60) {
      for (const end = Date.now() + seconds * 1000; Date.now() < end; await new Promise((go) => setTimeout(go, 40))) {
        const value = await probe();
        if (value) return value;
      }
      throw new Error(`Still not so: ${probe}\nMessages: ${editor.messages.join('\n')}`);
    },

    diagnostic: (name, code) => editor.until(() => editor.diagnostics(name).find((found) => found.code === code)),

    /** Waits until every open file is analysed, and returns the status. */
    analysed: () =>
      editor.until(async () => {
        const status = await editor.request('twintree/status');
        const isDone =
          status.running.length === 0 && status.files.every((file) => file.analysis !== 'none' || file.message);
        if (isDone) await new Promise((go) => setTimeout(go, 80));
        return isDone && status;
      }),
  };

  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    published.set(nameOf(uri), diagnostics),
  );
  connection.onNotification('window/showMessage', ({ message }) => editor.messages.push(message));
  connection.onNotification('window/logMessage', ({ message }) => console.error(message));
  connection.onUnhandledProgress((event) => editor.progress.push(event));
  connection.onRequest('window/workDoneProgress/create', () => null);
  connection.onRequest('client/registerCapability', () => null);
  connection.onRequest('window/showDocument', (params) => ({ success: editor.revealed.push(params) > 0 }));
  connection.onRequest('window/showMessageRequest', ({ message, actions = [] }) => {
    (actions.length ? editor.questions : editor.messages).push(message);
    const title = editor.answer(actions.map((action) => action.title));
    return title ? { title } : null;
  });
  connection.onRequest('workspace/applyEdit', async (params) => {
    editor.edits.push(params);
    await editor.applyEdit(params.edit);
    return { applied: true };
  });
  connection.onRequest('twintree/save', async ({ uris }) => {
    for (const given of uris) await editor.save(nameOf(given));
    return { unsaved: [] };
  });
  connection.listen();
  const params = { processId: process.pid, rootUri: uri('.'), capabilities, initializationOptions: settings };
  editor.capabilities = (await editor.request('initialize', params)).capabilities;
  await connection.sendNotification('initialized', {});
  return editor;
}
