import type { Command } from 'commander';
import type { Alignment, Pair } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { asDependencies } from '../../corpus/tree';
import { detectTagSet, withUniversalTags } from '../../corpus/tagsets';
import { conllu } from '../../formats/conllu';
import { projectAnnotation } from '../../methods/project/annotation';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { alignCorpus } from '../../models/alignment/alignment';
import { readSentences } from '../../runtime/files';
import { readBitexts, tagSetsNear } from '../../models/training-data';
import { isTagged } from '../../models/recipes/training-projection';
import { readAlignments, withTranslations } from '../../models/translations';
import { filePairs } from '../options';
import { checkOutputs } from '../outputs';
import { withProgress, writeResult } from '../terminal';

interface Options {
  links?: string;
  bitext?: string[];
  tokenize?: boolean;
  output?: string;
}

async function alignmentsOf(pairs: Pair[], options: Options): Promise<Alignment[]> {
  if (options.links) return readAlignments(options.links, pairs);
  const bitext = await readBitexts(filePairs('--bitext', options.bitext));
  return (await withProgress((progress) => alignCorpus(pairs, { bitext, progress }))).alignments;
}

async function project(sourceFile: string, targetFile: string, options: Options): Promise<void> {
  // The target may be annotated in place.
  await checkOutputs([options.output], [sourceFile, options.links, ...(options.bitext ?? [])]);
  const sources = await readSentences(sourceFile);
  if (!sources.some(isTagged))
    throw new Refusal(`${sourceFile}: this file has no tags to project. "twintree annotate" can add them.`);
  const targets = await readSentences(targetFile, { tokenize: options.tokenize });
  const pairs = withTranslations(sources, targets, [sourceFile, targetFile]);
  const alignments = await alignmentsOf(pairs, options);
  const tagSet = detectTagSet(sources, await tagSetsNear(sourceFile));
  const entries = pairs.map(({ source, target }, n) => {
    const pair = {
      source: withUniversalTags(asDependencies(source, tagSet), tagSet),
      target,
      links: alignments[n].links,
    };
    return { sentence: projectAnnotation(pair, baseNounPhrases(source)) };
  });
  await writeResult(conllu.write(entries), options.output);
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
    .action(project);
}
