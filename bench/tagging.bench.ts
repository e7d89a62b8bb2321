// Taggers and chunkers: `npm run bench -- tagging [PART...] [de|fr|zh...] [dev]`. Scores are for the test halves,
// unless `dev` is given. UDPIPE names that program, and UDPIPE_MODELS a folder with its de.udpipe and so on.
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { quietly } from '../server/src/corpus/progress';
import { scoreSpans, scoreWords } from '../server/src/corpus/scores';
import { formsOf, type Sentence } from '../server/src/corpus/sentence';
import { coreTag } from '../server/src/corpus/tagsets';
import { iob } from '../server/src/formats/iob';
import { baseNounPhrases } from '../server/src/project/noun-phrases';
import { projectTags } from '../server/src/project/tags';
import { decodeHmm, type Hmm } from '../server/src/tag/hmm';
import { HMM_METHODS, hmmTrainer } from '../server/src/tag/hmm-methods';
import { type SelectionOptions, selectSentences } from '../server/src/tag/select';
import { type Tagger, tagWords, trainTagger } from '../server/src/tag/tagger';
import { readSentences } from '../server/src/workspace/storage/files';
import { chunkerKind } from '../server/src/workspace/training/kinds/chunker';
import type { TrainingData } from '../server/src/workspace/training/training';
import { loadTrainingData } from '../server/src/workspace/training/training-data';
import { projectedBitext, projectedTaggerOf } from '../server/src/workspace/training/training-projection';
import { type Curves, curvesSvg } from './learning-curves';
import { corpus, measure, peer, score, scratch, twintree } from './support';

const SIZES = [100, 300, 1000, 3000, 10_000, 30_000];
const CURVES = ['backoff', 'annotated', 'interpolation', 'concatenation', 'self-training', 'em'];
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

function supervised(language: string): void {
  const [model, output, pud] = [
    scratch('supervised.tagger'),
    scratch('supervised.conllu'),
    corpus(`pud/${language}.conllu`),
  ];
  const training = twintree(
    'train',
    'tagger',
    ...smallTreebank(language).flatMap((file) => ['--treebank', file]),
    '-o',
    model,
  );
  twintree('annotate', model, halfOf(language), '-o', output);
  report(language, 'supervised UPOS', score('conllu', halfOf(language), output).upos);
  report(
    language,
    'CPU seconds to train, and to tag all of PUD',
    [training, twintree('annotate', model, pud)].map(({ cpuSeconds }) => +cpuSeconds.toFixed(2)),
  );
  const [udpipe, models] = [peer('UDPIPE'), peer('UDPIPE_MODELS')];
  if (!udpipe || !models) return;
  report(
    language,
    "UDPipe's CPU seconds to tag all of PUD",
    +measure(udpipe, ['--tag', path.join(models, `${language}.udpipe`), pud]).cpuSeconds.toFixed(2),
  );
}

function direct(language: string): void {
  const [output, gold] = [scratch('projected.conllu'), corpus(`pud/${language}.conllu`)];
  twintree(
    'project',
    corpus('pud/en.conllu'),
    gold,
    '--links',
    corpus(`bench/auto/en-${language}.align`),
    '-o',
    output,
  );
  report(language, 'direct projection, all of PUD', score('conllu', gold, output));
  report(
    language,
    'its noun phrases',
    twintree('eval', gold, output, '--measure', 'noun-phrases').stdout.split('\n')[2],
  );
}

/** From raw text to a tagger, with nothing in the cache. */
function speed(): void {
  const { XDG_CACHE_HOME = '' } = process.env;
  rmSync((process.env.XDG_CACHE_HOME = scratch('empty-cache')), { recursive: true, force: true });
  const [model, output] = [scratch('raw.tagger'), scratch('raw.conllu')];
  const data = [
    '--source-treebank',
    sourceTreebank(),
    '--bitext',
    corpus('text/wmt.en-de.en'),
    corpus('text/wmt.en-de.de'),
  ];
  const { cpuSeconds, wallSeconds, peakMegabytes } = twintree('train', 'tagger', ...data, '-o', model);
  twintree('annotate', model, halfOf('de'), '-o', output);
  report('de', 'raw bitext to tagger', {
    cpuSeconds,
    wallSeconds,
    peakMegabytes,
    upos: score('conllu', halfOf('de'), output).upos,
  });
  process.env.XDG_CACHE_HOME = XDG_CACHE_HOME;
}

interface Study {
  language: string;
  data: TrainingData;
  gold: Sentence[];
  /** The sentences that annotation is selected from. They never include those that are scored. */
  pool: Sentence[];
  guide: Tagger;
  hmms(annotated: Sentence[]): (method: string) => Hmm;
}

async function studyOf(language: string): Promise<Study> {
  const data = await loadTrainingData({ sourceTreebank: [sourceTreebank()], bitext: [bitextOf(language)] });
  const { pairs } = await projectedBitext(data, quietly);
  const projected = pairs.map((pair) => ({ forms: formsOf(pair.target), tags: projectTags(pair), score: pair.score }));
  const dev = await readSentences(halfOf(language, 'dev'));
  const [pool, gold] =
    half === 'dev' ? [dev.slice(0, 300), dev.slice(300)] : [dev, await readSentences(halfOf(language))];
  const hmms: Study['hmms'] = (sentences) => {
    const annotated = sentences.map((own) => ({ forms: formsOf(own), tags: own.words.map(({ upos }) => upos) }));
    return hmmTrainer({ annotated, projected, coreOf: coreTag }, quietly);
  };
  return { language, data, gold, pool, hmms, guide: await projectedTaggerOf(data, quietly) };
}

function accuracy({ gold }: Study, tagger: Tagger | Hmm): { upos: number; core: number } {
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

async function chunkerScore({ data, gold }: Study, method: string): Promise<unknown> {
  const write = chunkerKind.annotator(await chunkerKind.train(data, { method, settings: {}, progress: quietly }), {
    settings: {},
  });
  const found = gold.map((sentence, index) => iob.read(write({ index, sentence })).entries[0].sentence?.chunks ?? []);
  return scoreSpans(gold.map(baseNounPhrases), found).scores;
}

async function defaults(study: Study): Promise<void> {
  const { language, guide, pool } = study;
  report(language, 'crf, no annotation', accuracy(study, guide));
  for (const method of ['coverage', 'types', 'random'] as const) {
    report(
      language,
      `crf, 3,000 tokens by ${method}`,
      accuracy(study, trainTagger(selected(pool, 3000, { method }), { guide })),
    );
  }
  report(language, 'noun phrases, crf', await chunkerScore(study, 'crf'));
}

async function papers(study: Study): Promise<void> {
  const { language, pool } = study;
  const [without, having] = [study.hmms([]), study.hmms(selected(pool, 3000))];
  for (const [method, { needs }] of Object.entries(HMM_METHODS)) {
    const annotated = needs.includes('annotation');
    report(
      language,
      `${method}, ${annotated ? '3,000 tokens' : 'no annotation'}`,
      accuracy(study, (annotated ? having : without)(method)),
    );
  }
  for (const method of ['types', 'random'] as const) {
    report(
      language,
      `annotated, 3,000 tokens by ${method}`,
      accuracy(study, study.hmms(selected(pool, 3000, { method }))('annotated')),
    );
  }
  report(language, 'noun phrases, yarowsky-ngai', await chunkerScore(study, 'yarowsky-ngai'));
}

async function learningCurves(study: Study): Promise<Curves[string]> {
  const pool = study.pool.concat(
    ...(await Promise.all(smallTreebank(study.language).map((file) => readSentences(file)))),
  );
  const curves: Curves[string] = {};
  for (const size of SIZES) {
    const sentences = selected(pool, size);
    const hmms = study.hmms(sentences);
    const add = (name: string, tagger: Tagger | Hmm): number =>
      (curves[name] ??= []).push(accuracy(study, tagger).upos);
    add('crf', trainTagger(sentences, { guide: study.guide }));
    add('crf, no bitext', trainTagger(sentences));
    for (const method of CURVES) add(method, hmms(method));
  }
  for (const [name, curve] of Object.entries(curves)) report(study.language, `${name}, 100 to 30,000 tokens`, curve);
  return curves;
}

async function main(): Promise<void> {
  const parts = chosen(['supervised', 'direct', 'speed', 'defaults', 'papers', 'curves']);
  const languages = chosen(['de', 'fr', 'zh']);
  if (parts.includes('supervised')) languages.forEach(supervised);
  if (parts.includes('direct')) languages.forEach(direct);
  if (parts.includes('speed')) speed();
  const curves: Curves = {};
  for (const language of parts.some((part) => ['defaults', 'papers', 'curves'].includes(part)) ? languages : []) {
    const study = await studyOf(language);
    if (parts.includes('defaults')) await defaults(study);
    if (parts.includes('papers')) await papers(study);
    if (parts.includes('curves')) curves[language] = await learningCurves(study);
  }
  if (Object.keys(curves).length === 3 && half === 'test')
    writeFileSync('docs/images/learning-curves.svg', curvesSvg(curves, SIZES));
}

void main();
