// `twintree check`: the editor's engine, run once.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { CorpusFile } from '../../workspace/corpus-file';
import type { Note } from '../../workspace/notes';
import type { Parallel } from '../../workspace/parallel';
import { filesOf, type Plan } from '../../workspace/plan';
import type { TextFile } from '../../workspace/positions';
import { reportOf, severityOf, type Report } from '../../workspace/reports';
import { warn, withProgress, writeResult } from '../terminal';
import { configurationFor, plansFor, sortArguments, type CheckOptions } from './options';

export interface Result {
  files: CorpusFile[];
  parallels: Parallel[];
  /** File by file, in the order of the text. */
  reports: Report[];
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

/** The corpus of a plan, unless there is nothing to it but single files. */
async function corpusOf(plan: Plan, load: Load, mines: boolean): Promise<Parallel | undefined> {
  refuseMisfits(plan, load);
  const [{ source, target }] = plan.sections;
  if (load(target[0]).isLinks || !(mines || source.length || target.length > 1 || load(target[0]).isBitext))
    return undefined;
  const parallel = new (await import('../../workspace/parallel')).Parallel(plan, load);
  if (parallel.rows.length && (mines || source.length)) {
    const study = new (await import('../../workspace/study')).Study(parallel);
    parallel.analysis = await withProgress((progress) => study.run('full', { progress }));
    for (const row of parallel.rows) parallel.judge(row);
  }
  return parallel;
}

/** Under `--trust source` the source is still validated, since an invalid file is no fit evidence. */
function reportsOn(file: CorpusFile, parallels: Parallel[]): Report[] {
  const notes: Note[] = [...file.notes(), ...parallels.flatMap((parallel) => parallel.notesIn(file))];
  const reports = notes.filter((note) => severityOf(note) !== 'off').map(reportOf);
  return reports.sort((a, b) => a.span.start - b.span.start);
}

async function write(result: Result, options: CheckOptions): Promise<void> {
  const { format, output } = options;
  if (format === 'json') return writeResult((await import('./json')).asJson(result, options), output);
  if (format === 'sarif') return writeResult((await import('./sarif')).asSarif(result, options), output);
  return writeResult((await import('./text')).asText(result, options), output);
}

/** Returns the exit status. */
export async function check(...given: [string[], CheckOptions]): Promise<number> {
  const [names, options] = sortArguments(...given);
  const configuration = await configurationFor(names, options);
  const plans = plansFor(names, options, configuration);
  const spellings = new Map(
    [...names, options.links, options.nbest].flatMap((name) => (name ? [[path.resolve(name), name]] : [])),
  );
  const nameOf = (file: { path: string }): string => spellings.get(file.path) ?? path.relative('.', file.path);
  if (options.output && plans.flatMap(filesOf).includes(path.resolve(options.output))) {
    throw new Refusal(`${options.output} is being checked. Write the findings to another file.`);
  }

  const loaded = new Map<string, CorpusFile>();
  const parallels: Parallel[] = [];
  for (const plan of plans) {
    for (const name of filesOf(plan).filter((name) => !loaded.has(name))) {
      let file = CorpusFile.read(name, configuration, plan.tokenize);
      if (options.fix) {
        const repaired = await (await import('./fix')).repairOnDisk(file);
        if (repaired !== file) warn(`Repaired ${nameOf(file)}.`);
        file = repaired;
      }
      loaded.set(name, file);
    }
    const parallel = await corpusOf(plan, (name) => loaded.get(name) as CorpusFile, Boolean(options.mine));
    if (parallel) parallels.push(parallel);
  }

  const files = [...loaded.values()];
  const reports = configuration.reports.concat(files.flatMap((file) => reportsOn(file, parallels)));
  await write({ files, parallels, reports, nameOf }, options);
  return reports.some(({ severity }) => severity === 'error') ? 1 : 0;
}
