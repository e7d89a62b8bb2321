// Entity taggers for two languages, and the candidates that they give for a pair.
import type { AlignmentModel } from '../align/aligner';
import type { Side } from '../../corpus/pair';
import { pathScore } from '../../learn/chain';
import { labelsOf } from '../tag/entities/labels';
import { bestEntities, entityScorer, type EntityTagger, type Predicted } from '../tag/entities/tagger';
import { type Analyser, givenAnalyser, type LinkedPair, listsOf } from './analysers';
import { entityMarginals } from './entity-marginals';
import { chainWithLinkEvidence, learnLikelihoodRatios, type LikelihoodRatios } from './linked-words';
import { bothSides, towards } from './sides';
import { type ViewExample, viewExample } from './training';
import {
  type Analysis,
  analyseJointly,
  type JointAnalysis,
  type Lists,
  type Rule,
  usesWeakModels,
  type View,
} from './view';

export interface EntitySide {
  tagger: EntityTagger;
  weakened?: EntityTagger;
  /** With these, the tagger rescores its labels by the linked words before it lists its candidates. */
  linkEvidence?: { commonWords: Set<string>; ratios: LikelihoodRatios };
}

export interface JointTagger extends Record<Side, EntitySide> {
  view: View;
  rule: Rule;
}

/** What `twintree train entities` makes. The target's tagger also works with no translation. */
export type EntityModel = (JointTagger | Pick<JointTagger, 'target'>) & { aligner?: AlignmentModel };

const CANDIDATES = 100;
/** Lists that already reflect the translation need not be long. */
const CANDIDATES_WITH_EVIDENCE = 10;
/** Where only the best labelling is wanted, labels that are less probable than this are not tried. */
const UNLIKELY = 1e-3;
/** The weight of what the linked words say. */
const LINK_EVIDENCE_WEIGHT = 0.5;
const TRAINING_CANDIDATES = 20;

const analysersOf = (sides: Record<Side, EntitySide>): Record<Side, Analyser> =>
  bothSides((side) => {
    const { tagger, weakened } = sides[side];
    return {
      candidates: (sentence, count) => bestEntities(tagger, sentence, count),
      weakScorer: weakened && ((sentence) => entityScorer(weakened, sentence)),
    };
  });

/** Entities that the source already has are taken as they are. */
export function entityLists(joint: JointTagger, pair: LinkedPair, least = 1): Lists {
  const { source, target } = joint;
  const given = pair.source.chunks?.length ? [{ sentence: pair.source, score: 0 }] : undefined;
  if (!source.linkEvidence || !target.linkEvidence) {
    const analysers = { ...analysersOf(joint), ...(given && { source: givenAnalyser }) };
    return listsOf(analysers, pair, Math.max(least, CANDIDATES), usesWeakModels(joint.rule));
  }
  const read = {
    source: entityMarginals(source.tagger, source.linkEvidence.commonWords, pair.source, given && pair.source.chunks),
    target: entityMarginals(target.tagger, target.linkEvidence.commonWords, pair.target),
    links: pair.posteriors,
  };
  const [count, floor] = [Math.max(least, CANDIDATES_WITH_EVIDENCE), least > 1 ? 0 : UNLIKELY];
  const listOn = (side: Side, ratios: LikelihoodRatios): Analysis[] => {
    const { tagger } = joint[side];
    const { chain: own, logPartition } = read[side];
    const withEvidence = chainWithLinkEvidence(ratios, towards(side, read), LINK_EVIDENCE_WEIGHT);
    return bestEntities(tagger, pair[side], count, withEvidence, floor).map(({ sentence, score: total }) => {
      const score = pathScore(own, labelsOf(sentence.chunks ?? [], own.length, tagger.types)) - logPartition;
      return { sentence, score, evidence: total - score };
    });
  };
  return {
    source: given ?? listOn('source', source.linkEvidence.ratios),
    target: listOn('target', target.linkEvidence.ratios),
    links: pair.posteriors,
  };
}

export const tagJointly = (joint: JointTagger, pair: LinkedPair, count = 1): JointAnalysis[] =>
  analyseJointly(joint.view, joint.rule, entityLists(joint, pair, count), count);

/** A word's label is in doubt if it has less than this share of the probability of the best few analyses. */
const SURE = { share: 0.9, among: 8 };

/** The target's words whose labels are in doubt, and both sides' best entities. */
export function labelJointly(joint: JointTagger, pair: LinkedPair): Record<Side, Omit<Predicted, 'words'>> {
  const analyses = analyseJointly(joint.view, joint.rule, entityLists(joint, pair), SURE.among);
  const [{ source, target, score: top }] = analyses;
  const labellings = analyses.map((analysis) => ({
    labels: labelsOf(analysis.target.sentence.chunks ?? [], pair.target.words.length, joint.target.tagger.types),
    weight: Math.exp(analysis.score - top),
  }));
  const weightOf = (some: typeof labellings): number => some.reduce((sum, { weight }) => sum + weight, 0);
  const [[best], enough] = [labellings, SURE.share * weightOf(labellings)];
  const doubtful = [...best.labels.keys()].filter(
    (word) => weightOf(labellings.filter(({ labels }) => labels[word] === best.labels[word])) < enough,
  );
  return { source: { chunks: source.sentence.chunks }, target: { chunks: target.sentence.chunks, doubtful } };
}

/** Learns from unannotated pairs what each side's words say of the other's. */
export function withLinkEvidence(
  taggers: Record<Side, EntityTagger>,
  commonWords: Record<Side, Set<string>>,
  pairs: readonly LinkedPair[],
): Record<Side, EntitySide> {
  const read = pairs.map((pair) => ({
    ...bothSides((side) => entityMarginals(taggers[side], commonWords[side], pair[side])),
    links: pair.posteriors,
  }));
  return bothSides((side) => {
    const ratios = learnLikelihoodRatios(read.map((each) => towards(side, each)));
    return { tagger: taggers[side], linkEvidence: { commonWords: commonWords[side], ratios } };
  });
}

/** A tagger has low recall if it finds less than this share of the other's number of entities. */
const LOW_RECALL = 0.9;
/** Its label is then the one with most entities among its best few, unless that is much less probable. */
const GENEROUS = { among: 5, margin: 3 };

const sizeOf = ({ sentence }: Analysis): number => sentence.chunks?.length ?? 0;

function fullest(list: Analysis[]): number {
  const likely = list.slice(0, GENEROUS.among).filter(({ score }) => score > list[0].score - GENEROUS.margin);
  return likely.reduce((best, candidate, n) => (sizeOf(candidate) > sizeOf(likely[best]) ? n : best), 0);
}

export function entityExamples(sides: Record<Side, EntitySide>, pairs: readonly LinkedPair[]): ViewExample[] {
  const analysers = analysersOf(sides);
  const all = pairs.map((pair) => listsOf(analysers, pair, TRAINING_CANDIDATES, true));
  const foundOn = (side: Side): number => all.reduce((sum, lists) => sum + sizeOf(lists[side][0]), 0);
  const [sources, targets] = [foundOn('source'), foundOn('target')];
  return all.map((lists) =>
    viewExample('entities', lists, {
      source: sources < LOW_RECALL * targets ? fullest(lists.source) : 0,
      target: targets < LOW_RECALL * sources ? fullest(lists.target) : 0,
    }),
  );
}
