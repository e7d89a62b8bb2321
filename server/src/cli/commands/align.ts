import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Decoded, linksAt, THRESHOLD } from '../../methods/align/decoding';
import { type Symmetrisation, SYMMETRISATIONS, symmetrise } from '../../methods/align/symmetrise';
import { type AlignmentRequest, alignFiles, ALIGNER_KIND } from '../../models/alignment/alignment-files';
import { saveModel } from '../../models/model-file';
import { filePairs } from '../options';
import { checkOutputs } from '../outputs';
import { positiveInteger, warn, withProgress, writeResult } from '../terminal';

interface Options extends Omit<AlignmentRequest, 'files' | 'bitext' | 'directions'> {
  bitext?: string[];
  output?: string;
  saveModel?: string;
  symmetrize?: Symmetrisation;
  threshold: number;
  strengths?: boolean;
  scores?: boolean;
}

function probability(text: string): number {
  if (!(Number(text) >= 0.02 && Number(text) <= 1)) throw new InvalidArgumentError('Give a number from 0.02 to 1.');
  return Number(text);
}

function lineOf({ posteriors, directions, scores }: Decoded, pair: number, options: Options): string {
  const links = options.symmetrize
    ? symmetrise(linksAt(directions[0], pair), linksAt(directions[1], pair), options.symmetrize)
    : linksAt(posteriors, pair).filter(({ strength }) => strength >= options.threshold);
  const items = links.map(
    ({ source, target, strength }) => `${source}-${target}${options.strengths ? `:${strength}` : ''}`,
  );
  return `${items.join(' ')}${options.scores ? ` ||| ${scores[pair].toFixed(3)}` : ''}\n`;
}

const LINES_AT_ONCE = 1000;

function* textOf(decoded: Decoded, options: Options): Generator<string> {
  for (let from = 0; from < decoded.scores.length; from += LINES_AT_ONCE) {
    const length = Math.min(LINES_AT_ONCE, decoded.scores.length - from);
    yield Array.from({ length }, (_, n) => lineOf(decoded, from + n, options)).join('');
  }
}

const MOST_COMPLAINTS = 20;

async function run(source: string, target: string | undefined, options: Options): Promise<void> {
  await checkOutputs(
    [options.output, options.saveModel],
    [source, target, options.model, options.confirmed, ...(options.bitext ?? [])],
  );
  const bitext = filePairs('--bitext', options.bitext);
  const request: AlignmentRequest = {
    ...options,
    files: [source, target],
    bitext,
    directions: options.symmetrize !== undefined,
  };
  const { model, decoded, complaints } = await withProgress((progress) => alignFiles(request, progress));
  for (const complaint of complaints.slice(0, MOST_COMPLAINTS)) warn(`${complaint} The pair gets no links.`);
  if (complaints.length > MOST_COMPLAINTS) warn(`${complaints.length - MOST_COMPLAINTS} more pairs get no links.`);
  await writeResult(textOf(decoded, options), options.output);
  if (options.saveModel !== undefined) await saveModel(options.saveModel, { kind: ALIGNER_KIND, data: model });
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
    .option('-o, --output <file>', 'write here instead of to standard output')
    .option('--bitext <files...>', 'SOURCE TARGET: more text to learn from, tokenised or not; repeatable')
    .option('--confirmed <file>', 'links to keep and learn from: a line for each pair, which may be empty')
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
    .option('--threshold <probability>', 'the strength that a link needs', probability, THRESHOLD)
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
