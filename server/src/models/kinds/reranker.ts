import { writeSync } from 'node:fs';
import type { Pair } from '../../corpus/pair';
import { within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence, sentenceOf } from '../../corpus/sentence';
import { detectTagSet, type TagTable } from '../../corpus/tagsets';
import { writeTree } from '../../formats/phrases/write-tree';
import type { AlignmentModel } from '../../methods/align/aligner';
import type { Feature } from '../../methods/rerank/feature';
import { FEATURES } from '../../methods/rerank/features';
import { NINE_FEATURES, PAPER_FEATURES } from '../../methods/rerank/features/paper';
import { type Ranking, rerank } from '../../methods/rerank/rerank';
import type { Reranker } from '../../methods/rerank/reranker';
import { crossValidate, type Evaluation, type Learner, measureLists, trainReranker } from '../../methods/rerank/train';
import { withLinks } from '../links';
import type { Annotated, AnnotationItem, ModelKind, TrainingContext, TrainingData } from '../training';
import { asBrackets, asConllu, asNbest } from './output';

export interface RerankerModel {
  reranker: Reranker;
  /** Kept when there was much bitext. An aligner from less knows too few words to serve new sentences. */
  aligner?: AlignmentModel;
  /** The words of the other training pairs, which help when new sentences are aligned afresh. */
  pairs: Pair[];
  /** The user's own, from twintree.json. */
  tagSets?: TagTable[];
}

const RERANKER_METHODS: Record<string, { description: string; features: Feature[]; learner: Learner }> = {
  listwise: {
    description: 'all features, in a regularised log-linear model of each list',
    features: FEATURES,
    learner: 'listwise',
  },
  paper: {
    description: "the 2009 paper's 34 features, by minimum error rate training with greedy selection",
    features: PAPER_FEATURES,
    learner: 'greedy',
  },
  mert: {
    description: 'the same 34 features, by minimum error rate training with random restarts',
    features: PAPER_FEATURES,
    learner: 'restarts',
  },
  nine: {
    description: "the nine features of the paper's best system, by minimum error rate training with random restarts",
    features: PAPER_FEATURES.filter(({ name }) => NINE_FEATURES.includes(name)),
    learner: 'restarts',
  },
  monolingual: {
    description: 'only the features that need no translation',
    features: FEATURES.filter(({ needs }) => !needs),
    learner: 'listwise',
  },
};

/** A worker's console is relayed by the main thread, and what is still on its way when the worker ends is lost. */
const tell = (message: string): number => writeSync(2, `twintree: ${message}\n`);

function describe({ baseline, reranked, oracle, t, degrees, p }: Evaluation, kind: Reranker['kind']): string {
  const chance = p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
  return (
    `7-fold cross-validation: ${kind === 'phrases' ? 'F1' : 'UAS'} ${baseline.toFixed(2)} for the first parses, ` +
    `${reranked.toFixed(2)} reranked, ${oracle.toFixed(2)} for the best; paired t(${degrees}) = ${t.toFixed(2)}, ${chance}.`
  );
}

async function train(data: TrainingData, { method, settings, progress }: TrainingContext): Promise<RerankerModel> {
  const { parallel, nbest, bitext, tagSets } = data;
  if (!parallel.length || !nbest.length) {
    throw new Refusal(
      'A reranker learns from --parallel SOURCE TARGET and from --nbest, the candidate parses of TARGET.',
    );
  }
  if (nbest.length !== parallel.length) {
    throw new Refusal(
      `--nbest has ${nbest.length} lists, but --parallel has ${parallel.length} sentences. Each needs one list; write (()) for a failed parse.`,
    );
  }
  const { features, learner } = RERANKER_METHODS[method];
  const aligned = features.some(({ needs }) => needs)
    ? await withLinks(parallel, { morePairs: bitext, progress: within(progress, 0, 0.6) })
    : undefined;
  const lists = parallel.map(({ source, target }, n) => ({
    gold: target,
    candidates: nbest[n],
    translation: source,
    alignment: aligned?.pairs[n],
  }));
  const set = measureLists(lists, features, { tagSets, progress: within(progress, 0.6, 0.8) });
  const unused = lists.length - set.examples.length;
  if (unused)
    tell(`${unused} of ${lists.length} sentences are left out: they have no tree, or no candidate with their words.`);
  if (settings.crossValidate)
    tell(describe(crossValidate(set, learner, undefined, within(progress, 0.8, 0.9)), set.kind));
  return {
    reranker: trainReranker(set, learner, undefined, within(progress, 0.9, 1)),
    tagSets,
    aligner: bitext.length > parallel.length ? aligned?.aligner : undefined,
    pairs: [...parallel, ...(bitext.length > parallel.length ? [] : bitext)].map(({ source, target }) => ({
      source: sentenceOf(formsOf(source)),
      target: sentenceOf(formsOf(target)),
    })),
  };
}

function writeParse(sentence: Sentence, kind: Reranker['kind']): Annotated {
  if (kind === 'phrases') return asBrackets(sentence);
  const comments = sentence.comments?.filter((comment) => !/^#\s*score\s*=/.test(comment));
  return asConllu({ ...sentence, comments });
}

function explanationLine({ index, sentence }: AnnotationItem, { parses, message }: Ranking, count: number): string {
  const explained = parses.slice(0, count).map(({ candidate: { score, sentence: parse }, oldRank, explain }, n) => ({
    rank: n + 1,
    oldRank,
    oldScore: score,
    ...(parse.phrases
      ? { tree: writeTree(parse) }
      : {
          heads: parse.words.map(({ head = -1 }) => head + 1),
          deprels: parse.words.map(({ deprel }) => deprel ?? '_'),
        }),
    ...explain(),
  }));
  return `${JSON.stringify({ sentence: index + 1, id: sentence.id, message, parses: explained })}\n`;
}

export const rerankerKind: ModelKind<RerankerModel> = {
  name: 'reranker',
  methods: Object.fromEntries(Object.entries(RERANKER_METHODS).map(([name, { description }]) => [name, description])),
  trainingOptions: [
    { flags: '--cross-validate', description: "report a reranker's gain over 7 folds, with a paired t-test" },
  ],
  train,
  reads: 'candidates',
  takes: ['source', 'nbest'],
  annotationOptions: [
    {
      flags: '--explain',
      description: "write a reranker's ranks, scores and features as one line of JSON for each sentence",
    },
  ],
  annotator:
    ({ reranker, tagSets }, { nbest, explain }) =>
    (item) => {
      const { candidates = [], source: translation, alignment } = item;
      const kind = item.sentence.words.length ? (item.sentence.phrases ? 'phrases' : 'dependencies') : reranker.kind;
      if (kind !== reranker.kind)
        throw new Refusal(`This reranker was trained on ${reranker.kind}, but the list holds ${kind}.`);
      const [tagSet, translationTagSet] = [item.sentence, translation].map(
        (own) => own && detectTagSet([own], tagSets),
      );
      const ranking = rerank({ candidates, translation, alignment, reranker, tagSet, translationTagSet });
      const sentence = ranking.parses[0]?.candidate.sentence ?? item.sentence;
      if (explain) return { sentence, text: explanationLine(item, ranking, nbest ?? Infinity) };
      if (nbest === undefined) return writeParse(sentence, kind);
      return asNbest(ranking.parses.slice(0, nbest).map(({ candidate, score }) => ({ ...candidate, score })));
    },
};
