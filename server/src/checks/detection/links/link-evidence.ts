// The evidence that a user's link is wrong, or that one is missing, as log odds.
import { type Activation, explain, type Explanation } from '../../../corpus/explanation';
import { type Link, otherSide, type Pair, type Side, SIDES } from '../../../corpus/pair';
import { sameLink } from '../../../formats/links/pharaoh';
import { strengthIn } from '../sentence';
import type { AlignmentProfile, LinkedPair } from './profile';
import WEIGHTS from './weights.json';

const strengthOf = (link: Link | undefined): number => link?.strength ?? 0;
export const strongest = (links: readonly Link[]): Link | undefined =>
  links.reduce<Link | undefined>((best, link) => (strengthOf(link) > strengthOf(best) ? link : best), undefined);
const logOdds = (chance: number): number => Math.log((chance + 0.01) / (1.01 - chance));
const percent = (share: number): string => (share < 0.02 ? 'under 2%' : `${Math.round(100 * share)}%`);
export const quoted = (pair: Pair, link: Link, side: Side): string => `"${pair[side].words[link[side]].form}"`;
export const bothQuoted = (pair: Pair, link: Link): string =>
  `${quoted(pair, link, 'source')} and ${quoted(pair, link, 'target')}`;

/** However good a file is, a blatant fault in it should be found. */
const FEWEST_FAULTS = 0.04;

const weighed = (features: Omit<Activation, 'weight'>[], weights: Record<string, number>): Explanation =>
  explain(features.map((feature) => ({ ...feature, weight: weights[feature.name] ?? 0 })));

/** What both kinds of finding start from. `faults` is the file's share of such faults, which `title` states. */
const commonFeatures = (title: string, faults: number, strength: number): Omit<Activation, 'weight'>[] => [
  { name: 'prior', title: 'The starting odds', value: 1 },
  { name: 'file', title, value: Math.log(Math.max(faults, FEWEST_FAULTS)) },
  { name: 'posterior', title: `The aligner gives this link ${percent(strength)}`, value: logOdds(strength) },
];

export function doubtOf(
  link: Link,
  { pair, alignment, links = [] }: LinkedPair,
  { contradicted }: AlignmentProfile,
): Explanation {
  const ofFile = `The aligner contradicts ${(100 * contradicted).toFixed(1)}% of this file's links`;
  const features = commonFeatures(ofFile, contradicted, strengthIn(alignment.posteriors, link));
  for (const side of SIDES) {
    const other = otherSide(side);
    const alternative = strongest(
      alignment.posteriors.filter((found) => found[side] === link[side] && !sameLink(found, link)),
    );
    if (!alternative) continue;
    const about = {
      value: strengthOf(alternative),
      words: [alternative.target],
      translationWords: [alternative.source],
    };
    const [word, partner] = [quoted(pair, link, side), quoted(pair, alternative, other)];
    features.push({ ...about, name: 'rival', title: `${word} goes with ${partner} (${percent(about.value)})` });
    const distance = Math.abs(alternative[other] - link[other]);
    if (distance > 1) {
      const title = `${partner} stands ${distance} words from ${quoted(pair, link, other)}`;
      features.push({ ...about, name: 'distance', title, value: about.value * Math.log(Math.min(8, distance)) });
    }
    if (links.some((given) => sameLink(given, alternative))) {
      features.push({ ...about, name: 'phrase', title: `The file links ${word} to ${partner} too, as in a phrase` });
    } else if (!links.some((given) => given[other] === alternative[other])) {
      features.push({ ...about, name: 'free', title: `${partner} has no link`, value: about.value ** 4 });
    }
  }
  return weighed(features, WEIGHTS.doubtful);
}

export function needOf(link: Link, { pair, links = [] }: LinkedPair, { lacking }: AlignmentProfile): Explanation {
  const ofFile = `This file lacks ${(100 * lacking).toFixed(1)}% of the aligner's sure links`;
  const features = commonFeatures(ofFile, lacking, strengthOf(link));
  const unlinked = SIDES.filter((side) => !links.some((given) => given[side] === link[side]));
  for (const side of unlinked)
    features.push({ name: 'unlinked', title: `${quoted(pair, link, side)} has no link`, value: 1 });
  if (unlinked.length === SIDES.length) {
    const isBeside = (other: Link): boolean => SIDES.every((side) => Math.abs(other[side] - link[side]) === 1);
    const value = Math.min(2, links.filter(isBeside).length);
    if (value > 0) features.push({ name: 'neighbours', title: 'The words beside them are linked', value });
  }
  return weighed(features, WEIGHTS.missing);
}
