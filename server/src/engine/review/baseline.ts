// A baseline: the findings that a corpus is known to have, named so that they are known again after other edits.
import { readFields, versionOf, writeFields } from '../../checks/review/fields';
import { Refusal } from '../../corpus/refusal';
import { textBetween } from '../../formats/blocks';
import type { Report } from '../findings/reports';
import type { Parallel } from '../parallel/parallel';
import { nameFrom } from './decision-file';
import { digestOf, placeName, subjectsOf, textDigest } from './subjects';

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
export const entryOf = (report: Report, parallels: Parallel[], path: string): string =>
  writeFields([nameFrom(path, report.file.path), ...identityOf(report, parallels)]);

export function readBaseline(text: string, path: string): string[] {
  const version = versionOf(text, TITLE);
  if (version === undefined) throw new Refusal(`${path}:1: this is no baseline, for it does not start "# ${TITLE}".`);
  if (version > VERSION) throw new Refusal(`${path}:1: a later release of Twintree wrote this baseline. Update it.`);
  return text.split(/\r?\n/).filter((line, n) => {
    if (!line.trim() || line.startsWith('#')) return false;
    if (readFields(line).length === COLUMNS.length) return true;
    throw new Refusal(`${path}:${n + 1}: a line of a baseline has ${COLUMNS.length} columns with tabs between them.`);
  });
}

export const writeBaseline = (entries: string[]): string =>
  `${[`# ${TITLE} ${VERSION}`, `# ${COLUMNS.join('\t')}`, ...entries.toSorted()].join('\n')}\n`;
