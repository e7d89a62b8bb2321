import type { Command } from 'commander';
import { project, type ProjectOptions } from '../../engine';
import { filePairs, OUTPUT } from '../options';
import { withProgress, writeRewritten } from '../terminal';

type Options = Pick<ProjectOptions, 'links' | 'tokenize'> & { bitext?: string[]; output?: string };

async function run(source: string, target: string, { output, ...options }: Options): Promise<void> {
  const request = { ...options, source, target, bitext: filePairs('--bitext', options.bitext) };
  async function* projected(): AsyncGenerator<string> {
    yield await withProgress((progress) => project({ ...request, progress }));
  }
  await writeRewritten(projected(), output, { input: target });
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
