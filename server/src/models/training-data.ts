import path from 'node:path';
import { Refusal } from '../corpus/refusal';
import type { TagTable } from '../corpus/tagsets';
import { formatCount } from '../corpus/wording';
import { findConfiguration } from '../engine/setup/configuration';
import { readBitext, readCandidates, readSentences } from '../runtime/files';
import type { TrainingData, TrainingFiles } from './training';
import { readTranslated } from './translations';

/** One file after another, so that only one document is held at a time. */
async function readAll<File, Item>(files: File[] = [], read: (file: File) => Promise<Item[]>): Promise<Item[]> {
  let items: Item[] = [];
  for (const file of files) items = items.concat(await read(file));
  return items;
}

export const readBitexts = (files: TrainingFiles['bitext']): Promise<TrainingData['bitext']> =>
  readAll(files, ([source, target]) => readBitext(source, source === target ? undefined : target, { raw: 'detect' }));

export async function tagSetsNear(file: string | undefined): Promise<TagTable[]> {
  const name = file && findConfiguration(path.dirname(path.resolve(file)));
  return name ? (await import('../engine/setup/configuration-reader')).readConfiguration(name).tagSets : [];
}

export async function loadTrainingData(files: TrainingFiles): Promise<TrainingData> {
  const data = {
    treebank: await readAll(files.treebank, (file) => readSentences(file)),
    sourceTreebank: await readAll(files.sourceTreebank, (file) => readSentences(file)),
    bitext: await readBitexts(files.bitext),
    parallel: await readAll(files.parallel, ([source, target]) => readTranslated(source, target, { raw: 'detect' })),
    nbest: await readAll(files.nbest, (file) => readCandidates(file)),
    tagSets: await tagSetsNear(Object.values(files).flat(2).find(Boolean)),
  };
  if (files.nbest?.length && data.nbest.length !== data.parallel.length) {
    const [lists, sentences] = [data.nbest, data.parallel].map(({ length }) => formatCount(length));
    throw new Refusal(
      `${files.nbest.join(', ')}: there are ${lists} lists, but --parallel gives ${sentences} sentences. Each needs one list.`,
    );
  }
  return data;
}
