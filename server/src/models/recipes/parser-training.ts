// The stages that lead from whatever `train` is given to a parser that reads translations.
import type { AlignedPair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, hasHeads, type Sentence, tagOf } from '../../corpus/sentence';
import { detectTagSet } from '../../corpus/tagsets';
import {
  asUniversal,
  type BilingualParser,
  hasUpos,
  parsedText,
  parsedTranslation,
  translationOf,
  withoutXpos,
} from '../../methods/parse/bilingual';
import { SUBTREE_GROUPS } from '../../methods/parse/features/subtrees';
import { type ParserOptions, trainParser, type Translation } from '../../methods/parse/parser';
import {
  type Pipeline,
  type PipelineExample,
  tagged,
  trainPipeline,
  withTightPruning,
} from '../../methods/parse/pipeline';
import { trainProjectedParser } from '../../methods/parse/projected';
import { inputsOf, tagWithAndWithoutTranslation, trainStackedParser } from '../../methods/parse/stacking';
import { type ParsedText, subtreesOf } from '../../methods/parse/subtrees/lists-and-rules';
import { trainTagger } from '../../methods/tag/tagger';
import { induceClasses } from '../../methods/tag/word-classes';
import { cached, cacheKey } from '../../runtime/cache';
import { withLinks } from '../links';
import type { TrainingData } from '../training';
import { allPairs, canProject, isTagged, projectedTaggerOf, sentencesOn } from './training-projection';

/** Longer lines of a bitext are slow to parse, and are often several sentences. */
const LONGEST_BITEXT_SENTENCE = 60;
/** Parsing the bitext is the slowest stage of training. `twintree subtrees` takes any amount. */
const MOST_WORDS_TO_COUNT = 600_000;

function universal(sentences: Sentence[]): Sentence[] {
  const tagSet = detectTagSet(sentences);
  const converted = sentences.map((sentence) => asUniversal(sentence, tagSet));
  return sentences.some(hasUpos) ? converted.map(withoutXpos) : converted;
}

const alone = (sentence: Sentence): PipelineExample => ({ sentence, translations: [] });

/** The source language's parser: from its treebank, or else from the trees of the `--parallel` translations. */
async function sourceParserOf(data: TrainingData, progress: Progress): Promise<Pipeline | undefined> {
  const trees = [data.sourceTreebank, data.parallel.map(({ source }) => source)]
    .map((sentences) => universal(sentences).filter((sentence) => hasHeads(sentence) && isTagged(sentence)))
    .find(({ length }) => length > 0);
  if (!trees) return undefined;
  const fingerprints = trees.map(({ words }) =>
    words.map(({ form, upos, head, deprel }) => [form, upos, head, deprel]),
  );
  return cached(cacheKey('source-parser', fingerprints), () =>
    trainPipeline(trees.map(alone), { progress: (_, done) => progress('Training the source parser', done) }),
  );
}

/** The pair's translation as a parser finds it, and with its own tree. The parser learns to read both. */
function translationsOf(pair: AlignedPair, source: Pipeline | undefined, isUnseen: boolean): Translation[] {
  const given = translationOf({ source }, pair.source, pair);
  if (!given) return [];
  return source && isUnseen && !given.headProbabilities
    ? [parsedTranslation(source, pair.source, pair), given]
    : [given];
}

function parseable(bitext: AlignedPair[], mostWords: number): AlignedPair[] {
  let words = 0;
  return bitext.filter(
    ({ source, target, links }) =>
      links.length > 0 &&
      Math.max(source.words.length, target.words.length) <= LONGEST_BITEXT_SENTENCE &&
      (words += target.words.length) <= mostWords,
  );
}

function* parseBitext(model: BilingualParser, bitext: AlignedPair[], progress: Progress): Generator<ParsedText> {
  for (const [n, pair] of bitext.entries()) {
    progress('Parsing the bitext', n / bitext.length);
    yield parsedText(model, pair.target, pair.source, pair);
  }
}

/** The best aligned pairs are enough to choose well covered trees from. */
const TO_PROJECT = { pairs: 10_000, words: 200_000 };

async function trainByProjection(
  data: TrainingData,
  pairs: AlignedPair[],
  source: Pipeline | undefined,
  options: ParserOptions & { progress: Progress },
): Promise<Pipeline> {
  if (!source || !canProject(data)) {
    throw new Refusal(
      'A parser needs a --treebank with trees, or else a --source-treebank with trees and a --bitext to project them over.',
    );
  }
  const { progress } = options;
  const guide = await projectedTaggerOf(data, within(progress, 0, 0.3));
  const annotated = universal(sentencesOn(data, 'target')).filter(isTagged);
  const tagging = { tagger: annotated.length ? trainTagger(annotated, { guide }) : guide, tagsWithTranslation: false };
  const quick = { source: withTightPruning(source) };
  const bestFirst = pairs.toSorted((a, b) => b.score - a.score);
  const chosen = parseable(bestFirst, TO_PROJECT.words).slice(0, TO_PROJECT.pairs);
  const projectable = chosen.flatMap((pair, n) => {
    progress('Parsing the bitext', 0.3 + (0.3 * n) / chosen.length);
    const translation = translationOf(quick, pair.source, pair);
    return translation ? { ...tagged(tagging, { sentence: pair.target }), translation, links: pair.links } : [];
  });
  return { ...tagging, parser: trainProjectedParser(projectable, { ...options, progress: within(progress, 0.6, 1) }) };
}

/** The gold sentences, each with the translations that it has. `parallel` is that of `data`, aligned. */
export function examplesOf(data: TrainingData, parallel: AlignedPair[], source?: Pipeline): PipelineExample[] {
  const targets = universal(parallel.map(({ target }) => target));
  const translated = parallel.map((pair, n) => ({
    sentence: targets[n],
    translations: translationsOf(pair, source, data.sourceTreebank.length > 0),
  }));
  return [...universal(data.treebank).map(alone), ...translated].filter(
    ({ sentence }) => hasHeads(sentence) || isTagged(sentence),
  );
}

export async function trainBilingualParser(
  data: TrainingData,
  options: ParserOptions & { progress: Progress },
): Promise<BilingualParser> {
  const { progress, order, without = [] } = options;
  const { aligner, pairs } = await withLinks(allPairs(data), { progress: within(progress, 0, 0.15) });
  const source = await sourceParserOf(data, within(progress, 0.15, 0.3));
  const examples = examplesOf(data, pairs.slice(data.bitext.length), source);
  if (!examples.some(({ sentence }) => hasHeads(sentence))) {
    const target = await trainByProjection(data, pairs, source, { ...options, progress: within(progress, 0.3, 1) });
    return { target, source, aligner };
  }
  if (!examples.some(({ sentence }) => sentence.words.some(tagOf)))
    throw new Refusal('A parser needs tags as well as trees, and the treebank has none.');

  const hasBitext = data.bitext.length > 0;
  const guide = hasBitext && canProject(data) ? await projectedTaggerOf(data, within(progress, 0.3, 0.4)) : undefined;
  const classes = hasBitext && !guide ? induceClasses(pairs.map(({ target }) => formsOf(target))) : undefined;
  const counts = hasBitext && !options.subtrees && SUBTREE_GROUPS.some(({ name }) => !without.includes(name));
  const stage = within(progress, pairs.length ? 0.4 : 0, 1);
  const [tagsDone, countsDone] = counts ? [0.1, 0.75] : [0.3, 0.3];
  const tagOptions = { guide, classes, without, progress: within(stage, 0, tagsDone) };
  const { taggedExamples, ...tagging } = tagWithAndWithoutTranslation(examples, tagOptions);
  let { subtrees } = options;
  if (counts) {
    const quickly = { without, order, passes: 2, progress: within(stage, tagsDone, 0.17) };
    const target = withTightPruning({ ...tagging, parser: trainParser(inputsOf(taggedExamples), quickly) });
    const model = { target, source: source && withTightPruning(source) };
    const text = parseable(pairs.slice(0, data.bitext.length), MOST_WORDS_TO_COUNT);
    subtrees = subtreesOf(parseBitext(model, text, within(stage, 0.17, countsDone)));
  }
  const parser = trainStackedParser(taggedExamples, { ...options, subtrees, progress: within(stage, countsDone, 1) });
  return { target: { ...tagging, parser }, source, aligner };
}
