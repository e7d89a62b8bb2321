// The graph-based dependency parser, of first or second order (McDonald and Pereira 2006; Carreras 2007). It takes
// sentences that have tags, and heads count words from 0, or are ROOT.
import type { Candidate, Sentence } from '../../corpus/sentence';
import type { Heads } from '../../learn/spanning-tree';
import { bestTree, bestTrees, type Chart, chartOf, headProbabilities, type ParserModel } from './chart';
import { knownHeads, nodeOf, type ParserInput, wordOf } from './input';
import { relationClassifier } from './labeller';

export { LONGEST_SENTENCE, type ParserModel } from './chart';
export type { ParserInput, Translation } from './input';
export { type ArcExplanation, explainArc, headsGivenTree } from './head-candidates';
export { type ParserOptions, trainParser } from './train';

export interface ParseOptions {
  /** Parse around the heads and relations that the sentence has. Otherwise they are not looked at. */
  keep?: boolean;
}

function chartFor(model: ParserModel, input: ParserInput, { keep }: ParseOptions): Chart {
  return chartOf(model, input, { fixed: keep ? knownHeads(input.sentence) : undefined });
}

export function withTree({ model, context }: Chart, heads: Heads, { keep }: ParseOptions = {}): Sentence {
  const choose = relationClassifier(model.labeller, context);
  const words = context.sentence.words.map((word, n) => {
    const head = wordOf(heads[nodeOf(n)]);
    const kept = keep && (word.head ?? head) === head ? word.deprel : undefined;
    return { ...word, head, deprel: kept ?? choose(heads, nodeOf(n), 1)[0].deprel };
  });
  return { ...context.sentence, words };
}

/** The sentence with its best tree. */
export function parse(model: ParserModel, input: ParserInput, options: ParseOptions = {}): Sentence {
  if (input.sentence.words.length === 0) return input.sentence;
  const chart = chartFor(model, input, options);
  return withTree(chart, bestTree(chart), options);
}

/** Up to `count` parses with different heads, best first. Scores are log-probabilities up to a constant. */
export function bestParses(
  model: ParserModel,
  input: ParserInput,
  count: number,
  options: ParseOptions = {},
): Candidate[] {
  if (input.sentence.words.length === 0) return [{ score: 0, sentence: input.sentence }];
  const chart = chartFor(model, input, options);
  return bestTrees(chart, count).map(({ heads, score }) => ({ score, sentence: withTree(chart, heads, options) }));
}

/** The best parse, and the probability of every arc at `probabilities[word][head + 1]`, so that the root's is at 0. */
export function parseWithProbabilities(
  model: ParserModel,
  input: ParserInput,
): { sentence: Sentence; probabilities: Float32Array[] } {
  if (input.sentence.words.length === 0) return { sentence: input.sentence, probabilities: [] };
  const chart = chartOf(model, input);
  return { sentence: withTree(chart, bestTree(chart)), probabilities: headProbabilities(chart) };
}
