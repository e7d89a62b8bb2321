// The tagger of a cross-validation fold, which also sees the tags of the translations.
import type { Progress } from '../../../corpus/progress';
import { baseRelation, formsOf } from '../../../corpus/sentence';
import type { ExtraFeatures } from '../../../methods/tag/features';
import { type Tagger, tagProbabilities, trainTagger } from '../../../methods/tag/tagger';
import { linking } from '../pooling';
import { type AnnotatedSentence, indexed, type IndexedSentence } from '../sentence';
import { translatedAs } from './counts';

const cluesOf = (sentence: IndexedSentence): ExtraFeatures =>
  sentence.words.map((_, word) => [
    ...linking(sentence, word).flatMap(({ words, linksOf }, _, all) =>
      linksOf[word].flatMap(({ source, strength }) => {
        const [{ upos, deprel = '' }, value] = [words[source], strength / all.length];
        return [
          { name: `tag ${upos}`, value },
          { name: `role ${upos} ${baseRelation(deprel)}`, value },
          { name: `shape ${upos} ${sentence.shapes[word]}`, value },
        ];
      }),
    ),
    ...[-1, 0, 1].map((step) => {
      const source = word + step in sentence.words ? translatedAs(sentence, word + step) : undefined;
      return { name: `${step} ${source?.upos}` };
    }),
  ]);

export const trainFoldTagger = (sentences: AnnotatedSentence[], progress: Progress): Tagger | undefined =>
  sentences.some(({ words }) => words.some(({ upos }) => upos !== undefined))
    ? trainTagger(sentences, { extra: sentences.map((each) => cluesOf(indexed(each))), epochs: 5, progress })
    : undefined;

export const predictTags = (tagger: Tagger, sentence: IndexedSentence): Map<string, number>[] =>
  tagProbabilities(tagger, formsOf(sentence), cluesOf(sentence)).map(
    (row) => new Map(tagger.tags.map((tag, n) => [tag, row[n]])),
  );
