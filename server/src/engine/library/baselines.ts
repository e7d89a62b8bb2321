// A baseline: the findings that a corpus is known to have, named so that they are known again after other edits.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readFields, versionOf, writeFields } from '../../checks/review/fields';
import { Refusal } from '../../corpus/refusal';
import { textBetween } from '../../formats/blocks';
import { decode } from '../../formats/encoding';
import { increment } from '../../learn/collections';
import { sum } from '../../learn/numeric';
import { stampOf } from '../../runtime/folders';
import { updateFile } from '../../runtime/write';
import type { Report } from '../findings/reports';
import type { Parallel } from '../parallel/types';
import { nameFrom } from '../review/decision-file';
import { digestOf, placeName, subjectsOf, textDigest } from '../review/subjects';
import type { Checked } from './checking';

const VERSION = 1;
const TITLE = 'twintree baseline';
const COLUMNS = ['file', 'sentence', 'word', 'finding'];
const LONGEST_QUOTE = 40;

/** A report's sentence, word and kind. No line number, confidence or wording is part of it. */
function identityOf({ note, file, span, code }: Report, parallels: Parallel[]): (string | undefined)[] {
  if (note?.finding) {
    // Not its code, which may change with the evidence while the doubt stays.
    const [{ sentence, text, word, aspect, value }] = subjectsOf(note.unit, note.finding);
    return [sentence ?? text, word, `${aspect} ${value}`];
  }
  const quoted = textBetween(file.blocks, span.start, Math.min(span.end, span.start + LONGEST_QUOTE)).trim();
  if (!note) return [undefined, quoted, code];
  const { block } = note;
  const { word, inTranslation } = note.file.format.placeAt(block, span.start - block.start);
  const own = inTranslation ? block.translation : block.sentence;
  const sentence = own ?? parallels.flatMap((parallel) => parallel.unitsAt(block))[0]?.target?.sentence;
  const name = sentence ? (sentence.id ?? textDigest(sentence)) : digestOf(block.source.trim());
  return [name, own ? placeName(own, { word }) : quoted, code];
}

/** A report's line in the baseline at `path`. Several reports may have the same. */
const entryOf = (report: Report, parallels: Parallel[], path: string): string =>
  writeFields([nameFrom(path, report.file.path), ...identityOf(report, parallels)]);

function readBaseline(text: string, path: string): string[] {
  const version = versionOf(text, TITLE);
  if (version === undefined) throw new Refusal(`${path}:1: this is no baseline, for it does not start "# ${TITLE}".`);
  if (version > VERSION) throw new Refusal(`${path}:1: a later release of Twintree wrote this baseline. Update it.`);
  return text.split(/\r?\n/).filter((line, n) => {
    if (!line.trim() || line.startsWith('#')) return false;
    if (readFields(line).length === COLUMNS.length) return true;
    throw new Refusal(`${path}:${n + 1}: a line of a baseline has ${COLUMNS.length} columns with tabs between them.`);
  });
}

const writeBaseline = (entries: string[]): string =>
  `${[`# ${TITLE} ${VERSION}`, `# ${COLUMNS.join('\t')}`, ...entries.toSorted()].join('\n')}\n`;

export interface Comparison {
  known: Set<Report>;
  /** How many entries for the checked files no finding answers to any more. */
  gone: number;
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
    // Another run may have updated it since it was loaded.
    const others = (): string[] => loadBaseline(name, true).filter((entry) => !isChecked(entry));
    updateFile(name, () => writeBaseline(others().concat(found.map(({ entry }) => entry))));
    return { known: new Set(found.map(({ report }) => report)), gone: 0 };
  }
  const left = new Map<string, number>();
  for (const entry of stored.filter(isChecked)) increment(left, entry);
  const known = new Set<Report>();
  for (const { report, entry } of found) {
    const count = left.get(entry);
    if (!count) continue;
    left.set(entry, count - 1);
    known.add(report);
  }
  return { known, gone: sum([...left.values()]) };
}
