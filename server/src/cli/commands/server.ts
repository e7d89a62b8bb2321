import { createRequire } from 'node:module';
import type { Command } from 'commander';

export function addServerCommand(program: Command): void {
  program
    .command('server')
    .description('run the language server, for an editor other than VS Code')
    .option('--stdio', 'speak LSP over standard input and output (the default)')
    .option('--clientProcessId <pid>', 'stop when this process ends')
    .action(() => void createRequire(__filename)('./server.js'));
}
