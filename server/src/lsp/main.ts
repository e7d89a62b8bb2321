// The language server: `node dist/server.js --stdio`.
import { createConnection, type ServerCapabilities } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { keepJobsInBackground } from '../engine';
import { answerSharedRequests, SERVER_COMMANDS } from './dispatch';
import { FEATURES } from './features';
import { Server } from './server';

keepJobsInBackground();

if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)/.test(argument))) process.argv.push('--stdio');
const connection = createConnection();

connection.onInitialize((params) => {
  const server = new Server(connection, params);
  for (const feature of FEATURES) feature.start?.(server);
  answerSharedRequests(server);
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
