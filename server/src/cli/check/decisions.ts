// Review's decisions on the command line.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import type { Report } from '../../workspace/findings/reports';
import type { Parallel } from '../../workspace/parallel/parallel';
import { DecisionFiles } from '../../workspace/review/decision-files';
import { stampOf } from '../../workspace/setup/folders';

/** Holds the corpora to the named file, or else to the nearest ones. Returns what is wrong with these. */
export function holdToDecisions(parallels: Parallel[], name?: string): Report[] {
  if (name !== undefined && !stampOf(name)) throw new Refusal(`${name}: there is no such file of decisions.`);
  const lists = new DecisionFiles(name === undefined ? undefined : () => path.resolve(name));
  lists.applyTo(parallels);
  return lists.all.flatMap(({ reports }) => reports);
}
