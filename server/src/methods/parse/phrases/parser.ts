// A k-best phrase-structure parser: a conditional random field over labelled spans, scored by a small neural network.
import type { Candidate, Sentence } from '../../../corpus/sentence';
import { getOrAdd } from '../../../learn/collections';
import { argmax } from '../../../learn/numeric';
import { type Bracket, phrasesFrom } from './brackets';
import { fillChart, spanIndex } from './chart';
import { bestTrees } from './k-best';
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

function analyse(
  parser: PhraseParser,
  forms: string[],
  count: number,
): { tags: string[]; trees: { score: number; brackets: Bracket[] }[] } {
  const network = networkOf(parser);
  const { lexicon, chains } = parser;
  [EDGE, ...forms, EDGE].forEach((form, row) =>
    writeVector(lexicon, rowsOf(lexicon, form), network.words.values, row * WORD_SIZE),
  );
  network.read(forms.length, 1);
  const { values, width } = network.tags;
  const tags = forms.map((_, word) => {
    const scores = values.subarray((word + 1) * width, (word + 1) * width + parser.tags.length);
    return parser.tags[argmax(scores)];
  });
  const scores = network.scoreSpans(0);
  const logTotal = fillChart(scores).run[spanIndex(0, forms.length)];
  const trees = bestTrees(scores, count).map(({ score, spans }) => ({
    score: Math.min(0, score - logTotal),
    brackets: spans.map(({ from, to, label }) => ({ from, to, chain: chains[label] })),
  }));
  return { tags, trees };
}

/** The best parses, best first, with their log probabilities. Only the words' forms are read. */
export function parsePhrases(parser: PhraseParser, sentence: Sentence, count = 1): Candidate[] {
  const forms = sentence.words.map(({ form }) => form);
  const tags: string[] = [];
  let trees: { score: number; brackets: Bracket[] }[] = [];
  for (let start = 0; start < forms.length; start += LONGEST_SENTENCE) {
    const piece = analyse(
      parser,
      forms.slice(start, start + LONGEST_SENTENCE),
      forms.length > LONGEST_SENTENCE ? 1 : count,
    );
    const [before = { score: 0, brackets: [] }] = trees;
    tags.push(...piece.tags);
    trees = piece.trees.map(({ score, brackets }) => ({
      score: before.score + score,
      brackets: [
        ...before.brackets,
        ...brackets.map(({ from, to, chain }) => ({ from: from + start, to: to + start, chain })),
      ],
    }));
  }
  const words = forms.map((form, n) => ({ form, xpos: tags[n] }));
  return trees.map(({ score, brackets }) => ({
    score,
    sentence: { id: sentence.id, words, phrases: phrasesFrom(brackets, words) },
  }));
}
