// The stages that lead from two treebanks and a bitext to parsers that analyse a pair together.
import type { Pair, Side } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { hasHeads, type Sentence } from '../../corpus/sentence';
import type { AlignmentModel } from '../../methods/align/aligner';
import { type LinkedPair, listsOf } from '../../methods/multiview/analysers';
import { canUseLinks, learnLinkEvidence } from '../../methods/multiview/bilingual-heads';
import { defaultView, viewAfterLinkEvidence } from '../../methods/multiview/defaults';
import { countGrammar } from '../../methods/multiview/grammar';
import { retrains, ruleOf, usesLinkEvidence } from '../../methods/multiview/methods';
import {
  analyserOf,
  dependencyParsersOf,
  hasTree,
  type JointParser,
  parseLists,
  type SideParser,
} from '../../methods/multiview/parsers';
import { trainView, viewExample } from '../../methods/multiview/training';
import { analyseJointly, type View } from '../../methods/multiview/view';
import { trainParser } from '../../methods/parse/parser';
import { trainPhraseParser } from '../../methods/parse/phrases/train';
import { jackknifeTags, tagged, trainPipeline } from '../../methods/parse/pipeline';
import { trainTagger } from '../../methods/tag/tagger';
import { cached, cacheKey } from '../../runtime/cache';
import type { TrainingData } from '../training';
import { FROM_SCRATCH, type Start } from './multiview-options';
import { alignedBitext, sampleOf, Stages } from './multiview-stages';
import { examplesOf } from './parser-training';
import { allPairs, sentencesOn } from './training-projection';

/** How much of the bitext each stage reads. Link evidence takes the tags of all its pairs, and the heads of fewer. */
export const LINK_EVIDENCE = { pairs: 2000, parsed: 500, longest: 40 };
const VIEW = { pairs: 500, longest: 30, candidates: 20 };
const RETRAINING = { pairs: 2500, longest: 40, candidates: 20, batch: 250 };
/** The treebank is repeated until it is about half as large as the labelled bitext, but no more often than this. */
const MOST_REPEATS = 4;

export type TrainedParsers = Pick<JointParser, 'target'> | (JointParser & { aligner: AlignmentModel });

const treesOn = (data: TrainingData, side: Side): Sentence[] => sentencesOn(data, side).filter(hasTree);

const phraseParserFrom = (trees: Sentence[], progress: Progress): SideParser => ({
  ...trainPhraseParser(trees, { progress }),
  grammar: countGrammar(trees),
});

/** A parser of whichever kind of tree the side's treebank has. */
export function parserAlone(data: TrainingData, side: Side, progress: Progress): Promise<SideParser> {
  const treebank = treesOn(data, side);
  const contents = treebank.map(({ words, phrases }) => [words, phrases]);
  return cached(cacheKey('parser-alone', contents), () =>
    treebank.some(hasHeads)
      ? trainPipeline(examplesOf({ ...data, treebank }, []), { progress })
      : phraseParserFrom(treebank, progress),
  );
}

/** The target's parser, trained again with predicted trees added. */
function parserAgain(data: TrainingData, old: SideParser, predicted: Sentence[], progress: Progress): SideParser {
  const treebank = treesOn(data, 'target');
  const repeats = Math.max(1, Math.min(MOST_REPEATS, Math.round(predicted.length / treebank.length / 2)));
  const repeated = <T>(items: T[]): T[] => new Array<T[]>(repeats).fill(items).flat();
  if ('chains' in old) return phraseParserFrom(repeated(treebank).concat(predicted), progress);
  const examples = examplesOf({ ...data, treebank }, []);
  const { guide, classes } = old.tagger;
  const { inputs } = jackknifeTags(examples, { guide, classes });
  const tagger = trainTagger(repeated(examples.map(({ sentence }) => sentence)).concat(predicted), { guide, classes });
  const all = repeated(inputs).concat(predicted.map((sentence) => tagged(old, { sentence })));
  return { tagger, tagsWithTranslation: false, parser: trainParser(all, { subtrees: old.parser.subtrees, progress }) };
}

/** What the data lacks for a multiview method. */
export function lacksOf(data: TrainingData, method: string, start: Start<unknown> = FROM_SCRATCH): string[] {
  const { models, predicted } = start;
  const has = (side: Side): boolean => treesOn(data, side).length > 0;
  const needs = {
    'a --treebank with trees': !has('target') && (!models.target || retrains(method) || predicted),
    'a --source-treebank with trees': !has('source') && !models.source && !predicted && method !== 'self-training',
    'a --bitext': allPairs(data).length === 0 && !predicted,
  };
  return Object.entries(needs).flatMap(([what, lacks]) => (lacks ? what : []));
}

/** How the method `joint` chooses. Parsers of phrase trees have no link evidence, and meet in the view alone. */
export function jointOf(
  sides: Record<Side, SideParser>,
  pairs: readonly LinkedPair[],
  progress: Progress,
): Omit<JointParser, Side> {
  const parsers = dependencyParsersOf(sides);
  const sample = sampleOf(pairs, LINK_EVIDENCE.pairs, LINK_EVIDENCE.longest).filter(canUseLinks);
  if (!parsers || sample.length === 0) return { view: defaultView('trees'), rule: 'uniform' };
  const linkEvidence = learnLinkEvidence(parsers, sample, LINK_EVIDENCE.parsed, progress);
  return { view: viewAfterLinkEvidence(), rule: 'uniform', linkEvidence };
}

function viewOf({ source, target }: Record<Side, SideParser>, pairs: readonly LinkedPair[], progress: Progress): View {
  const analysers = { source: analyserOf(source), target: analyserOf(target) };
  const examples = sampleOf(pairs, VIEW.pairs, VIEW.longest).map((pair, n, all) => {
    progress('Parsing the bitext', (0.8 * n) / all.length);
    return viewExample('trees', listsOf(analysers, pair, VIEW.candidates, true));
  });
  return trainView('trees', examples, within(progress, 0.8, 1));
}

export async function trainJointParser(
  data: TrainingData,
  method: string,
  progress: Progress,
  start: Start<SideParser> = FROM_SCRATCH,
): Promise<TrainedParsers> {
  const lacks = lacksOf(data, method, start);
  if (lacks.length) throw new Refusal(`The method "${method}" needs ${lacks.join(' and ')}.`);
  const stages = new Stages('parsers', data, start);
  const first = retrains(method) ? within(progress, 0, 0.5) : progress;
  async function parserOn(side: Side, share: Progress): Promise<SideParser> {
    const [given, trees] = [start.models[side], treesOn(data, side)];
    if (!given) return parserAlone(data, side, share);
    if (!('chains' in given) || given.grammar || usesLinkEvidence(method) || method === 'self-training') return given;
    if (trees.length === 0)
      throw new Refusal(`The method "${method}" needs the ${side}'s treebank, to weaken its parser.`);
    return { ...given, grammar: countGrammar(trees) };
  }

  const target = await parserOn('target', within(first, 0, 0.2));
  const again = (predicted: Sentence[]): SideParser =>
    parserAgain(data, target, predicted, within(progress, 0.7, 0.97));
  if (start.predicted) {
    if (!start.predicted.some(hasTree)) throw new Refusal('The --predicted file has no trees.');
    return { target: again(start.predicted.filter(hasTree)) };
  }

  async function retrained<Item extends Pair>(pairs: Item[], label: (pair: Item) => Sentence): Promise<SideParser> {
    const unparsed = pairs.filter((pair) => pair.target.words.length > 0 && !hasTree(pair.target));
    if (unparsed.length === 0)
      throw new Refusal('Every target sentence has a tree already. Give a --bitext to retrain on.');
    const sample = sampleOf(unparsed, RETRAINING.pairs, RETRAINING.longest);
    const predicted = await stages.map(`${method}-labels`, sample, RETRAINING.batch, label, within(progress, 0.5, 0.7));
    return stages.run(method, () => again(predicted));
  }

  if (method === 'self-training') {
    const alone = analyserOf(target);
    return { target: await retrained(allPairs(data), (pair) => alone.candidates(pair.target, 1)[0].sentence) };
  }
  const source = await parserOn('source', within(first, 0.2, 0.6));
  const { aligner, pairs } = await alignedBitext(data, within(first, 0.6, 0.85));
  const [sides, stage] = [{ source, target }, within(first, 0.85, 1)];
  const way = usesLinkEvidence(method)
    ? await stages.run('joint', () => jointOf(sides, pairs, stage))
    : { view: await stages.run('view', () => viewOf(sides, pairs, stage)), rule: ruleOf(method) };
  const joint = { ...way, ...sides, aligner };
  if (!retrains(method)) return joint;
  const parser = await retrained(pairs, (pair) => {
    const lists = parseLists(joint, pair, { most: RETRAINING.candidates });
    return analyseJointly(joint.view, joint.rule, lists)[0].target.sentence;
  });
  if (method === 'retrained') return { target: parser };
  // What was learned of the old parser holds for the new one, which has seen the bitext, as long as their tags agree.
  const tagsOf = (each: SideParser): string => ('chains' in each ? '' : each.tagger.tags.join());
  const renewed =
    tagsOf(parser) === tagsOf(target) ? way : jointOf({ source, target: parser }, pairs, within(progress, 0.97, 1));
  return { ...renewed, source, target: parser, aligner };
}
