// The features of Fraser, Wang and Schütze (2009). Each measures a divergence, so its weight is usually negative.
import { ROOT } from '../../../corpus/sentence';
import type { TagSet } from '../../../corpus/tagsets';
import { coveringNode, type Tree } from '../../../corpus/tree';
import type { TreeFeature } from '../feature';
import { projectedStretch } from '../translation';
import { COORDINATION_FEATURES } from './coordination';
import { PROBABILISTIC_FEATURES } from './probabilities';
import { SPAN_PROJECTION_FEATURES } from './span-projection';

export const PARSER_SCORE = 'BitParLogProb';

/** Where the scheme has no label for questions, the punctuation decides. */
function isQuestion({ kind, nodes, words }: Tree, { roles }: TagSet): boolean {
  if (kind === 'phrases' && [...roles.values()].includes('question'))
    return nodes.some(({ role }) => role === 'question');
  return words.slice(-2).some(({ form }) => /[?？؟]/.test(form));
}

export const PAPER_FEATURES: TreeFeature[] = [
  {
    name: PARSER_SCORE,
    title: "Gap to the parser's best score",
    meaning: "How far the parser's score for this parse is below its best.",
    over: 'parses',
    fromParser: true,
    measure: ({ scoreGap }, _, fire) => fire(scoreGap),
  },
  {
    name: 'BitParRank',
    title: "Parser's rank",
    meaning: "The logarithm of the parse's place in the parser's list.",
    over: 'parses',
    fromParser: true,
    measure: ({ rank }, _, fire) => fire(Math.log1p(rank)),
  },
  {
    name: 'Q',
    title: 'Question against statement',
    meaning: 'Whether only one of the parse and the translation is a question.',
    over: 'parses',
    needs: 'links',
    measure({ tree }, { tagSet, translation }, fire) {
      if (isQuestion(tree, tagSet) === isQuestion(translation.tree, translation.tagSet)) return;
      fire(1, { from: 0, to: tree.words.length }, { from: 0, to: translation.tree.words.length });
    },
  },
  {
    name: 'ClauseMismatch',
    title: 'Clause against non-clause',
    meaning: 'Clauses of the parse that project to a phrase which is no clause.',
    over: 'parses',
    needs: 'tree',
    measure({ tree }, { translation }, fire) {
      for (const node of tree.nodes) {
        const linked = node.role === 'clause' && projectedStretch(translation.links, node);
        const covering = linked ? coveringNode(translation.tree, linked) : ROOT;
        const partner = translation.tree.nodes[covering];
        if (partner && partner.role !== 'clause' && partner.class !== 'verb') fire(1, node, partner);
      }
    },
  },
  ...COORDINATION_FEATURES,
  ...SPAN_PROJECTION_FEATURES,
  ...PROBABILISTIC_FEATURES,
];

/** The paper's best system. */
export const NINE_FEATURES = [
  PARSER_SCORE,
  'CrdBin',
  'Q',
  'CrdPrj',
  'POSParentPrj',
  'AbovePOSPrj',
  'DTNNPrj',
  'PDepth',
  'PTagEParentGPOSGParent',
];
