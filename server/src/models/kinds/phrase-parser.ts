import type { Sentence } from '../../corpus/sentence';
import { parsePhrases, type PhraseParser } from '../../methods/parse/phrases/parser';
import { trainPhraseParser } from '../../methods/parse/phrases/train';
import { sentencesOn } from '../recipes/training-projection';
import type { ModelKind, TrainingData } from '../training';
import { asBrackets, asNbest } from './output';

const treesOf = (data: TrainingData): Sentence[] => sentencesOn(data, 'target').filter(({ phrases }) => phrases);

export const phraseParserKind: ModelKind<PhraseParser> = {
  name: 'phrase-parser',
  trainedAs: 'parser',
  suits: (data) => treesOf(data).length > 0,
  methods: { spans: 'for phrase trees: a neural model of labelled spans, with exact k-best parsing' },
  trainingOptions: [
    {
      flags: '--epochs <n>',
      description: 'passes of a phrase parser over its treebank (default: 6 to 40, by size)',
      count: true,
    },
  ],
  train: (data, { settings, progress }) =>
    trainPhraseParser(treesOf(data), { epochs: settings.epochs, tagSets: data.tagSets, progress }),
  takes: ['nbest'],
  annotator:
    (parser, { nbest }) =>
    ({ sentence }) => {
      const candidates = parsePhrases(parser, sentence, nbest);
      return nbest === undefined ? asBrackets(candidates[0]?.sentence ?? sentence) : asNbest(candidates);
    },
};
