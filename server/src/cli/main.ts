import { sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { Refusal } from '../corpus/refusal';
import { causeOf } from '../engine';
import { addAlignCommand } from './commands/align';
import { addAnnotateCommand } from './commands/annotate';
import { addCheckCommand } from './commands/check';
import { addConvertCommand } from './commands/convert';
import { addEvalCommand } from './commands/eval';
import { addProjectCommand } from './commands/project';
import { addSelectCommand } from './commands/select';
import { addServerCommand } from './commands/server';
import { addSubtreesCommand } from './commands/subtrees';
import { addTrainCommand } from './commands/train';
import { refuseOverwriting, withPatternsExpanded } from './file-arguments';
import { warn } from './terminal';

function describe(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const [{ path, stack }, cause] = [error as NodeJS.ErrnoException, causeOf(error)];
  return cause ? `${path ?? 'Cannot use a file'}: ${cause}.` : (stack ?? String(error));
}

/** The engine names a file by its whole path, and the user from where they stand. */
function asTyped(message: string): string {
  const here = process.cwd() + sep;
  return message.startsWith(here) ? message.slice(here.length) : message;
}

// A reader such as `head` may close the pipe early, which changes no exit status.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(describe(error));
  process.exit(error.code === 'EPIPE' ? process.exitCode : 2);
});

const program = new Command('twintree')
  .description('Find, understand and fix annotation and alignment errors in parallel treebanks.')
  .version(version)
  .showHelpAfterError('Add --help to see what it takes.')
  .exitOverride();

/**
 * Validation is over in about a second. V8 would spend a quarter as much again on inlining its many small rules, and on
 * growing the heap step by step. Work that trains models is long enough to gain from the defaults.
 */
const FOR_VALIDATION = ['--no-turbo-inlining', '--semi-space-growth-factor=16'];

program.hook('preAction', (_, command) => {
  refuseOverwriting(command);
  const { each, mine } = command.opts();
  if (command.name() === 'check' && !mine && (each || command.args.length === 1))
    FOR_VALIDATION.forEach(setFlagsFromString);
});

// In the order of `--help`.
addCheckCommand(program);
addAlignCommand(program);
addProjectCommand(program);
addTrainCommand(program);
addAnnotateCommand(program);
addSelectCommand(program);
addEvalCommand(program);
addConvertCommand(program);
addSubtreesCommand(program);
addServerCommand(program);

program.parseAsync(withPatternsExpanded(process.argv.slice(2)), { from: 'user' }).catch((error: unknown) => {
  if (!(error instanceof CommanderError)) warn(asTyped(describe(error)));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
