// Taggers and chunkers: `npm run bench -- tagging [PART...] [de|fr|zh...] [dev]`. Scores are for the test halves,
// unless `dev` is given. UDPIPE names that program, whose tagger is then trained and timed too.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { quietly } from '../server/src/corpus/progress';
import { scoreSpans, scoreWords } from '../server/src/corpus/scores';
import { formsOf, type Sentence } from '../server/src/corpus/sentence';
import { coreTag } from '../server/src/corpus/tagsets';
import { baseNounPhrases } from '../server/src/methods/project/noun-phrases';
import { projectTags } from '../server/src/methods/project/tags';
import { decodeHmm, type Hmm } from '../server/src/methods/tag/hmm';
import { HMM_METHODS, hmmTrainer } from '../server/src/methods/tag/hmm-methods';
import { type SelectionOptions, selectSentences } from '../server/src/methods/tag/select';
import { type Tagger, tagWords, trainTagger } from '../server/src/methods/tag/tagger';
import { readSentences } from '../server/src/runtime/files';
import { chunkerKind } from '../server/src/models/kinds/chunker';
import type { TrainingData } from '../server/src/models/training';
import { loadTrainingData } from '../server/src/models/training-data';
import { projectedBitext, projectedTaggerOf } from '../server/src/models/recipes/training-projection';
import { type Curves, curvesSvg } from './learning-curves';
import { corpus, measure, peer, type Run, score, scratch, twintree } from './support';

const SIZES = [100, 300, 1000, 3000, 10_000, 30_000];
const CURVES = ['backoff', 'annotated', 'interpolation', 'concatenation', 'merge', 'reverse-merge'];
const args = process.argv.slice(2);
const half = args.includes('dev') ? 'dev' : 'test';
const chosen = (names: string[]): string[] =>
  names.some((name) => args.includes(name)) ? names.filter((name) => args.includes(name)) : names;

const report = (language: string, name: string, result: unknown): void =>
  console.log(`${language}  ${name.padEnd(44)} ${typeof result === 'string' ? result : JSON.stringify(result)}`);

const halfOf = (language: string, name = half): string => corpus(`bench/halves/${language}.${name}.conllu`);
const smallTreebank = (language: string): string[] =>
  ['dev', 'test'].map((part) => corpus(`ud/${language}_gsd-ud-${part}.conllu`));
const bitextOf = (language: string): [string, string] => [
  corpus(`bench/bitext/en-${language}.src`),
  corpus(`bench/bitext/en-${language}.tgt`),
];
const sourceTreebank = (): string => corpus('ud/en_ewt-ud-train.conllu');

const projectionData = (language: string): string[] => [
  '--source-treebank',
  sourceTreebank(),
  '--bitext',
  ...bitextOf(language),
];

/** What `tools/score.mjs` says of a file, once `twintree eval` has said the same. */
function checkedScore(kind: 'conllu' | 'spans', gold: string, file: string): Record<string, number> {
  const scores = score(kind, gold, file);
  const ours = JSON.parse(twintree('eval', gold, file, '--format', 'json').stdout) as typeof scores;
  for (const name of kind === 'conllu' ? ['upos', 'core', 'uas', 'las'] : ['precision', 'recall', 'f1']) {
    if (ours[name] !== scores[name]) throw new Error(`${file}: eval has ${name} ${ours[name]}, not ${scores[name]}.`);
  }
  return scores;
}

/** Trains, annotates and scores through the command line. */
function trial(language: string, name: string, kind: 'tagger' | 'chunker', data: string[]): string {
  const [model, output] = ['model', kind === 'tagger' ? 'conllu' : 'iob'].map((extension) =>
    scratch(`${language}.${name.replace(/\W+/g, '-')}.${extension}`),
  );
  const { cpuSeconds, wallSeconds, peakMegabytes } = twintree('train', kind, ...data, '-o', model);
  twintree('annotate', model, halfOf(language), '-o', output);
  const { upos, core, precision, recall, f1 } =
    kind === 'tagger'
      ? checkedScore('conllu', halfOf(language), output)
      : checkedScore('spans', corpus(`bench/halves/${language}.${half}.np.iob`), output);
  const cost = { cpuSeconds: +cpuSeconds.toFixed(1), wallSeconds, peakMegabytes };
  report(language, name, { upos, core, precision, recall, f1, ...cost });
  return model;
}

function supervised(language: string): void {
  const data = smallTreebank(language).flatMap((file) => ['--treebank', file]);
  const model = trial(language, 'supervised', 'tagger', data);
  const [pud, longer] = [corpus(`pud/${language}.conllu`), scratch('pud-five-times.conllu')];
  writeFileSync(longer, readFileSync(pud, 'utf8').repeat(5));
  const time = (name: string, ...runs: Run[]): void =>
    report(language, `CPU seconds ${name}`, runs.map(({ cpuSeconds }) => cpuSeconds.toFixed(2)).join(' '));
  time('to tag PUD once, and five times', ...[pud, longer].map((file) => twintree('annotate', model, file)));
  const udpipe = peer('UDPIPE');
  if (!udpipe) return;
  // UPOS alone, since that is all that our tagger learns.
  const options = ['lemma', 'xpostag', 'feats'].map((column) => `use_${column}=0;provide_${column}=0`).join(';');
  const peerModel = scratch(`${language}.udpipe`);
  const parts = ['--tokenizer=none', '--parser=none', `--tagger=models=1;${options}`];
  time('for UDPipe to train', measure(udpipe, ['--train', ...parts, peerModel, ...smallTreebank(language)]));
  time('for UDPipe to tag the same', ...[pud, longer].map((file) => measure(udpipe, ['--tag', peerModel, file])));
}

function direct(language: string): void {
  const [whole, output] = [scratch('projected-pud.conllu'), scratch(`${language}.projected.conllu`)];
  const links = corpus(`bench/auto/en-${language}.align`);
  twintree('project', corpus('pud/en.conllu'), corpus(`pud/${language}.conllu`), '--links', links, '-o', whole);
  const blocksOf = (file: string): string[] => readFileSync(file, 'utf8').split(/(?<=\n\n)/);
  const idOf = (block: string): string | undefined => /^# sent_id = (.*)$/m.exec(block)?.[1];
  const projected = new Map(blocksOf(whole).map((block) => [idOf(block), block]));
  const wanted = blocksOf(halfOf(language)).map((block) => projected.get(idOf(block)));
  writeFileSync(output, wanted.join(''));
  const phrases = twintree('eval', halfOf(language), output, '--measure', 'noun-phrases', '--format', 'json');
  const { f1 } = JSON.parse(phrases.stdout) as { f1: number };
  report(language, 'direct projection', { ...checkedScore('conllu', halfOf(language), output), f1 });
}

function defaults(language: string): void {
  const data = projectionData(language);
  trial(language, 'no annotation', 'tagger', data);
  trial(language, 'noun phrases', 'chunker', data);
  // Sentences of the dev half cannot be both learned from and scored.
  if (half === 'dev') return;
  const selection = scratch(`${language}.selected.conllu`);
  twintree('select', halfOf(language, 'dev'), '--tokens', '3000', '-o', selection);
  trial(language, '3,000 tokens', 'tagger', [...data, '--treebank', selection]);
}

/** From raw text to a tagger, with nothing in the cache. */
function speed(): void {
  const { XDG_CACHE_HOME = '' } = process.env;
  rmSync((process.env.XDG_CACHE_HOME = scratch('empty-cache')), { recursive: true, force: true });
  const bitext = ['en', 'de'].map((side) => corpus(`text/wmt.en-de.${side}`));
  trial('de', 'raw bitext', 'tagger', ['--source-treebank', sourceTreebank(), '--bitext', ...bitext]);
  process.env.XDG_CACHE_HOME = XDG_CACHE_HOME;
}

interface Experiment {
  language: string;
  data: TrainingData;
  gold: Sentence[];
  /** The sentences that annotation is selected from. They never include those that are scored. */
  pool: Sentence[];
  guide: Tagger;
  hmms(annotated: Sentence[]): (method: string) => Hmm;
}

async function experimentOf(language: string): Promise<Experiment> {
  const data = await loadTrainingData({ sourceTreebank: [sourceTreebank()], bitext: [bitextOf(language)] });
  const { pairs } = await projectedBitext(data, quietly);
  const projected = pairs.map((pair) => ({ forms: formsOf(pair.target), tags: projectTags(pair), score: pair.score }));
  const dev = await readSentences(halfOf(language, 'dev'));
  const [pool, gold] =
    half === 'dev' ? [dev.slice(0, 300), dev.slice(300)] : [dev, await readSentences(halfOf(language))];
  const hmms: Experiment['hmms'] = (sentences) => {
    const annotated = sentences.map((own) => ({ forms: formsOf(own), tags: own.words.map(({ upos }) => upos) }));
    return hmmTrainer({ annotated, projected, coreOf: coreTag }, quietly);
  };
  return { language, data, gold, pool, hmms, guide: await projectedTaggerOf(data, quietly) };
}

function accuracy({ gold }: Experiment, tagger: Tagger | Hmm): { upos: number; core: number } {
  const given = gold.map(formsOf).map((forms) => {
    const tags =
      'crf' in tagger ? tagWords(tagger, forms) : decodeHmm(tagger, forms).tags.map((tag) => tagger.tags[tag]);
    return { words: forms.map((form, n) => ({ form, upos: tags[n] })) };
  });
  const { upos, core } = scoreWords(gold, given).scores;
  return { upos, core };
}

const selected = (pool: Sentence[], tokens: number, options?: SelectionOptions): Sentence[] =>
  selectSentences(pool.map(formsOf), tokens, options)
    .sort((a, b) => a.index - b.index)
    .map(({ index }) => pool[index]);

async function chunkerScore({ data, gold }: Experiment, method: string): Promise<unknown> {
  const write = chunkerKind.annotator(await chunkerKind.train(data, { method, settings: {}, progress: quietly }), {});
  const found = gold.map((sentence, index) => write({ index, sentence }).sentence.chunks ?? []);
  return scoreSpans(gold.map(baseNounPhrases), found).scores;
}

/** Random selection is the mean of a few draws. */
function selection(experiment: Experiment): void {
  const { language, guide, pool } = experiment;
  for (const method of ['coverage', 'types', 'random'] as const) {
    const draws = (method === 'random' ? [1, 2, 3] : [1]).map((seed) => selected(pool, 3000, { method, seed }));
    const mean = (train: (sentences: Sentence[]) => Tagger | Hmm): number =>
      +(draws.reduce((total, draw) => total + accuracy(experiment, train(draw)).upos, 0) / draws.length).toFixed(2);
    report(language, `3,000 tokens by ${method}`, {
      crf: mean((sentences) => trainTagger(sentences, { guide })),
      annotated: mean((sentences) => experiment.hmms(sentences)('annotated')),
    });
  }
}

async function papers(experiment: Experiment): Promise<void> {
  const { language, pool } = experiment;
  const [without, having] = [experiment.hmms([]), experiment.hmms(selected(pool, 3000))];
  for (const [method, { needs }] of Object.entries(HMM_METHODS)) {
    const annotated = needs.includes('annotation');
    report(
      language,
      `${method}, ${annotated ? '3,000 tokens' : 'no annotation'}`,
      accuracy(experiment, (annotated ? having : without)(method)),
    );
  }
  report(language, 'noun phrases, yarowsky-ngai', await chunkerScore(experiment, 'yarowsky-ngai'));
}

async function learningCurves(experiment: Experiment): Promise<Curves[string]> {
  const pool = experiment.pool.concat(
    ...(await Promise.all(smallTreebank(experiment.language).map((file) => readSentences(file)))),
  );
  const curves: Curves[string] = {};
  for (const size of SIZES) {
    const sentences = selected(pool, size);
    const hmms = experiment.hmms(sentences);
    const add = (name: string, tagger: Tagger | Hmm): number =>
      (curves[name] ??= []).push(accuracy(experiment, tagger).upos);
    add('crf', trainTagger(sentences, { guide: experiment.guide }));
    add('crf, no bitext', trainTagger(sentences));
    for (const method of CURVES) add(method, hmms(method));
  }
  for (const [name, curve] of Object.entries(curves))
    report(experiment.language, `${name}, 100 to 30,000 tokens`, curve);
  return curves;
}

async function main(): Promise<void> {
  const parts = chosen(['supervised', 'direct', 'speed', 'defaults', 'selection', 'papers', 'curves']);
  const languages = chosen(['de', 'fr', 'zh']);
  if (parts.includes('supervised')) languages.forEach(supervised);
  if (parts.includes('direct')) languages.forEach(direct);
  if (parts.includes('speed')) speed();
  if (parts.includes('defaults')) languages.forEach(defaults);
  const curves: Curves = {};
  for (const language of parts.some((part) => ['selection', 'papers', 'curves'].includes(part)) ? languages : []) {
    const experiment = await experimentOf(language);
    if (parts.includes('selection')) selection(experiment);
    if (parts.includes('papers')) await papers(experiment);
    if (parts.includes('curves')) curves[language] = await learningCurves(experiment);
  }
  if (Object.keys(curves).length === 3 && half === 'test')
    writeFileSync('docs/images/learning-curves.svg', curvesSvg(curves, SIZES));
}

void main();
