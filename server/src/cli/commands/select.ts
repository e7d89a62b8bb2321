import { type Command, Option } from 'commander';
import { Refusal } from '../../corpus/refusal';
import { formsOf } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import { SELECTION_METHODS, type SelectionOptions, selectSentences } from '../../methods/tag/select';
import { readSentences, readSoundDocument } from '../../runtime/files';
import { repeatable } from '../options';
import { checkOutputs } from '../outputs';
import { positiveInteger, warn, writeResult } from '../terminal';

interface Options extends Pick<SelectionOptions, 'method' | 'seed'> {
  tokens: number;
  treebank?: string[];
  tokenize?: boolean;
  output?: string;
}

async function select(file: string, { tokens, treebank = [], tokenize, output, ...options }: Options): Promise<void> {
  await checkOutputs([output], [file, ...treebank]);
  const { blocks, entries } = await readSoundDocument(file, { tokenize });
  // Of a bitext, it is the target side that gets annotated.
  const sentences = entries.map(({ sentence, translation = sentence }) => {
    if (!translation) throw new Refusal(`${file}: this file holds no sentences.`);
    return formsOf(translation);
  });
  const known = (await Promise.all(treebank.map((name) => readSentences(name)))).flat().flatMap(formsOf);
  const chosen = selectSentences(sentences, tokens, { ...options, known });
  const total = chosen.reduce((sum, { index }) => sum + sentences[index].length, 0);
  const types = chosen.reduce((sum, { newWords }) => sum + newWords.length, 0);
  warn(
    `Selected ${formatCount(chosen.length)} sentences with ${formatCount(total)} tokens and ${formatCount(types)} new word types.`,
  );
  // The sentences keep their bytes and their order, and a header or footer stays around them.
  const dropped = new Set(entries);
  for (const { index } of chosen) dropped.delete(entries[index]);
  await writeResult(
    blocks.filter((block) => !dropped.has(block)).map(({ source }) => source),
    output,
  );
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
    .option('-o, --output <file>', 'write here instead of to standard output')
    .addHelpText('after', `\nMethods, the default first:\n${methods.join('\n')}`)
    .action(select);
}
