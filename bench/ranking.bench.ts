// Rebuilds the ranking's shipped weights, and a set without each group of languages for `findings` to report on.
import { writeFileSync } from 'node:fs';
import type { Networks } from '../server/src/checks/ranking/judge';
import { deepenJudge } from '../server/src/checks/ranking/learning';
import { estimateNoise } from '../server/src/checks/ranking/noise';
import { signsOfNoise } from '../server/src/checks/ranking/noise-signs';
import { universalIn } from '../server/src/checks/ranking/scheme';
import { learnUsage } from '../server/src/checks/ranking/usage';
import { quietly } from '../server/src/corpus/progress';
import { choicesOf, fitNetwork, fitNoise, type Studied } from './ranking/fitting';
import { GROUPS, hasRelease, NO_RELEASE } from './ranking/languages';
import { lessons } from './ranking/lessons';
import { scratch } from './support';

/** The languages that each set of weights goes without. The first set is the shipped one. */
const LEFT_OUT = [[], ...GROUPS];

/** A later step learns from what an earlier one makes of a language that it has not seen, or it would trust it too much. */
const without = <T>(sets: T[], language: string): T => sets[1 + GROUPS.findIndex((group) => group.includes(language))];

function fitNetworks(studied: Studied[]): Networks[] {
  const fit = (field: keyof Networks, tags?: Networks['tags'][]): Networks['tags'][] => {
    const choices = choicesOf(studied, tags && ((language) => without(tags, language)));
    console.log(`Fitting ${field} on ${choices.length} words`);
    return LEFT_OUT.map((left) =>
      fitNetwork(
        choices.filter(({ language }) => !left.includes(language)),
        field,
      ),
    );
  };
  const tags = fit('tags');
  return fit('heads', tags).map((heads, n) => ({ tags: tags[n], heads }));
}

if (!hasRelease) {
  console.log(`Skipped: ${NO_RELEASE}`);
  process.exit(0);
}

const counted = lessons().map((lesson) => {
  const usage = learnUsage(lesson.cases, universalIn(lesson.scheme));
  return { lesson, usage, signs: signsOfNoise(usage, lesson.cases) };
});
const noise = LEFT_OUT.map((left) => fitNoise(counted.filter(({ lesson }) => !left.includes(lesson.language))));
const studied = counted.map(({ lesson, usage, signs }) => ({
  lesson,
  judge: { usage, noise: estimateNoise(noise[0], signs) },
  foreignNoise: estimateNoise(without(noise, lesson.language), signs),
}));
const quick = fitNetworks(studied);
const deepened = studied
  .filter(({ lesson }) => lesson.deep)
  .map(({ lesson, judge, foreignNoise }) => {
    console.log(`Training taggers and parsers for "${lesson.name}"`);
    return { lesson, foreignNoise, judge: deepenJudge(judge, without(quick, lesson.language), lesson.cases, quietly) };
  });
const full = fitNetworks(deepened);

LEFT_OUT.forEach(([left], n) => {
  const file = left ? scratch(`ranking-without-${left}.json`) : 'server/src/checks/ranking/ranking.weights.json';
  writeFileSync(file, `${JSON.stringify({ noise: noise[n], quick: quick[n], full: full[n] })}\n`);
  console.log(`Wrote ${file}`);
});
