import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { AlignerOptions, AlignmentModel } from '../align/aligner';
import type { Alignment, Pair } from '../corpus/pair';
import { formsOf } from '../corpus/sentence';
import { cached } from './cache';
import { type JobOptions, runJob, workerFile } from './threads';

export interface AlignedCorpus {
  model: AlignmentModel;
  /** One for each pair, without the extra bitext. */
  alignments: Alignment[];
}

/** A smaller corpus is aligned about as quickly as it is read from the cache. */
const WORTH_CACHING = 3000;

export async function alignCorpus(
  pairs: readonly Pair[],
  { bitext = [], confirmed, progress, signal }: AlignerOptions & JobOptions = {},
): Promise<AlignedCorpus> {
  const align = (): Promise<AlignedCorpus> => runJob('alignment', { pairs, bitext, confirmed }, { progress, signal });
  if (pairs.length + bitext.length < WORTH_CACHING) return align();
  const hash = createHash('sha256').update(await readFile(workerFile('alignment')));
  hash.update(JSON.stringify([pairs.length, confirmed]));
  for (const { source, target } of [...pairs, ...bitext])
    hash.update(JSON.stringify([formsOf(source), formsOf(target)]));
  return cached(`alignment-${hash.digest('hex').slice(0, 32)}`, align);
}
