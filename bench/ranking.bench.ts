// Rebuilds the ranking's shipped weights, and a set without each language for `findings` to report on.
import { writeFileSync } from 'node:fs';
import type { Networks } from '../server/src/checks/ranking/judge';
import { deepenJudge } from '../server/src/checks/ranking/learning';
import { estimateNoise, signsOfNoise } from '../server/src/checks/ranking/noise';
import { universalIn } from '../server/src/checks/ranking/scheme';
import { learnUsage } from '../server/src/checks/ranking/usage';
import { quietly } from '../server/src/corpus/progress';
import { choicesOf, fitNetwork, fitNoise, type Studied } from './ranking/fitting';
import { LANGUAGES, lessons } from './ranking/lessons';
import { scratch } from './support';

/** The language that each set of weights goes without. The first set is the shipped one. */
const LEFT_OUT = [undefined, ...LANGUAGES];

/** A later step learns from what an earlier one makes of a language that it has not seen, or it would trust it too much. */
const without = <T>(sets: T[], language: string): T => sets[Math.max(0, LEFT_OUT.indexOf(language))];

function fitNetworks(studied: Studied[]): Networks[] {
  const fit = (field: keyof Networks, tags?: Networks['tags'][]): Networks['tags'][] => {
    const choices = choicesOf(studied, tags && ((language) => without(tags, language)));
    console.log(`Fitting ${field} on ${choices.length} words`);
    return LEFT_OUT.map((left) =>
      fitNetwork(
        choices.filter(({ language }) => language !== left),
        field,
      ),
    );
  };
  const tags = fit('tags');
  return fit('heads', tags).map((heads, n) => ({ tags: tags[n], heads }));
}

const counted = lessons().map((lesson) => {
  const usage = learnUsage(lesson.cases, universalIn(lesson.scheme));
  return { lesson, usage, signs: signsOfNoise(usage, lesson.cases) };
});
const noise = LEFT_OUT.map((left) => fitNoise(counted.filter(({ lesson }) => lesson.language !== left)));
const studied = counted.map(({ lesson, usage, signs }) => ({
  lesson,
  judge: { usage, noise: estimateNoise(noise[0], signs) },
}));
const quick = fitNetworks(studied);
const deepened = studied
  .filter(({ lesson }) => lesson.deep)
  .map(({ lesson, judge }) => {
    console.log(`Training taggers and parsers for "${lesson.name}"`);
    return { lesson, judge: deepenJudge(judge, without(quick, lesson.language), lesson.cases, quietly) };
  });
const full = fitNetworks(deepened);

LEFT_OUT.forEach((left, n) => {
  const file = left ? scratch(`ranking-without-${left}.json`) : 'server/src/checks/ranking/ranking.weights.json';
  writeFileSync(file, `${JSON.stringify({ noise: noise[n], quick: quick[n], full: full[n] })}\n`);
  console.log(`Wrote ${file}`);
});
