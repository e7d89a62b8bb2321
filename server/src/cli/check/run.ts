// `twintree check`: the editor's engine, run once.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import type { Configuration } from '../../engine/setup/configuration';
import { CorpusFile } from '../../engine/documents/corpus-file';
import type { Note } from '../../engine/findings/notes';
import type { Parallel } from '../../engine/parallel/parallel';
import { filesOf, type Plan } from '../../engine/setup/plan';
import type { TextFile } from '../../engine/documents/positions';
import { reportOf, severityOf, type Report } from '../../engine/findings/reports';
import { checkOutputs } from '../outputs';
import { warn, withProgress, writeResult } from '../terminal';
import type { Comparison } from './baseline';
import { configurationFor, plansFor, sortArguments, type CheckOptions } from './options';
import { newIn } from './summary';

export interface Result {
  files: CorpusFile[];
  parallels: Parallel[];
  /** File by file, in the order of the text. */
  reports: Report[];
  /** Which of them a baseline knows, if one was given. */
  baseline?: Comparison;
  /** A file's name as the user gave it. */
  nameOf(file: TextFile): string;
}

type Load = (name: string) => CorpusFile;

function refuseMisfits({ sections, nbest = {} }: Plan, load: Load): void {
  const refuse = (file: CorpusFile, what: string): never => {
    throw new Refusal(`${file.path}: this file reads as ${file.format.name}, ${what}.`);
  };
  for (const { source, target, links } of sections) {
    for (const file of [...source, ...target].map(load)) {
      if (source.length && file.isBitext) refuse(file, 'which holds both languages. Check it by itself');
      if ((source.length || links.length) && file.isLinks)
        refuse(file, 'which holds no sentences. Give it with --links');
      if (!source.length && links.length && !file.isBitext)
        refuse(file, 'which has one language. Links need SOURCE and TARGET');
    }
    for (const file of links.map(load))
      if (!file.isLinks && file.format.name !== 'giza') refuse(file, 'which holds no links');
  }
  for (const file of Object.values(nbest).map(load))
    if (file.format.name !== 'nbest') refuse(file, 'not as an N-best list');
}

/** The corpus of a plan, unless it is one file and only to be validated. */
async function corpusOf(plan: Plan, load: Load, mines: boolean): Promise<Parallel[]> {
  refuseMisfits(plan, load);
  const [{ source, target }] = plan.sections;
  if (load(target[0]).isLinks || !(mines || source.length || target.length > 1 || load(target[0]).isBitext)) return [];
  return [new (await import('../../engine/parallel/parallel')).Parallel(plan, load)];
}

async function readAll(
  plans: Plan[],
  configuration: Configuration,
  mines: boolean,
): Promise<Pick<Result, 'files' | 'parallels'>> {
  const loaded = new Map<string, CorpusFile>();
  const parallels: Parallel[] = [];
  for (const plan of plans) {
    const load: Load = (name) => {
      const file = loaded.get(name) ?? CorpusFile.read(name, configuration, plan.tokenize);
      loaded.set(name, file);
      return file;
    };
    filesOf(plan).forEach(load);
    parallels.push(...(await corpusOf(plan, load, mines)));
  }
  for (const parallel of parallels) parallel.settle();
  return { files: [...loaded.values()], parallels };
}

async function checkAll(parallel: Parallel): Promise<void> {
  const snapshot = new (await import('../../engine/analysis/snapshot')).Snapshot(parallel);
  parallel.analysis = await withProgress((progress) => snapshot.run('full', { progress }));
  for (const unit of parallel.units) parallel.check(unit);
}

/** A source of several targets shows what the first of them says of it, as in the editor. */
function notesOn(file: CorpusFile, parallels: Parallel[]): Note[] {
  const homes = parallels.filter(({ files }) => files.includes(file));
  const isTrusted = ({ plan }: Parallel): boolean =>
    plan.trust === 'source' && plan.sections[0].source.includes(file.path);
  // A trusted source is not questioned, but an invalid one is no fit evidence.
  const spared = homes.length > 0 && homes.every(isTrusted);
  const own = file.notes().filter((note) => !spared || severityOf(note) === 'error');
  const shared = homes.flatMap((parallel, n) => parallel.notesIn(file).filter((note) => n === 0 || note.problem));
  return [...own, ...shared].filter((note) => severityOf(note) !== 'off');
}

async function write(result: Result, options: CheckOptions): Promise<void> {
  const { format, output } = options;
  if (format === 'json') return writeResult((await import('./json')).asJson(result, options), output);
  if (format === 'sarif') return writeResult((await import('./sarif')).asSarif(result, options), output);
  if (format === 'html') return writeResult((await import('./html')).asHtml(result, options), output);
  return writeResult((await import('./text')).asText(result, options), output);
}

/** Reads the baseline now, and returns what compares a result with it. */
async function baselineFor({
  baseline,
  updateBaseline = false,
}: CheckOptions): Promise<((result: Result) => Promise<Comparison>) | undefined> {
  if (baseline === undefined && updateBaseline) throw new Refusal('--update-baseline needs --baseline FILE.');
  if (baseline === undefined) return undefined;
  const { loadBaseline, compare } = await import('./baseline');
  const stored = loadBaseline(baseline, updateBaseline);
  return (result) => compare(result, baseline, stored, updateBaseline);
}

const SEVERITIES = ['error', 'warning', 'information'];

/** Returns the exit status. */
export async function check(...given: [string[], CheckOptions]): Promise<number> {
  const [names, options] = sortArguments(...given);
  const configuration = await configurationFor(names, options);
  const plans = plansFor(names, options, configuration);
  const spellings = new Map(
    [...names, options.links, options.nbest].flatMap((name) => (name ? [[path.resolve(name), name]] : [])),
  );
  const nameOf = (file: { path: string }): string => spellings.get(file.path) ?? path.relative('.', file.path);
  await checkOutputs([options.output], plans.flatMap(filesOf));

  const compare = await baselineFor(options);
  const mines = Boolean(options.mine);
  let { files, parallels } = await readAll(plans, configuration, mines);
  if (options.fix) {
    const { repairOnDisk } = await import('./fix');
    for (const file of files) if (await repairOnDisk(file, notesOn(file, parallels))) warn(`Repaired ${nameOf(file)}.`);
    ({ files, parallels } = await readAll(plans, configuration, mines));
  }
  const faults =
    parallels.length && options.decisions !== false
      ? (await import('./decisions')).holdToDecisions(parallels, options.decisions)
      : [];
  for (const parallel of parallels) {
    if (parallel.units.length && (mines || parallel.sections[0].source.length)) await checkAll(parallel);
  }

  const reportsOn = (file: CorpusFile): Report[] =>
    notesOn(file, parallels)
      .map(reportOf)
      .sort((a, b) => a.span.start - b.span.start);
  const reports = configuration.reports.concat(faults, files.flatMap(reportsOn));
  const result: Result = { files, parallels, reports, nameOf };
  result.baseline = await compare?.(result);
  await write(result, options);
  const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(options.failOn) + 1);
  return newIn(result).some(({ severity }) => failing.includes(severity)) ? 1 : 0;
}
