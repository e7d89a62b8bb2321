// The dependency parser for a sentence of an open corpus: a stored one, the checker's, or one learned on demand.
import type { Side } from '../../../corpus/pair';
import type { Block } from '../../../formats/document';
import { getOrAdd } from '../../../learn/collections';
import type { BilingualParser } from '../../../methods/parse/bilingual';
import type { ParserInput, ParserModel } from '../../../methods/parse/parser';
import { tagged } from '../../../methods/parse/pipeline';
import { findModel } from '../../../models/registry';
import { foldInput, outOfFoldModels } from '../../analysis/folds';
import type { Session } from '../../editor/session';
import type { PairView, Parallel } from '../../parallel/types';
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

/** The parser of the sentence's cross-validation fold, which the full analysis trained on the other folds. */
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

/** Whether there is no out-of-fold parser only because the full analysis is still to come. */
export const awaitsFolds = (view: PairView): boolean =>
  view.parallel.analysis?.depth !== 'full' && view.parallel.plan.trust !== view.side && hasTrees(view);

/** A parser is learned again once this share of the sentences has changed. */
const STALE_SHARE = 0.05;

const learned = new WeakMap<Parallel, Partial<Record<Side, { parser: Promise<CorpusParser>; isStale(): boolean }>>>();

function learnedParser({ client }: Session, view: PairView): Promise<CorpusParser> {
  const { parallel, side, target } = view;
  const known = getOrAdd(learned, parallel, () => ({}));
  if (known[side] && !known[side].isStale()) return known[side].parser;

  const entries = parallel.units.flatMap((unit) => unit[side] ?? []);
  const [blocks, { length }] = [new WeakSet<Block>(entries.map(({ block }) => block)), entries];
  const hadLinks = parallel.analysis !== undefined;
  const isStale = (): boolean =>
    (!hadLinks && parallel.analysis !== undefined && parallel.hasTranslation) ||
    parallel.units.filter((unit) => unit[side] && !blocks.has(unit[side].block)).length > STALE_SHARE * length;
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

/** For gaps in trees. The checker's parsers will not do: they need gold tags, and each lacks a fold of the trees. */
export const parserToComplete = async (session: Session, view: PairView): Promise<CorpusParser> =>
  storedParser(view) ?? learnedParser(session, view);

/** For heads that the file has, which a parser that had learned them would only repeat. */
export async function parserToReplace(session: Session, view: PairView): Promise<CorpusParser> {
  const stored = storedParser(view);
  if (!stored && awaitsFolds(view)) await session.background.fullAnalysis(view.parallel);
  return stored ?? outOfFoldParser(view) ?? learnedParser(session, view);
}
