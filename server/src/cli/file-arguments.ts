// The files that a command line names: patterns that the shell left alone, and which of them the command reads.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { checkOutputs, filesMatching, inNaturalOrder } from '../engine';

const OUTPUT_FLAG = /^(-o|--output|--save-model|--baseline)$/;

/** Expands `*.conllu` as a Unix shell does and those of Windows do not. A pattern never picks a file to overwrite. */
export const withPatternsExpanded = (args: string[]): string[] =>
  args.flatMap((arg, n) => {
    if (!/[*?]/.test(arg) || arg.startsWith('-') || OUTPUT_FLAG.test(args[n - 1]) || existsSync(arg)) return arg;
    const files = inNaturalOrder(filesMatching(path.resolve(), arg.replaceAll(path.sep, '/')));
    return files.length ? files.map((file) => (path.isAbsolute(arg) ? file : path.relative('.', file))) : arg;
  });

/** The argument that each of these commands may rewrite in place. */
const REWRITTEN: Record<string, number> = { annotate: 1, project: 1, convert: 0 };

/** Refuses, for every command, an output that would replace a file that an argument or an option names. */
export function refuseOverwriting(command: Command): void {
  const options = command.opts();
  const isInput = ({ flags, long = '' }: Command['options'][number]): boolean =>
    /<(file|model)/.test(flags) && !OUTPUT_FLAG.test(long);
  // A part of the file, or its translation, is no new version of it.
  const rewritten = options.shard || options.sourceSide ? undefined : REWRITTEN[command.name()];
  const inputs = [
    ...command.args.filter((_, n) => n !== rewritten),
    ...command.options.filter(isInput).flatMap((option) => options[option.attributeName()]),
  ];
  const outputs = [options.output, options.saveModel];
  if (options.updateBaseline) outputs.push(options.baseline);
  else inputs.push(options.baseline);
  checkOutputs(
    outputs,
    inputs.filter((input) => typeof input === 'string'),
  );
}
