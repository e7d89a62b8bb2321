// How many findings are real errors: `npm run bench -- findings [parsed] [gold] [alone] [2018] [unseen] [new]`.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { alignPair, trainAligner } from '../server/src/methods/align/aligner';
import type { Finding } from '../server/src/checks/finding';
import { schemeOf } from '../server/src/checks/ranking/scheme';
import type { RankingWeights } from '../server/src/checks/ranking/weights';
import { quietly } from '../server/src/corpus/progress';
import { conllu } from '../server/src/formats/conllu';
import { readSentences } from '../server/src/runtime/files';
import { judgeSide } from '../server/src/engine/analysis/side-judging';
import { bandsOf, calibrationPlot, type Outcome } from './ranking/calibration';
import { hasRelease, LANGUAGES, NEW_LANGUAGES, NO_RELEASE, parsedPud, pudFile } from './ranking/languages';
import { corpus, score, scratch, twintree } from './support';

const FIELDS = ['upos', 'head'] as const;
type Field = (typeof FIELDS)[number];

interface Reported {
  file: string;
  line: number;
  severity: string;
  confidence?: number;
  suggestion?: { field: string; value: string };
}

interface Rates {
  wrong: number;
  fixed: number;
}

type Scores = Record<Field, { errors: number; top100: Rates; top500: Rates; shown: Rates & { count: number } }>;

const english = corpus('pud/en.conllu');
const parsedOf = (language: string): string => corpus(`bench/auto/${language}.conllu`);
const isShown = ({ severity, confidence }: Reported): boolean => severity !== 'hint' && confidence !== undefined;

function check(...args: string[]): Reported[] {
  const { stdout, cpuSeconds, wallSeconds } = twintree('check', ...args, '--format', 'json');
  console.error(`${args.join(' ')}: ${cpuSeconds.toFixed(0)} CPU s, ${wallSeconds.toFixed(0)} s`);
  return (JSON.parse(stdout) as { findings: Reported[] }).findings;
}

/** The command line takes no other weights, so this goes through the engine. */
async function checkWithout(language: string): Promise<Reported[]> {
  const weights = JSON.parse(readFileSync(scratch(`ranking-without-${language}.json`), 'utf8')) as RankingWeights;
  const [file, sources] = [parsedOf(language), await readSentences(english)];
  const { entries } = conllu.read(readFileSync(file, 'utf8'));
  const pairs = sources.map((source, n) => ({ source, target: entries[n].sentence ?? { words: [] } }));
  const aligner = trainAligner(pairs);
  const rows = pairs.map((pair) => ({ ...pair, alignment: alignPair(aligner, pair) }));
  const scheme = schemeOf(sources);
  const { findings } = judgeSide(
    { rows, side: 'target', schemes: { source: scheme, target: scheme }, depth: 'full' },
    quietly,
    weights,
  );
  return entries.flatMap((block, n) =>
    (JSON.parse(findings[n]) as Finding[]).map((finding) => {
      const line = block.line + block.source.slice(0, conllu.locate(block, finding.at).start).split('\n').length;
      return { ...finding, file, line };
    }),
  );
}

/** Each word's columns, with its line and whether it lies in the test half. */
function wordLines(file: string): { line: number; columns: string[]; tested: boolean }[] {
  const tests = new Set(readFileSync(corpus('bench/halves/en.test.conllu'), 'utf8').match(/^# sent_id.*/gm));
  let tested = false;
  return readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((text, n) => {
      if (text.startsWith('# sent_id')) tested = tests.has(text);
      return /^\d+\t/.test(text) ? { line: n + 1, columns: text.split('\t'), tested } : [];
    });
}

/** The findings on the test half, which no weight was fitted on. */
function testOutcomes(
  gold: string,
  checked: string,
  findings: Reported[],
  field: Field,
): (Outcome & { shown: boolean })[] {
  const [right, column] = [wordLines(gold), field === 'upos' ? 3 : 6];
  const real = new Map(
    wordLines(checked).flatMap(({ line, columns, tested }, n) =>
      tested ? [[line, columns[column] !== right[n].columns[column]] as const] : [],
    ),
  );
  return findings
    .filter(({ line, suggestion }) => suggestion?.field === field && real.has(line))
    .map((finding) => ({
      confidence: finding.confidence ?? 0,
      real: real.get(finding.line) === true,
      shown: isShown(finding),
    }))
    .sort((a, b) => b.confidence - a.confidence);
}

async function table(
  name: string,
  fileOf: (language: string) => string,
  find: (language: string) => Reported[] | Promise<Reported[]>,
  languages = LANGUAGES,
): Promise<Record<Field, Outcome[]>> {
  const rows: Record<string, Record<string, number>> = {};
  const outcomes: Record<Field, Outcome[]> = { upos: [], head: [] };
  const share = (some: Outcome[]): number =>
    Math.round((1000 * some.filter(({ real }) => real).length) / some.length) / 10;
  for (const language of languages) {
    const [json, findings] = [scratch(`findings-${name}-${language}.json`), await find(language)];
    writeFileSync(json, JSON.stringify({ findings }));
    const scores = score<Scores>('findings', pudFile(language), fileOf(language), json);
    for (const field of FIELDS) {
      const { errors, top100, top500, shown } = scores[field];
      const tested = testOutcomes(pudFile(language), fileOf(language), findings, field);
      outcomes[field].push(...tested);
      rows[`${field} ${language}`] = {
        top100: top100.wrong,
        top500: top500.wrong,
        fixed: top500.fixed,
        shown: shown.count,
        real: shown.wrong,
        recall: Math.round((10 * shown.wrong * shown.count) / errors) / 10,
        testTop250: share(tested.slice(0, 250)),
        testReal: share(tested.filter((each) => each.shown)),
      };
    }
  }
  console.log(name);
  console.table(rows);
  return outcomes;
}

function countOnGold(languages: string[]): void {
  for (const language of languages) {
    const findings = check(english, pudFile(language), '--trust', 'source').filter(isShown);
    writeFileSync(scratch(`findings-gold-${language}.json`), JSON.stringify({ findings }));
    console.log(
      `gold ${language}: ${((1000 * findings.length) / wordLines(pudFile(language)).length).toFixed(2)} shown per 1,000 words`,
    );
  }
}

const PARTS: Record<string, () => unknown> = {
  async parsed() {
    const { upos, head } = await table('parsed', parsedOf, (language) =>
      check(english, parsedOf(language), '--trust', 'source'),
    );
    const curves = { Tags: bandsOf(upos), Heads: bandsOf(head) };
    for (const bands of Object.values(curves)) console.table(bands);
    writeFileSync('docs/images/calibration.svg', calibrationPlot(curves));
  },
  gold: () => countOnGold(LANGUAGES),
  alone: () => table('alone', parsedOf, (language) => check(parsedOf(language), '--mine')),
  2018() {
    const fileOf = (language: string): string => corpus(`bench/2018/${language}.conllu`);
    return table('2018', fileOf, (language) => check(english, fileOf(language), '--trust', 'source'));
  },
  unseen: () =>
    existsSync(scratch('ranking-without-de.json'))
      ? table('unseen', parsedOf, checkWithout)
      : console.log('Skipped the unseen languages: `npm run bench -- ranking` makes their weights.'),
  async new() {
    if (!hasRelease) return console.log(`Skipped the new languages: ${NO_RELEASE}`);
    const fileOf = (language: string): string => scratch(`parsed-${language}.conllu`);
    const find = (language: string): Reported[] => {
      writeFileSync(fileOf(language), conllu.write(parsedPud(language).map((sentence) => ({ sentence }))));
      return check(english, fileOf(language), '--trust', 'source');
    };
    await table('new', fileOf, find, NEW_LANGUAGES);
    countOnGold(NEW_LANGUAGES);
  },
};

void (async () => {
  const wanted = process.argv.slice(2);
  for (const [name, run] of Object.entries(PARTS)) if (!wanted.length || wanted.includes(name)) await run();
})();
