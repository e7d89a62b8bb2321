// `twintree train`: a model file from whatever data there is.
import { access } from 'node:fs/promises';
import { Refusal } from '../../corpus/refusal';
import { saveModel, type StoredModel } from '../../models/model-file';
import type { TrainingFiles, TrainingRequest, TrainingSettings } from '../../models/training';
import { type JobOptions, runJob } from '../../runtime/jobs';
import { checkOutputs } from '../../runtime/outputs';
import { tagSetsNear } from '../setup/configuration-reader';

export interface TrainOptions extends TrainingFiles, TrainingSettings, JobOptions {
  /** A parser is of dependency trees or of phrase trees, as its treebank is. */
  kind: 'tagger' | 'chunker' | 'parser' | 'entities' | 'reranker';
  /** Where to write the model. */
  output: string;
  /** A paper's variant or a baseline instead of the best method. `twintree train KIND --help` lists them. */
  method?: string;
}

/**
 * Trains a model in a worker, which the signal stops at once, and writes it to `output` only when it is whole.
 * Throws a `Refusal` that says what is missing if the data is not enough for the method.
 */
export async function train(options: TrainOptions): Promise<void> {
  const { kind, output, method, progress, signal, treebank, sourceTreebank, bitext, parallel, nbest, ...settings } =
    options;
  const named = [treebank, sourceTreebank, bitext, parallel, nbest].flatMap((files = []) => files.flat());
  if (named.length === 0) throw new Refusal('There is nothing to learn from. Add --help to see the options for data.');
  // Some settings name files too, such as the model to start from.
  checkOutputs([output], [...named, settings.subtrees, settings.targetModel, settings.sourceModel, settings.predicted]);
  // A wrong path should not come to light only after minutes of training.
  await Promise.all(named.map((file) => access(file)));
  const files = { treebank, sourceTreebank, bitext, parallel, nbest };
  const request = { kind, files, tagSets: tagSetsNear(named[0]), method, settings };
  await saveModel(output, await runJob<TrainingRequest, StoredModel>('training', request, { progress, signal }));
}
