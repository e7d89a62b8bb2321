import { type Command, Option } from 'commander';
import { formatCount } from '../../corpus/wording';
import { select, SELECTION_METHODS, type SelectOptions } from '../../engine';
import { OUTPUT, positiveInteger, repeatable } from '../options';
import { warn, writeResult } from '../terminal';

async function run(file: string, { output, ...options }: SelectOptions & { output?: string }): Promise<void> {
  const { text, sentences, tokens, newTypes } = await select({ ...options, file });
  warn(
    `Selected ${formatCount(sentences)} sentences with ${formatCount(tokens)} tokens and ${formatCount(newTypes)} new word types.`,
  );
  await writeResult(text, output);
}

export function addSelectCommand(program: Command): void {
  const methods = Object.entries(SELECTION_METHODS).map(([name, summary]) => `  ${name.padEnd(8)}  ${summary}`);
  program
    .command('select')
    .description("pick the sentences most worth annotating, and write them in the file's format")
    .argument('<file>', 'text, a bitext or a draft treebank')
    .requiredOption('--tokens <count>', 'how many tokens can be annotated', positiveInteger)
    .option('--treebank <file>', 'text that is annotated already, whose words need no covering', repeatable)
    .addOption(new Option('--method <name>', 'how to pick them').choices(Object.keys(SELECTION_METHODS)))
    .option('--seed <number>', 'for the random choices of "types" and "random"', positiveInteger)
    .option('--tokenize', 'tokenise plain text, rather than split it at spaces')
    .option(...OUTPUT)
    .addHelpText('after', `\nMethods, the default first:\n${methods.join('\n')}`)
    .action(run);
}
