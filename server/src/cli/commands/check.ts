import { type Command, Option } from 'commander';
import type { CheckFlags } from '../check/options';
import { runCheck } from '../check/run';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .summary('validate a file, or check two against each other')
    .description(
      'Validate FILE, or check SOURCE and TARGET against each other. With no file, check what twintree.json lists.\n' +
        'Further SOURCEs are more evidence about TARGET. --links and --bitext belong to the first.\n' +
        'The exit status is 1 if there is an error, and 2 if the check could not run.',
    )
    .usage('[options] [FILE | SOURCE... TARGET]')
    .argument('[files...]', 'a folder stands for the treebanks in it')
    .option('--links <file>', "word links from source to target, instead of the aligner's")
    .addOption(new Option('--trust <side>', 'question only the target and the links').choices(['source']))
    .addOption(
      new Option('--level <level>', "hold any CoNLL-U file to UD's rules at this level").choices(['1', '2', '3']),
    )
    .option('--mine', 'run the statistical checks on a single file too')
    .option('--each', 'check any number of files, each by itself')
    .option('--bitext <files...>', 'SOURCE TARGET: more line-parallel text for the aligner (repeatable)')
    .option('--nbest <file>', "candidate parses of the target's sentences")
    .option('--tokenize', 'tokenise plain text instead of splitting it at spaces')
    .option('--fix', 'make the repairs that are certain, in place, and report what is left')
    .addOption(
      new Option('--format <format>', 'how to write the findings')
        .choices(['text', 'json', 'sarif', 'html'])
        .default('text'),
    )
    .option('--hints', 'list hints too (JSON always has them)')
    .option('--explain', 'give the features behind each statistical finding')
    .addOption(
      new Option('--fail-on <severity>', 'exit with 1 on a finding of this severity or a higher one')
        .choices(['error', 'warning', 'information'])
        .default('error'),
    )
    .option('--baseline <file>', 'let the findings that this file lists pass, so that only new ones fail')
    .option('--update-baseline', 'write the present findings to the baseline')
    .option('--decisions <file>', "use this file of review's decisions instead of the nearest twintree.decisions")
    .option('--no-decisions', 'report rejected findings too, and let no decision change a confidence')
    .option('--config <file>', 'use this twintree.json instead of the nearest')
    .option('--no-config', 'use no twintree.json')
    .option('-o, --output <file>', 'write the findings here')
    .action(async (files: string[], options: CheckFlags) => {
      process.exitCode = await runCheck(files, options);
    });
}
