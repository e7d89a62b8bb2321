// Review's decisions on the command line.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import type { Report } from '../../engine/findings/reports';
import type { Parallel } from '../../engine/parallel/parallel';
import { DecisionFiles } from '../../engine/review/decision-files';
import { stampOf } from '../../runtime/folders';

/** Holds the corpora to the named file, or else to the nearest ones. Returns what is wrong with these. */
export function holdToDecisions(parallels: Parallel[], name?: string): Report[] {
  if (name !== undefined && !stampOf(name)) throw new Refusal(`${name}: there is no such file of decisions.`);
  const lists = new DecisionFiles(name === undefined ? undefined : () => path.resolve(name));
  lists.applyTo(parallels);
  return lists.all.flatMap(({ reports }) => reports);
}
