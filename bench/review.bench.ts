// What the ranking gains from decisions, measured with a simulated annotator: `npm run bench -- review [tune] [LANGUAGE...]`.
// The annotator follows the view, and accepts a finding if the gold value differs from the file's.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { SHOWN } from '../server/src/checks/detection/explanation';
import { fitIntercept, type Outcome, shiftedBy, SPREAD } from '../server/src/checks/review/adaptation';
import { corpus, scratch, twintree } from './support';

interface Reviewed extends Outcome {
  cause: string;
}

interface Reported {
  line: number;
  confidence: number;
  pattern?: string;
  suggestion?: { field: string };
}

const COLUMNS: Record<string, number | undefined> = { upos: 3, head: 6 };
/** A tenth of the words of a half. */
const DECISIONS = 1000;

/** The findings are kept, since only a change to the ranking changes them. Delete the file then. */
function findingsOn(language: string): Reported[] {
  const file = scratch(`review-${language}.json`);
  if (!existsSync(file)) {
    const pair = [corpus('pud/en.conllu'), corpus(`bench/auto/${language}.conllu`)];
    writeFileSync(file, twintree('check', ...pair, '--trust', 'source', '--no-decisions', '--format', 'json').stdout);
  }
  return (JSON.parse(readFileSync(file, 'utf8')) as { findings: Reported[] }).findings;
}

function outcomesOf(language: string, half: 'dev' | 'test'): Reviewed[] {
  const lines = (file: string): string[] => readFileSync(corpus(file), 'utf8').split('\n');
  const isWord = (line: string): boolean => /^\d+\t/.test(line);
  const ids = new Set(lines(`bench/halves/${language}.${half}.conllu`).filter((line) => line.startsWith('# sent_id')));
  const gold = lines(`pud/${language}.conllu`).filter(isWord);
  const words = new Map<number, string[][]>();
  let [count, inHalf] = [0, false];
  lines(`bench/auto/${language}.conllu`).forEach((line, n) => {
    if (line.startsWith('# sent_id')) inHalf = ids.has(line);
    if (isWord(line) && ++count && inHalf) words.set(n + 1, [line.split('\t'), gold[count - 1].split('\t')]);
  });
  return findingsOn(language).flatMap(({ line, confidence, pattern, suggestion: { field } = { field: '' } }) => {
    const [column, [given, right] = []] = [COLUMNS[field], words.get(line)];
    return column && given ? { confidence, cause: `${field} ${pattern}`, wrong: given[column] !== right[column] } : [];
  });
}

interface Cause {
  /** The surest last. */
  queue: Reviewed[];
  seen: Reviewed[];
  /** The present confidence of those that the view lists, the surest last. */
  listed: number[];
}

/** The findings in the order that the view leads through them, until it is empty. */
function review(outcomes: Reviewed[], spread: number, grouped: boolean): Reviewed[] {
  const causes = new Map<string, Cause>();
  for (const item of outcomes.toSorted((a, b) => a.confidence - b.confidence)) {
    if (!causes.get(item.cause)?.queue.push(item)) causes.set(item.cause, { queue: [item], seen: [], listed: [] });
  }
  const relist = (cause: Cause): void => {
    const intercept = fitIntercept(spread ? cause.seen : [], spread || 1);
    cause.listed = cause.queue
      .map(({ confidence }) => shiftedBy(confidence, intercept))
      .filter((each) => each >= SHOWN);
  };
  const merit = ({ listed }: Cause): number => (grouped ? listed.reduce((a, b) => a + b, 0) : (listed.at(-1) ?? 0));
  const best = (): Cause => [...causes.values()].reduce((a, b) => (merit(b) > merit(a) ? b : a));
  causes.forEach(relist);
  const reached: Reviewed[] = [];
  for (let cause = best(); cause.listed.length; cause = grouped && cause.listed.length ? cause : best()) {
    const [item] = cause.queue.splice(-1);
    cause.seen.push(item);
    reached.push(item);
    relist(cause);
  }
  return reached;
}

function figures(reached: Reviewed[]): Record<string, number> {
  const alarms = (count?: number): number => reached.slice(0, count).filter(({ wrong }) => !wrong).length;
  return { 'false of first 1000': alarms(DECISIONS), fixed: reached.length - alarms(), false: alarms() };
}

/** How well each finding is foreseen from the surer ones of its pattern. Less is better. */
function logLoss(outcomes: Reviewed[], spread: number): number {
  const seen = new Map<string, Reviewed[]>();
  let loss = 0;
  for (const item of outcomes.toSorted((a, b) => b.confidence - a.confidence)) {
    const earlier = seen.get(item.cause) ?? [];
    const confidence = spread ? shiftedBy(item.confidence, fitIntercept(earlier, spread)) : item.confidence;
    loss -= Math.log(item.wrong ? confidence : 1 - confidence);
    seen.set(item.cause, [...earlier, item]);
  }
  return Number((loss / outcomes.length).toFixed(4));
}

const wanted = process.argv.slice(2);
const tuning = wanted.includes('tune');
const languages = wanted.filter((word) => word !== 'tune');
const rows: Record<string, Record<string, number>> = {};
for (const language of languages.length ? languages : ['de', 'fr', 'zh']) {
  const outcomes = outcomesOf(language, tuning ? 'dev' : 'test');
  for (const spread of tuning ? [0, 0.5, 0.75, 1, 1.5] : [0, SPREAD]) {
    rows[`${language}, ${spread ? `spread ${spread}` : 'unadapted'}`] = {
      ...figures(review(outcomes, spread, false)),
      'by group: false of first 1000': figures(review(outcomes, spread, true))['false of first 1000'],
      'log loss': logLoss(outcomes, spread),
    };
  }
}
console.log(tuning ? 'dev half' : 'test half');
console.table(rows);
