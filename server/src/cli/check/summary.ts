// What the output formats list, and how they sum it up.
import { counted, formatCount } from '../../corpus/wording';
import type { Severity } from '../../formats/document';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import type { Report } from '../../engine/findings/reports';
import type { CheckOptions } from './options';
import type { Result } from './run';

const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'remark', hint: 'hint' };

/** A bitext's sentences are its pairs, and its words are those of both sides. */
export function sizeOf({ entries, isLinks }: CorpusFile): { sentences: number; words: number } {
  const words = entries.reduce(
    (sum, { sentence, translation }) => sum + (sentence?.words.length ?? 0) + (translation?.words.length ?? 0),
    0,
  );
  // A pair that GIZA++ skipped has an entry, but no text.
  return { sentences: isLinks ? entries.length : entries.filter(({ source }) => source).length, words };
}

export const newIn = ({ reports, baseline }: Result): Report[] =>
  baseline ? reports.filter((report) => !baseline.known.has(report)) : reports;

export const listed = (result: Result, { hints }: CheckOptions): Report[] =>
  newIn(result).filter(({ severity }) => hints || severity !== 'hint');

export function tallyOf(result: Result, { hints }: CheckOptions): string {
  const { baseline, parallels } = result;
  const reports = newIn(result);
  const tally = (severity: Severity): number => reports.filter((report) => report.severity === severity).length;
  const adjective = baseline ? 'new ' : '';
  const shown = (['error', 'warning', 'information'] as const)
    .filter(tally)
    .map((kind) => counted(tally(kind), adjective + NOUNS[kind]));
  const certain = reports.filter(({ note }) => note?.problem?.fixes?.some((fix) => fix.certain)).length;
  const rejected = parallels
    .flatMap(({ units }) => units)
    .reduce((sum, { result }) => sum + (result ? result.findings.length - result.notes.length : 0), 0);
  return [
    `${shown.join(', ') || `No ${adjective}errors or warnings`}.`,
    tally('hint') && `${counted(tally('hint'), 'hint')}${hints ? '' : ' (--hints lists them)'}.`,
    certain && `--fix repairs ${formatCount(certain)}.`,
    rejected && `${formatCount(rejected)} rejected in review.`,
    baseline?.known.size && `${formatCount(baseline.known.size)} in the baseline.`,
    baseline?.gone && `${formatCount(baseline.gone)} gone since the baseline (--update-baseline drops them).`,
  ]
    .filter(Boolean)
    .join(' ');
}
