// A parser with its own tagger: from bare words, and perhaps a translation, to tags and a tree.
import { quietly, within } from '../../corpus/progress';
import { baseRelation, formsOf, type Sentence, tagOf } from '../../corpus/sentence';
import { argmax } from '../../learn/numeric';
import type { ExtraFeature, ExtraFeatures } from '../tag/features';
import { type Tagger, type TaggerOptions, tagProbabilities, trainTagger } from '../tag/tagger';
import { classesOf } from '../tag/word-classes';
import { type ParserInput, type ParserModel, type ParserOptions, trainParser, type Translation } from './parser';
import { foldAt, RUN_LENGTH } from './schedule';

export interface Pipeline {
  tagger: Tagger;
  /** Whether the tagger has learned to read the translation's tags. */
  tagsWithTranslation: boolean;
  /** Weights that read the translation, for a tagger whose own serve the sentences without one. */
  informedCrf?: Tagger['crf'];
  parser: ParserModel;
}

/** A gold sentence with its translation in each form that the parser should learn to read: parsed, gold, or none. */
export interface PipelineExample {
  sentence: Sentence;
  translations: Translation[];
}

/** The name under which the tagger's features of the translation are switched off. */
export const TRANSLATION_TAGS = 'translation-tags';

const LIKELY_SECOND_TAG = 0.1;
const JACKKNIFE_EPOCHS = 4;

export function extraTagFeatures({ sentence, posteriors }: Translation, length: number): ExtraFeatures {
  const extra = Array.from({ length }, (): ExtraFeature[] => []);
  const unlinked = new Float64Array(length).fill(1);
  for (const { source, target, strength } of posteriors) {
    const word = sentence.words[source];
    if (!word || target >= length || strength < 0.1) continue;
    const tag = tagOf(word);
    const names = [`tag ${tag}`, `role ${tag} ${baseRelation(word.deprel ?? '')}`, `word ${word.form.toLowerCase()}`];
    if (strength > 0.7) names.push(`sure ${tag}`);
    extra[target].push(...names.map((name) => ({ name, value: strength })));
    unlinked[target] -= strength;
  }
  return extra.map((own, n) => (unlinked[n] > 0.1 ? [...own, { name: 'unlinked', value: unlinked[n] }] : own));
}

/** A word's best tag, and its second best if that is likely too. It overwrites the probabilities. */
export function likelyTags(probabilities: Float64Array, tags: string[]): [string, string | undefined] {
  const best = argmax(probabilities);
  probabilities[best] = 0;
  const second = argmax(probabilities);
  return [tags[best], probabilities[second] > LIKELY_SECOND_TAG ? tags[second] : undefined];
}

/** The sentence with predicted tags, as the parser takes it. With `keep`, tags that it has already stay. */
export function tagged(
  { tagger, tagsWithTranslation, informedCrf }: Omit<Pipeline, 'parser'>,
  { sentence, translation }: ParserInput,
  keep = false,
): ParserInput {
  const forms = formsOf(sentence);
  const extra =
    translation && (tagsWithTranslation || informedCrf) ? extraTagFeatures(translation, forms.length) : undefined;
  const crf = (extra && informedCrf) ?? tagger.crf;
  const otherTags: (string | undefined)[] = [];
  const words = tagProbabilities({ ...tagger, crf }, forms, extra).map((row, n) => {
    const word = sentence.words[n];
    const [best, second] = likelyTags(row, tagger.tags);
    const kept = keep ? word.upos : undefined;
    otherTags.push(kept ? undefined : second);
    // The tagger predicts no features, so the parser must not come to rely on them.
    return { form: word.form, upos: kept ?? best, head: word.head, deprel: word.deprel };
  });
  const { classes } = tagger;
  const wordClasses = classes && forms.map((form) => classesOf(classes, form)[0]);
  return { sentence: { ...sentence, words }, otherTags, wordClasses, translation };
}

/** Faster and a little less accurate, for bulk text whose trees are only counted. */
export const withTightPruning = ({ parser, ...tagging }: Pipeline): Pipeline => ({
  ...tagging,
  parser: { ...parser, pruner: { ...parser.pruner, isTight: true } },
});

export type TaggingOptions = Pick<TaggerOptions, 'guide' | 'classes' | 'progress'> & Pick<ParserOptions, 'without'>;

/** Trains the tagger, and tags each example with one that has not seen it, so that the parser meets real mistakes. */
export function jackknifeTags(
  examples: readonly PipelineExample[],
  { guide, classes, without = [], progress = quietly }: TaggingOptions = {},
): Omit<Pipeline, 'parser'> & { inputs: ParserInput[] } {
  const tagsWithTranslation =
    !without.includes(TRANSLATION_TAGS) && examples.some(({ translations }) => translations.length);
  const learn = (from: readonly PipelineExample[], epochs?: number): Tagger => {
    const sentences = from.map(({ sentence }) => sentence);
    const extra = from.map(({ sentence, translations: [first] }) =>
      first && tagsWithTranslation ? extraTagFeatures(first, sentence.words.length) : undefined,
    );
    return trainTagger(sentences, { guide, classes, epochs, extra });
  };
  progress('Training the tagger', 0);
  const tagger = learn(examples);
  const folds = examples.length > 8000 ? 2 : 4;
  const taggers = Array.from({ length: folds }, (_, fold) => {
    progress('Training the tagger', (fold + 1) / (folds + 1));
    const others = examples.filter(({ sentence }, n) => foldAt(n, folds) !== fold && sentence.words.some(tagOf));
    return others.length >= RUN_LENGTH * (folds - 1) ? learn(others, JACKKNIFE_EPOCHS) : tagger;
  });
  const inputs = examples.flatMap(({ sentence, translations }, n) =>
    (translations.length ? translations : [undefined]).map((translation) =>
      tagged({ tagger: taggers[foldAt(n, folds)], tagsWithTranslation }, { sentence, translation }),
    ),
  );
  return { tagger, tagsWithTranslation, inputs };
}

export function trainPipeline(
  examples: readonly PipelineExample[],
  options: TaggingOptions & ParserOptions = {},
): Pipeline {
  const { progress = quietly } = options;
  const { inputs, ...tagging } = jackknifeTags(examples, { ...options, progress: within(progress, 0, 0.35) });
  return { ...tagging, parser: trainParser(inputs, { ...options, progress: within(progress, 0.35, 1) }) };
}
