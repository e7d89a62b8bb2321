// Entity F1 on all of PUD: alone, with the translation, and by each method.
import { writeFileSync } from 'node:fs';
import type { AlignmentModel } from '../../server/src/align/aligner';
import type { AlignedPair, Side } from '../../server/src/corpus/pair';
import { quietly } from '../../server/src/corpus/progress';
import type { Sentence } from '../../server/src/corpus/sentence';
import { iob } from '../../server/src/formats/iob';
import { entityLists, type EntityModel, type JointTagger, tagJointly } from '../../server/src/multiview/entities';
import { analyseJointly, type Rule, RULES } from '../../server/src/multiview/view';
import { type EntityTagger, findEntities } from '../../server/src/tag/entities/tagger';
import { readSentences } from '../../server/src/workspace/storage/files';
import { loadModel } from '../../server/src/workspace/storage/model-file';
import { trainEntities } from '../../server/src/workspace/training/entity-training';
import { loadTrainingData } from '../../server/src/workspace/training/training-data';
import { corpus, score, scratch } from '../support';
import { bitextOf, linkedBy, readPairs, timed, trained } from './common';

type JointModel = JointTagger & { aligner: AlignmentModel };

export const goldFile = (language: string): string => corpus(`bench/entities/pud.${language}.iob`);
const treebankOf = (language: string): string => corpus(`bench/entities/train.${language}.iob`);

function report(language: string, name: string, sentences: Sentence[]): void {
  const file = scratch(`multiview/${language}.${name}.iob`);
  writeFileSync(file, iob.write(sentences.map((sentence) => ({ sentence }))));
  console.log(language, name, JSON.stringify(score('spans', goldFile(language), file)));
}

export const taggedAlone = async (language: string, tagger: EntityTagger): Promise<Sentence[]> =>
  (await readSentences(goldFile(language))).map(({ words }) => ({ words, chunks: findEntities(tagger, { words }) }));

async function reportAlone(language: string, name: string, tagger: EntityTagger): Promise<void> {
  report(language, name, await taggedAlone(language, tagger));
}

function reportBoth(language: string, name: string, analyses: Record<Side, { sentence: Sentence }>[]): void {
  const on = (side: Side): Sentence[] => analyses.map((analysis) => analysis[side].sentence);
  report(language, name, on('target'));
  report('en', `${name}-with-${language}`, on('source'));
}

export const testPairs = async (language: string, aligner: AlignmentModel): Promise<AlignedPair[]> =>
  linkedBy(aligner, await readPairs(goldFile('en'), goldFile(language)));

export async function monolingualTagger(language: string): Promise<EntityTagger> {
  const file = trained(`${language}.alone.entities`, 'entities', '--treebank', treebankOf(language));
  return (await loadModel<EntityModel>(file)).data.target.tagger;
}

export async function defaultModel(language: string): Promise<JointModel> {
  const treebanks = ['--treebank', treebankOf(language), '--source-treebank', treebankOf('en')];
  const file = trained(`${language}.entities`, 'entities', ...treebanks, '--bitext', ...bitextOf(language));
  return (await loadModel<JointModel>(file)).data;
}

/** The default method. An empty cache folder gives the time of a first run. */
export async function entities(language: string): Promise<void> {
  for (const own of ['en', language]) await reportAlone(own, 'treebank', await monolingualTagger(own));
  const model = await defaultModel(language);
  await reportAlone(language, 'multiview-alone', model.target.tagger);
  await reportAlone('en', `multiview-alone-from-${language}`, model.source.tagger);
  const lists = timed(language, await testPairs(language, model.aligner), (pair) => {
    const analyses = tagJointly(model, pair, 5);
    for (const analysis of analyses) analysis.explain();
    return analyses[0];
  });
  reportBoth(language, 'multiview', lists);
}

async function trainerFor(language: string): Promise<(method: string) => Promise<EntityModel>> {
  const files = { treebank: [treebankOf(language)], sourceTreebank: [treebankOf('en')], bitext: [bitextOf(language)] };
  const data = await loadTrainingData(files);
  return (method) => trainEntities(data, method, quietly);
}

export const entityBaselines =
  (...methods: string[]) =>
  async (language: string): Promise<void> => {
    const train = await trainerFor(language);
    for (const method of methods) await reportAlone(language, method, (await train(method)).target.tagger);
  };

/** The paper's four rules, and `joint`, all over the same two taggers. */
export async function entityRules(language: string): Promise<void> {
  const train = await trainerFor(language);
  const model = (await train('agreement')) as JointModel;
  await reportAlone('en', `monolingual-from-${language}`, model.source.tagger);
  if (model.target.weakened) await reportAlone(language, 'weakened', model.target.weakened);
  const pairs = await testPairs(language, model.aligner);
  const lists = pairs.map((pair) => entityLists(model, pair));
  for (const rule of Object.keys(RULES) as Rule[]) {
    reportBoth(
      language,
      rule,
      lists.map((each) => analyseJointly(model.view, rule, each)[0]),
    );
  }
  const joint = (await train('joint')) as JointModel;
  reportBoth(
    language,
    'joint',
    pairs.map((pair) => tagJointly(joint, pair)[0]),
  );
}
