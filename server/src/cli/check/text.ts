// Findings for a person to read: each with the line that it stands on.
import picocolors from 'picocolors';
import { contribution, type Explanation } from '../../corpus/explanation';
import { counted, widthOf } from '../../corpus/wording';
import { textBetween } from '../../formats/blocks';
import { positionAt, spanOfLine, type Location } from '../../workspace/documents/positions';
import { fixTitles, type Report } from '../../workspace/findings/reports';
import { sizeOf } from './json';
import type { CheckOptions } from './options';
import type { Result } from './run';
import { listed, tallyOf } from './summary';

const TINTS = { error: 'red', warning: 'yellow', information: 'cyan', hint: 'dim' } as const;
/** Characters shown before a finding's place, and from it on. */
const [BEFORE, AFTER] = [90, 60];

/** Corpus text must not steer the terminal. */
const printable = (text: string): string =>
  text.replaceAll('\t', '  ').replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

function excerpt({ file, span }: Location, line: number): [text: string, marks: string] {
  const { start, end } = spanOfLine(file, line);
  const [from, to] = [Math.max(start, span.start - BEFORE), Math.min(end, span.start + AFTER)];
  const piece = (first: number, last: number): string =>
    printable(textBetween(file.blocks, first, Math.max(first, last)));
  const lead = (from > start ? '…' : '') + piece(from, span.start);
  const marks = '^'.repeat(Math.max(1, widthOf(piece(span.start, Math.min(span.end, to)))));
  return [lead + piece(span.start, to) + (to < end ? '…' : ''), ' '.repeat(widthOf(lead)) + marks];
}

function reasons({ features }: Explanation): string[] {
  const active = features.filter((feature) => contribution(feature) !== 0);
  return active
    .sort((a, b) => Math.abs(contribution(b)) - Math.abs(contribution(a)))
    .map((feature) => {
      const effect = contribution(feature).toFixed(2).replace(/^\d/, '+$&');
      return `${effect} ${feature.title} (${feature.value.toFixed(2)} × ${feature.weight.toFixed(2)})`;
    });
}

function summary(result: Result, options: CheckOptions): string {
  const { files, nameOf } = result;
  const sizes = files.map((file) => {
    const { sentences, words } = sizeOf(file);
    const size = file.isLinks
      ? ''
      : `, ${counted(sentences, file.isBitext ? 'pair' : 'sentence')}, ${counted(words, 'word')}`;
    return `${nameOf(file)}: ${file.format.name}${size}\n`;
  });
  return `${sizes.join('')}${tallyOf(result, options)}\n`;
}

export function* asText(result: Result, options: CheckOptions): Generator<string> {
  const colours = picocolors.createColors(
    picocolors.isColorSupported && process.stdout.isTTY === true && !options.output,
  );
  const where = ({ file, span }: Location): string => {
    const { line, character } = positionAt(file, span.start);
    return `${result.nameOf(file)}:${line + 1}:${character + 1}`;
  };
  const describe = (report: Report): string => {
    const { file, span, code, severity, message, related, note } = report;
    const tint = colours[TINTS[severity]];
    const { line } = positionAt(file, span.start);
    const [text, marks] = excerpt(report, line);
    const number = String(line + 1).padStart(6);
    const margin = ' '.repeat(number.length);
    const confidence = note?.finding ? `, confidence ${Math.min(0.99, note.finding.confidence).toFixed(2)}` : '';
    const remarks = [
      ...related.map((other) => `see ${where(other)}: ${other.message}`),
      ...(options.explain && note?.finding?.explanation ? reasons(note.finding.explanation) : []),
      ...fixTitles(report)
        .slice(0, 1)
        .map((title) => `fix: ${title}`),
    ];
    return [
      `${colours.bold(where(report))}: ${tint(severity)}: ${printable(message)} ${colours.dim(`[${code}${confidence}]`)}`,
      `${colours.dim(`${number} |`)} ${text}`,
      `${colours.dim(`${margin} |`)} ${tint(marks)}`,
      ...remarks.map((remark) => `${colours.dim(`${margin} =`)} ${printable(remark)}`),
      '\n',
    ].join('\n');
  };
  for (const report of listed(result, options)) yield describe(report);
  yield summary(result, options);
}
