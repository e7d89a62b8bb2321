// The language server: `node dist/server.js --stdio`.
import { createConnection, type ServerCapabilities, type TextDocumentPositionParams } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import type { CommandArguments } from '../../../protocol/requests';
import { keepJobsInBackground } from '../runtime/jobs';
import type { Command } from './feature';
import { FEATURES } from './features';
import { Server } from './server';

keepJobsInBackground();

if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)/.test(argument))) process.argv.push('--stdio');
const connection = createConnection();
const commands = new Map<string, Command>(FEATURES.flatMap((feature) => Object.entries(feature.commands ?? {})));

/** Takes LSP's own position parameters too, which most editors can make for their cursor. */
function argumentsOf(given: Partial<CommandArguments & TextDocumentPositionParams> | undefined): CommandArguments {
  return { uri: given?.textDocument?.uri ?? '', position: { line: 0, character: 0 }, ...given };
}

/** Answers the requests that several features have a share in. */
function answerTogether(server: Server): void {
  connection.onExecuteCommand(async ({ command, arguments: [args] = [] }) => {
    try {
      for (const parallel of server.workspace.parallels) parallel.settle();
      return (await commands.get(command)?.(server, argumentsOf(args))) ?? null;
    } catch (error) {
      server.fail(error);
      return null;
    }
  });
  connection.onCompletion(async ({ textDocument: { uri }, position }) => {
    const context = server.contextAt({ uri, position });
    const items = context ? (await server.gather((feature) => feature.completions?.(server, context))).flat() : [];
    // Where two features offer one label, the better placed offer stays.
    items.sort((a, b) => ((a.sortText ?? a.label) < (b.sortText ?? b.label) ? -1 : 1));
    const labels = new Set<string>();
    return items.filter(({ label }) => !labels.has(label) && labels.add(label));
  });
  connection.onCodeLens(async ({ textDocument }) => {
    const file = server.fileAt(textDocument.uri);
    return file ? (await server.gather((feature) => feature.codeLenses?.(server, file))).flat() : [];
  });
}

connection.onInitialize((params) => {
  const server = new Server(connection, FEATURES, params);
  for (const feature of FEATURES) feature.start?.(server);
  answerTogether(server);
  // A fault in one timer must not cost the user the whole analysis.
  process.on('uncaughtException', (error) => server.failOnce(error));
  const capabilities: ServerCapabilities = {
    executeCommandProvider: { commands: [...commands.keys()] },
    completionProvider: { triggerCharacters: ['\t', '|', '=', ':'] },
    codeLensProvider: {},
  };
  for (const { capabilities: own } of FEATURES)
    Object.assign(capabilities, typeof own === 'function' ? own(server) : own);
  return { capabilities, serverInfo: { name: 'twintree', version } };
});

connection.listen();
