// Parsers for two languages, each of dependency or phrase trees, and the candidates that they give for a pair.
import type { Side } from '../corpus/pair';
import { hasHeads, type Sentence } from '../corpus/sentence';
import type { PhraseParser } from '../parse/phrases/parser';
import type { Pipeline } from '../parse/pipeline';
import {
  type Analyser,
  dependencyAnalyser,
  givenAnalyser,
  type LinkedPair,
  listsOf,
  phraseAnalyser,
} from './analysers';
import type { Grammar } from './grammar';
import { type Lists, type Rule, usesWeakModels, type View } from './view';

/** A phrase parser comes with the grammar that stands in for it when weakened. */
export type SideParser = Pipeline | (PhraseParser & { grammar?: Grammar });

export interface JointParser extends Record<Side, SideParser> {
  view: View;
  rule: Rule;
}

export const PARSES = 50;

export const analyserOf = (parser: SideParser): Analyser =>
  'chains' in parser ? phraseAnalyser(parser, parser.grammar) : dependencyAnalyser(parser);

export const hasTree = (sentence: Sentence): boolean => hasHeads(sentence) || sentence.phrases !== undefined;

/** A tree that the source already has is taken as it is. */
export function parseLists(joint: JointParser, pair: LinkedPair, count = PARSES): Lists {
  const source = hasTree(pair.source) ? givenAnalyser : analyserOf(joint.source);
  return listsOf({ source, target: analyserOf(joint.target) }, pair, count, usesWeakModels(joint.rule));
}
