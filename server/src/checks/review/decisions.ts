// The text of twintree.decisions: one decision a line, sorted, so that git can merge it. docs/review.md specifies it.
import { Refusal } from '../../corpus/refusal';
import { linesOf, quote, spanOf } from '../../formats/lines';
import type { Problem } from '../../formats/document';
import { readFields, versionOf, writeFields } from './fields';

/** A piece of annotation, named without any offset or word number so that it outlives edits around it. */
export interface Subject {
  /** The sentence's id, if it has one. */
  sentence?: string;
  /** A digest of the sentence's words. */
  text: string;
  /** The word's form, with `#2` if it is the second of that form in its sentence. */
  word?: string;
  /** What was questioned: `upos`, `head`, `link` and so on. */
  aspect: string;
  /** What the annotation was. */
  value: string;
}

/** The annotation is `right` as it stands, or it was wrong and has been `fixed`. */
export interface Resolution extends Subject {
  decision: 'right' | 'fixed';
  file: string;
  /** The finding's confidence before any adaptation. */
  confidence?: number;
  pattern?: string;
}

/** No finding with this pattern is wanted. */
export interface Dismissal {
  decision: 'fine';
  file: string;
  aspect: string;
  pattern: string;
}

export type Decision = Resolution | Dismissal;

const VERSION = 1;
const TITLE = 'twintree decisions';
const COLUMNS = ['file', 'sentence', 'text', 'word', 'aspect', 'value', 'decision', 'confidence', 'pattern'];
const HEADER = [`# ${TITLE} ${VERSION}`, `# ${COLUMNS.join('\t')}`];
const MERGE_MARK = /^(<{7}|={7}|>{7}|\|{7})( |$)/;

export function lineOf(entry: Decision): string {
  const { file, aspect, decision, pattern } = entry;
  const { sentence, text, word, value, confidence }: Partial<Resolution> = entry.decision === 'fine' ? {} : entry;
  return writeFields([file, sentence, text, word, aspect, value, decision, confidence?.toFixed(3), pattern]);
}

/** The decision on a line, or why there is none. Columns after the ninth are free. */
function decisionOn(line: string): Decision | string {
  const fields = readFields(line);
  const [file, sentence, text, word, aspect, value, decision, chance, pattern] = fields;
  if (fields.length < COLUMNS.length)
    return `A decision has ${COLUMNS.length} columns with tabs between them, and this line has ${fields.length}.`;
  if (!file || !aspect) return 'A decision needs a file and an aspect.';
  if (decision === 'fine') return pattern ? { decision, file, aspect, pattern } : 'A "fine" decision needs a pattern.';
  if (decision !== 'right' && decision !== 'fixed')
    return `${quote(decision ?? '_')} is no decision: write right, fixed or fine.`;
  if (!text || !value) return `A "${decision}" decision needs a text and a value.`;
  const confidence = chance === undefined ? undefined : Number(chance);
  if (confidence !== undefined && !(confidence >= 0 && confidence <= 1)) return 'A confidence lies between 0 and 1.';
  return { decision, file, sentence, text, word, aspect, value, confidence, pattern };
}

const isNewer = (text: string): boolean => (versionOf(text, TITLE) ?? VERSION) > VERSION;
const NEWER = 'These decisions were written by a later release of Twintree. Update it to use them.';

/** Lines may come in any order and more than once, as a merge leaves them. Both sides of a conflict count. */
export function readDecisions(text: string): { decisions: Decision[]; problems: Problem[] } {
  const decisions = new Map<string, Decision>();
  const problems: Problem[] = [];
  for (const line of linesOf(text)) {
    const complain = (message: string): void =>
      void problems.push({ code: 'bad-decision', severity: 'warning', message, span: spanOf(line) });
    if (line.start === 0 && isNewer(text)) {
      complain(NEWER);
      break;
    }
    if (line.text.startsWith('<<<<<<<')) complain('A merge left a conflict here. The decisions of both sides hold.');
    if (!line.text.trim() || line.text.startsWith('#') || MERGE_MARK.test(line.text)) continue;
    const found = decisionOn(line.text);
    if (typeof found === 'string') complain(`${found} The line is ignored.`);
    else decisions.set(lineOf(found), found);
  }
  return { decisions: [...decisions.values()], problems };
}

export interface Amendment {
  add: Decision[];
  remove: Decision[];
}

/** The text after an amendment. Comments, notes and lines that cannot be read all stay. */
export function amended(text: string, { add, remove }: Amendment): string {
  if (isNewer(text)) throw new Refusal(NEWER);
  const removed = new Set(remove.map(lineOf));
  const stays = (line: string): boolean => {
    const found = decisionOn(line);
    return typeof found === 'string' || !removed.has(lineOf(found));
  };
  const lines = text.split(/\r?\n/).filter((line) => line.trim() && !MERGE_MARK.test(line));
  const comments = lines.filter((line) => line.startsWith('#'));
  const entries = lines.filter((line) => !line.startsWith('#') && stays(line)).concat(add.map(lineOf));
  return `${[...new Set([...HEADER, ...comments, ...entries.sort()])].join('\n')}\n`;
}
