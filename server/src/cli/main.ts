#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { Refusal } from '../corpus/refusal';
import { COMMANDS } from './commands';
import { warn } from './terminal';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder, not a file',
  ENOSPC: 'the disk is full',
};

function describe(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const { code = '', path, stack } = error as NodeJS.ErrnoException;
  return code in FILE_FAULTS ? `${path ?? 'Cannot use a file'}: ${FILE_FAULTS[code]}.` : (stack ?? String(error));
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(describe(error));
  process.exit(error.code === 'EPIPE' ? undefined : 2);
});

const program = new Command('twintree')
  .description('Find, understand and fix annotation and alignment errors in parallel treebanks.')
  .version(version)
  .showHelpAfterError('Add --help to see what it takes.')
  .exitOverride();
for (const add of COMMANDS) add(program);

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) warn(describe(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
