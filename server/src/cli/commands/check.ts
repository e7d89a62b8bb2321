import { type Command, Option } from 'commander';
import { Refusal } from '../../corpus/refusal';
import {
  checkOutputs,
  compareWithBaseline,
  loadBaseline,
  loaded,
  namesLinks,
  read,
  type ReadOptions,
  readToValidate,
  repairAll,
  runChecks,
} from '../../engine';
import { asHtml } from '../check/html';
import { asJson } from '../check/json';
import { asSarif } from '../check/sarif';
import { type CheckFlags, newIn, type Result } from '../check/summary';
import { asText } from '../check/text';
import { filePairs, fromOption } from '../options';
import { warn, withProgress, writeResult } from '../terminal';

/** `--bitext` takes whatever follows it, so files to check may have ended up there. */
function sortArguments(files: string[], options: CheckFlags): [string[], CheckFlags] {
  if (files.length === 0 && options.bitext && options.bitext.length > 2) {
    const count = 2 - (options.bitext.length % 2);
    return sortArguments(options.bitext.slice(-count), { ...options, bitext: options.bitext.slice(0, -count) });
  }
  const endsInLinks = files.length > 1 && !options.links && !options.each && namesLinks(files[files.length - 1]);
  return endsInLinks ? [files.slice(0, -1), { ...options, links: files.at(-1) }] : [files, options];
}

const readOptionsOf = (flags: CheckFlags): ReadOptions => ({
  ...flags,
  level: flags.level && (Number(flags.level) as ReadOptions['level']),
  bitext: filePairs('--bitext', flags.bitext),
  warn,
});

const WRITERS = { text: asText, json: asJson, sarif: asSarif, html: asHtml };
const SEVERITIES = ['error', 'warning', 'information'];

async function run(files: string[], given: CheckFlags): Promise<void> {
  const [names, flags] = sortArguments(files, given);
  const { baseline, updateBaseline = false } = flags;
  if (baseline === undefined && updateBaseline) throw new Refusal('--update-baseline needs --baseline FILE.');
  let corpus = loaded(await (flags.fix || flags.mine ? read : readToValidate)(names, readOptionsOf(flags)));
  checkOutputs([flags.output], corpus.inputs);
  const stored = baseline === undefined ? [] : loadBaseline(baseline, updateBaseline);
  if (flags.fix) {
    for (const name of repairAll(corpus, flags.mine)) warn(`Repaired ${name}.`);
    corpus = corpus.readAgain();
  }
  const result: Result = { ...(await withProgress((progress) => runChecks(corpus, { ...flags, progress }))), flags };
  if (baseline !== undefined) result.baseline = compareWithBaseline(result, baseline, stored, updateBaseline);
  const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(flags.failOn) + 1);
  process.exitCode = newIn(result).some(({ severity }) => failing.includes(severity)) ? 1 : 0;
  await writeResult(WRITERS[flags.format](result), flags.output);
}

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
    .addOption(fromOption('the files to check'))
    .option('--tokenize', 'tokenise plain text instead of splitting it at spaces')
    .option('--fix', 'make the repairs that are certain, in place, and report what is left')
    .addOption(
      new Option('--format <format>', 'how to write the findings').choices(Object.keys(WRITERS)).default('text'),
    )
    .option('--hints', 'list hints too (JSON always has them)')
    .option('--explain', 'give the features behind each statistical finding')
    .addOption(
      new Option('--fail-on <severity>', 'exit with 1 on a finding of this severity or a higher one')
        .choices(SEVERITIES)
        .default('error'),
    )
    .option('--baseline <file>', 'let the findings that this file lists pass, so that only new ones fail')
    .option('--update-baseline', 'write the present findings to the baseline')
    .option('--decisions <file>', "use this file of review's decisions instead of the nearest twintree.decisions")
    .option('--no-decisions', 'report rejected findings too, and let no decision change a confidence')
    .option('--config <file>', 'use this twintree.json instead of the nearest')
    .option('--no-config', 'use no twintree.json')
    .option('-o, --output <file>', 'write the findings here')
    .action(run);
}
