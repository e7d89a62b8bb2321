import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence } from '../../corpus/sentence';
import { coreTag, detectTagSet, universalTag, withUniversalTags } from '../../corpus/tagsets';
import { increment } from '../../learn/collections';
import { argmax } from '../../learn/numeric';
import { bareSentence } from '../../methods/project/annotation';
import { projectTags } from '../../methods/project/tags';
import { decodeHmm, type Hmm } from '../../methods/tag/hmm';
import { HMM_METHODS, hmmTrainer } from '../../methods/tag/hmm-methods';
import type { ProjectedSentence } from '../../methods/tag/lexical-prior';
import {
  probabilitiesWithTranslation,
  type Tagger,
  tagSentence,
  tagWords,
  trainTagger,
} from '../../methods/tag/tagger';
import { induceClasses } from '../../methods/tag/word-classes';
import {
  allPairs,
  canProject,
  type Column,
  isTagged,
  projectedBitext,
  projectedTaggerOf,
  requireProjection,
  sentencesOn,
  sourceTaggerOf,
  sourceTreebankOf,
} from '../recipes/training-projection';
import type { AnnotationItem, ModelKind, TrainingData } from '../training';
import { asConllu } from './output';

export interface TaggerModel {
  tagger: Tagger | Hmm;
  /** For a tagger of language-specific tags, the UPOS that each mostly stands for. */
  universal?: Map<string, string>;
  sourceTagger?: Tagger;
}

/** Time and memory grow with the square or the cube of the number of tags. */
const MOST_TAGS = { crf: 1000, hmm: 200 };

function universalTagsOf(sentences: Sentence[], { tagSets }: TrainingData): Map<string, string> {
  const tagSet = detectTagSet(sentences, tagSets);
  const counts = new Map<string, number>();
  for (const { words } of sentences) {
    for (const word of words) {
      const key = `${word.xpos}\t${universalTag(word, tagSet) ?? 'X'}`;
      if (word.xpos !== undefined) increment(counts, key);
    }
  }
  return new Map([...counts].sort((a, b) => a[1] - b[1]).map(([key]) => key.split('\t') as [string, string]));
}

async function projectedText(data: TrainingData, column: Column, progress: Progress): Promise<ProjectedSentence[]> {
  const { pairs } = await projectedBitext(data, within(progress, 0, 0.8));
  const fine = column === 'xpos' ? await sourceTaggerOf(data, within(progress, 0.8, 1), column) : undefined;
  return pairs.map((pair) => ({
    forms: formsOf(pair.target),
    tags: projectTags(fine ? { ...pair, source: tagSentence(fine, pair.source) } : pair),
    score: pair.score,
  }));
}

async function trainPaperMethod(
  data: TrainingData,
  treebank: Sentence[],
  { method, column, progress }: { method: string; column: Column; progress: Progress },
): Promise<TaggerModel> {
  const { needs } = HMM_METHODS[method];
  const annotated = needs.includes('annotation') || column === 'xpos' ? treebank : [];
  if (needs.includes('annotation') && !annotated.length)
    throw new Refusal(`The method "${method}" needs a tagged --treebank.`);
  let projected: ProjectedSentence[] = [];
  // Without a treebank, the only fine tags to be had are the source's.
  const sourceColumn = annotated.length ? 'upos' : column;
  if (needs.includes('projection')) {
    requireProjection(data, `The method "${method}"`);
    projected = await projectedText(data, sourceColumn, within(progress, 0, 0.9));
  } else if (needs.includes('text')) {
    if (!data.bitext.length)
      throw new Refusal(`The method "${method}" needs a --bitext, whose target side it learns from.`);
    projected = data.bitext.map(({ target }) => ({ forms: formsOf(target), tags: [], score: 0 }));
  }
  const universal =
    column === 'xpos' ? universalTagsOf(annotated.length ? annotated : sourceTreebankOf(data), data) : undefined;
  const sentences = annotated.map((sentence) => ({
    forms: formsOf(sentence),
    tags: sentence.words.map((word) => word[column]),
  }));
  const coreOf = (tag: string): string => coreTag(universal?.get(tag) ?? tag);
  const train = hmmTrainer({ annotated: sentences, projected, coreOf }, within(progress, 0.9, 1));
  return { tagger: train(method), universal };
}

async function trainDefault(
  data: TrainingData,
  treebank: Sentence[],
  column: Column,
  progress: Progress,
): Promise<TaggerModel> {
  if (!treebank.length) {
    if (column === 'xpos')
      throw new Refusal('--tags xpos needs a --treebank with such tags, or --method yarowsky-ngai.');
    requireProjection(data, 'Without a tagged --treebank, a tagger');
  }
  const guide = canProject(data) ? await projectedTaggerOf(data, within(progress, 0, 0.9)) : undefined;
  const sourceTagger = sourceTreebankOf(data).length
    ? await sourceTaggerOf(data, within(progress, 0.9, 0.9))
    : undefined;
  if (guide && !treebank.length) return { tagger: guide, sourceTagger };
  const text = guide ? [] : allPairs(data).map(({ target }) => formsOf(target));
  const tagger = trainTagger(treebank, {
    tagOf: (word) => word[column],
    guide,
    classes: data.bitext.length && !guide ? induceClasses(text) : undefined,
    progress: within(progress, guide ? 0.9 : 0, 1),
  });
  return { tagger, universal: column === 'xpos' ? universalTagsOf(treebank, data) : undefined, sourceTagger };
}

function tagsFor(model: TaggerModel, { sentence, source, alignment }: AnnotationItem): string[] {
  const { tagger, universal, sourceTagger } = model;
  const forms = formsOf(sentence);
  if (!('crf' in tagger)) {
    if (source)
      throw new Refusal("Only a tagger of the default method can use --source. The papers' taggers work alone.");
    return decodeHmm(tagger, forms).tags.map((tag) => tagger.tags[tag]);
  }
  if (!source || !alignment?.links.length) return tagWords(tagger, forms);
  if (!isTagged(source) && !sourceTagger) {
    throw new Refusal('This tagger was trained without a --source-treebank, so its --source must be tagged.');
  }
  const tagged =
    sourceTagger && !isTagged(source)
      ? tagSentence(sourceTagger, source)
      : withUniversalTags(source, detectTagSet([source]));
  const projected = projectTags({ source: tagged, target: sentence, links: alignment.links });
  const probabilities = probabilitiesWithTranslation(tagger, forms, projected, universal);
  return probabilities.map((marginals) => tagger.tags[argmax(marginals)]);
}

export const taggerKind: ModelKind<TaggerModel> = {
  name: 'tagger',
  methods: {
    crf: 'a conditional random field that learns from whatever it is given',
    ...Object.fromEntries(Object.entries(HMM_METHODS).map(([name, { summary }]) => [name, summary])),
  },
  trainingOptions: [
    { flags: '--tags <column>', description: 'upos, or xpos (default: upos where the treebank has it)' },
  ],
  train(data, { method, settings, progress }) {
    const all = sentencesOn(data, 'target');
    const tagged = (column: Column): Sentence[] =>
      all.filter(({ words }) => words.some((word) => word[column] !== undefined));
    const column = settings.tags ?? (tagged('xpos').length && !tagged('upos').length ? 'xpos' : 'upos');
    if (column !== 'upos' && column !== 'xpos') throw new Refusal(`--tags takes upos or xpos, not "${column}".`);
    const treebank = tagged(column);
    const { size } = new Set(treebank.flatMap(({ words }) => words.map((word) => word[column])));
    const most = MOST_TAGS[method === 'crf' ? 'crf' : 'hmm'];
    if (size > most) throw new Refusal(`The treebank has ${size} different tags, and this method can learn ${most}.`);
    return method === 'crf'
      ? trainDefault(data, treebank, column, progress)
      : trainPaperMethod(data, treebank, { method, column, progress });
  },
  takes: ['source'],
  annotator: (model) => (item) => {
    const { universal } = model;
    const bare = bareSentence(item.sentence);
    const words = tagsFor(model, item).map((tag, n) => ({
      ...bare.words[n],
      upos: universal?.get(tag) ?? tag,
      xpos: universal?.has(tag) ? tag : undefined,
    }));
    return asConllu({ ...bare, words });
  },
};
