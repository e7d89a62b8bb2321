// The evidence that a user's link is wrong, or that one is missing, as log odds.
import { type Activation, explain, type Explanation } from '../../../corpus/explanation';
import { type Link, otherSide, type Pair, type Side, SIDES } from '../../../corpus/pair';
import { sameLink } from '../../../formats/links/pharaoh';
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

const posteriorFeature = (strength: number): Omit<Activation, 'weight'> => ({
  name: 'posterior',
  title: `The aligner gives this link ${percent(strength)}`,
  value: logOdds(strength),
});

export function doubtOf(
  link: Link,
  { pair, alignment, links = [] }: LinkedPair,
  { contradicted }: AlignmentProfile,
): Explanation {
  const features = [
    { name: 'prior', title: 'The starting odds', value: 1 },
    {
      name: 'file',
      title: `The aligner contradicts ${(100 * contradicted).toFixed(1)}% of this file's links`,
      value: Math.log(Math.max(contradicted, FEWEST_FAULTS)),
    },
    posteriorFeature(strengthOf(alignment.posteriors.find((found) => sameLink(found, link)))),
  ];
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
  const features = [
    { name: 'prior', title: 'The starting odds', value: 1 },
    {
      name: 'file',
      title: `This file lacks ${(100 * lacking).toFixed(1)}% of the aligner's sure links`,
      value: Math.log(Math.max(lacking, FEWEST_FAULTS)),
    },
    posteriorFeature(strengthOf(link)),
  ];
  const unlinked = SIDES.filter((side) => !links.some((given) => given[side] === link[side]));
  for (const side of unlinked)
    features.push({ name: 'unlinked', title: `${quoted(pair, link, side)} has no link`, value: 1 });
  if (unlinked.length === SIDES.length) {
    const neighbours = links.filter(
      ({ source, target }) => Math.abs(source - link.source) === 1 && Math.abs(target - link.target) === 1,
    );
    if (neighbours.length > 0)
      features.push({
        name: 'neighbours',
        title: 'The words beside them are linked',
        value: Math.min(2, neighbours.length),
      });
  }
  return weighed(features, WEIGHTS.missing);
}
