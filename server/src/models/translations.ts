// The translation of each sentence, for the commands that take them from files.
import { statSync } from 'node:fs';
import type { Pair } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import type { Sentence } from '../corpus/sentence';
import { formatCount } from '../corpus/wording';
import { readAll, readBitext, type ReadOptions, readSentences, streamSentences, tell } from '../runtime/files';
import { pairSentences } from '../methods/align/sentence-pairing';
import type { FilePair } from './training';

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

/** `options` are for the source. */
export const readTranslated = async (source: string, target: string, options: ReadOptions = {}): Promise<Pair[]> =>
  withTranslations(await readSentences(source, options), await readSentences(target), [source, target]);
