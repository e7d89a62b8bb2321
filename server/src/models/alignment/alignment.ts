import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { serialize } from 'node:v8';
import { type AlignerOptions, type AlignmentModel, encode, type Outcome } from '../../methods/align/aligner';
import type { Encoded } from '../../methods/align/bitext';
import { alignmentAt } from '../../methods/align/decoding';
import type { Alignment, Pair } from '../../corpus/pair';
import { cached } from '../../runtime/cache';
import { type JobOptions, runJob, workerFile } from '../../runtime/jobs';

export interface AlignedCorpus {
  model: AlignmentModel;
  /** One for each pair, without the extra bitext. */
  alignments: Alignment[];
}

/** A smaller corpus is aligned about as quickly as it is read from the cache. */
const WORTH_CACHING = 3000;

/** Only the aligner's own code is part of the key, so that the result outlives changes to other methods. */
async function keyOf(encoded: Encoded): Promise<string> {
  const hash = createHash('sha256').update(await readFile(workerFile('alignment')));
  return `alignment-${hash.update(serialize(encoded)).digest('hex').slice(0, 32)}`;
}

/** Trains on the pairs and aligns them, in workers. */
export async function alignCorpus(
  pairs: readonly Pair[],
  options: AlignerOptions & JobOptions = {},
): Promise<AlignedCorpus> {
  const encoded = encode(pairs, options);
  const align = (): Promise<Outcome> => runJob('alignment', encoded, options);
  const isLarge = encoded.bitext.sourceLengths.length >= WORTH_CACHING;
  const { model, decoded } = await (isLarge ? cached(await keyOf(encoded), align) : align());
  return { model, alignments: pairs.map((_, n) => alignmentAt(decoded, n)) };
}
