// What the bilingual view asks of a monolingual model, and how each kind of model gives it.
import type { AlignedPair, Side } from '../../corpus/pair';
import { type Candidate, ROOT, type Sentence } from '../../corpus/sentence';
import { parseAnyLength } from '../parse/bilingual';
import { contextOf } from '../parse/context';
import { nodeOf, type ParserInput } from '../parse/input';
import { bestParses, LONGEST_SENTENCE } from '../parse/parser';
import { parsePhrases, type PhraseParser } from '../parse/phrases/parser';
import { type Pipeline, tagged } from '../parse/pipeline';
import { prune } from '../parse/pruner';
import { bestEntities, entityScorer, type EntityTagger } from '../tag/entities/tagger';
import { type Grammar, grammarScore } from './grammar';
import type { Analysis, Lists } from './view';

export type LinkedPair = Pick<AlignedPair, Side | 'posteriors'>;

export interface Analyser {
  /** Best first, with log probabilities up to a constant. */
  candidates(sentence: Sentence, count: number): Candidate[];
  /** The weakened model's log probability for any candidate of the sentence. */
  weakScorer?(sentence: Sentence): (candidate: Sentence) => number;
}

export const entityAnalyser = (tagger: EntityTagger, weakened?: EntityTagger): Analyser => ({
  candidates: (sentence, count) => bestEntities(tagger, sentence, count),
  weakScorer: weakened && ((sentence) => entityScorer(weakened, sentence)),
});

const LEAST_PROBABILITY = 1e-6;

/** The weakened parser is the parser's own pruner, which scores each arc alone and by few features. */
export function dependencyAnalyser(pipeline: Pipeline): Analyser {
  const inputOf = (sentence: Sentence): ParserInput => tagged(pipeline, { sentence });
  return {
    candidates: (sentence, count) =>
      sentence.words.length > LONGEST_SENTENCE
        ? [{ score: 0, sentence: parseAnyLength(pipeline, inputOf(sentence)) }]
        : bestParses(pipeline.parser, inputOf(sentence), count),
    weakScorer(sentence) {
      const size = sentence.words.length + 1;
      if (size === 1 || size > LONGEST_SENTENCE) return () => 0;
      const { probabilities } = prune(pipeline.parser.pruner, contextOf(inputOf(sentence)));
      return ({ words }) =>
        words.reduce(
          (sum, { head = ROOT }, word) =>
            sum + Math.log(LEAST_PROBABILITY + probabilities[nodeOf(word) * size + nodeOf(head)]),
          0,
        );
    },
  };
}

export const givenAnalyser: Analyser = { candidates: (sentence) => [{ sentence, score: 0 }] };

export const phraseAnalyser = (parser: PhraseParser, weakened?: Grammar): Analyser => ({
  candidates: (sentence, count) =>
    sentence.words.length ? parsePhrases(parser, sentence, count) : [{ score: 0, sentence }],
  weakScorer: weakened && (() => (candidate) => grammarScore(weakened, candidate)),
});

function listOf(analyser: Analyser, sentence: Sentence, count: number, weakened: boolean): Analysis[] {
  const candidates = analyser.candidates(sentence, count);
  const scoreOf = weakened && analyser.weakScorer?.(sentence);
  return scoreOf ? candidates.map((each) => ({ ...each, weakScore: scoreOf(each.sentence) })) : candidates;
}

export const listsOf = (
  analysers: Record<Side, Analyser>,
  pair: LinkedPair,
  count: number,
  weakened: boolean,
): Lists => ({
  source: listOf(analysers.source, pair.source, count, weakened),
  target: listOf(analysers.target, pair.target, count, weakened),
  links: pair.posteriors,
});
