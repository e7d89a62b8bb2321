import type { AlignerOptions, AlignmentModel } from '../align/aligner';
import type { Alignment, Pair } from '../corpus/pair';
import { type JobOptions, runJob } from './threads';

export interface AlignedCorpus {
  model: AlignmentModel;
  /** One for each pair, without the extra bitext. */
  alignments: Alignment[];
}

export function alignCorpus(
  pairs: readonly Pair[],
  { bitext, confirmed, progress, signal }: AlignerOptions & JobOptions = {},
): Promise<AlignedCorpus> {
  return runJob('alignment', { pairs, bitext, confirmed }, { progress, signal });
}
