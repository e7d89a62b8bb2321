import type { Command } from 'commander';
import { checkOutputs, project } from '../../engine';
import { filePairs } from '../options';
import { withProgress, writeResult } from '../terminal';

interface Options {
  links?: string;
  bitext?: string[];
  tokenize?: boolean;
  output?: string;
}

async function run(source: string, target: string, { output, ...options }: Options): Promise<void> {
  // The target may be annotated in place.
  await checkOutputs([output], [source, options.links, ...(options.bitext ?? [])]);
  const request = { ...options, source, target, bitext: filePairs('--bitext', options.bitext) };
  await writeResult(await withProgress((progress) => project({ ...request, progress })), output);
}

export function addProjectCommand(program: Command): void {
  program
    .command('project')
    .description('copy tags, noun phrases and dependencies from a translation, and write CoNLL-U')
    .argument('<source>', 'a treebank')
    .argument('<target>', 'its translation, as text or a treebank')
    .option('--links <file>', 'links from source to target (default: align them)')
    .option('--bitext <files...>', 'SOURCE TARGET: more text that helps to align')
    .option('--tokenize', 'tokenise plain text, rather than split it at spaces')
    .option('-o, --output <file>', 'write here instead of to standard output')
    .action(run);
}
