// Parsers for two languages, each of dependency or phrase trees, and the candidates that they give for a pair.
import type { Side } from '../corpus/pair';
import { hasHeads, type Sentence } from '../corpus/sentence';
import { asUniversal } from '../parse/bilingual';
import type { PhraseParser } from '../parse/phrases/parser';
import type { Pipeline } from '../parse/pipeline';
import { projectTags } from '../project/tags';
import { type Analyser, dependencyAnalyser, givenAnalyser, type LinkedPair, listOf, phraseAnalyser } from './analysers';
import { defaultView } from './defaults';
import type { Grammar } from './grammar';
import { type Lists, type Rule, usesWeakModels, type View } from './view';

/** A phrase parser comes with the grammar that stands in for it when weakened. */
export type SideParser = Pipeline | (PhraseParser & { grammar?: Grammar });

export interface JointParser extends Record<Side, SideParser> {
  view: View;
  rule: Rule;
  /** Whether the target's tags lean to the translation's before it is parsed. The paper's methods do without. */
  sharesTags?: boolean;
}

export const PARSES = 50;
const LINKED = 0.4;

export const analyserOf = (parser: SideParser): Analyser =>
  'chains' in parser ? phraseAnalyser(parser, parser.grammar) : dependencyAnalyser(parser);

export const hasTree = (sentence: Sentence): boolean => hasHeads(sentence) || sentence.phrases !== undefined;

/** The default: no training beyond the parsers' own. */
export const untrainedJoint = (): Pick<JointParser, 'view' | 'rule' | 'sharesTags'> => ({
  view: defaultView('trees'),
  rule: 'uniform',
  sharesTags: true,
});

/** A tree that the source already has is taken as it is. */
export function parseLists(joint: JointParser, pair: LinkedPair, count = PARSES): Lists {
  const weakened = usesWeakModels(joint.rule);
  const source = listOf(hasTree(pair.source) ? givenAnalyser : analyserOf(joint.source), pair.source, count, weakened);
  const links = pair.posteriors.filter(({ strength }) => strength >= LINKED);
  const analyser =
    joint.sharesTags && !('chains' in joint.target)
      ? dependencyAnalyser(
          joint.target,
          projectTags({ source: asUniversal(source[0].sentence), target: pair.target, links }),
        )
      : analyserOf(joint.target);
  return { source, target: listOf(analyser, pair.target, count, weakened), links: pair.posteriors };
}
