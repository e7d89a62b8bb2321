import { type Command, InvalidArgumentError, Option } from 'commander';
import { convertFile, type ConvertOptions, OUTPUT_FORMATS } from '../../engine';
import { fromOption, OUTPUT } from '../options';
import { warn, writeRewritten } from '../terminal';

function languagePair(text: string): [string, string] {
  const [, source, target] = /^([\w-]+),([\w-]+)$/.exec(text) ?? [];
  if (!source) throw new InvalidArgumentError('Give two language codes, as in en,de.');
  return [source, target];
}

export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .summary('write a file in another format')
    .description(
      'Write FILE in another format, and say what that cannot carry. Given its own format, FILE is only saved again as UTF-8 with LF line ends.',
    )
    .argument('<file>', 'a treebank, text, bitext or link file')
    .addOption(
      new Option('--to <format>', 'the format to write').choices(Object.keys(OUTPUT_FORMATS)).makeOptionMandatory(),
    )
    .addOption(fromOption('FILE'))
    .option(...OUTPUT)
    .option('--target <file>', "FILE's translation, for formats that hold pairs")
    .option('--links <file>', 'the links between the two, for formats that hold links')
    .option('--phrase-links', 'for treealigner: also link the phrases that translate each other')
    .option('--swap', 'exchange source and target; also picks the target of a bitext')
    .option('--tokenize', 'tokenise plain text instead of splitting it at spaces')
    .option('--languages <source,target>', 'the two languages to read from or write to TMX', languagePair)
    .option('--encoding <name>', 'the code page of input that is not Unicode, such as gbk or iso-8859-2')
    .action(async (file: string, options: ConvertOptions) => {
      const rewritten = { input: file, encoding: options.encoding, countsLosses: true };
      await writeRewritten(convertFile(file, { ...options, warn }), options.output, rewritten);
    });
}
