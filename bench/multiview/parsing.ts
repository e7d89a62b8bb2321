// Joint parsing on PUD's test half: each side against its own parser alone.
import { writeFileSync } from 'node:fs';
import type { Pair, Side } from '../../server/src/corpus/pair';
import { quietly } from '../../server/src/corpus/progress';
import type { Sentence } from '../../server/src/corpus/sentence';
import { conllu } from '../../server/src/formats/conllu';
import { analyserOf, parseLists, type SideParser } from '../../server/src/multiview/parsers';
import { analyseJointly, type Rule, RULES } from '../../server/src/multiview/view';
import { trainJointParser, type TrainedParsers } from '../../server/src/workspace/training/joint-parser-training';
import { PARSER_KINDS, startingParserOf } from '../../server/src/workspace/training/kinds/joint-parser';
import { readStart } from '../../server/src/workspace/training/multiview-options';
import type { TrainingData } from '../../server/src/workspace/training/training';
import { loadTrainingData } from '../../server/src/workspace/training/training-data';
import { corpus, score, scratch } from '../support';
import { bare, bitextOf, linkedBy, readPairs, timed, trained } from './common';

/** Two parsers, the pairs that they are tried on, and how a side's parses are scored. */
export interface Trial {
  name: string;
  gold: Pair[];
  train(method: string): Promise<TrainedParsers>;
  measure(side: Side, parses: Sentence[]): unknown;
}

export const trainerFrom =
  (data: TrainingData, sourceModel: string, targetModel: string): Trial['train'] =>
  async (method) =>
    trainJointParser(
      data,
      method,
      quietly,
      await readStart({ sourceModel, targetModel }, PARSER_KINDS, startingParserOf),
    );

function report(trial: Trial, method: string, analyses: Record<Side, { sentence: Sentence }>[]): void {
  const on = (side: Side): unknown =>
    trial.measure(
      side,
      analyses.map((analysis) => analysis[side].sentence),
    );
  console.log(trial.name, method, JSON.stringify({ target: on('target'), english: on('source') }));
}

function reportAlone(trial: Trial, method: string, side: Side, parser: SideParser): void {
  const parses = trial.gold.map((pair) => analyserOf(parser).candidates(bare(pair[side]), 1)[0].sentence);
  console.log(trial.name, method, side, 'alone', JSON.stringify(trial.measure(side, parses)));
}

/** A method's parsers alone, and together if it has two. */
export async function reportMethod(trial: Trial, method: string): Promise<void> {
  const model = await trial.train(method);
  reportAlone(trial, method, 'target', model.target);
  if (!('view' in model)) return;
  if (method === 'joint') reportAlone(trial, method, 'source', model.source);
  const pairs = linkedBy(model.aligner, trial.gold);
  report(
    trial,
    method,
    timed(trial.name, pairs, (pair) => analyseJointly(model.view, model.rule, parseLists(model, pair))[0]),
  );
}

export async function reportRules(trial: Trial): Promise<void> {
  const model = await trial.train('agreement');
  if (!('view' in model)) return;
  const lists = linkedBy(model.aligner, trial.gold).map((pair) => parseLists(model, pair));
  for (const rule of Object.keys(RULES) as Rule[]) {
    report(
      trial,
      rule,
      lists.map((each) => analyseJointly(model.view, rule, each)[0]),
    );
  }
}

async function trialOf(language: string): Promise<Trial> {
  const treebank = ['dev', 'test'].map((part) => corpus(`ud/${language}_gsd-ud-${part}.conllu`));
  const english = trained('en.parser', 'parser', '--treebank', corpus('ud/en_ewt-ud-train.conllu'));
  const own = trained(`${language}.parser`, 'parser', ...treebank.flatMap((file) => ['--treebank', file]));
  const files = {
    source: corpus('bench/halves/en.test.conllu'),
    target: corpus(`bench/halves/${language}.test.conllu`),
  };
  return {
    name: language,
    gold: await readPairs(files.source, files.target),
    train: trainerFrom(await loadTrainingData({ treebank, bitext: [bitextOf(language)] }), english, own),
    measure(side, parses) {
      const file = scratch(`multiview/${language}.${side}.conllu`);
      writeFileSync(file, conllu.write(parses.map(({ words }) => ({ sentence: { words } }))));
      return score('conllu', files[side], file);
    },
  };
}

export const parsingBy =
  (...methods: string[]) =>
  async (language: string): Promise<void> => {
    const trial = await trialOf(language);
    for (const method of methods) await reportMethod(trial, method);
  };

export const parsingRules = async (language: string): Promise<void> => reportRules(await trialOf(language));
