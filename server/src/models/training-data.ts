import { Refusal } from '../corpus/refusal';
import { formatCount } from '../corpus/wording';
import { readAll, readCandidates, readSentences } from '../runtime/files';
import type { TrainingData, TrainingFiles } from './training';
import { readBitexts, readTranslated } from './translations';

export async function loadTrainingData(files: TrainingFiles): Promise<TrainingData> {
  const data = {
    treebank: await readAll(files.treebank, (file) => readSentences(file)),
    sourceTreebank: await readAll(files.sourceTreebank, (file) => readSentences(file)),
    bitext: await readBitexts(files.bitext),
    parallel: await readAll(files.parallel, ([source, target]) => readTranslated(source, target, { raw: 'detect' })),
    nbest: await readAll(files.nbest, (file) => readCandidates(file)),
  };
  if (files.nbest?.length && data.nbest.length !== data.parallel.length) {
    const [lists, sentences] = [data.nbest, data.parallel].map(({ length }) => formatCount(length));
    throw new Refusal(
      `${files.nbest.join(', ')}: there are ${lists} lists, but --parallel gives ${sentences} sentences. Each needs one list.`,
    );
  }
  return data;
}
