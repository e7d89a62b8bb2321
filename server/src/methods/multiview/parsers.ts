// Parsers for two languages, each of dependency or phrase trees, and the candidates that they give for a pair.
import type { Side } from '../../corpus/pair';
import { hasHeads, type Sentence } from '../../corpus/sentence';
import { asUniversal } from '../parse/bilingual';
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

export const analyserOf = (parser: SideParser): Analyser =>
  'chains' in parser ? phraseAnalyser(parser, parser.grammar) : dependencyAnalyser(parser);

export const hasTree = (sentence: Sentence): boolean => hasHeads(sentence) || sentence.phrases !== undefined;

export const dependencyParsersOf = ({
  source,
  target,
}: Record<Side, SideParser>): Record<Side, Pipeline> | undefined =>
  'chains' in source || 'chains' in target ? undefined : { source, target };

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
