// Findings for a person to read: each with the line that it stands on.
import picocolors from 'picocolors';
import { contribution, type Explanation, weightiestFirst } from '../../corpus/explanation';
import { counted, fixed, printable, signed, widthOf } from '../../corpus/wording';
import { fixTitles, type Location, positionAt, type Report, sizeOf, spanOfLine, textBetween } from '../../engine';
import { listed, type Result, tallyOf } from './summary';

const TINTS = { error: 'red', warning: 'yellow', information: 'cyan', hint: 'dim' } as const;
/** Characters shown before a finding's place, and from it on. */
const [BEFORE, AFTER] = [90, 60];

function excerpt({ file, span }: Location, line: number): [text: string, marks: string] {
  const { start, end } = spanOfLine(file, line);
  const [from, to] = [Math.max(start, span.start - BEFORE), Math.min(end, span.start + AFTER)];
  const piece = (first: number, last: number): string =>
    printable(textBetween(file.blocks, first, Math.max(first, last)));
  const lead = (from > start ? '…' : '') + piece(from, span.start);
  const marks = '^'.repeat(Math.max(1, widthOf(piece(span.start, Math.min(span.end, to)))));
  return [lead + piece(span.start, to) + (to < end ? '…' : ''), ' '.repeat(widthOf(lead)) + marks];
}

const reasons = ({ features }: Explanation): string[] =>
  weightiestFirst(features).map((feature) => {
    const working = feature.value === 1 ? '' : ` (${fixed(feature.value)} × ${fixed(feature.weight)})`;
    return `${signed(contribution(feature))} ${feature.title}${working}`;
  });

/** A file that passes alone should not seem to have passed the checks that need more. */
function nextStep({ files, parallels, flags }: Result): string {
  const [file] = files;
  if (flags.each || parallels.length || files.length !== 1 || file.isPlainText) return '';
  return file.isLinks
    ? 'Only the format was checked. To check the links, name SOURCE and TARGET before them.\n'
    : 'This was validation only. To find likely mistakes, name a translation before the file, or add --mine.\n';
}

function summary(result: Result): string {
  const { files, nameOf } = result;
  const sizes = files.map((file) => {
    const { sentences, words } = sizeOf(file);
    const size = `, ${counted(sentences, file.isBitext ? 'pair' : 'sentence')}, ${counted(words, 'word')}`;
    return `${printable(nameOf(file))}: ${file.format.name}${file.isLinks ? '' : size}\n`;
  });
  return `${sizes.join('')}${tallyOf(result)}\n${nextStep(result)}`;
}

export function* asText(result: Result): Generator<string> {
  const { output, explain } = result.flags;
  const colours = picocolors.createColors(picocolors.isColorSupported && process.stdout.isTTY === true && !output);
  const where = ({ file, span }: Location): string => {
    const { line, character } = positionAt(file, span.start);
    return `${printable(result.nameOf(file))}:${line + 1}:${character + 1}`;
  };
  const describe = (report: Report): string => {
    const { file, span, code, severity, message, related, note } = report;
    const tint = colours[TINTS[severity]];
    const { line } = positionAt(file, span.start);
    const [text, marks] = excerpt(report, line);
    const number = String(line + 1).padStart(6);
    const margin = ' '.repeat(number.length);
    const confidence = note?.finding ? `, confidence ${Math.min(0.99, note.finding.confidence).toFixed(2)}` : '';
    const fix = fixTitles(report).at(0);
    const remarks = [
      ...related.map((other) => `see ${where(other)}: ${other.message}`),
      ...(explain && note?.finding?.explanation ? reasons(note.finding.explanation) : []),
      ...(fix === undefined ? [] : [`fix: ${fix}`]),
    ];
    return [
      `${colours.bold(where(report))}: ${tint(severity)}: ${printable(message)} ${colours.dim(`[${code}${confidence}]`)}`,
      `${colours.dim(`${number} |`)} ${text}`,
      `${colours.dim(`${margin} |`)} ${tint(marks)}`,
      ...remarks.map((remark) => `${colours.dim(`${margin} =`)} ${printable(remark)}`),
      '\n',
    ].join('\n');
  };
  for (const report of listed(result)) yield describe(report);
  yield summary(result);
}
