// Expectation maximisation (EM) for the HMM alignment model. Both directions share their link counts, as in alignment
// by agreement (Liang, Taskar and Klein 2006). It starts from co-occurrence counts, not from IBM Model 1.
import { type Bitext, type Encoded, fingerprintOf, type Vocabulary } from './bitext';
import { joinLists, type Lists } from './buffers';
import { estimateClassModel, rankWords } from './classes';
import type { Parameters } from './inference';
import { batch, rangesOf, type Work } from './jobs';
import { estimateJumps, JUMP_TABLE } from './jumps';
import { frequenciesOf } from './lexicon';

/** Plain data, which a worker can send and a model file can hold. */
export interface AlignmentModel {
  vocabulary: Vocabulary;
  /** Whether lemmas, tags and heads are read where a sentence has them. */
  annotation: boolean;
  parameters: Parameters;
  /** The number of each pair that the model was trained for, by its fingerprint, and what that pair added to the lexicons. */
  pairs: Map<number, number>;
  links: Lists;
}

/** The share of the whole work that is done when training ends. */
export const TRAINED = 0.8;

/** A larger corpus settles sooner. */
const passesFor = ({ sourceLengths: { length } }: Bitext): number =>
  length < 2500 ? 6 : length < 10_000 ? 5 : length < 100_000 ? 4 : 3;

function jumpsFrom(parts: { jumps: Float32Array[] }[]): Float32Array[] {
  return [0, 1].map((direction) => {
    const sums = new Float64Array(JUMP_TABLE);
    for (const { jumps } of parts) {
      const counts = jumps[direction];
      for (let n = 0; n < counts.length; n++) sums[n] += counts[n];
    }
    return estimateJumps(sums);
  });
}

export function* train({ bitext, vocabulary, annotation, wanted }: Encoded): Work<AlignmentModel> {
  const ranges = rangesOf(bitext);
  const levels = vocabulary.map((keys, level) => ({
    bitext,
    level,
    frequencies: frequenciesOf(bitext, level, keys.size),
  }));
  const sourceWords = bitext.sourceLengths.reduce((sum, length) => sum + length, 0);
  const ranks = rankWords(levels[0].frequencies, vocabulary);
  const cognates = joinLists(yield* batch('cognates', ranges, 'Comparing words', [0, 0.05]));
  let links: Lists = { starts: new Int32Array(bitext.words.starts.length), items: new Int32Array(0) };
  const parameters: Parameters = {
    lexicons: yield* batch('cooccurrences', levels, 'Comparing words', [0.05, 0.1]),
    jumps: jumpsFrom([]),
    ranks,
    affinities: estimateClassModel(bitext, ranks, links),
    totals: [sourceWords, bitext.words.items.length - sourceWords],
  };
  const passes = passesFor(bitext);
  const doneAt = (pass: number): number => 0.1 + ((TRAINED - 0.1) * pass) / passes;
  for (let pass = 0; pass < passes; pass++) {
    const inputs = ranges.map((range) => ({ ...range, parameters, cognates, links }));
    const parts = yield* batch('expect', inputs, 'Learning to align', [doneAt(pass), doneAt(pass + 0.9)]);
    links = joinLists(parts.map((part) => part.links));
    parameters.jumps = jumpsFrom(parts);
    parameters.affinities = estimateClassModel(bitext, ranks, links);
    const counts = levels.map((level) => ({ ...level, links }));
    parameters.lexicons = yield* batch('count', counts, 'Learning to align', [doneAt(pass + 0.9), doneAt(pass + 1)]);
  }
  const pairs = new Map<number, number>();
  for (let pair = 0; pair < wanted; pair++) pairs.set(fingerprintOf(bitext, pair), pair);
  links = { starts: links.starts.slice(0, wanted + 1), items: links.items.slice(0, links.starts[wanted]) };
  return { vocabulary, annotation, parameters, pairs, links };
}
