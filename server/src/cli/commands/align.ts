import { type Command, InvalidArgumentError, Option } from 'commander';
import { align, type AlignOptions, LINK_THRESHOLD, type PairLinks, SYMMETRISATIONS } from '../../engine';
import { filePairs, fromOption, OUTPUT, positiveInteger } from '../options';
import { warn, withProgress, writeResult } from '../terminal';

interface Options extends Omit<AlignOptions, 'source' | 'bitext'> {
  bitext?: string[];
  output?: string;
  strengths?: boolean;
  scores?: boolean;
}

function probability(text: string): number {
  if (!(Number(text) >= 0.02 && Number(text) <= 1)) throw new InvalidArgumentError('Give a number from 0.02 to 1.');
  return Number(text);
}

function lineOf({ links, score }: PairLinks, options: Options): string {
  const items = links.map(
    ({ source, target, strength }) => `${source}-${target}${options.strengths ? `:${strength}` : ''}`,
  );
  return `${items.join(' ')}${options.scores ? ` ||| ${score.toFixed(3)}` : ''}\n`;
}

const PIECE = 2 ** 16;

function* textOf(pairs: Iterable<PairLinks>, options: Options): Generator<string> {
  let piece = '';
  for (const pair of pairs) {
    if ((piece += lineOf(pair, options)).length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

const MOST_WARNINGS = 20;

async function run(source: string, target: string | undefined, options: Options): Promise<void> {
  const bitext = filePairs('--bitext', options.bitext);
  const { pairs, warnings } = await withProgress((progress) => align({ ...options, source, target, bitext, progress }));
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(`${warning} The pair gets no links.`);
  if (warnings.length > MOST_WARNINGS) warn(`${warnings.length - MOST_WARNINGS} more pairs get no links.`);
  await writeResult(textOf(pairs, options), options.output);
}

export function addAlignCommand(program: Command): void {
  program
    .command('align')
    .summary('link the words of a bitext or a parallel treebank')
    .description(
      'Write one line of Pharaoh links for each pair: "2-3" joins source word 2 to target word 3, counting from 0.',
    )
    .argument('<source>', 'text with a sentence a line, a treebank, or one file of "source ||| target" lines')
    .argument('[target]', 'its translation')
    .option(...OUTPUT)
    .option('--bitext <files...>', 'SOURCE TARGET: more text to learn from, tokenised or not; repeatable')
    .option('--confirmed <file>', 'links to keep and learn from: a line for each pair, which may be empty')
    .addOption(fromOption('source and target'))
    .option('--tokenize', 'tokenise plain text instead of splitting it at spaces')
    .option('--encoding <name>', 'the code page of input that is not Unicode, such as gbk or iso-8859-2')
    .option(
      '--no-annotation',
      "ignore a treebank's lemmas, tags and heads, as for links that will be used to check them",
    )
    .addOption(
      new Option(
        '--reproject',
        "project the source's tags and noun phrases over the links, and align again with them",
      ).conflicts(['annotation', 'model', 'saveModel']),
    )
    .option('--threshold <probability>', 'the strength that a link needs', probability, LINK_THRESHOLD)
    .addOption(
      new Option('--symmetrize <method>', 'write one direction, or a classic combination of the two')
        .choices(SYMMETRISATIONS)
        .conflicts(['threshold', 'strengths']),
    )
    .option('--strengths', "add each link's probability, as in 2-3:0.95")
    .option(
      '--scores',
      'end each line with " ||| " and the score of the pair; unrelated sentences score about 0 or less',
    )
    .option('--save-model <file>', 'keep the trained model')
    .addOption(new Option('--model <file>', 'use a saved model instead of training').conflicts(['bitext', 'saveModel']))
    .option(
      '--threads <count>',
      'threads to use; the result is the same (default: by the size of the corpus)',
      positiveInteger,
    )
    .action(run);
}
