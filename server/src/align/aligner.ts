import type { Alignment, Link, Pair } from '../corpus/pair';
import type { Progress } from '../corpus/progress';
import { BitextBuilder, fingerprintsOf, type Vocabulary } from './bitext';
import { IntegerList, listAt } from './buffers';
import { findCognates } from './cognates';
import { Inference } from './inference';
import { train, type Trained } from './training';
import { TUNING } from './tuning';

/** Plain data, which a worker can send and a model file can hold. */
export interface AlignmentModel extends Trained {
  vocabulary: Vocabulary;
  /** The number of each pair that the model was trained for, by its fingerprint. */
  pairs: Map<number, number>;
}

export interface AlignerOptions {
  /** More pairs to learn from. */
  bitext?: readonly Pair[];
  /** For each pair, the links that a user has confirmed. They are kept, and teach the model. */
  confirmed?: readonly (readonly Link[] | undefined)[];
  progress?: Progress;
}

export function trainAligner(pairs: readonly Pair[], options: AlignerOptions = {}): AlignmentModel {
  const builder = new BitextBuilder();
  pairs.forEach((pair, n) => builder.add(pair, options.confirmed?.[n]));
  for (const pair of options.bitext ?? []) builder.add(pair);
  const bitext = builder.finish();
  const { vocabulary } = builder;
  const numbers = Array.from(fingerprintsOf(bitext), (fingerprint, n) => [fingerprint, n] as const);
  return { ...train(bitext, vocabulary, options.progress), vocabulary, pairs: new Map(numbers) };
}

let inference: Inference | undefined;

/** Aligns any pair, seen in training or not. A pair with an empty or overlong side gets no links. */
export function alignPair(model: AlignmentModel, pair: Pair, confirmed?: readonly Link[]): Alignment {
  const builder = new BitextBuilder(model.vocabulary);
  builder.add(pair, confirmed);
  const bitext = builder.finish();
  const known = model.pairs.get(fingerprintsOf(bitext)[0]);
  const cognates = new IntegerList();
  findCognates(bitext, 0, cognates);
  inference ??= new Inference();
  const own = known === undefined ? new Int32Array(0) : listAt(model.links, known);
  inference.run(model.parameters, bitext, 0, cognates.items.subarray(0, cognates.length), own);
  const { sources, targets, forward, reverse, score } = inference;
  const posteriors: Alignment['posteriors'] = [];
  for (let source = 0; source < sources; source++) {
    for (let target = 0; target < targets; target++) {
      const strength = Math.min(
        1,
        Math.sqrt(forward.posteriors[target * sources + source] * reverse.posteriors[source * targets + target]),
      );
      if (strength > 0.03) posteriors.push({ source, target, strength });
    }
  }
  return { links: posteriors.filter(({ strength }) => strength > TUNING.threshold), posteriors, score };
}
