// "Improve Models from Bitext": the whole loop for the language of the file at hand.
import path from 'node:path';
import { otherSide, type Pair } from '../../../corpus/pair';
import { Refusal } from '../../../corpus/refusal';
import { PHRASE_TYPES } from '../../../formats/conllu/write';
import { hasTree } from '../../../methods/multiview/parsers';
import { saveModel } from '../../../models/model-file';
import type { Improvement, ImprovementRequest } from '../../../models/recipes/improvement.worker';
import { modelPath } from '../../../models/registry';
import { stampOf } from '../../../runtime/folders';
import { runJob } from '../../../runtime/jobs';
import type { Session } from '../../editor/session';
import type { PairView } from '../../parallel/types';
import { isPaired } from '../../parallel/units';
import { locationsAt, locationsOf } from '../locations';

type Task = ImprovementRequest['task'];

const TITLES = { entities: 'entity tagger', parser: 'parser' };

/** `hasSourceModel` says whether the translation's language has a model for a task. */
function tasksFor(pairs: Pair[], hasBitext: boolean, hasSourceModel: (task: Task) => boolean): Task[] {
  const hasEntities = pairs.some(({ source }) => source.chunks?.some(({ type }) => !PHRASE_TYPES.test(type)));
  const hasSourceTrees = hasSourceModel('parser') || pairs.some(({ source }) => hasTree(source));
  const hasUnparsed = hasBitext || pairs.some(({ target }) => !hasTree(target));
  const isPossible = {
    entities: hasEntities || hasSourceModel('entities'),
    parser: hasSourceTrees && hasUnparsed && pairs.some(({ target }) => hasTree(target)),
  };
  return (['entities', 'parser'] as const).filter((task) => isPossible[task]);
}

export interface ImprovedModel extends Omit<Improvement, 'model'> {
  /** What the model is, and its file's name. */
  title: string;
  name: string;
  saved: boolean;
}

/** Trains each model that the corpus allows, and saves it where the registry finds it unless it may be worse. */
export async function* improveModels(session: Session, view: PairView): AsyncGenerator<ImprovedModel> {
  const { parallel, side, target } = view;
  const pairs = parallel.units
    .filter(isPaired)
    .map((unit) => ({ source: unit[otherSide(side)].sentence, target: unit[side].sentence }));
  if (pairs.length === 0) throw new Refusal(`No translation of ${target.file.name} was found.`);
  const bitext = parallel.plan.bitext?.map((files): [string, string] => [files[otherSide(side)], files[side]]);
  const sourceModelFor = (task: Task): string | undefined =>
    [modelPath(task, locationsOf(parallel, otherSide(side)))].find((file) => stampOf(file) !== undefined);
  const tasks = tasksFor(pairs, !!bitext?.length, (task) => sourceModelFor(task) !== undefined);
  if (tasks.length === 0) {
    throw new Refusal(
      'There is nothing to improve. That takes entities in the translation, or else trees on both sides and some unparsed pairs, such as a "bitext" in twintree.json.',
    );
  }
  for (const task of tasks) {
    const modelFile = modelPath(task, locationsAt(view));
    const request = { task, pairs, bitext, modelFile, sourceModel: sourceModelFor(task) };
    const { model, hadModel, measured } = await session.client.run(
      `Improving the ${TITLES[task]}`,
      (progress, signal) => runJob<ImprovementRequest, Improvement>('improvement', request, { progress, signal }),
    );
    const saved = measured ? measured.after >= measured.before : !hadModel;
    if (saved) await saveModel(modelFile, model);
    session.redraw(parallel);
    yield { title: TITLES[task], name: path.basename(modelFile), hadModel, measured, saved };
  }
}
