// Weighs every word's tag and head against the alternatives.
import { type Ranker, probabilities } from '../../learn/ranker';
import type { View } from './case';
import { headBallot, type Opinions } from './head-ballot';
import type { Ballot } from './inputs';
import type { Noise } from './noise';
import { arcOpinion } from './arc-opinion';
import { type Fold, foldOf, tagOpinion } from './second-opinion';
import { tagBallot } from './tag-ballot';
import type { Usage } from './usage';

export interface Networks {
  tags: Ranker;
  heads: Ranker;
}

/** `quick` weighs counts alone; `full` also a tagger and a parser. */
export type Depth = 'quick' | 'full';

/** What was learned about one side of a corpus. Plain data. */
export interface Judge {
  usage: Usage;
  noise: Noise;
  folds?: Fold[];
}

export interface Verdict<Value> extends Ballot<Value> {
  /** One for each option, so the first is the chance that the file is right. */
  probabilities: number[];
}

export interface Verdicts {
  tags: (Verdict<string> | undefined)[];
  heads: (Verdict<number> | undefined)[];
}

export const doubtOf = (verdict: Verdict<unknown> | undefined): number => (verdict ? 1 - verdict.probabilities[0] : 0);

/** The index of the most probable value from `from` on. With 1, that is the best alternative to the file's. */
export function likeliest({ values, probabilities }: Verdict<unknown>, from = 0): number {
  let winner = from;
  for (let n = from + 1; n < values.length; n++) if (probabilities[n] > probabilities[winner]) winner = n;
  return winner;
}

export const likelyValue = <Value>(verdict: Verdict<Value> | undefined): Value | undefined =>
  verdict?.values[likeliest(verdict)];

export const decide = <Value>(network: Ranker, ballot: Ballot<Value> | undefined): Verdict<Value> | undefined =>
  ballot && { ...ballot, probabilities: ballot.options.length ? probabilities(network, ballot.options) : [1] };

// The functions below must run inside `leavingOut`.

export function tagBallots({ usage, noise, folds }: Judge, view: View): (Ballot<string> | undefined)[] {
  const opinion = folds && tagOpinion(folds[foldOf(view, folds.length)], view);
  return view.words.map((_, word) => tagBallot(usage, noise.tags, view, word, opinion?.[word]));
}

export function headBallots(
  { usage, noise, folds }: Judge,
  view: View,
  tags: Verdicts['tags'],
): (Ballot<number> | undefined)[] {
  const likely = tags.map(likelyValue);
  const likelyTags = likely.map((tag) => usage.tags.find(({ name }) => name === tag)?.universal);
  const opinions: Opinions = {
    tagDoubts: tags.map(doubtOf),
    likelyTags,
    parser: folds && arcOpinion(folds[foldOf(view, folds.length)], view, likely, likelyTags),
  };
  return view.words.map((_, word) => headBallot(usage, noise.heads, view, word, opinions));
}

export function weigh(judge: Judge, networks: Networks, view: View): Verdicts {
  const tags = tagBallots(judge, view).map((ballot) => decide(networks.tags, ballot));
  return { tags, heads: headBallots(judge, view, tags).map((ballot) => decide(networks.heads, ballot)) };
}
