// Entity F1 on all of PUD: alone, with the translation, and by each method.
import { writeFileSync } from 'node:fs';
import { alignPair, type AlignmentModel } from '../../server/src/align/aligner';
import type { AlignedPair, Side } from '../../server/src/corpus/pair';
import { quietly } from '../../server/src/corpus/progress';
import { formsOf, type Sentence, sentenceOf } from '../../server/src/corpus/sentence';
import { iob } from '../../server/src/formats/iob';
import { entityLists, type EntityModel, type JointTagger, tagJointly } from '../../server/src/multiview/entities';
import { analyseJointly, type Rule, RULES } from '../../server/src/multiview/view';
import { type EntityTagger, findEntities } from '../../server/src/tag/entities/tagger';
import { trainEntities } from '../../server/src/workspace/training/entity-training';
import { readSentences } from '../../server/src/workspace/storage/files';
import { loadModel } from '../../server/src/workspace/storage/model-file';
import { loadTrainingData } from '../../server/src/workspace/training/training-data';
import { corpus, score, scratch, twintree } from '../support';

export const goldFile = (language: string): string => corpus(`bench/entities/pud.${language}.iob`);
export const outputFile = (language: string, name: string): string => scratch(`multiview/${language}.${name}.iob`);
export const modelFile = (language: string): string => scratch(`multiview/${language}.entities`);
export const bitextOf = (language: string): [string, string] => [
  corpus(`bench/bitext/en-${language}.src`),
  corpus(`bench/bitext/en-${language}.tgt`),
];
const treebankOf = (language: string): string => corpus(`bench/entities/train.${language}.iob`);

export const bare = (sentence: Sentence): Sentence => sentenceOf(formsOf(sentence));

function report(language: string, name: string, sentences: Sentence[]): void {
  writeFileSync(outputFile(language, name), iob.write(sentences.map((sentence) => ({ sentence }))));
  console.log(language, name, score('spans', goldFile(language), outputFile(language, name)));
}

async function reportAlone(language: string, name: string, tagger: EntityTagger): Promise<void> {
  const sentences = (await readSentences(goldFile(language))).map(bare);
  report(
    language,
    name,
    sentences.map((sentence) => ({ ...sentence, chunks: findEntities(tagger, sentence) })),
  );
}

function reportBoth(language: string, name: string, analyses: Record<Side, { sentence: Sentence }>[]): void {
  report(
    language,
    name,
    analyses.map(({ target }) => target.sentence),
  );
  report(
    'en',
    `${name}-with-${language}`,
    analyses.map(({ source }) => source.sentence),
  );
}

export async function testPairs(language: string, aligner: AlignmentModel): Promise<AlignedPair[]> {
  const [sources, targets] = await Promise.all(['en', language].map((each) => readSentences(goldFile(each))));
  return sources.map((source, n) => {
    const pair = { source: bare(source), target: bare(targets[n]) };
    return { ...pair, ...alignPair(aligner, pair) };
  });
}

export type JointModel = JointTagger & { aligner: AlignmentModel };

/** The default method, through the command line. An empty cache folder gives the time of a first run. */
export async function entities(language: string): Promise<void> {
  for (const own of language === 'de' ? ['en', language] : [language]) {
    const model = await trainEntities(await loadTrainingData({ treebank: [treebankOf(own)] }), 'multiview', quietly);
    await reportAlone(own, 'treebank', model.target.tagger);
  }
  const data = [
    '--treebank',
    treebankOf(language),
    '--source-treebank',
    treebankOf('en'),
    '--bitext',
    ...bitextOf(language),
  ];
  const { cpuSeconds, wallSeconds, peakMegabytes } = twintree('train', 'entities', ...data, '-o', modelFile(language));
  console.log(language, 'training', { cpuSeconds, wallSeconds, peakMegabytes });
  const { data: model } = await loadModel<JointModel>(modelFile(language));
  await reportAlone(language, 'multiview-alone', model.target.tagger);
  await reportAlone('en', `multiview-alone-from-${language}`, model.source.tagger);
  const pairs = await testPairs(language, model.aligner);
  const start = process.cpuUsage();
  for (const pair of pairs) for (const analysis of tagJointly(model, pair, 5)) analysis.explain();
  const { user, system } = process.cpuUsage(start);
  console.log(language, 'CPU milliseconds a pair', ((user + system) / 1000 / pairs.length).toFixed(1));
  reportBoth(
    language,
    'multiview',
    pairs.map((pair) => tagJointly(model, pair)[0]),
  );
}

export async function compareEntityMethods(language: string): Promise<void> {
  const files = { treebank: [treebankOf(language)], sourceTreebank: [treebankOf('en')], bitext: [bitextOf(language)] };
  const data = await loadTrainingData(files);
  const train = (method: string): Promise<EntityModel> => trainEntities(data, method, quietly);
  const model = (await train('agreement')) as JointModel;
  await reportAlone(language, 'monolingual', model.target.tagger);
  await reportAlone('en', `monolingual-from-${language}`, model.source.tagger);
  if (model.target.weakened) await reportAlone(language, 'weakened', model.target.weakened);
  const lists = (await testPairs(language, model.aligner)).map((pair) => entityLists(model, pair));
  for (const rule of Object.keys(RULES) as Rule[]) {
    reportBoth(
      language,
      rule,
      lists.map((each) => analyseJointly(model.view, rule, each)[0]),
    );
  }
  for (const method of ['self-training', 'projection', 'retrained']) {
    await reportAlone(language, method, (await train(method)).target.tagger);
  }
}
