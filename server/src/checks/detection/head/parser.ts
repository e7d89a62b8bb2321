// The parser of a cross-validation fold, and its predictions: alone, reranked, and analysed jointly with a translation.
import type { Progress } from '../../../corpus/progress';
import { type Candidate, hasHeads, type Word } from '../../../corpus/sentence';
import { TAG_SETS } from '../../../corpus/tagsets';
import { getOrAdd } from '../../../learn/collections';
import { softmax } from '../../../learn/numeric';
import { defaultView } from '../../../methods/multiview/defaults';
import { analyseJointly } from '../../../methods/multiview/view';
import { bestTrees, type Chart, chartOf, headProbabilities, LONGEST_SENTENCE } from '../../../methods/parse/chart';
import { nodeOf, wordOf } from '../../../methods/parse/input';
import { relationClassifier } from '../../../methods/parse/labeller';
import { headCandidatesOf, completedTree } from '../../../methods/parse/head-candidates';
import { rerank } from '../../../methods/rerank/rerank';
import { type ParserInput, type ParserModel, trainParser } from '../../../methods/parse/parser';
import type { AnnotatedSentence, Translation } from '../sentence';

/** The parser reads one translation, the first that the sentence has. */
export const parserInput = ({ words, translations: [first] }: AnnotatedSentence): ParserInput => ({
  sentence: { words },
  translation: first && { sentence: { words: first.words }, posteriors: first.links },
});

export function trainFoldParser(sentences: AnnotatedSentence[], progress: Progress): ParserModel | undefined {
  const trees = sentences.filter((each) => hasHeads(each) && each.words.length <= LONGEST_SENTENCE);
  return trees.length ? trainParser(trees.map(parserInput), { passes: 2, progress }) : undefined;
}

type ArcProbability = (word: number, head: number) => number;

export interface ArcPredictions {
  afresh: ArcProbability;
  /** Taking the file's other arcs as given. */
  inTree: ArcProbability;
  /** Among the best parses. Both need the translation's tree. */
  reranked?: ArcProbability;
  joint?: ArcProbability;
}

const PARSES = 8;
const LINKED = 0.5;
const [UNIVERSAL] = TAG_SETS;
const JOINT_VIEW = defaultView('trees');

/** The parses differ in few arcs, so each arc is labelled once, in the best parse that has it. */
function candidatesOf(chart: Chart, tags: (string | undefined)[]): Candidate[] {
  const choose = relationClassifier(chart.model.labeller, chart.context);
  const attached = tags.map(() => new Map<number, Word>());
  return bestTrees(chart, PARSES).map(({ heads, score }) => {
    const words = chart.context.sentence.words.map(({ form }, n) => {
      const head = wordOf(heads[nodeOf(n)]);
      return getOrAdd(attached[n], head, () => {
        const [{ deprel }] = choose(heads, nodeOf(n), 1);
        return { form, upos: tags[n], head, deprel };
      });
    });
    return { score, sentence: { words } };
  });
}

function supportAmong(parses: Candidate[]): ArcProbability {
  const shares = softmax(parses.map(({ score }) => score));
  return (word, head) =>
    parses.reduce((sum, { sentence }, n) => sum + (sentence.words[word].head === head ? shares[n] : 0), 0);
}

function withTranslation(
  candidates: Candidate[],
  { words, links }: Translation,
): Pick<ArcPredictions, 'reranked' | 'joint'> {
  const translation = { words };
  const { parses } = rerank({
    candidates,
    translation,
    alignment: { links: links.filter(({ strength }) => strength >= LINKED), posteriors: links, score: 0 },
    tagSet: UNIVERSAL,
    translationTagSet: UNIVERSAL,
  });
  const lists = {
    source: [{ sentence: translation, score: 0 }],
    target: candidates,
    links,
    tagSets: { source: UNIVERSAL, target: UNIVERSAL },
  };
  const analyses = analyseJointly(JOINT_VIEW, 'uniform', lists, candidates.length);
  return {
    reranked: supportAmong(parses.map(({ candidate, score }) => ({ ...candidate, score }))),
    joint: supportAmong(analyses.map(({ target, score }) => ({ ...target, score }))),
  };
}

/** The parser is given the likeliest tags, since a wrong tag usually drags a wrong head along. */
export function predictArcs(
  parser: ParserModel,
  sentence: AnnotatedSentence,
  tags: (string | undefined)[],
  universalTags: (string | undefined)[],
): ArcPredictions | undefined {
  if (!hasHeads(sentence) || sentence.words.length > LONGEST_SENTENCE) return undefined;
  const input = parserInput({
    ...sentence,
    words: sentence.words.map(({ form, head }, n) => ({ form, head, upos: tags[n] })),
  });
  const tree = completedTree(parser, input);
  const chart = chartOf(parser, input, { admitted: [tree] });
  const probabilities = headProbabilities(chart);
  const [first] = sentence.translations;
  const choices: ReturnType<typeof headCandidatesOf>[] = [];
  return {
    afresh: (word, head) => probabilities[word][nodeOf(head)],
    inTree: (word, head) =>
      (choices[word] ??= headCandidatesOf(chart, tree, nodeOf(word))).find((choice) => choice.head === head)
        ?.probability ?? 0,
    ...(first && hasHeads(first) && withTranslation(candidatesOf(chart, universalTags), first)),
  };
}
