// Fits the ranking's weights on training sets whose right annotation is known.
import { type CorpusCounts, countCorpus, leavingOut } from '../../server/src/checks/detection/counts';
import type { Column } from '../../server/src/checks/detection/detector';
import { COLUMNS } from '../../server/src/checks/detection/detectors';
import { type DetectionModel, evidenceFor, posteriorsOf, withFolds } from '../../server/src/checks/detection/model';
import type { LabelNoise, NoiseRegression, NoiseWeights, Signs } from '../../server/src/checks/detection/noise';
import { estimateNoise, noiseInputs, signsOfNoise } from '../../server/src/checks/detection/noise-estimate';
import { type AnnotatedSentence, indexed } from '../../server/src/checks/detection/sentence';
import type { Scheme } from '../../server/src/checks/detection/scheme';
import type { Networks, RankingWeights } from '../../server/src/checks/detection/weights';
import { quietly } from '../../server/src/corpus/progress';
import type { Word } from '../../server/src/corpus/sentence';
import { seeded } from '../../server/src/learn/random';
import type { Network } from '../../server/src/learn/network';
import { type RankingExample, trainRanker } from '../../server/src/learn/ranker-training';

export interface TrainingSet {
  name: string;
  language: string;
  /** The language of its translations, if that is not English. */
  translatedFrom?: string;
  scheme: Scheme;
  sentences: AnnotatedSentence[];
  /** The right annotation of each sentence, where it may be looked at. */
  gold: (Word[] | undefined)[];
  /** The share of its sentences that a parser annotated. */
  automatic: number;
  /** Whether the full ranking learns from it too, which costs its taggers and parsers. */
  deep: boolean;
}

/** Nothing in it depends on any weights. */
export interface CountedSet extends TrainingSet {
  counts: CorpusCounts;
  signs: Signs;
}

export function counted(set: TrainingSet): CountedSet {
  const counts = countCorpus(set.sentences, set.scheme);
  return { ...set, counts, signs: signsOfNoise(counts, set.sentences) };
}

function trueNoise({ sentences, gold, automatic }: TrainingSet, { field }: Column): LabelNoise {
  const pairs = sentences.flatMap(({ words }, n) => gold[n]?.map((right, word) => [right, words[word]]) ?? []);
  const wrong = pairs.filter(([right, given]) => right[field] !== given[field]).length / pairs.length;
  return { wrong, automatic: wrong && automatic };
}

/**
 * Ridge regression by coordinate descent. No sign of noise may count against noise, which keeps so few training sets from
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

function fitNoise(sets: CountedSet[]): NoiseWeights {
  const fit = (translated: boolean): Record<string, NoiseRegression> => {
    // A translated set serves the monolingual estimate too, with the signs that need a translation hidden.
    const usable = sets.filter(({ signs }) => signs.translated || !translated);
    if (usable.length === 0) return {};
    const fitted: Record<string, NoiseRegression> = {};
    const regressionOf = (key: string): NoiseRegression => {
      if (key in fitted) return fitted[key];
      const [column] = COLUMNS.filter((each) => each.key === key);
      const rows = usable.map(({ signs }) => Object.values(noiseInputs(key, { ...signs, translated }, regressionOf)));
      const noises = usable.map((set) => trueNoise(set, column));
      const [wrong, automatic] = [
        noises.map((noise) => Math.sqrt(noise.wrong)),
        noises.map((noise) => noise.automatic),
      ];
      return (fitted[key] = { wrong: regress(rows, wrong), automatic: regress(rows, automatic) });
    };
    return Object.fromEntries(COLUMNS.map(({ key }) => [key, regressionOf(key)]));
  };
  return { translated: fit(true), alone: fit(false) };
}

interface ModelledSet extends CountedSet {
  model: DetectionModel;
  /** Its noise as estimated by weights that have not seen its language. */
  foreignNoise: DetectionModel['noise'];
}

type Example = RankingExample & { language: string };

/** Most words are right and plainly so. This share of the right ones is kept, and weighted up. */
const KEPT = 0.4;

/** `networksFor` gives those of the earlier columns, whose posteriors this one may use. */
function examplesOf(sets: ModelledSet[], column: Column, networksFor: (language: string) => Networks): Example[] {
  const random = seeded(2);
  const before = COLUMNS.slice(0, COLUMNS.indexOf(column));
  // Without jitter, the noise would tell the network which set it is in.
  const jittered = ({ wrong, automatic }: LabelNoise): LabelNoise => ({
    wrong: wrong * Math.exp(1.5 * (random() + random() - 1)),
    automatic: Math.min(1, Math.max(0, automatic + 0.25 * (random() + random() - 1))),
  });
  return sets.flatMap(({ sentences, gold, language, model, foreignNoise }) =>
    sentences.flatMap((each, n) => {
      const right = gold[n];
      if (!right) return [];
      const noise = random() < 0.5 ? model.noise : foreignNoise;
      const shaken = { ...model, noise: Object.fromEntries(COLUMNS.map(({ key }) => [key, jittered(noise[key])])) };
      const sentence = indexed(each);
      const all = leavingOut(model.counts, sentence, () => {
        const earlier = posteriorsOf(shaken, networksFor(language), sentence, before);
        return column.candidates(evidenceFor(shaken, column, sentence, earlier));
      });
      return all.flatMap((candidates, word) => {
        if (!candidates?.options.length) return [];
        const { values, options } = candidates;
        const at = values.indexOf(right[word][column.field]);
        if (at === 0 && random() > KEPT) return [];
        return { options, right: at < 0 ? values.length : at, weight: at === 0 ? 1 : KEPT, language };
      });
    }),
  );
}

function fitNetwork(examples: Example[], { epochs, inputs }: Column): Network {
  const { hidden, first, second } = trainRanker(examples, {
    epochs,
    hidden: 31,
    decay: 0.1,
    inputs: inputs.names.length,
  });
  const short = (weights: ArrayLike<number>): number[] =>
    Array.from(weights, (weight) => Math.round(weight * 1000) / 1000);
  return { hidden, first: short(first), second: short(second) };
}

/**
 * Weights that depend on these sets alone. Each stage is cross-fitted over the `groups` of languages: a later stage
 * learns from what an earlier one makes of a language that it has not seen, or it would trust it too much.
 */
export function fitWeights(
  sets: CountedSet[],
  groups: string[][],
  log: (text: string) => void = () => {},
): RankingWeights {
  const leftOut = [[], ...groups];
  const without = <T extends { language: string }>(all: T[], left: string[]): T[] =>
    all.filter(({ language }) => !left.includes(language));
  const foreign = <T>(fits: T[], language: string): T =>
    fits[1 + groups.findIndex((group) => group.includes(language))];

  const fitNetworks = (modelled: ModelledSet[], isLastStage: boolean): Networks[] => {
    const fits = leftOut.map((): Networks => ({}));
    for (const column of COLUMNS) {
      const examples = examplesOf(modelled, column, (language) => foreign(fits, language));
      log(`Fitting ${column.key} on ${examples.length} words`);
      const needed = isLastStage && column === COLUMNS.at(-1) ? leftOut.slice(0, 1) : leftOut;
      needed.forEach((left, n) => (fits[n][column.key] = fitNetwork(without(examples, left), column)));
    }
    return fits;
  };

  const noise = leftOut.map((left) => fitNoise(without(sets, left)));
  const modelled = sets.map((set) => ({
    ...set,
    model: { counts: set.counts, noise: estimateNoise(noise[0], set.signs) },
    foreignNoise: estimateNoise(foreign(noise, set.language), set.signs),
  }));
  const quick = fitNetworks(modelled, false);
  const deepened = modelled
    .filter(({ deep }) => deep)
    .map((set) => {
      log(`Training taggers and parsers for "${set.name}"`);
      return { ...set, model: withFolds(set.model, foreign(quick, set.language), set.sentences, quietly) };
    });
  return { noise: noise[0], quick: quick[0], full: fitNetworks(deepened, true)[0] };
}

/** Weights to test on the languages of one group: no stage of them has seen those, even as a translation. */
export const fitWithout = (
  left: string[],
  sets: CountedSet[],
  groups: string[][],
  log?: (text: string) => void,
): RankingWeights =>
  fitWeights(
    sets.filter(({ language, translatedFrom = '' }) => !left.includes(language) && !left.includes(translatedFrom)),
    groups.filter((group) => group !== left),
    log,
  );
