// Joint parsing on PUD's test half: each side against its own parser alone.
import { alignPair } from '../../server/src/align/aligner';
import type { Pair, Side } from '../../server/src/corpus/pair';
import { quietly } from '../../server/src/corpus/progress';
import { scoreWords } from '../../server/src/corpus/scores';
import type { Sentence } from '../../server/src/corpus/sentence';
import { analyserOf, parseLists, untrainedJoint } from '../../server/src/multiview/parsers';
import { analyseJointly, type Rule, RULES } from '../../server/src/multiview/view';
import { readSentences } from '../../server/src/workspace/storage/files';
import { trainJointParser, type TrainedParsers } from '../../server/src/workspace/training/joint-parser-training';
import { sampleOf } from '../../server/src/workspace/training/multiview-stages';
import type { TrainingData } from '../../server/src/workspace/training/training';
import { loadTrainingData } from '../../server/src/workspace/training/training-data';
import { corpus } from '../support';
import { bare, bitextOf } from './entities';

/** The methods read a few thousand pairs of the bitext, so more would only improve the links. */
const BITEXT_PAIRS = 8000;

type Measure = (gold: Sentence[], parses: Sentence[]) => number;

const uas: Measure = (gold, parses) => scoreWords(gold, parses).scores.uas;

/** Each side alone, by each of the paper's rules, and by the default. */
export function reportRules(name: string, model: TrainedParsers, gold: Pair[], measure: Measure): void {
  if (!('view' in model)) return;
  const pairs = gold.map(({ source, target }) => {
    const pair = { source: bare(source), target: bare(target) };
    return { ...pair, ...alignPair(model.aligner, pair) };
  });
  const report = (method: string, analyses: Record<Side, { sentence: Sentence }>[]): void => {
    const [target, english] = (['target', 'source'] as const).map((side) =>
      measure(
        gold.map((pair) => pair[side]),
        analyses.map((analysis) => analysis[side].sentence),
      ),
    );
    console.log(name, method, { target, english });
  };
  const lists = pairs.map((pair) => parseLists(model, pair));
  report(
    'alone',
    lists.map(({ source, target }) => ({ source: source[0], target: target[0] })),
  );
  for (const rule of Object.keys(RULES) as Rule[])
    report(
      rule,
      lists.map((each) => analyseJointly(model.view, rule, each)[0]),
    );
  const joint = { ...model, ...untrainedJoint() };
  const start = process.cpuUsage();
  report(
    'default',
    pairs.map((pair) => analyseJointly(joint.view, joint.rule, parseLists(joint, pair))[0]),
  );
  const { user, system } = process.cpuUsage(start);
  console.log(name, 'CPU milliseconds a pair', ((user + system) / 1000 / pairs.length).toFixed(1));
}

async function dataFor(language: string): Promise<TrainingData> {
  const data = await loadTrainingData({
    treebank: ['dev', 'test'].map((part) => corpus(`ud/${language}_gsd-ud-${part}.conllu`)),
    sourceTreebank: [corpus('ud/en_ewt-ud-train.conllu')],
    bitext: [bitextOf(language)],
  });
  return { ...data, bitext: sampleOf(data.bitext, BITEXT_PAIRS, Infinity) };
}

async function testHalf(language: string): Promise<Pair[]> {
  const [sources, targets] = await Promise.all(
    ['en', language].map((each) => readSentences(corpus(`bench/halves/${each}.test.conllu`))),
  );
  return sources.map((source, n) => ({ source, target: targets[n] }));
}

export async function parsing(language: string): Promise<void> {
  reportRules(
    language,
    await trainJointParser(await dataFor(language), 'agreement', quietly),
    await testHalf(language),
    uas,
  );
}

export async function retrainedParsers(language: string): Promise<void> {
  const [data, pairs] = [await dataFor(language), await testHalf(language)];
  const gold = pairs.map(({ target }) => target);
  for (const method of ['multiview', 'self-training']) {
    const model = await trainJointParser(data, method, quietly);
    const alone = gold.map((sentence) => analyserOf(model.target).candidates(bare(sentence), 1)[0].sentence);
    console.log(language, method, 'alone', uas(gold, alone));
    if (!('view' in model)) continue;
    const joint = pairs.map(({ source, target }) => {
      const pair = { source: bare(source), target: bare(target) };
      const lists = parseLists(model, { ...pair, ...alignPair(model.aligner, pair) });
      return analyseJointly(model.view, model.rule, lists)[0].target.sentence;
    });
    console.log(language, method, 'with the translation', uas(gold, joint));
  }
}
