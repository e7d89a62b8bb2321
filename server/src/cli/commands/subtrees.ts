import type { Command } from 'commander';
import { countSubtreesIn, mergeSubtrees, type TextRequest } from '../../engine';
import { OUTPUT, shardOption } from '../options';
import { writeResult } from '../terminal';

export function addSubtreesCommand(program: Command): void {
  const subtrees = program
    .command('subtrees')
    .description('count subtrees in text of any size, for "train parser --subtrees"');
  subtrees
    .command('count')
    .description('count the subtrees of a text, and with a translation its subtrees and the mapping rules')
    .argument('<file>', 'parsed text in the target language, or plain text with --model')
    .option('--source <file>', 'the translation')
    .option('--links <file>', "Pharaoh links from the translation to the file (default: the model's own)")
    .option('--model <model>', 'a parser for the sentences that have no tree')
    .option('--shard <I/N>', 'count only every Nth sentence, starting with the Ith', shardOption)
    .option('--tokenize', 'tokenise plain text, rather than split it at spaces')
    .option(...OUTPUT)
    .action(async (file: string, { output, ...options }: Omit<TextRequest, 'file'> & { output?: string }) => {
      await writeResult(countSubtreesIn({ ...options, file }), output);
    });
  subtrees
    .command('merge')
    .description('add up counts, to exactly what one run over all the text gives')
    .argument('<files...>', 'files from "twintree subtrees count"')
    .option(...OUTPUT)
    .action((files: string[], { output }: { output?: string }) => writeResult(mergeSubtrees(files), output));
}
