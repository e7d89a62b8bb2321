// Two dependency parsers that take evidence from each other through the links before they list their candidates: first
// for tags, and then for heads. A k-best list seldom holds a parse that differs from the best in many places, and never
// one with other tags.
import { otherSide, type Side } from '../../corpus/pair';
import { type Progress, quietly } from '../../corpus/progress';
import { formsOf, type Sentence } from '../../corpus/sentence';
import { marginalsOf } from '../../learn/chain';
import { bestTrees, type Chart, chartOf, LONGEST_SENTENCE, scoreOf } from '../parse/chart';
import { knownHeads } from '../parse/input';
import { withTree } from '../parse/parser';
import { likelyTags, type Pipeline, tagged } from '../parse/pipeline';
import { tagChain } from '../tag/tagger';
import type { LinkedPair } from './analysers';
import {
  headPosteriorsOf,
  oneHotHeads,
  headExamples,
  chartWithLinkEvidence,
  learnHeadWeights,
  type LinkedChart,
} from './linked-heads';
import {
  chainWithLinkEvidence,
  learnLikelihoodRatios,
  clamped,
  type LikelihoodRatios,
  type SequenceMarginals,
  sequenceMarginals,
} from './linked-words';
import { bothSides, type Linked, linksTowards, towards } from './sides';
import type { Analysis, Lists } from './view';

/** For each side, how to read the other. */
export interface LinkEvidence {
  tags: Record<Side, LikelihoodRatios>;
  heads: Record<Side, Float32Array>;
}

type Parsers = Record<Side, Pipeline>;

/** Below 1, because the full models already know some of what the translation says. */
const WEIGHTS = { tags: 0.8, heads: 0.8 };

export const canUseLinks = (pair: LinkedPair): boolean =>
  [pair.source, pair.target].every(({ words }) => words.length > 0 && words.length <= LONGEST_SENTENCE);

function tagMarginals(parsers: Parsers, pair: LinkedPair, given?: Sentence): Linked<SequenceMarginals> {
  const chains = bothSides((side) => tagChain(parsers[side].tagger, formsOf(pair[side])));
  const known = given?.words.map(({ upos = '' }) => parsers.source.tagger.tags.indexOf(upos));
  return {
    source: sequenceMarginals(known ? clamped(chains.source, known) : chains.source),
    target: sequenceMarginals(chains.target),
    links: pair.posteriors,
  };
}

/** One side's chart, with tags that have taken evidence from the other side in place of its tagger's own. */
function chartOn(
  side: Side,
  parsers: Parsers,
  ratios: LinkEvidence['tags'],
  pair: LinkedPair,
  tagPosteriors: Linked<SequenceMarginals>,
): Chart {
  const pipeline = parsers[side];
  const input = tagged(pipeline, { sentence: pair[side] });
  const chain = chainWithLinkEvidence(ratios[side], towards(side, tagPosteriors), WEIGHTS.tags);
  const tags = marginalsOf(chain).marginals.map((row) => likelyTags(row, pipeline.tagger.tags));
  const words = input.sentence.words.map((word, n) => ({ ...word, upos: tags[n][0] }));
  const otherTags = tags.map(([, second]) => second);
  return chartOf(pipeline.parser, { ...input, sentence: { ...input.sentence, words }, otherTags });
}

const linkedChart = (side: Side, charts: Record<Side, Chart>, { posteriors }: LinkedPair): LinkedChart => ({
  source: headPosteriorsOf(charts[otherSide(side)]),
  target: charts[side],
  links: linksTowards(side, posteriors),
});

/** Tags are learned from all the pairs, and heads, which cost more, from the first `parsed` of them. */
export function learnLinkEvidence(
  parsers: Parsers,
  pairs: readonly LinkedPair[],
  parsed: number,
  progress: Progress = quietly,
): LinkEvidence {
  progress('Learning what linked words say', 0);
  const tagPosteriors = pairs.map((pair) => tagMarginals(parsers, pair));
  const tags = bothSides((side) => learnLikelihoodRatios(tagPosteriors.map((each) => towards(side, each))));
  const step = Math.ceil(pairs.length / parsed);
  const examples = pairs.flatMap((pair, n) => {
    if (n % step > 0) return [];
    progress('Parsing the bitext', n / pairs.length);
    const charts = bothSides((side) => chartOn(side, parsers, tags, pair, tagPosteriors[n]));
    return bothSides((side) => headExamples(linkedChart(side, charts, pair)));
  });
  return { tags, heads: bothSides((side) => learnHeadWeights(examples.flatMap((each) => each[side]))) };
}

function listWithLinkEvidence(weights: Float32Array, linked: LinkedChart, count: number): Analysis[] {
  return bestTrees(chartWithLinkEvidence(weights, linked, WEIGHTS.heads), count).map(({ heads, score: total }) => {
    const score = scoreOf(linked.target, heads);
    return { sentence: withTree(linked.target, heads), score, evidence: total - score };
  });
}

/** `given` is the source's own tree, with UPOS, which is taken as it is. */
export function parsesWithLinkEvidence(
  parsers: Parsers,
  linkEvidence: LinkEvidence,
  pair: LinkedPair,
  count: number,
  given?: Sentence,
): Lists {
  const tagPosteriors = tagMarginals(parsers, pair, given);
  const chartFor = (side: Side): Chart => chartOn(side, parsers, linkEvidence.tags, pair, tagPosteriors);
  const links = pair.posteriors;
  if (given) {
    const linked = { source: oneHotHeads(knownHeads(given)), target: chartFor('target'), links };
    const target = listWithLinkEvidence(linkEvidence.heads.target, linked, count);
    return { source: [{ sentence: pair.source, score: 0 }], target, links };
  }
  const charts = bothSides(chartFor);
  const listOn = (side: Side): Analysis[] =>
    listWithLinkEvidence(linkEvidence.heads[side], linkedChart(side, charts, pair), count);
  return { ...bothSides(listOn), links };
}
