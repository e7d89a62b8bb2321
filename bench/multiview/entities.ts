// Entity F1 on all of PUD, from the command line: alone, with the translation, and by each method.
import type { AlignmentModel } from '../../server/src/methods/align/aligner';
import type { AlignedPair } from '../../server/src/corpus/pair';
import { type JointTagger, tagJointly } from '../../server/src/methods/multiview/entities';
import { RULES } from '../../server/src/methods/multiview/view';
import { loadModel } from '../../server/src/models/model-file';
import { corpus } from '../support';
import { bitextOf, linkedBy, readPairs, reportAlone, reportJoint, type TestSet, trained } from './common';

export const PUD: TestSet = { measure: 'spans', goldOf: (language) => corpus(`bench/entities/pud.${language}.iob`) };

const treebankOf = (language: string): string => corpus(`bench/entities/train.${language}.iob`);

export const fromTreebank = (language: string): string =>
  trained(`${language}.treebank.entities`, 'entities', '--treebank', treebankOf(language));

/** Without a method, the default one. */
function taggerBy(language: string, method?: string): string {
  const data = ['--treebank', treebankOf(language), '--source-treebank', treebankOf('en')];
  const options = ['--bitext', ...bitextOf(language), ...(method ? ['--method', method] : [])];
  return trained(`${language}.${method ?? 'default'}.entities`, 'entities', ...data, ...options);
}

export async function linkedPud(language: string): Promise<{ model: JointTagger; pairs: AlignedPair[] }> {
  const { data: model } = await loadModel<JointTagger & { aligner: AlignmentModel }>(taggerBy(language));
  return { model, pairs: linkedBy(model.aligner, await readPairs(PUD.goldOf('en'), PUD.goldOf(language))) };
}

/** What the panel asks for. */
async function reportLatency(language: string): Promise<void> {
  const { model, pairs } = await linkedPud(language);
  const start = process.cpuUsage();
  for (const pair of pairs) for (const analysis of tagJointly(model, pair, 5)) analysis.explain();
  const { user, system } = process.cpuUsage(start);
  console.log(language, 'CPU milliseconds a pair', ((user + system) / 1000 / pairs.length).toFixed(1));
}

/** The default method. An empty cache folder gives the time of a first run. */
export async function entities(language: string): Promise<void> {
  const model = taggerBy(language);
  await reportAlone(PUD, language, model);
  await reportJoint(PUD, language, model);
  for (const own of [language, 'en']) await reportAlone(PUD, own, fromTreebank(own));
  await reportLatency(language);
}

export async function entityBaselines(language: string): Promise<void> {
  for (const method of ['self-training', 'projection']) await reportAlone(PUD, language, taggerBy(language, method));
}

/** The paper's four rules, and its retraining. They share one pair of full taggers. */
export async function entityRules(language: string): Promise<void> {
  await reportAlone(PUD, language, taggerBy(language, 'uniform'));
  for (const rule of Object.keys(RULES)) await reportJoint(PUD, language, taggerBy(language, rule));
  await reportAlone(PUD, language, taggerBy(language, 'retrained'));
}
