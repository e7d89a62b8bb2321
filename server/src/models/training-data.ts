// What training and annotation read from files: sentences with their translations, and all the data of `train`.
import { statSync } from 'node:fs';
import type { Pair } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import type { Sentence } from '../corpus/sentence';
import { formatCount } from '../corpus/wording';
import { pairSentences } from '../methods/align/sentence-pairing';
import { readAll, readBitext, readCandidates, type ReadOptions, readSentences, tell } from '../runtime/files';
import { streamSentences } from '../runtime/streamed-files';
import type { FilePair, TrainingData, TrainingFiles } from './training';

export const readBitexts = (files?: FilePair[]): Promise<Pair[]> =>
  readAll(files, ([source, target]) => readBitext(source, source === target ? undefined : target, { raw: 'detect' }));

/** A pair for each target sentence. One whose id the source lacks gets an empty translation. */
export function withTranslations(sources: Sentence[], targets: Sentence[], [sourceFile, targetFile]: string[]): Pair[] {
  const { by, partners } = pairSentences(sources, targets);
  if (by === 'position' && sources.length !== targets.length) {
    const [have, need] = [sources, targets].map(({ length }) => formatCount(length));
    throw new Refusal(
      `${sourceFile}: this file has ${have} sentences, but ${targetFile} has ${need}. They must pair one to one.`,
    );
  }
  if (by === 'position') return targets.map((target, n) => ({ source: sources[n], target }));
  const missing = partners.filter((partner) => partner < 0).length;
  if (missing) tell(`${sourceFile}: no ${by} here matches ${formatCount(missing)} of the sentences in ${targetFile}.`);
  return targets.map((target, n) => ({ source: sources[partners[n]] ?? { words: [] }, target }));
}

/** Whether `withTranslations` would pair the files' sentences in their order, so that both can be streamed. */
export async function pairInOrder(source: string, target: string, options: ReadOptions): Promise<boolean> {
  // A pipe cannot be read twice.
  if (![source, target].every((file) => statSync(file).isFile())) return false;
  const sources = streamSentences(source, options);
  try {
    for await (const { id, parallelId } of streamSentences(target, { tokenize: options.tokenize })) {
      const { done, value } = await sources.next();
      if (done) return false;
      const [own, other] = parallelId && value.parallelId ? [parallelId, value.parallelId] : [id, value.id];
      if (own !== undefined && other !== undefined && own !== other) return false;
    }
    return (await sources.next()).done === true;
  } finally {
    await sources.return(undefined);
  }
}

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
