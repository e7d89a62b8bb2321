// Expectation-maximisation, with the two directions trained to agree.
import { type Progress, quietly } from '../corpus/progress';
import type { Bitext, Vocabulary } from './bitext';
import { listAt, type Lists, ListsBuilder } from './buffers';
import { findCognates } from './cognates';
import { Inference, type Parameters } from './inference';
import { classesOf, estimateJumps } from './jumps';
import { countCooccurrences, countLinks, frequenciesOf } from './lexicon';
import { TUNING } from './tuning';

export interface Trained {
  parameters: Parameters;
  /** What each pair added to the lexicons. */
  links: Lists;
}

export function train(bitext: Bitext, vocabulary: Vocabulary, progress: Progress = quietly): Trained {
  const pairs = bitext.sourceLengths.length;
  const frequencies = vocabulary.map((keys, view) => frequenciesOf(bitext, view, keys.size));
  const sourceWords = bitext.sourceLengths.reduce((sum, length) => sum + length, 0);
  const inference = new Inference();
  const parameters: Parameters = {
    lexicons: frequencies.map((counts, view) => countCooccurrences(bitext, view, counts)),
    jumps: inference.jumpCounts.map(estimateJumps),
    classes: classesOf(frequencies[0], vocabulary[0]),
    totals: [sourceWords, bitext.words.items.length - sourceWords],
  };
  const alike = new ListsBuilder();
  for (let pair = 0; pair < pairs; pair++) {
    findCognates(bitext, pair, alike.items);
    alike.endList();
  }
  const cognates = alike.finish();
  let links: Lists = { starts: new Int32Array(pairs + 1), items: new Int32Array(0) };
  const passes = pairs > 10_000 ? TUNING.passes / 2 : TUNING.passes;
  for (let pass = 0; pass < passes; pass++) {
    const found = new ListsBuilder();
    for (const counts of inference.jumpCounts) counts.fill(0);
    for (let pair = 0; pair < pairs; pair++) {
      if (pair % 256 === 0) progress('Aligning words', (pass + pair / pairs) / passes);
      inference.run(parameters, bitext, pair, listAt(cognates, pair), listAt(links, pair));
      inference.collect(found.items);
      found.endList();
    }
    links = found.finish();
    parameters.lexicons = frequencies.map((counts, view) => countLinks(bitext, links, view, counts));
    if (pass >= TUNING.warm - 1) parameters.jumps = inference.jumpCounts.map(estimateJumps);
  }
  return { parameters, links };
}
