import { Refusal } from '../corpus/refusal';
import type { StoredModel } from './model-file';
import { serveJob } from '../runtime/jobs';
import type { TrainingRequest } from './training';
import { loadTrainingData } from './training-data';
import { kindToTrain } from './kinds';

serveJob<TrainingRequest, StoredModel>(async (request, progress) => {
  progress('Reading the files', 0);
  const data = { ...(await loadTrainingData(request.files)), tagSets: request.tagSets };
  const kind = kindToTrain(request.kind, data);
  const methods = Object.keys(kind.methods);
  const { method = methods[0], settings } = request;
  if (!methods.includes(method)) {
    throw new Refusal(`The kind "${kind.name}" has no method "${method}". It has: ${methods.join(', ')}.`);
  }
  return { kind: kind.name, data: await kind.train(data, { method, settings, progress }) };
});
