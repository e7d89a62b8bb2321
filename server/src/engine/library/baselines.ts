// Which findings a baseline knows, and the baseline that knows them all.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readFields } from '../../checks/review/fields';
import { Refusal } from '../../corpus/refusal';
import { decode } from '../../formats/encoding';
import { stampOf } from '../../runtime/folders';
import type { Report } from '../findings/reports';
import { entryOf, readBaseline, writeBaseline } from '../review/baseline';
import { nameFrom } from '../review/decision-file';
import type { Checked } from './checking';

export interface Comparison {
  known: Set<Report>;
  /** How many entries for the checked files no finding answers to any more. */
  gone: number;
  /** After an update, the baseline's new text. */
  text?: string;
}

/** It is read before the check, so that a wrong name does not cost an analysis. */
export function loadBaseline(name: string, update: boolean): string[] {
  if (stampOf(name)) return readBaseline(decode(readFileSync(name), name).text, name);
  if (update) return [];
  throw new Refusal(`${name}: there is no such baseline. Add --update-baseline to write it.`);
}

/** An update leaves the entries of files that were not checked, so that several runs can share a baseline. */
export function compareWithBaseline(
  { files, parallels, reports }: Checked,
  name: string,
  stored: string[],
  update: boolean,
): Comparison {
  const whole = path.resolve(name);
  const checked = new Set<unknown>(files.map((file) => nameFrom(whole, file.path)));
  const isChecked = (entry: string): boolean => checked.has(readFields(entry)[0]);
  // A statistical hint is kept, since an edit elsewhere can lift it over the threshold.
  const found = reports
    .filter(({ severity, note }) => note && (severity !== 'hint' || note.finding))
    .map((report) => ({ report, entry: entryOf(report, parallels, whole) }));
  if (update) {
    const others = stored.filter((entry) => !isChecked(entry));
    const text = writeBaseline(others.concat(found.map(({ entry }) => entry)));
    return { known: new Set(found.map(({ report }) => report)), gone: 0, text };
  }
  const left = new Map<string, number>();
  for (const entry of stored.filter(isChecked)) left.set(entry, (left.get(entry) ?? 0) + 1);
  const known = new Set<Report>();
  for (const { report, entry } of found) {
    const count = left.get(entry);
    if (!count) continue;
    left.set(entry, count - 1);
    known.add(report);
  }
  return { known, gone: [...left.values()].reduce((sum, count) => sum + count, 0) };
}
