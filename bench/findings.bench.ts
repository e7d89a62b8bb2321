// How many findings are real errors: `npm run bench -- findings [parsed] [gold] [alone] [2018] [unseen] [new]`.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { alignPair, trainAligner } from '../server/src/methods/align/aligner';
import type { Finding } from '../server/src/checks/finding';
import { schemeOf } from '../server/src/checks/detection/scheme';
import type { RankingWeights } from '../server/src/checks/detection/weights';
import { quietly } from '../server/src/corpus/progress';
import { conllu } from '../server/src/formats/conllu';
import { readSentences } from '../server/src/runtime/files';
import { checkLanguages } from '../server/src/engine/analysis/languages';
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
  const units = pairs.map((pair) => ({
    sentences: [pair.target, pair.source],
    alignments: [alignPair(aligner, pair)],
  }));
  const scheme = schemeOf(sources);
  const [{ findings }] = checkLanguages(
    { units, pairs: [{ source: 1, target: 0 }], schemes: [scheme, scheme], languages: [0], depth: 'full' },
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
): { errors: number; outcomes: (Outcome & { shown: boolean; fixed: boolean })[] } {
  const [right, column] = [wordLines(gold), field === 'upos' ? 3 : 6];
  const words = new Map(
    wordLines(checked).flatMap(({ line, columns, tested }, n) =>
      tested ? [[line, { given: columns[column], right: right[n].columns[column] }] as const] : [],
    ),
  );
  const outcomes = findings.flatMap((finding) => {
    const word = words.get(finding.line);
    if (!word || finding.suggestion?.field !== field) return [];
    const [real, fixed] = [word.given !== word.right, String(finding.suggestion.value) === word.right];
    return { confidence: finding.confidence ?? 0, real, fixed, shown: isShown(finding) };
  });
  return {
    errors: [...words.values()].filter(({ given, right }) => given !== right).length,
    outcomes: outcomes.sort((a, b) => b.confidence - a.confidence),
  };
}

async function table(
  name: string,
  fileOf: (language: string) => string,
  find: (language: string) => Reported[] | Promise<Reported[]>,
  languages = LANGUAGES,
): Promise<Record<Field, Outcome[]>> {
  const rows: Record<string, Record<string, number>> = {};
  const outcomes: Record<Field, Outcome[]> = { upos: [], head: [] };
  const percent = (part: unknown[], whole: number): number => Math.round((1000 * part.length) / whole) / 10;
  const isReal = ({ real }: Outcome): boolean => real;
  for (const language of languages) {
    const [json, findings] = [scratch(`findings-${name}-${language}.json`), await find(language)];
    writeFileSync(json, JSON.stringify({ findings }));
    const scores = score<Scores>('findings', pudFile(language), fileOf(language), json);
    for (const field of FIELDS) {
      const { errors, top100, top500, shown } = scores[field];
      const tested = testOutcomes(pudFile(language), fileOf(language), findings, field);
      const [top, visible] = [tested.outcomes.slice(0, 250), tested.outcomes.filter((each) => each.shown)];
      outcomes[field].push(...tested.outcomes);
      rows[`${field} ${language}`] = {
        top100: top100.wrong,
        top500: top500.wrong,
        fixed: top500.fixed,
        shown: shown.count,
        real: shown.wrong,
        recall: Math.round((10 * shown.wrong * shown.count) / errors) / 10,
        testTop250: percent(top.filter(isReal), 250),
        testFixed: percent(
          top.filter((each) => each.fixed),
          250,
        ),
        testShown: visible.length,
        testReal: percent(visible.filter(isReal), visible.length),
        testRecall: percent(visible.filter(isReal), tested.errors),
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
    const words = wordLines(pudFile(language));
    const tested = new Set(words.flatMap(({ line, tested }) => (tested ? line : [])));
    const rate = (count: number, size: number): string =>
      `${count}, or ${((1000 * count) / size).toFixed(2)} per 1,000 words`;
    const inTest = findings.filter(({ line }) => tested.has(line)).length;
    console.log(
      `gold ${language}: ${rate(findings.length, words.length)}; on the test half ${rate(inTest, tested.size)}`,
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
      : console.log('Skipped the unseen languages: `npm run bench -- ranking unseen` makes their weights.'),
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
