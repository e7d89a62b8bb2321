// A parser that reads translations, stacked on one that does not. Learned at once, the two kinds of feature share the
// work: the parser does worse without a translation, and words that it has learned by heart hide what a translation adds.
import { type Progress, quietly, within } from '../../corpus/progress';
import { AveragedAdaGrad } from '../../learn/optimisers';
import { featureListFor, type ParserModel } from './chart';
import { extractFeatures, groupsFor, scoreParts } from './features';
import type { ParserInput } from './input';
import { trainLabeller } from './labeller';
import { jackknifeTags, type Pipeline, type PipelineExample, type TaggingOptions } from './pipeline';
import { trainPruner } from './pruner';
import { type Example, foldAt, passesOver } from './schedule';
import {
  examplesFrom,
  groupsLeftOut,
  learnWeights,
  type ParserOptions,
  passesFor,
  type PrunedExample,
  prunedExample,
  seededLearner,
  trainParser,
  wordsOf,
} from './train';

/** A gold sentence as it is tagged alone, and with each of its translations. */
export interface TaggedExample {
  alone: ParserInput;
  translated: ParserInput[];
}

const RATE = 0.02;
const DAMPING = 0.5;
const PASSES = 2;

export function tagWithAndWithoutTranslation(
  examples: readonly PipelineExample[],
  { progress = quietly, ...options }: TaggingOptions = {},
): Omit<Pipeline, 'parser'> & { taggedExamples: TaggedExample[] } {
  const isTranslated = examples.some(({ translations }) => translations.length > 0);
  const { inputs, ...tagging } = jackknifeTags(
    examples.map(({ sentence }) => ({ sentence, translations: [] })),
    { ...options, progress: within(progress, 0, isTranslated ? 0.5 : 1) },
  );
  if (!isTranslated) return { ...tagging, taggedExamples: inputs.map((alone) => ({ alone, translated: [] })) };
  const bilingual = jackknifeTags(examples, { ...options, progress: within(progress, 0.5, 1) });
  const translated = bilingual.inputs.filter(({ translation }) => translation);
  let taken = 0;
  const taggedExamples = examples.map(({ translations: { length } }, n) => ({
    alone: inputs[n],
    translated: translated.slice(taken, (taken += length)),
  }));
  return { ...tagging, informedCrf: bilingual.tagsWithTranslation ? bilingual.tagger.crf : undefined, taggedExamples };
}

/** Each sentence with its translations, or alone if it has none. */
export const inputsOf = (taggedExamples: readonly TaggedExample[]): ParserInput[] =>
  taggedExamples.flatMap(({ alone, translated }) => (translated.length ? translated : alone));

interface Jackknifed {
  alone: PrunedExample[];
  translated: Example[];
}

/** The translated examples, with out-of-fold monolingual scores. Only the translation is left to learn. */
function outOfFoldExamples(
  monolingual: ParserModel,
  bilingual: ParserModel,
  taggedExamples: Jackknifed[],
  progress: Progress,
): PrunedExample[] {
  const translated = taggedExamples.filter((example) => example.translated.length > 0);
  const others = taggedExamples.flatMap((example) => (example.translated.length > 0 ? [] : example.alone));
  // Half of the translated trees can be spared when they are few among the others.
  const folds = others.length > 2 * translated.length ? 2 : 4;
  const list = featureListFor(monolingual);
  return Array.from({ length: folds }, (_, fold) => {
    const held = translated.filter((_, n) => foldAt(n, folds) === fold);
    if (held.length === 0) return [];
    const seen = others.concat(translated.flatMap(({ alone }, n) => (foldAt(n, folds) === fold ? [] : alone)));
    const weights = learnWeights(
      seededLearner(monolingual.weights.length),
      passesOver(seen, passesFor(wordsOf(seen)), within(progress, fold / folds, (fold + 1) / folds)),
    );
    return held
      .flatMap((example) => example.translated)
      .map((example) => {
        const { context, heads, parts, groups } = prunedExample(example, bilingual);
        const given = Float32Array.from(scoreParts(list, extractFeatures(list, context, parts, groups), weights));
        const own = groupsFor({ ...context, aligned: undefined }, bilingual.without);
        return { context, heads, parts, given, groups: groups.filter((group) => !own.includes(group)) };
      });
  }).flat();
}

/** Without a translation it parses exactly as a parser that was given none to learn from. */
export function trainStackedParser(taggedExamples: readonly TaggedExample[], options: ParserOptions = {}): ParserModel {
  const { subtrees, progress = quietly } = options;
  const translated = taggedExamples.map((example) => examplesFrom(example.translated, subtrees));
  const isTranslated = translated.some(({ length }) => length > 0);
  const monolingual = trainParser(
    taggedExamples.map(({ alone }) => alone),
    { ...options, progress: within(progress, 0, isTranslated ? 0.3 : 1) },
  );
  if (!isTranslated) return monolingual;

  const jackknifed = taggedExamples.map(({ alone }, n) => ({
    alone: examplesFrom([alone], subtrees).map((example) => prunedExample(example, monolingual)),
    translated: translated[n],
  }));
  // The pruner and the labeller have few features of the translation, and learn them along with the others.
  const examples = jackknifed.flatMap((example) => (example.translated.length ? example.translated : example.alone));
  const words = wordsOf(examples);
  const without = groupsLeftOut(examples, options.without);
  const readsTranslation = !without.includes('translation-tree');
  const pruner = trainPruner(examples, words, readsTranslation);
  const labeller = trainLabeller(examples, words, passesFor(words), readsTranslation);

  const bilingual = { ...monolingual, without, pruner };
  const held = outOfFoldExamples(monolingual, bilingual, jackknifed, within(progress, 0.4, 0.9));
  const added = learnWeights(
    new AveragedAdaGrad(monolingual.weights.length, RATE, DAMPING),
    passesOver(held, PASSES, within(progress, 0.9, 1)),
  );
  const weights = added.map((weight, n) => weight + monolingual.weights[n]);
  return { ...monolingual, informed: { without, pruner, weights, labeller } };
}
