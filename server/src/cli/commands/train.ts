import { access, constants } from 'node:fs/promises';
import path from 'node:path';
import { type Command, Option } from 'commander';
import { Refusal } from '../../corpus/refusal';
import { saveModel } from '../../models/model-file';
import { type ModelKind, type TrainingFiles, trainModel } from '../../models/training';
import { commandOf, MODEL_KINDS } from '../../models/training-kinds';
import { addKindOptions, filePairs, repeatable } from '../options';
import { checkOutputs } from '../outputs';
import { withProgress } from '../terminal';

const PURPOSES: Record<string, string | undefined> = {
  tagger: 'learn parts of speech',
  chunker: 'learn base noun phrases',
  parser: 'learn dependency trees or phrase trees',
  entities: 'learn named entities',
  reranker: 'learn to choose among candidate parses',
};

interface Options extends Partial<Record<keyof TrainingFiles, string[]>> {
  method?: string;
  output: string;
}

async function filesOf({ treebank, sourceTreebank, bitext, parallel, nbest, output }: Options): Promise<TrainingFiles> {
  const named = [treebank, sourceTreebank, bitext, parallel, nbest].flatMap((files) => files ?? []);
  if (named.length === 0) throw new Refusal('There is nothing to learn from. Add --help to see the options for data.');
  await checkOutputs([output], named);
  // A wrong path should not come to light only after minutes of training.
  await Promise.all([...named.map((file) => access(file)), access(path.dirname(output), constants.W_OK)]);
  return {
    treebank,
    sourceTreebank,
    nbest,
    bitext: filePairs('--bitext', bitext),
    parallel: filePairs('--parallel', parallel),
  };
}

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
  const train = program.command('train').description('train a model on whatever data there is');
  for (const name of new Set(MODEL_KINDS.map(commandOf))) {
    const kinds = MODEL_KINDS.filter((kind) => commandOf(kind) === name);
    const methods = [...new Set(kinds.flatMap((kind) => Object.keys(kind.methods)))];
    const command = train
      .command(name)
      .description(PURPOSES[name] ?? '')
      .option('--treebank <file>', 'annotated text in the target language', repeatable)
      .option('--source-treebank <file>', 'annotated text in the source language', repeatable)
      .option('--bitext <files...>', 'SOURCE TARGET: unannotated line-parallel text, tokenised or not')
      .option('--parallel <files...>', 'SOURCE TARGET: a target treebank with its translation, annotated or not')
      .option('--nbest <file>', 'for a reranker: candidate parses of the --parallel target', repeatable)
      .addOption(new Option('--method <name>', "a paper's variant or baseline instead of the best").choices(methods))
      .requiredOption('-o, --output <model>', 'where to write the model')
      .addHelpText('after', `\nEvery option for data may be repeated.\n${methodList(kinds)}`);
    const settings = addKindOptions(
      command,
      kinds.flatMap((kind) => kind.trainingOptions ?? []),
    );
    command.action(async (options: Options) => {
      const request = { kind: name, files: await filesOf(options), method: options.method, settings: settings() };
      await saveModel(options.output, await withProgress((progress) => trainModel(request, { progress })));
    });
  }
}
