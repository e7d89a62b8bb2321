import { Refusal } from '../../corpus/refusal';
import { ROOT, type Sentence } from '../../corpus/sentence';
import { type BilingualParser, parseAnyLength, translationOf } from '../../methods/parse/bilingual';
import { FEATURE_GROUPS } from '../../methods/parse/features';
import { nodeOf } from '../../methods/parse/input';
import { bestParses, LONGEST_SENTENCE, parseWithProbabilities } from '../../methods/parse/parser';
import { tagged, TRANSLATION_TAGS } from '../../methods/parse/pipeline';
import { bareSentence, confidenceText, withMisc } from '../../methods/project/annotation';
import { trainBilingualParser } from '../recipes/parser-training';
import { loadSubtrees } from '../recipes/subtree-counts';
import type { ModelKind } from '../training';
import { asConllu, asNbest } from './output';

const SWITCHES = [...FEATURE_GROUPS.map(({ name }) => name), TRANSLATION_TAGS];
const MOST_PARSES = 10_000;

function groupsIn(setting?: string): string[] {
  const names = setting?.split(',') ?? [];
  const unknown = names.find((name) => !SWITCHES.includes(name));
  if (unknown !== undefined)
    throw new Refusal(`No feature group is called "${unknown}". There are: ${SWITCHES.join(', ')}.`);
  return names;
}

/** The sentence's own words and tokens, with the tags and the tree of a parse. */
export function withParse(sentence: Sentence, parse: Sentence): Sentence {
  const bare = bareSentence(sentence);
  return { ...bare, words: parse.words.map((word, n) => ({ ...word, misc: bare.words[n].misc })) };
}

export const parserKind: ModelKind<BilingualParser> = {
  name: 'parser',
  methods: {
    'second-order': 'a dependency parser that scores arcs, siblings and grandchildren',
    'first-order': 'a faster dependency parser that scores arcs alone',
  },
  trainingOptions: [
    { flags: '--without <groups>', description: "leave out these of the parser's feature groups, separated by commas" },
    { flags: '--subtrees <file>', description: 'counts from "twintree subtrees", instead of those of the bitext' },
  ],
  train: (data, { method, settings, progress }) =>
    trainBilingualParser(data, {
      order: method === 'first-order' ? 1 : 2,
      without: groupsIn(settings.without),
      subtrees: settings.subtrees === undefined ? undefined : loadSubtrees(settings.subtrees),
      progress,
    }),
  takes: ['source', 'nbest'],
  annotationOptions: [{ flags: '--confidence', description: "write each arc's probability as HeadConfidence in MISC" }],
  annotator(model, { nbest, confidence }) {
    if (nbest && nbest > MOST_PARSES) throw new Refusal(`--nbest takes up to ${MOST_PARSES}.`);
    if (nbest && confidence) throw new Refusal('Give --nbest or --confidence, not both.');
    const { target } = model;
    return ({ sentence, source, alignment }) => {
      const input = tagged(target, { sentence, translation: translationOf(model, source, alignment) });
      const fits = sentence.words.length <= LONGEST_SENTENCE;
      if (nbest) {
        const parses = fits
          ? bestParses(target.parser, input, nbest)
          : [{ score: 0, sentence: parseAnyLength(target, input) }];
        return asNbest(parses.map((parse) => ({ score: parse.score, sentence: withParse(sentence, parse.sentence) })));
      }
      if (!confidence || !fits) return asConllu(withParse(sentence, parseAnyLength(target, input)));
      const { sentence: parse, probabilities } = parseWithProbabilities(target.parser, input);
      const parsed = withParse(sentence, parse);
      const words = parsed.words.map((word, n) =>
        withMisc(word, { HeadConfidence: confidenceText(probabilities[n][nodeOf(word.head ?? ROOT)]) }),
      );
      return asConllu({ ...parsed, words });
    };
  },
};
