import { type Command, Option } from 'commander';
import { MODEL_KINDS, type ModelKind, train, type TrainOptions } from '../../engine';
import { addKindOptions, filePairs, repeatable } from '../options';
import { withProgress } from '../terminal';

const PURPOSES: Record<TrainOptions['kind'], string> = {
  tagger: 'learn parts of speech',
  chunker: 'learn base noun phrases',
  parser: 'learn dependency trees or phrase trees',
  entities: 'learn named entities',
  reranker: 'learn to choose among candidate parses',
};

type Options = Omit<TrainOptions, 'kind' | 'bitext' | 'parallel'> & { bitext?: string[]; parallel?: string[] };

function methodList(kinds: ModelKind[]): string {
  const width = Math.max(...kinds.flatMap(({ methods }) => Object.keys(methods).map(({ length }) => length)));
  return kinds
    .map(({ name, methods }) => {
      const lines = Object.entries(methods).map(([method, summary]) => `  ${method.padEnd(width)}  ${summary}`);
      return `\nMethods of the kind "${name}", the default first:\n${lines.join('\n')}`;
    })
    .join('\n');
}

export function addTrainCommand(program: Command): void {
  const parent = program.command('train').description('train a model on whatever data there is');
  for (const name of Object.keys(PURPOSES) as TrainOptions['kind'][]) {
    const kinds = MODEL_KINDS.filter((kind) => (kind.trainedAs ?? kind.name) === name);
    const methods = [...new Set(kinds.flatMap((kind) => Object.keys(kind.methods)))];
    const command = parent
      .command(name)
      .description(PURPOSES[name])
      .option('--treebank <file>', 'annotated text in the target language', repeatable)
      .option('--source-treebank <file>', 'annotated text in the source language', repeatable)
      .option('--bitext <files...>', 'SOURCE TARGET: unannotated line-parallel text, tokenised or not')
      .option('--parallel <files...>', 'SOURCE TARGET: a target treebank with its translation, annotated or not')
      .option('--nbest <file>', 'for a reranker: candidate parses of the --parallel target', repeatable)
      .addOption(new Option('--method <name>', "a paper's variant or baseline instead of the best").choices(methods))
      .requiredOption('-o, --output <model>', 'where to write the model')
      .addHelpText('after', `\nEvery option for data may be repeated.\n${methodList(kinds)}`);
    addKindOptions(command, kinds, 'training');
    command.action((options: Options) => {
      const [bitext, parallel] = [filePairs('--bitext', options.bitext), filePairs('--parallel', options.parallel)];
      return withProgress((progress) => train({ ...options, kind: name, bitext, parallel, progress }));
    });
  }
}
