// The dependency parser's figures: `npm run bench -- parsing PART [LANGUAGE...]`. The parts are listed at the end.
// UDPIPE is the peer's program. It is trained only for its speed, unless UDPIPE_IN_FULL is set.
// COPIES is how many times over `streaming` parses the bitext: 10 unless set.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { alignPair } from '../server/src/methods/align/aligner';
import type { Sentence } from '../server/src/corpus/sentence';
import { conllu } from '../server/src/formats/conllu';
import { type BilingualParser, translationOf } from '../server/src/methods/parse/bilingual';
import { parse, type ParserInput } from '../server/src/methods/parse/parser';
import { tagged, TRANSLATION_TAGS } from '../server/src/methods/parse/pipeline';
import { tagWithAndWithoutTranslation, trainStackedParser } from '../server/src/methods/parse/stacking';
import { bareSentence } from '../server/src/methods/project/annotation';
import { readSentences } from '../server/src/runtime/files';
import { loadModel } from '../server/src/models/model-file';
import { loadSubtrees } from '../server/src/models/recipes/subtree-counts';
import { corpus, measure, peer, type Run, score, scratch, twintree } from './support';

const half = (language: string, name: string): string => corpus(`bench/halves/${language}.${name}.conllu`);
const smallTreebank = (language: string): string[] =>
  ['dev', 'test'].map((name) => corpus(`ud/${language}_gsd-ud-${name}.conllu`));
const treebanks = (...files: string[]): string[] => files.flatMap((file) => ['--treebank', file]);
const bitext = (language: string): string[] =>
  ['src', 'tgt'].map((side) => corpus(`bench/bitext/en-${language}.${side}`));
const projection = (language: string): string[] => [
  '--source-treebank',
  corpus('ud/en_ewt-ud-train.conllu'),
  '--bitext',
  ...bitext(language),
];
const work = (name: string): string => scratch(`parsing/${name}`);
const cost = ({ cpuSeconds, peakMegabytes }: Run): string => `${cpuSeconds.toFixed(1)} s, ${peakMegabytes} MB`;

async function bareCopy(file: string): Promise<string> {
  const copy = work(`bare-${path.basename(file)}`);
  writeFileSync(
    copy,
    conllu.write((await readSentences(file)).map((sentence) => ({ sentence: bareSentence(sentence) }))),
  );
  return copy;
}

function train(name: string, ...args: string[]): string {
  const model = work(`${name}.model`);
  console.log(`${name}: trained in ${cost(twintree('train', 'parser', ...args, '-o', model))}`);
  return model;
}

function report(name: string, language: string, output: string): void {
  writeFileSync(work(`${name}.conllu`), output);
  console.log(`${name}: ${JSON.stringify(score('conllu', half(language, 'test'), work(`${name}.conllu`)))}`);
}

async function test(name: string, language: string, model: string, ...args: string[]): Promise<void> {
  report(name, language, twintree('annotate', model, await bareCopy(half(language, 'test')), ...args).stdout);
}

/** UDPipe's default architecture. A brief training, of one plain pass, gives a poor model that runs just as fast. */
function trainUdpipe(udpipe: string, language: string, isBrief: boolean): string {
  const model = work(`${language}.udpipe`);
  const tagger = '--tagger=models=1;use_lemma=0;provide_lemma=0;use_xpostag=0;provide_xpostag=0';
  const options = isBrief ? [`${tagger};iterations=1`, '--parser=iterations=1;structured_interval=0'] : [tagger];
  const run = measure(udpipe, ['--train', model, '--tokenizer=none', ...options, ...smallTreebank(language)]);
  console.log(`${language}-udpipe: trained ${isBrief ? 'briefly' : 'in full'} in ${cost(run)}`);
  return model;
}

async function alone(language: string): Promise<void> {
  const model = train(`${language}-alone`, ...treebanks(...smallTreebank(language)));
  await test(`${language}-alone`, language, model);
  const pud = await bareCopy(corpus(`pud/${language}.conllu`));
  console.log(`${language}-alone: all of PUD in ${cost(twintree('annotate', model, pud))}`);
  const udpipe = peer('UDPIPE');
  if (!udpipe) return;
  const isBrief = !process.env.UDPIPE_IN_FULL;
  const args = ['--tag', '--parse', trainUdpipe(udpipe, language, isBrief)];
  console.log(`${language}-udpipe: all of PUD in ${cost(measure(udpipe, [...args, pud]))}`);
  if (isBrief) return;
  report(`${language}-udpipe`, language, measure(udpipe, [...args, await bareCopy(half(language, 'test'))]).stdout);
}

async function translation(language: string): Promise<void> {
  const small = treebanks(...smallTreebank(language));
  await test(
    `${language}-baseline`,
    language,
    train(`${language}-baseline`, ...small, ...treebanks(half(language, 'dev'))),
  );
  const model = train(
    `${language}-bilingual`,
    ...small,
    ...projection(language),
    '--parallel',
    half('en', 'dev'),
    half(language, 'dev'),
  );
  const raw = work('en.test.txt');
  writeFileSync(raw, (await readSentences(half('en', 'test'))).map(({ text }) => `${text}\n`).join(''));
  await test(`${language}-no-translation`, language, model);
  await test(`${language}-raw-translation`, language, model, '--source', raw);
  await test(`${language}-gold-translation`, language, model, '--source', half('en', 'test'));
  await significance(language);
}

const projected = (language: string): Promise<void> =>
  test(`${language}-projected`, language, train(`${language}-projected`, ...projection(language)));

/** The two-sided p of McNemar's exact test, on the words whose head only one of two parsers gets right. */
function mcNemar(first: boolean[], second: boolean[]): number {
  const differing = first.filter((right, n) => right !== second[n]);
  const wins = differing.filter(Boolean).length;
  let [tail, logTerm] = [0, -differing.length * Math.LN2];
  for (let k = 0; k <= Math.min(wins, differing.length - wins); k++) {
    tail += Math.exp(logTerm);
    logTerm += Math.log((differing.length - k) / (k + 1));
  }
  return Math.min(1, 2 * tail);
}

/** Each step adds its groups to those of the steps before it, in the paper's order. */
const STEPS = [
  [],
  ['reordering'],
  ['2to2', '2to3', '3to3', '3to2'],
  ['subtrees'],
  [TRANSLATION_TAGS],
  ['projected-arcs', 'translation-tree'],
];

const rightHeads = (parses: Sentence[], gold: Sentence[]): boolean[] =>
  parses.flatMap(({ words }, n) => words.map(({ head }, word) => head === gold[n].words[word].head));

function compare(name: string, right: boolean[], others: boolean[][]): void {
  const uas = ((100 * right.filter(Boolean).length) / right.length).toFixed(2);
  console.log(`${name}: UAS ${uas}, p ${others.map((other) => mcNemar(other, right).toPrecision(2)).join(' and ')}`);
}

/** What `translation` wrote, against its baseline. */
async function significance(language: string): Promise<void> {
  const gold = await readSentences(half(language, 'test'));
  const marks = async (name: string): Promise<boolean[]> =>
    rightHeads(await readSentences(work(`${language}-${name}.conllu`)), gold);
  const baseline = await marks('baseline');
  for (const name of ['no-translation', 'raw-translation', 'gold-translation'])
    compare(`${language}-${name}`, await marks(name), [baseline]);
}

/**
 * As in the paper, every training tree has a translation: they are the dev half. The source parser, aligner, projected
 * tagger and subtree lists are those of the model that `translation` trains. Each step is set against the last and the first.
 * At the end, all groups get lists from a third of the bitext, which `subtrees count` parses with that model.
 */
async function ablation(language: string): Promise<void> {
  if (!existsSync(work(`${language}-bilingual.model`))) await translation(language);
  const { data: model } = await loadModel<Required<BilingualParser>>(work(`${language}-bilingual.model`));
  const translated = async (name: string): Promise<ParserInput[]> => {
    const targets = await readSentences(half(language, name));
    return (await readSentences(half('en', name))).map((tree, n) => {
      const [source, target] = [bareSentence(tree), targets[n]];
      const alignment = alignPair(model.aligner, { source, target });
      return { sentence: target, translation: translationOf(model, source, alignment) };
    });
  };
  const examples = (await translated('dev')).map(({ sentence, translation }) => ({
    sentence,
    translations: translation ? [translation] : [],
  }));
  const inputs = await translated('test');
  const gold = inputs.map(({ sentence }) => sentence);
  const { tagger, parser } = model.target;
  const taggings = new Map<boolean, ReturnType<typeof tagWithAndWithoutTranslation>>();
  const marks = (without: string[], subtrees = parser.subtrees): boolean[] => {
    const key = without.includes(TRANSLATION_TAGS);
    const tagging = taggings.get(key) ?? tagWithAndWithoutTranslation(examples, { guide: tagger.guide, without });
    taggings.set(key, tagging);
    const ablated = trainStackedParser(tagging.taggedExamples, { without, subtrees });
    const parses = inputs.map(({ sentence, translation }) =>
      parse(ablated, tagged(tagging, { sentence: bareSentence(sentence), translation })),
    );
    return rightHeads(parses, gold);
  };
  const earlier: boolean[][] = [];
  STEPS.forEach((groups, step) => {
    const right = marks(STEPS.slice(step + 1).flat());
    compare(`${language} + ${groups.join(' ') || 'nothing'}`, right, step ? [earlier[step - 1], earlier[0]] : []);
    earlier.push(right);
  });
  const [source, target] = bitext(language);
  const options = ['--model', work(`${language}-bilingual.model`), '--shard', '1/3', '-o', work('third.counts')];
  const run = twintree('subtrees', 'count', target, '--source', source, ...options);
  console.log(`subtrees count --model: ${rate(Math.round(wordsIn(source, target) / 3), run)}`);
  compare(`${language} with a third of the bitext`, marks([], loadSubtrees(work('third.counts'))), earlier.slice(-1));
}

/** A file several times over. In CoNLL-U each copy's words get their own ending, so that no subtree is shared. */
function repeated(file: string, copies: number): string {
  const [text, larger] = [readFileSync(file, 'utf8'), work(`repeated-${path.basename(file)}`)];
  writeFileSync(larger, '');
  for (let copy = 0; copy < copies; copy++) {
    // Digits would all be counted as 0.
    const ending = String(copy).replace(/\d/g, (digit) => 'abcdefghij'[Number(digit)]);
    appendFileSync(larger, file.endsWith('.conllu') ? text.replace(/^\d+\t[^\t]+/gm, `$&~${ending}`) : text);
  }
  return larger;
}

const wordsIn = (...files: string[]): number =>
  files.reduce((sum, file) => {
    const word = file.endsWith('.conllu') ? /^\d+\t/gm : /\S+/g;
    return sum + (readFileSync(file, 'utf8').match(word)?.length ?? 0);
  }, 0);

const rate = (words: number, run: Run): string =>
  `${words} words, ${Math.round(words / run.cpuSeconds)} a second, ${cost(run)}`;

/** Counts parsed and linked pairs: copies of PUD, as many words as the bitext has and ten times that. */
function counting(language: string): void {
  const files = ['pud/en.conllu', `pud/${language}.conllu`, `bench/auto/en-${language}.align`].map(corpus);
  const words = wordsIn(files[0], files[1]);
  for (const times of [1, 10]) {
    const copies = times * Math.ceil(wordsIn(...bitext(language)) / words);
    const [source, target, links] = files.map((file) => repeated(file, copies));
    const run = twintree('subtrees', 'count', target, '--source', source, '--links', links, '-o', work('counts'));
    console.log(`subtrees count, ${times} times: ${rate(copies * words, run)}`);
  }
}

/** Parses the bitext's target side, and copies of it, with the model that `translation` trains as its baseline. */
async function streaming(language: string): Promise<void> {
  const model = work(`${language}-baseline.model`);
  if (!existsSync(model)) await translation(language);
  const [, text] = bitext(language);
  for (const file of [text, repeated(text, Number(process.env.COPIES ?? 10))])
    console.log(`annotate: ${rate(wordsIn(file), twintree('annotate', model, file, '-o', work('streamed.conllu')))}`);
}

const PARTS: Record<string, (language: string) => unknown> = {
  alone,
  translation,
  projected,
  ablation,
  counting,
  streaming,
};

async function main([part = 'alone', ...languages]: string[]): Promise<void> {
  if (!Object.hasOwn(PARTS, part)) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  for (const language of languages.length ? languages : ['de', 'fr', 'zh']) await PARTS[part](language);
}

void main(process.argv.slice(2));
