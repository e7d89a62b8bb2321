// All the data of `train`, read from its files.
import type { Pair } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import { formatCount } from '../corpus/wording';
import { readAll, readCandidates, readSentences } from '../runtime/files';
import { readBitexts, withTranslations } from './pairing';
import type { FilePair, TrainingData, TrainingFiles } from './training';

const readTranslated = async ([source, target]: FilePair): Promise<Pair[]> =>
  withTranslations(await readSentences(source, { raw: 'detect' }), await readSentences(target), [source, target]);

export async function loadTrainingData(files: TrainingFiles): Promise<TrainingData> {
  const data = {
    treebank: await readAll(files.treebank, readSentences),
    sourceTreebank: await readAll(files.sourceTreebank, readSentences),
    bitext: await readBitexts(files.bitext),
    parallel: await readAll(files.parallel, readTranslated),
    nbest: await readAll(files.nbest, readCandidates),
  };
  if (files.nbest?.length && data.nbest.length !== data.parallel.length) {
    const [lists, sentences] = [data.nbest, data.parallel].map(({ length }) => formatCount(length));
    throw new Refusal(
      `${files.nbest.join(', ')}: there are ${lists} lists, but --parallel gives ${sentences} sentences. Each needs one list.`,
    );
  }
  return data;
}
