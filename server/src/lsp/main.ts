// The language server: `node dist/server.js --stdio`.
import { createConnection, type ServerCapabilities } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { countLoneReturns, keepJobsInBackground } from '../engine';
import { answerSharedRequests, SERVER_COMMANDS } from './dispatch';
import { FEATURES } from './features';
import { inTurnOnly, refuseOutOfTurn } from './lifecycle';
import { Server } from './server';

keepJobsInBackground();

if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)/.test(argument))) process.argv.push('--stdio');
const connection = createConnection({ messageStrategy: inTurnOnly() });
refuseOutOfTurn(connection);

connection.onInitialize((params) => {
  // Neovim departs from the protocol, and keeps a lone CR within its line.
  if (params.clientInfo?.name !== 'Neovim') countLoneReturns();
  const server = new Server(connection, params);
  for (const feature of FEATURES) feature.start?.(server);
  answerSharedRequests(server);
  connection.onShutdown(() => server.shutDown());
  // A fault in one timer must not cost the user the whole analysis.
  process.on('uncaughtException', (error) => server.failOnce(error));
  const capabilities: ServerCapabilities = {
    executeCommandProvider: { commands: [...SERVER_COMMANDS.keys()] },
    completionProvider: { triggerCharacters: ['\t', '|', '=', ':'] },
    codeLensProvider: {},
  };
  for (const { capabilities: own } of FEATURES)
    Object.assign(capabilities, typeof own === 'function' ? own(server) : own);
  return { capabilities, serverInfo: { name: 'twintree', version } };
});

connection.listen();
