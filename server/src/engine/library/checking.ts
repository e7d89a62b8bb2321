// Every check of a corpus, run once.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { stampOf } from '../../runtime/folders';
import { Snapshot } from '../analysis/snapshot';
import type { CorpusFile } from '../documents/corpus-file';
import type { TextFile } from '../documents/positions';
import { repaired } from '../documents/repairs';
import { saveFiles } from '../documents/saving';
import { severityOf } from '../findings/problems';
import { type Report, reportOf } from '../findings/reports';
import type { Note, Parallel } from '../parallel/types';
import { DecisionFiles } from '../review/decision-files';
import type { LoadedCorpus } from './loaded-corpus';
import type { CheckOptions } from './types';

export interface Checked {
  files: CorpusFile[];
  parallels: Parallel[];
  /** File by file, in the order of the text. */
  reports: Report[];
  /** A file's name as the user gave it. */
  nameOf(file: TextFile): string;
}

/** A source of several targets shows what the first of them says of it, as in the editor. */
function notesOn(file: CorpusFile, parallels: Parallel[]): Note[] {
  const homes = parallels.filter(({ files }) => files.includes(file));
  const isTrusted = ({ plan: { trust, sections } }: Parallel): boolean =>
    trust === 'source' &&
    [sections[0], ...(sections[0].further ?? [])].some(({ source }) => source.includes(file.path));
  // A trusted source is not questioned, but an invalid one is no fit evidence.
  const spared = homes.length > 0 && homes.every(isTrusted);
  const own = file.notes().filter((note) => !spared || severityOf(note) === 'error');
  const shared = homes.flatMap((parallel, n) => parallel.notesIn(file).filter((note) => n === 0 || note.problem));
  return [...own, ...shared].filter((note) => severityOf(note) !== 'off');
}

/** Holds the corpora to the named file, or else to the nearest ones. Returns what is wrong with these. */
function holdToDecisions(parallels: Parallel[], name?: string): Report[] {
  if (name !== undefined && !stampOf(name)) throw new Refusal(`${name}: there is no such file of decisions.`);
  const lists = new DecisionFiles(name === undefined ? undefined : () => path.resolve(name));
  lists.applyTo(parallels);
  return lists.all.flatMap(({ reports }) => reports);
}

export async function runChecks(corpus: LoadedCorpus, options: CheckOptions): Promise<Checked> {
  const { mine = false, decisions, progress, signal } = options;
  const { files, configuration, nameOf } = corpus;
  const parallels = corpus.parallels(mine);
  const faults = parallels.length && decisions !== false ? holdToDecisions(parallels, decisions) : [];
  for (const parallel of parallels) {
    if (parallel.units.length === 0 || !(mine || parallel.sections[0].source.length)) continue;
    parallel.analysis = await new Snapshot(parallel).run('full', { progress, signal });
    for (const unit of parallel.units) parallel.check(unit);
  }
  const reportsOn = (file: CorpusFile): Report[] =>
    notesOn(file, parallels)
      .map(reportOf)
      .sort((a, b) => a.span.start - b.span.start);
  return { files, parallels, nameOf, reports: configuration.reports.concat(faults, files.flatMap(reportsOn)) };
}

/** Makes the certain repairs in all files or in none, and returns their names. The corpus must then be read again. */
export function repairAll(corpus: LoadedCorpus, mine = false): string[] {
  const parallels = corpus.parallels(mine);
  const rewrites = corpus.files.flatMap((file) => repaired(file, notesOn(file, parallels)) ?? []);
  saveFiles(rewrites);
  return rewrites.map(({ file }) => corpus.nameOf(file));
}
