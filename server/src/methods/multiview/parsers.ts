// Parsers for two languages, each of dependency or phrase trees, and the candidates that they give for a pair.
import type { Side } from '../../corpus/pair';
import { hasHeads, ROOT, type Sentence } from '../../corpus/sentence';
import { sum } from '../../learn/numeric';
import { asUniversal, parseAnyLength } from '../parse/bilingual';
import { contextOf } from '../parse/context';
import { nodeOf, type ParserInput } from '../parse/input';
import { bestParses, LONGEST_SENTENCE } from '../parse/parser';
import { parsePhrases, type PhraseParser } from '../parse/phrases/parser';
import { type Pipeline, tagged } from '../parse/pipeline';
import { prune } from '../parse/pruner';
import { type Analyser, givenAnalyser, type LinkedPair, listsOf } from './analysers';
import { type Grammar, grammarScore } from './grammar';
import { canUseLinks, type LinkEvidence, parsesWithLinkEvidence } from './bilingual-heads';
import { type Lists, type Rule, usesWeakModels, type View } from './view';

/** A phrase parser comes with the grammar that stands in for it when weakened. */
export type SideParser = Pipeline | (PhraseParser & { grammar?: Grammar });

export interface JointParser extends Record<Side, SideParser> {
  view: View;
  rule: Rule;
  /** With this, each dependency parser rescores its tags and arcs by the linked words first. The paper's methods do without. */
  linkEvidence?: LinkEvidence;
}

/** Lists that already reflect the translation need not be long. */
const PARSES = { plain: 50, withEvidence: 5 };
const LEAST_PROBABILITY = 1e-6;

/** The weakened parser is the parser's own pruner, which scores each arc alone and by few features. */
function dependencyAnalyser(pipeline: Pipeline): Analyser {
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
      const logAt = (word: number, head = ROOT): number =>
        Math.log(LEAST_PROBABILITY + probabilities[nodeOf(word) * size + nodeOf(head)]);
      return ({ words }) => sum(words.map(({ head }, word) => logAt(word, head)));
    },
  };
}

const phraseAnalyser = (parser: PhraseParser, weakened?: Grammar): Analyser => ({
  candidates: (sentence, count) =>
    sentence.words.length ? parsePhrases(parser, sentence, count) : [{ score: 0, sentence }],
  weakScorer: weakened && (() => (candidate) => grammarScore(weakened, candidate)),
});

export const analyserOf = (parser: SideParser): Analyser =>
  'chains' in parser ? phraseAnalyser(parser, parser.grammar) : dependencyAnalyser(parser);

export const hasTree = (sentence: Sentence): boolean => hasHeads(sentence) || sentence.phrases !== undefined;

export function dependencyParsersOf({ source, target }: Record<Side, SideParser>): Record<Side, Pipeline> | undefined {
  return 'chains' in source || 'chains' in target ? undefined : { source, target };
}

/** Each side's list has up to `most` parses, unless `least` asks for more. A tree that the source has is taken as it is. */
export function parseLists(joint: JointParser, pair: LinkedPair, { least = 1, most = PARSES.plain } = {}): Lists {
  const [parsers, isGiven] = [dependencyParsersOf(joint), hasTree(pair.source)];
  if (parsers && joint.linkEvidence && canUseLinks(pair)) {
    const given = isGiven ? asUniversal(pair.source) : undefined;
    return parsesWithLinkEvidence(parsers, joint.linkEvidence, pair, Math.max(least, PARSES.withEvidence), given);
  }
  const analysers = { source: isGiven ? givenAnalyser : analyserOf(joint.source), target: analyserOf(joint.target) };
  return listsOf(analysers, pair, Math.max(least, most), usesWeakModels(joint.rule));
}
