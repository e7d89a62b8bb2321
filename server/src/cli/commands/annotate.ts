import type { Command } from 'commander';
import { annotate, type AnnotateOptions, MODEL_KINDS } from '../../engine';
import { addKindOptions, filePairs, OUTPUT, positiveInteger, shardOption } from '../options';
import { withProgress, writeResult, writeRewritten } from '../terminal';

interface Options extends Omit<AnnotateOptions, 'model' | 'file' | 'bitext'> {
  bitext?: string[];
  output?: string;
}

async function* textOf(options: AnnotateOptions): AsyncGenerator<string> {
  for await (const { text } of annotate(options)) yield text;
}

export function addAnnotateCommand(program: Command): void {
  const command = program
    .command('annotate')
    .description("annotate a file's words with a trained model")
    .argument('<model>', 'a model from "twintree train"')
    .argument('<file>', 'text or a treebank; for a reranker, an N-best list')
    .option('--source <file>', 'the translation, annotated or not')
    .option('--links <file>', 'links from the translation to the file (default: align them)')
    .option('--bitext <files...>', 'SOURCE TARGET: more text that helps to align')
    .option('--nbest <count>', 'write this many analyses of each sentence', positiveInteger)
    .option('--shard <I/N>', 'annotate only the Ith of N equal parts', shardOption)
    .option('--tokenize', 'tokenise plain text, rather than split it at spaces')
    .option(...OUTPUT);
  addKindOptions(command, MODEL_KINDS, 'annotation');
  command.action(async (model: string, file: string, { bitext, output, ...options }: Options) => {
    const request = { ...options, model, file, bitext: filePairs('--bitext', bitext) };
    // A bar would be drawn through results that go to the terminal.
    if (output === undefined && process.stdout.isTTY) return writeResult(textOf(request));
    return withProgress((progress) => writeRewritten(textOf({ ...request, progress }), output, { input: file }));
  });
}
