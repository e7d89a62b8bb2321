// Fits the ranking's weights on lessons whose right annotation is known.
import { viewOf } from '../../server/src/checks/ranking/case';
import { HEAD_INPUTS } from '../../server/src/checks/ranking/head-ballot';
import type { Ballot } from '../../server/src/checks/ranking/inputs';
import { decide, headBallots, type Judge, type Networks, tagBallots } from '../../server/src/checks/ranking/judge';
import type { Noise, NoiseWeights, Signs } from '../../server/src/checks/ranking/noise';
import { TAG_INPUTS } from '../../server/src/checks/ranking/tag-ballot';
import { leavingOut } from '../../server/src/checks/ranking/usage';
import type { Chooser } from '../../server/src/learn/chooser';
import { type Choice, trainChooser } from '../../server/src/learn/chooser-training';
import { seeded } from '../../server/src/learn/random';
import type { Lesson } from './lessons';

export function trueNoise({ cases, gold }: Lesson): Noise {
  const pairs = cases.flatMap(({ words }, n) => gold[n]?.map((right, word) => [right, words[word]]) ?? []);
  const share = (field: 'upos' | 'head'): number =>
    pairs.filter(([right, given]) => right[field] !== given[field]).length / pairs.length;
  return { tags: share('upos'), heads: share('head') };
}

/** Ridge regression by coordinate descent. No sign of noise may count against noise, which keeps so few lessons from being learned by heart. */
function regress(rows: number[][], targets: number[]): number[] {
  const weights = rows[0].map(() => 0);
  const predicted = (row: number[]): number => row.reduce((sum, value, n) => sum + value * weights[n], 0);
  for (let round = 0; round < 500; round++) {
    weights.forEach((weight, n) => {
      const pull = rows.reduce((sum, row, at) => sum + row[n] * (targets[at] - predicted(row) + weight * row[n]), 0);
      const best = pull / rows.reduce((sum, row) => sum + row[n] ** 2, 0.01);
      weights[n] = n === 0 ? best : Math.max(0, best);
    });
  }
  return weights;
}

export function fitNoise(lessons: { lesson: Lesson; signs: Signs }[]): NoiseWeights {
  const fit = (translated: boolean): Record<keyof Noise, number[]> => {
    // A translated lesson teaches the monolingual estimate too, with its two tie-breaks hidden.
    const usable = lessons.filter(({ signs }) => signs.translated || !translated);
    const rows = usable.map(({ signs: { signs } }) => (translated ? signs : [...signs.slice(0, -2), 0, 0]));
    const noises = usable.map(({ lesson }) => trueNoise(lesson));
    const field = (name: keyof Noise): number[] =>
      regress(
        rows,
        noises.map((noise) => Math.sqrt(noise[name])),
      );
    return { tags: field('tags'), heads: field('heads') };
  };
  return { translated: fit(true), alone: fit(false) };
}

export interface Studied {
  lesson: Lesson;
  judge: Judge;
}

export type LabelledChoice = Choice & { language: string };

/** Most words are right and plainly so. This share of the right ones is kept, and weighted up. */
const KEPT = 0.2;

/** With `tags`, the choices are about heads, which are judged after the tags. */
export function choicesOf(studied: Studied[], tags?: Chooser): LabelledChoice[] {
  const random = seeded(2);
  return studied.flatMap(({ lesson: { cases, gold, language }, judge }) =>
    cases.flatMap((item, n) => {
      const right = gold[n];
      if (!right) return [];
      // Without jitter, the noise would tell the network which lesson it is in.
      const jitter = Math.exp(random() + random() - 1);
      const shaken = { ...judge, noise: { tags: judge.noise.tags * jitter, heads: judge.noise.heads * jitter } };
      const view = viewOf(item);
      const ballots = leavingOut(judge.usage, view, (): (Ballot<string | number> | undefined)[] => {
        const first = tagBallots(shaken, view);
        return tags
          ? headBallots(
              shaken,
              view,
              first.map((ballot) => decide(tags, ballot)),
            )
          : first;
      });
      return ballots.flatMap((ballot, word) => {
        const at = ballot?.values.indexOf((tags ? right[word].head : right[word].upos) ?? '');
        if (!ballot || at === undefined || (at === 0 && random() > KEPT)) return [];
        return {
          options: ballot.options,
          right: at < 0 ? ballot.values.length : at,
          weight: at === 0 ? 1 : KEPT,
          language,
        };
      });
    }),
  );
}

export const SETTINGS = { hidden: 24, epochs: 5, decay: 0.1 };

export function fitNetwork(choices: Choice[], field: keyof Networks): Chooser {
  const { hidden, first, second } = trainChooser(choices, {
    ...SETTINGS,
    inputs: (field === 'tags' ? TAG_INPUTS : HEAD_INPUTS).names.length,
  });
  const short = (weights: ArrayLike<number>): number[] =>
    Array.from(weights, (weight) => Math.round(weight * 1000) / 1000);
  return { hidden, first: short(first), second: short(second) };
}
