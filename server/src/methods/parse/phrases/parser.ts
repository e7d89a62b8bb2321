// A k-best phrase-structure parser: a conditional random field over labelled spans, scored by a small neural network.
import { type Candidate, formsOf, type Sentence, type Word } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';
import { argmax } from '../../../learn/numeric';
import { type Bracket, phrasesFrom } from './brackets';
import { bestTrees, fillChart, spanIndex } from './chart';
import { EDGE, type Lexicon, rowsOf, WORD_SIZE, writeVector } from './lexicon';
import { MOST_POSITIONS, Network } from './network';

export interface PhraseParser {
  /** What each label stands for: one category, or several above one another. */
  chains: string[][];
  tags: string[];
  lexicon: Lexicon;
  layers: Float32Array[];
}

/** A longer sentence is parsed in pieces, and gets one parse. */
export const LONGEST_SENTENCE = MOST_POSITIONS - 4;

const networks = new WeakMap<PhraseParser, Network>();

const networkOf = (parser: PhraseParser): Network =>
  getOrAdd(networks, parser, () => {
    const network = new Network(parser.chains.length, parser.tags.length);
    network.layers.forEach(({ weights }, n) => weights.set(parser.layers[n]));
    return network;
  });

/** The best parses, best first, with their log probabilities. Only the words' forms are read. */
export function parsePhrases(parser: PhraseParser, sentence: Sentence, count = 1): Candidate[] {
  const { lexicon, chains, tags } = parser;
  const network = networkOf(parser);
  const words: Word[] = [];
  let trees: { score: number; brackets: Bracket[] }[] = [];
  for (let start = 0; start < sentence.words.length; start += LONGEST_SENTENCE) {
    const forms = formsOf(sentence).slice(start, start + LONGEST_SENTENCE);
    [EDGE, ...forms, EDGE].forEach((form, row) =>
      writeVector(lexicon, rowsOf(lexicon, form), network.words.values, row * WORD_SIZE),
    );
    network.read(forms.length, 1);
    forms.forEach((form, word) => {
      const row = (word + 1) * network.tags.width;
      words.push({ form, xpos: tags[argmax(network.tags.values.subarray(row, row + tags.length))] });
    });
    const scores = network.scoreSpans(0);
    const logTotal = fillChart(scores).run[spanIndex(0, forms.length)];
    const [before = { score: 0, brackets: [] }] = trees;
    trees = bestTrees(scores, sentence.words.length > LONGEST_SENTENCE ? 1 : count).map(({ score, spans }) => {
      const brackets = spans.map(({ from, to, label }) => ({
        from: from + start,
        to: to + start,
        chain: chains[label],
      }));
      return { score: before.score + Math.min(0, score - logTotal), brackets: [...before.brackets, ...brackets] };
    });
  }
  return trees.map(({ score, brackets }) => ({
    score,
    sentence: { id: sentence.id, words, phrases: phrasesFrom(brackets, words) },
  }));
}
