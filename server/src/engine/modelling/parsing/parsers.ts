// The dependency parser for a sentence of an open corpus: a stored one, a fold's, or one learned on demand.
import type { Side } from '../../../corpus/pair';
import { getOrAdd } from '../../../learn/collections';
import type { BilingualParser } from '../../../methods/parse/bilingual';
import type { ParserInput, ParserModel } from '../../../methods/parse/parser';
import { tagged } from '../../../methods/parse/pipeline';
import { findModel } from '../../../models/registry';
import { foldInput, foldsOfAnalysis, outOfFoldModels, requestFolds } from '../../analysis/folds';
import type { Session } from '../../editor/session';
import type { PairView, Parallel } from '../../parallel/types';
import { watchChanges } from '../../parallel/units';
import { locationsAt } from '../locations';
import { hasTrees, inputOf, learnByProjection, learnFromTrees, usesUpos } from './learning';

export interface CorpusParser {
  model: ParserModel;
  /** Where it comes from, for the user. */
  origin: string;
  /** The column that its tags belong in. */
  column: 'upos' | 'xpos';
  /** A sentence and its translation as the model reads them, with predicted tags where the file has none. */
  inputOf(view: PairView): ParserInput;
}

const withOwnTagger = (parser: BilingualParser, origin: string): CorpusParser => ({
  model: parser.target.parser,
  origin,
  column: 'upos',
  inputOf: (view) => tagged(parser.target, inputOf(parser, view), true),
});

/** Refuses a model that cannot be read. */
export function storedParser(view: PairView): CorpusParser | undefined {
  const found = findModel('parser', locationsAt(view));
  return found && 'target' in found.data ? withOwnTagger(found.data, found.name) : undefined;
}

/** The parser of the sentence's cross-validation fold, which was trained on the other folds. */
export function outOfFoldParser({ parallel, side, target }: PairView): CorpusParser | undefined {
  const { tagger, parser } = outOfFoldModels(parallel, side, target.sentence) ?? {};
  if (!parser) return undefined;
  return {
    model: parser,
    origin: `a parser learned from the rest of ${target.file.name}`,
    column: usesUpos(target) ? 'upos' : 'xpos',
    inputOf(view) {
      const input = foldInput(view) ?? { sentence: view.target.sentence };
      return tagger ? tagged({ tagger, tagsWithTranslation: false }, input, true) : input;
    },
  };
}

const analysisTrainsFolds = ({ background }: Session, { parallel, side }: PairView): boolean =>
  parallel.plan.trust !== side && background.reachesFull(parallel);

/** Sees to it that `outOfFoldParser` will have a parser, if it can. The message says why it has none yet. */
export function prepareFolds(session: Session, view: PairView): string | undefined {
  const { parallel, side, target } = view;
  if (session.settings.analysis === 'off' || foldsOfAnalysis(parallel, side) || !hasTrees(view)) return undefined;
  const learning = `Learning a parser from ${target.file.name}…`;
  const awaitsLinks = !parallel.analysis && !session.background.obstacle(parallel);
  if (awaitsLinks || analysisTrainsFolds(session, view)) return learning;
  const { pending, failure } = requestFolds(session, view);
  if (failure?.name === 'AbortError') return 'Learning a parser was cancelled. It starts again after more edits.';
  return pending ? learning : failure?.message;
}

const learned = new WeakMap<Parallel, Partial<Record<Side, { parser: Promise<CorpusParser>; isStale(): boolean }>>>();

function learnedParser({ client }: Session, view: PairView): Promise<CorpusParser> {
  const { parallel, side, target } = view;
  const known = getOrAdd(learned, parallel, () => ({}));
  if (known[side] && !known[side].isStale()) return known[side].parser;

  const isStale = watchChanges(parallel, side);
  const { name } = target.file;
  const parser = client.run(`Learning a parser from ${name}`, async (progress, signal) =>
    hasTrees(view)
      ? withOwnTagger(await learnFromTrees(view, { progress, signal }), `a parser learned from the rest of ${name}`)
      : withOwnTagger(await learnByProjection(view, { progress, signal }), 'a parser learned from the translation'),
  );
  known[side] = { parser, isStale };
  parser.catch(() => (known[side] = undefined));
  return parser;
}

/** For gaps in trees. The folds' parsers will not do: they need gold tags, and each lacks a fold of the trees. */
export const parserToComplete = async (session: Session, view: PairView): Promise<CorpusParser> =>
  storedParser(view) ?? learnedParser(session, view);

/** For heads that the file has, which a parser that had learned them would only repeat. */
export async function parserToReplace(session: Session, view: PairView): Promise<CorpusParser> {
  const stored = storedParser(view);
  if (stored) return stored;
  if (hasTrees(view) && !foldsOfAnalysis(view.parallel, view.side)) {
    if (analysisTrainsFolds(session, view)) await session.background.fullAnalysis(view.parallel);
    else {
      const training = requestFolds(session, view, true);
      await training.pending;
      if (training.failure) throw training.failure;
    }
  }
  return outOfFoldParser(view) ?? learnedParser(session, view);
}
