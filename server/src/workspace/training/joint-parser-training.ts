// The stages that lead from two treebanks and a bitext to parsers that analyse a pair together.
import type { AlignmentModel } from '../../align/aligner';
import type { Pair, Side } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { hasHeads, type Sentence } from '../../corpus/sentence';
import { listsOf } from '../../multiview/analysers';
import { countGrammar } from '../../multiview/grammar';
import { ruleOf } from '../../multiview/methods';
import {
  analyserOf,
  hasTree,
  type JointParser,
  parseLists,
  type SideParser,
  untrainedJoint,
} from '../../multiview/parsers';
import { lessonOf, trainView } from '../../multiview/training';
import { analyseJointly, RULES, type View } from '../../multiview/view';
import { trainParser } from '../../parse/parser';
import { trainPhraseParser } from '../../parse/phrases/train';
import { jackknifeTags, tagged, trainPipeline } from '../../parse/pipeline';
import { trainTagger } from '../../tag/tagger';
import { cached, cacheKey } from '../storage/cache';
import { alignedBitext, sampleOf, Stages } from './multiview-stages';
import { examplesOf } from './parser-training';
import type { TrainingData } from './training';
import { allPairs } from './training-projection';

/** Pairs and candidates for training the view, and for labelling the bitext. */
const VIEW = { pairs: 1000, longest: 30, candidates: 20 };
const RETRAINING = { pairs: 4000, longest: 40, candidates: 20, batch: 250 };
/** The treebank is repeated until it is about as large as the labelled bitext, but no more often than this. */
const MOST_REPEATS = 4;

export type TrainedParsers = Pick<JointParser, 'target'> | (JointParser & { aligner: AlignmentModel });

const treesOn = (data: TrainingData, side: Side): Sentence[] =>
  [...(side === 'source' ? data.sourceTreebank : data.treebank), ...data.parallel.map((pair) => pair[side])].filter(
    hasTree,
  );

const phraseParserFrom = (trees: Sentence[], progress: Progress): SideParser => ({
  ...trainPhraseParser(trees, { progress }),
  grammar: countGrammar(trees),
});

/** A parser of whichever kind of tree the side's treebank has. */
export function parserAlone(data: TrainingData, side: Side, progress: Progress): Promise<SideParser> {
  const treebank = treesOn(data, side);
  const key = cacheKey(
    'parser-alone',
    treebank.map(({ words, phrases }) => [words, phrases]),
  );
  return cached(key, () =>
    treebank.some(hasHeads)
      ? trainPipeline(examplesOf({ ...data, treebank }, []), { progress })
      : phraseParserFrom(treebank, progress),
  );
}

/** The target's parser, trained again with predicted trees added. */
function parserAgain(data: TrainingData, old: SideParser, predicted: Sentence[], progress: Progress): SideParser {
  const treebank = treesOn(data, 'target');
  const repeats = Math.max(1, Math.min(MOST_REPEATS, Math.round(predicted.length / treebank.length)));
  const repeated = <T>(items: T[]): T[] => new Array<T[]>(repeats).fill(items).flat();
  if ('chains' in old) return phraseParserFrom(repeated(treebank).concat(predicted), progress);
  const examples = examplesOf({ ...data, treebank }, []);
  const { inputs } = jackknifeTags(examples);
  const tagger = trainTagger(repeated(examples.map(({ sentence }) => sentence)).concat(predicted));
  const all = repeated(inputs).concat(predicted.map((sentence) => tagged(old, { sentence })));
  return { ...old, tagger, parser: trainParser(all, { progress }) };
}

/** What the data lacks for multiview training. */
export const lacksOf = (data: TrainingData, needsSource = true): string[] =>
  [
    treesOn(data, 'target').length ? [] : 'a --treebank with trees',
    treesOn(data, 'source').length || !needsSource ? [] : 'a --source-treebank with trees',
    allPairs(data).length ? [] : 'a --bitext',
  ].flat();

export async function trainJointParser(
  data: TrainingData,
  method: string,
  progress: Progress,
): Promise<TrainedParsers> {
  const lacks = lacksOf(data, method !== 'self-training');
  if (lacks.length) throw new Refusal(`The method "${method}" needs ${lacks.join(' and ')}.`);
  const stages = new Stages('parsers', data);
  const stage = method in RULES ? progress : within(progress, 0, 0.5);
  const target = await parserAlone(data, 'target', within(stage, 0, 0.2));

  async function retrained<Item extends Pair>(pairs: Item[], label: (pair: Item) => Sentence): Promise<SideParser> {
    const unparsed = sampleOf(
      pairs.filter((pair) => !hasTree(pair.target)),
      RETRAINING.pairs,
      RETRAINING.longest,
    );
    if (unparsed.length === 0)
      throw new Refusal('Every target sentence has a tree already. Give a --bitext to retrain on.');
    const predicted = await stages.map(method, unparsed, RETRAINING.batch, label, within(progress, 0.5, 0.8));
    return parserAgain(data, target, predicted, within(progress, 0.8, 1));
  }

  if (method === 'self-training') {
    const pairs = allPairs(data).filter((pair) => pair.target.words.length > 0);
    return { target: await retrained(pairs, (pair) => analyserOf(target).candidates(pair.target, 1)[0].sentence) };
  }
  const source = await parserAlone(data, 'source', within(stage, 0.2, 0.6));
  const { aligner, pairs } = await alignedBitext(data, within(stage, 0.6, 0.75));
  const learnView = (): View => {
    const analysers = { source: analyserOf(source), target: analyserOf(target) };
    const lessons = sampleOf(pairs, VIEW.pairs, VIEW.longest).map((pair, n, all) => {
      stage('Parsing the bitext', 0.75 + (0.2 * n) / all.length);
      return lessonOf('trees', listsOf(analysers, pair, VIEW.candidates, true));
    });
    return trainView('trees', lessons, within(stage, 0.95, 1));
  };
  const way =
    method === 'multiview' ? untrainedJoint() : { view: await stages.run('view', learnView), rule: ruleOf(method) };
  const joint = { ...way, source, target, aligner };
  if (method in RULES) return joint;
  const parser = await retrained(pairs, (pair) => {
    const [best] = analyseJointly(joint.view, joint.rule, parseLists(joint, pair, RETRAINING.candidates));
    return best.target.sentence;
  });
  return { ...joint, target: parser };
}
