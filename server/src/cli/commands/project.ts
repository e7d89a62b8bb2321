import type { Command } from 'commander';
import { checkOutputs, project, type ProjectOptions } from '../../engine';
import { filePairs, OUTPUT } from '../options';
import { withProgress, writeResult } from '../terminal';

type Options = Pick<ProjectOptions, 'links' | 'tokenize'> & { bitext?: string[]; output?: string };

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
    .option(...OUTPUT)
    .action(run);
}
