// The pairs of languages that a file takes part in, beyond those that are at hand.
import type { Configuration } from './configuration';
import type { Discovery } from './discovery';
import type { Plan, Section } from './plan';

/** Which translations are meant: those that a link file ties to it, those that are named or configured too, or all. */
export type Reach = 'linked' | 'listed' | 'all';

/** A plan for each section and pair of languages. */
const pairPlansOf = ({ sections, turnToFit, tokenize }: Plan): Plan[] =>
  sections.flatMap(({ further = [], ...first }) =>
    [first, ...further].map((files) => ({ sections: [{ ...files, target: first.target }], turnToFit, tokenize })),
  );

export const holdsSentencesOf = ({ source, target }: Section, file: string): boolean =>
  source.includes(file) || target.includes(file);

/** The plans that `known` lacks, whose first pairs of languages are loaded. A link file belongs to the first to name it. */
export function plansAround(
  file: string,
  reach: Reach,
  known: Plan[],
  configuration: Configuration,
  discovery: Discovery,
): Plan[] {
  const taken = known.flatMap(({ sections }) => sections);
  const listed = [...known, ...configuration.plans.map((plan) => discovery.completed(plan))].flatMap(pairPlansOf);
  const isListed = configuration.plans.some(({ sections }) => holdsSentencesOf(sections[0], file));
  const reserved = listed.flatMap(({ sections }) => sections[0].links);
  const isFree = ({ sections: [{ links }] }: Plan): boolean => !links.some((name) => reserved.includes(name));
  const found = configuration.excludes(file)
    ? []
    : [...discovery.linkedPlansFor(file), ...(reach === 'all' && !isListed ? discovery.plansFor(file) : [])];
  return [...listed, ...found.flatMap(pairPlansOf).filter(isFree)].filter(({ sections: [section] }) => {
    const { source, target, links } = section;
    if (!holdsSentencesOf(section, file) || (links.length === 0 && (reach === 'linked' || source.length === 0)))
      return false;
    const covers = (other: Section): boolean =>
      links.length
        ? links.some((name) => other.links.includes(name))
        : [...source, ...target].every((name) => holdsSentencesOf(other, name));
    return !taken.some(covers) && taken.push(section);
  });
}
