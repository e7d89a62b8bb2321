// "Improve Models from Bitext": the whole loop for the language of the file at hand.
import path from 'node:path';
import type { CommandArguments } from '../../../../protocol/requests';
import { otherSide, type Pair } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import { PHRASE_TYPES } from '../../formats/conllu/write';
import { hasTree } from '../../methods/multiview/parsers';
import type { Improvement, ImprovementRequest } from '../../models/recipes/improvement';
import { saveModel } from '../../models/model-file';
import { isPaired } from '../../engine/parallel/units';
import { stampOf } from '../../runtime/folders';
import { runJob } from '../../runtime/jobs';
import type { Server } from '../server';
import { modelFileOf, type Task } from './models';

const TITLES = { entities: 'entity tagger', parser: 'parser' };

/** `taught` says whether the translation's language has a model for a task. */
function tasksFor(pairs: Pair[], hasBitext: boolean, taught: (task: Task) => boolean): Task[] {
  const hasEntities = pairs.some(({ source }) => source.chunks?.some(({ type }) => !PHRASE_TYPES.test(type)));
  const hasTeacher = taught('parser') || pairs.some(({ source }) => hasTree(source));
  const hasUnparsed = hasBitext || pairs.some(({ target }) => !hasTree(target));
  const isPossible = {
    entities: hasEntities || taught('entities'),
    parser: hasTeacher && hasUnparsed && pairs.some(({ target }) => hasTree(target)),
  };
  return (['entities', 'parser'] as const).filter((task) => isPossible[task]);
}

/** A model is kept only if it is known to be no worse, or if there is nothing that it could be worse than. */
function verdictOn({ measured, hadModel }: Improvement, task: Task, name: string): { keep: boolean; message: string } {
  if (!measured) {
    const outcome = hadModel ? `${name} stays as it was` : `it is in ${name}, unmeasured`;
    return {
      keep: !hadModel,
      message: `There is too little annotation to measure the new ${TITLES[task]}, so ${outcome}.`,
    };
  }
  const { measure, sentences, before, after } = measured;
  // A notification shows only its beginning, so the figures come first.
  const figures = `held-out ${measure}: ${before.toFixed(1)} before, ${after.toFixed(1)} after.`;
  const keep = after >= before;
  const outcome = keep
    ? `It is in ${name}.`
    : `It got worse, so ${hadModel ? `${name} stays as it was` : 'it was not saved'}.`;
  return {
    keep,
    message: `The ${TITLES[task]}'s ${figures} ${outcome} ${formatCount(sentences)} sentences were held out.`,
  };
}

export async function improveModels(server: Server, args: CommandArguments): Promise<void> {
  const { parallel, side, target } = server.requireContext(args);
  const pairs = parallel.units
    .filter(isPaired)
    .map((unit) => ({ source: unit[otherSide(side)].sentence, target: unit[side].sentence }));
  if (pairs.length === 0) throw new Refusal(`No translation of ${target.file.name} was found.`);
  const bitext = parallel.plan.bitext?.map((files): [string, string] => [files[otherSide(side)], files[side]]);
  const teacherFor = (task: Task): string | undefined =>
    [modelFileOf(parallel, otherSide(side), task)].find((file) => stampOf(file) !== undefined);
  const tasks = tasksFor(pairs, !!bitext?.length, (task) => teacherFor(task) !== undefined);
  if (tasks.length === 0) {
    throw new Refusal(
      'There is nothing to improve. That takes entities in the translation, or else trees on both sides and some unparsed pairs, such as a "bitext" in twintree.json.',
    );
  }
  for (const task of tasks) {
    const modelFile = modelFileOf(parallel, side, task);
    const request = { task, pairs, bitext, modelFile, sourceModel: teacherFor(task) };
    const improvement = await server.client.run(`Improving the ${TITLES[task]}`, (progress, signal) =>
      runJob<ImprovementRequest, Improvement>('improvement', request, { progress, signal }),
    );
    const { keep, message } = verdictOn(improvement, task, path.basename(modelFile));
    if (keep) await saveModel(modelFile, improvement.model);
    server.client.say(message);
    server.redraw(parallel);
  }
}
