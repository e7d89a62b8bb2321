// What decisions teach the ranking, measured with a simulated annotator: `npm run bench -- review [tune] [LANGUAGE...]`.
// The annotator takes the surest finding that is left, and accepts it if the gold value differs from the file's.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type Lesson, lessonOf, type Outcome, shiftedBy, SPREAD } from '../server/src/checks/review/teaching';
import { corpus, scratch, twintree } from './support';

interface Case extends Outcome {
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

function casesOf(language: string, half: 'dev' | 'test'): Case[] {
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

/** Each finding in the order that it was reached, with the confidence that it had then. */
function review(cases: Case[], spread: number): Outcome[] {
  const left = new Map<string, { queue: Case[]; seen: Case[]; lesson: Lesson }>();
  for (const item of cases.toSorted((a, b) => a.confidence - b.confidence)) {
    const cause = left.get(item.cause) ?? { queue: [], seen: [], lesson: lessonOf([]) };
    left.set(item.cause, cause);
    cause.queue.push(item);
  }
  return cases.map(() => {
    const tops = [...left.values()].flatMap((cause) => {
      const top = cause.queue.at(-1);
      return top ? { cause, top, confidence: shiftedBy(top.confidence, cause.lesson) } : [];
    });
    const { cause, top, confidence } = tops.reduce((best, other) =>
      other.confidence > best.confidence ? other : best,
    );
    cause.queue.pop();
    cause.seen.push(top);
    if (spread) cause.lesson = lessonOf(cause.seen, spread);
    return { confidence, wrong: top.wrong };
  });
}

function figures(outcomes: Outcome[]): Record<string, number> {
  const alarms = (count: number): number => outcomes.slice(0, count).filter(({ wrong }) => !wrong).length;
  const loss = outcomes.reduce((sum, { confidence, wrong }) => sum - Math.log(wrong ? confidence : 1 - confidence), 0);
  return {
    findings: outcomes.length,
    [`false of first ${DECISIONS / 2}`]: alarms(DECISIONS / 2),
    [`false of first ${DECISIONS}`]: alarms(DECISIONS),
    'log loss': Number((loss / outcomes.length).toFixed(4)),
  };
}

const wanted = process.argv.slice(2);
const tuning = wanted.includes('tune');
const languages = wanted.filter((word) => word !== 'tune');
const rows: Record<string, Record<string, number>> = {};
for (const language of languages.length ? languages : ['de', 'fr', 'zh']) {
  const cases = casesOf(language, tuning ? 'dev' : 'test');
  for (const spread of tuning ? [0, 0.5, 0.75, 1, 1.5, 2] : [0, SPREAD])
    rows[`${language}, ${spread ? `spread ${spread}` : 'untaught'}`] = figures(review(cases, spread));
}
console.log(tuning ? 'dev half' : 'test half');
console.table(rows);
