// Fits the ranking's weights on lessons whose right annotation is known.
import { viewOf } from '../../server/src/checks/ranking/case';
import { HEAD_INPUTS } from '../../server/src/checks/ranking/head-ballot';
import type { Ballot } from '../../server/src/checks/ranking/inputs';
import { decide, headBallots, type Judge, type Networks, tagBallots } from '../../server/src/checks/ranking/judge';
import {
  estimateField,
  type FieldNoise,
  type FieldWeights,
  headInputs,
  type Noise,
  type NoiseWeights,
  tagInputs,
} from '../../server/src/checks/ranking/noise';
import type { Signs } from '../../server/src/checks/ranking/noise-signs';
import { TAG_INPUTS } from '../../server/src/checks/ranking/tag-ballot';
import { leavingOut } from '../../server/src/checks/ranking/usage';
import type { Ranker } from '../../server/src/learn/ranker';
import { type Choice, trainRanker } from '../../server/src/learn/ranker-training';
import { seeded } from '../../server/src/learn/random';
import type { Lesson } from './lessons';

function trueNoise({ cases, gold, automatic }: Lesson): Noise {
  const pairs = cases.flatMap(({ words }, n) => gold[n]?.map((right, word) => [right, words[word]]) ?? []);
  const share = (field: 'upos' | 'head'): number =>
    pairs.filter(([right, given]) => right[field] !== given[field]).length / pairs.length;
  return {
    tags: { wrong: share('upos'), automatic: share('upos') && automatic },
    heads: { wrong: share('head'), automatic },
  };
}

/**
 * Ridge regression by coordinate descent. No sign of noise may count against noise, which keeps so few lessons from
 * being learned by heart. A target of 0 or 1 may be overshot, since the estimate is clipped.
 */
function regress(rows: number[][], targets: number[]): number[] {
  const weights = rows[0].map(() => 0);
  const miss = (at: number): number => {
    const error = rows[at].reduce((rest, value, n) => rest - value * weights[n], targets[at]);
    return (targets[at] === 0 && error > 0) || (targets[at] === 1 && error < 0) ? 0 : error;
  };
  for (let round = 0; round < 500; round++) {
    weights.forEach((weight, n) => {
      const pull = rows.reduce((sum, row, at) => sum + row[n] * (miss(at) + weight * row[n]), 0);
      const best = pull / rows.reduce((sum, row) => sum + row[n] ** 2, n === 0 ? 0 : 0.015);
      weights[n] = n === 0 ? best : Math.max(0, best);
    });
  }
  return weights.map((weight) => Math.round(weight * 1000) / 1000);
}

export function fitNoise(lessons: { lesson: Lesson; signs: Signs }[]): NoiseWeights {
  const fit = (translated: boolean): NoiseWeights['alone'] => {
    // A translated lesson teaches the monolingual estimate too, with the signs that need a translation hidden.
    const usable = lessons.filter(({ signs }) => signs.translated || !translated);
    const signs = usable.map((each) => ({ ...each.signs, translated }));
    const noises = usable.map(({ lesson }) => trueNoise(lesson));
    const field = (name: keyof Noise, rows: number[][]): FieldWeights => ({
      wrong: regress(
        rows,
        noises.map((noise) => Math.sqrt(noise[name].wrong)),
      ),
      automatic: regress(
        rows,
        noises.map((noise) => noise[name].automatic),
      ),
    });
    const heads = field('heads', signs.map(headInputs));
    const tagRows = signs.map((each) => tagInputs(each, estimateField(heads, headInputs(each))));
    return { tags: field('tags', tagRows), heads };
  };
  return { translated: fit(true), alone: fit(false) };
}

export interface Studied {
  lesson: Lesson;
  judge: Judge;
  /** Its noise as estimated by weights that have not seen its language. */
  foreignNoise: Noise;
}

export type LabelledChoice = Choice & { language: string };

/** Most words are right and plainly so. This share of the right ones is kept, and weighted up. */
const KEPT = 0.4;

/** With `tagsFor`, the choices are about heads, which are judged after the tags. */
export function choicesOf(studied: Studied[], tagsFor?: (language: string) => Ranker): LabelledChoice[] {
  const random = seeded(2);
  return studied.flatMap(({ lesson: { cases, gold, language }, judge, foreignNoise }) =>
    cases.flatMap((item, n) => {
      const [right, tags] = [gold[n], tagsFor?.(language)];
      if (!right) return [];
      // Without jitter, the noise would tell the network which lesson it is in.
      const shake = ({ wrong, automatic }: FieldNoise): FieldNoise => ({
        wrong: wrong * Math.exp(1.5 * (random() + random() - 1)),
        automatic: Math.min(1, Math.max(0, automatic + 0.25 * (random() + random() - 1))),
      });
      const noise = random() < 0.5 ? judge.noise : foreignNoise;
      const shaken = { ...judge, noise: { tags: shake(noise.tags), heads: shake(noise.heads) } };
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
        if (!ballot?.options.length || at === undefined || (at === 0 && random() > KEPT)) return [];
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

const SETTINGS = { hidden: 31, decay: 0.1 };
const EPOCHS = { tags: 8, heads: 5 };

export function fitNetwork(choices: Choice[], field: keyof Networks): Ranker {
  const { hidden, first, second } = trainRanker(choices, {
    epochs: EPOCHS[field],
    ...SETTINGS,
    inputs: (field === 'tags' ? TAG_INPUTS : HEAD_INPUTS).names.length,
  });
  const short = (weights: ArrayLike<number>): number[] =>
    Array.from(weights, (weight) => Math.round(weight * 1000) / 1000);
  return { hidden, first: short(first), second: short(second) };
}
