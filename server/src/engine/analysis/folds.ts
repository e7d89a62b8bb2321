// Cross-validation folds, for whoever needs a tagger or parser that has not seen a sentence. They are the full
// analysis's, or where that gives a language none, trained on demand by the same recipe. Those change no finding.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { annotatedSentence, type Layout } from '../../checks/detection/detect';
import { foldOf } from '../../checks/detection/folds';
import { parserInput } from '../../checks/detection/head/parser';
import type { DetectionModel } from '../../checks/detection/model';
import { schemeOf } from '../../checks/detection/scheme';
import { type AnnotatedSentence, identityOf } from '../../checks/detection/sentence';
import { sentencesIn } from '../../corpus/corpus';
import type { Side } from '../../corpus/pair';
import { hasHeads, type Sentence } from '../../corpus/sentence';
import { getOrAdd } from '../../learn/collections';
import { sumBy } from '../../learn/numeric';
import type { ParserInput, ParserModel } from '../../methods/parse/parser';
import type { Tagger } from '../../methods/tag/tagger';
import { type JobOptions, runJob } from '../../runtime/jobs';
import type { Session } from '../editor/session';
import { languageOf, plainCorpus, plainUnit } from '../parallel/plain';
import type { PairView, Parallel, Unit } from '../parallel/types';
import { pairUnitsOf, watchChanges } from '../parallel/units';
import { linksOf } from '../parallel/views';
import type { FoldsJob } from './folds.worker';

interface Folds {
  layout: Layout;
  model: DetectionModel;
}

/** Folds that were asked for. */
export interface Training {
  /** Never rejects. Undefined once the training is over. */
  pending?: Promise<void>;
  folds?: Folds;
  failure?: Error;
  isStale(): boolean;
}

/** A larger corpus is sampled evenly. */
const MOST_WORDS = 60_000;

const trainings = new WeakMap<Parallel, Partial<Record<Side, Training>>>();

/** Undefined until a full analysis exists, and for a side that is trusted or has no annotation. */
export function foldsOfAnalysis({ analysis }: Parallel, side: Side): Folds | undefined {
  const model = analysis?.models[languageOf(side)];
  return analysis && model?.folds && { layout: analysis, model };
}

function foldsOf(parallel: Parallel, side: Side): Folds | undefined {
  const [shared, own] = [foldsOfAnalysis(parallel, side), trainings.get(parallel)];
  if (shared && own) own[side] = undefined;
  return shared ?? own?.[side]?.folds;
}

/** Either is missing where the other folds have nothing to train it on. */
export interface OutOfFoldModels {
  tagger?: Tagger;
  parser?: ParserModel;
}

export function outOfFoldModels(parallel: Parallel, side: Side, sentence: Sentence): OutOfFoldModels | undefined {
  const model = foldsOf(parallel, side)?.model;
  if (!model?.folds) return undefined;
  const own = identityOf(sentence);
  // Editing a word would move the sentence to a fold whose models have seen the rest of it.
  const analysed = model.counts.counted.has(own) ? own : (model.identities?.get(sentence.id ?? '') ?? own);
  const { tags, heads } = model.folds[foldOf(analysed)];
  return { tagger: tags as Tagger | undefined, parser: heads as ParserModel | undefined };
}

function sentenceIn(layout: Layout, parallel: Parallel, unit: Unit, side: Side): AnnotatedSentence | undefined {
  // Without an analysis, only a file has links.
  const alignments = pairUnitsOf(unit.within?.unit ?? unit).map(
    (each) => each && linksOf(parallel, each, 'target', parallel.analysis ? 'aligner' : 'any'),
  );
  return annotatedSentence(layout, { ...plainUnit(unit), alignments }, languageOf(side, unit.within?.pair));
}

/** The sentence at hand and its translation, in the form that the folds' parsers were trained on. */
export function foldInput({ parallel, unit, side }: PairView): ParserInput | undefined {
  const layout = foldsOf(parallel, side)?.layout;
  const sentence = layout && sentenceIn(layout, parallel, unit, side);
  return sentence && parserInput(sentence);
}

async function trainFolds(parallel: Parallel, side: Side, options: JobOptions): Promise<Folds> {
  const parsed = parallel.units.filter((unit) => unit[side] && hasHeads(unit[side].sentence));
  const step = Math.ceil(sumBy(parsed, (unit) => unit[side]?.sentence.words.length ?? 0) / MOST_WORDS);
  const units = parsed.filter((_, n) => n % step === 0);
  const corpus = plainCorpus(parallel, units);
  const { tagSets } = parallel.files[0].configuration;
  const schemes = corpus.languages.map((_, language) => schemeOf(sentencesIn(corpus, language), tagSets));
  const layout = { pairs: corpus.pairs, schemes };
  const job: FoldsJob = { sentences: [], scheme: schemes[languageOf(side)] };
  for (const [n, unit] of units.entries()) {
    const sentence = sentenceIn(layout, parallel, unit, side);
    if (sentence) job.sentences.push(sentence);
    if (n % 20 === 0) await nextTurn();
  }
  return { layout, model: await runJob<FoldsJob, DetectionModel>('folds', job, options) };
}

/**
 * Starts to train the folds of a view's side, unless recent ones exist or are on their way, and redraws when they are
 * ready. It gives way to the analysis and does not retry a failure, unless the user has `asked`.
 */
export function requestFolds(session: Session, { parallel, side, target }: PairView, asked = false): Training {
  const own = getOrAdd(trainings, parallel, () => ({}));
  const last = own[side];
  if (last && (last.pending || !((asked && last.failure) || last.isStale()))) return last;
  // The old folds serve until the new ones are ready.
  const training: Training = (own[side] = { folds: last?.folds, isStale: watchChanges(parallel, side) });
  const train = async (): Promise<void> => {
    if (foldsOfAnalysis(parallel, side)) return;
    training.folds = await session.client.run(`Learning a parser from ${target.file.name}`, (progress, signal) =>
      trainFolds(parallel, side, { progress, signal }),
    );
  };
  training.pending = (asked ? train() : session.background.whenIdle(train))
    .catch((failure: Error) => void (training.failure = failure))
    .finally(() => {
      training.pending = undefined;
      session.redraw(parallel);
    });
  return training;
}
