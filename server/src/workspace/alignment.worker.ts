import { type AlignerOptions, alignPair, trainAligner } from '../align/aligner';
import type { Pair } from '../corpus/pair';
import type { AlignedCorpus } from './alignment';
import { serveJob } from './threads';

serveJob<AlignerOptions & { pairs: Pair[] }, AlignedCorpus>(({ pairs, ...options }, progress) => {
  const model = trainAligner(pairs, { ...options, progress });
  return { model, alignments: pairs.map((pair, n) => alignPair(model, pair, options.confirmed?.[n])) };
});
