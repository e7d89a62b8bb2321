// The word aligner: an HMM alignment model in each direction, trained by EM, and a classifier of links on top.
import type { Alignment, Link, Pair } from '../../corpus/pair';
import type { Progress } from '../../corpus/progress';
import { BitextBuilder, type Encoded, fingerprintOf } from './bitext';
import { joinLists } from './buffers';
import { alignmentAt, type Decoded } from './decoding';
import { batch, rangesOf, type Work, workAlone } from './jobs';
import { type AlignmentModel, train, TRAINED } from './training';

export type { AlignmentModel };

export interface AlignerOptions {
  /** More pairs to learn from. */
  bitext?: readonly Pair[];
  /** For each pair, the links that a user has confirmed. They are kept, and the model learns from them. */
  confirmed?: readonly (readonly Link[] | undefined)[];
  /** Lets lemmas, tags and heads steer the links, which are then no independent evidence about them. */
  annotation?: boolean;
  progress?: Progress;
}

export function encode(pairs: readonly Pair[], { bitext = [], confirmed, annotation }: AlignerOptions): Encoded {
  const builder = new BitextBuilder(annotation);
  pairs.forEach((pair, n) => builder.add(pair, confirmed?.[n]));
  for (const pair of bitext) builder.add(pair);
  return builder.finish(pairs.length);
}

/** Aligns the wanted pairs, which were encoded with the model's vocabulary. */
export function* decode(
  { parameters, links, pairs }: AlignmentModel,
  { bitext, wanted }: Encoded,
  directions = false,
): Work<Decoded> {
  const origins = Int32Array.from({ length: wanted }, (_, pair) => pairs.get(fingerprintOf(bitext, pair)) ?? -1);
  const inputs = rangesOf(bitext, wanted).map((range) => ({ ...range, parameters, links, origins, directions }));
  const parts = yield* batch('decode', inputs, 'Aligning words', [TRAINED, 1]);
  return {
    posteriors: joinLists(parts.map((part) => part.posteriors)),
    scores: Float32Array.from(parts.flatMap((part) => [...part.scores])),
    directions: directions ? [0, 1].map((n) => joinLists(parts.map((part) => part.directions[n]))) : [],
  };
}

export interface Outcome {
  model: AlignmentModel;
  decoded: Decoded;
}

export function* trainAndDecode(encoded: Encoded, directions = false): Work<Outcome> {
  const model = yield* train(encoded);
  return { model, decoded: yield* decode(model, encoded, directions) };
}

/** Trains on this thread. `alignCorpus` does the same in workers. */
export const trainAligner = (pairs: readonly Pair[], options: AlignerOptions = {}): AlignmentModel =>
  workAlone(train(encode(pairs, options)), options.progress);

/** Aligns any pair, seen in training or not. A pair with an empty or overlong side gets no links. */
export function alignPair(model: AlignmentModel, pair: Pair, confirmed?: readonly Link[]): Alignment {
  const builder = new BitextBuilder(model.annotation, model.vocabulary);
  builder.add(pair, confirmed);
  return alignmentAt(workAlone(decode(model, builder.finish())), 0);
}
