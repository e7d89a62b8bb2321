// The best analyses of both sides of the pair at a spot.
import path from 'node:path';
import type { NodeMatch, ParsePicture, ParsesPicture } from '../../../../protocol/panel';
import type { Change } from '../../corpus/change';
import { flipLink, otherSide } from '../../corpus/pair';
import { type Chunk, formsOf, type Sentence, sentenceOf } from '../../corpus/sentence';
import { defaultView } from '../../methods/multiview/defaults';
import { entityLists, type EntityModel } from '../../methods/multiview/entities';
import type { Structure } from '../../methods/multiview/nodes';
import { hasTree, parseLists } from '../../methods/multiview/parsers';
import {
  type Analysis,
  analyseJointly,
  type Lists,
  type NodePair,
  type Rule,
  type View,
} from '../../methods/multiview/view';
import { changesToApply } from '../../methods/rerank/apply';
import { jointParserOf } from '../../models/kinds/joint-parser';
import type { Entry } from '../../engine/parallel/units';
import { parsesAt } from '../reranking/parses';
import type { Server } from '../server';
import { type CursorContext, contextOn } from '../../engine/cursor';
import { modelAtHand, modelFileOf, type Task } from './models';
import type { LinkedView } from './pairs';

type LinkedContext = CursorContext & LinkedView;

export interface Joint extends ParsesPicture {
  structure: Structure;
}

interface Search {
  view: View;
  rule: Rule;
  lists: Lists;
  /** The lists' target is the spot's translation. */
  turned?: boolean;
}

const SHOWN = 5;
/** Fewer than on the command line, because the panel follows the cursor. */
const PARSES = 20;
const TREE_VIEW = defaultView('trees');

export const matchOf = ({ source, target }: Pick<NodePair, 'source' | 'target'>): NodeMatch => ({
  source: { from: source.from, to: source.to },
  target: { from: target.from, to: target.to },
});

const keyOf = (chunks: Chunk[]): string => chunks.map(({ type, from, to }) => `${type} ${from} ${to}`).join();

export function changesFor(structure: Structure, { file, sentence }: Entry, analysis: Sentence): Change[] {
  if (structure === 'trees') return changesToApply(sentence, analysis, file.tagSet);
  const { chunks = [] } = analysis;
  return keyOf(chunks) === keyOf(sentence.chunks ?? []) ? [] : [{ kind: 'setChunks', chunks }];
}

function picturesOf({ source, target }: LinkedContext, { view, rule, lists, turned }: Search): ParsePicture[] {
  const [own, other] = turned ? (['source', 'target'] as const) : (['target', 'source'] as const);
  const shown = (entry: Entry, { sentence }: Analysis): Sentence =>
    view.structure === 'entities' ? { ...entry.sentence, chunks: sentence.chunks } : sentence;
  return analyseJointly(view, rule, lists, SHOWN).map((analysis) => ({
    sentence: shown(target, analysis[own]),
    translation: shown(source, analysis[other]),
    matches: analysis.matches.map((match) => matchOf({ source: match[other], target: match[own] })),
    oldRank: analysis.ranks[own] + 1,
    oldScore: analysis[own].score,
    explanation: analysis.explain(own),
    current:
      changesFor(view.structure, target, analysis[own].sentence).length === 0 &&
      changesFor(view.structure, source, analysis[other].sentence).length === 0,
  }));
}

function searchWith(
  model: object,
  task: Task,
  { source, target, alignment }: LinkedContext,
  turned: boolean,
): Search | undefined {
  const [first, second] = [source, target].map(({ sentence }) => sentenceOf(formsOf(sentence)));
  const pair = turned
    ? { source: second, target: first, posteriors: alignment.posteriors.map(flipLink) }
    : { source: first, target: second, posteriors: alignment.posteriors };
  if (task === 'entities') {
    const tagger = model as EntityModel;
    return 'view' in tagger ? { ...tagger, lists: entityLists(tagger, pair, SHOWN), turned } : undefined;
  }
  const parser = jointParserOf(model);
  return parser && { ...parser, lists: parseLists(parser, pair, { most: PARSES }), turned };
}

/** A joint model serves both of its languages, whichever was its target. */
function byModel(server: Server, context: LinkedContext, task: Task): Joint | undefined {
  const structure = task === 'entities' ? 'entities' : 'trees';
  for (const side of [context.side, otherSide(context.side)]) {
    const file = modelFileOf(context.parallel, side, task);
    const origin = path.basename(file);
    const { model, failure } = modelAtHand(file, task, () => server.redraw(context.parallel));
    if (failure) return { structure, origin, parses: [], message: failure };
    const search = model && searchWith(model, task, context, side !== context.side);
    if (search) return { structure, origin, parses: picturesOf(context, search) };
  }
  return undefined;
}

/** With no joint model, the candidates that reranking has for each side meet under the default weights. */
function byCandidates(server: Server, context: LinkedContext): Joint | undefined {
  const other = contextOn(context, 'source');
  const theirs = other && parsesAt(server, other);
  const own = theirs?.parses.length ? parsesAt(server, context) : undefined;
  if (!theirs || !own?.parses.length) return undefined;
  const [source, target] = [theirs, own].map(({ parses }) =>
    parses
      .toSorted((a, b) => a.oldRank - b.oldRank)
      .slice(0, PARSES)
      .map(({ candidate }) => candidate),
  );
  const tagSets = { source: context.source.file.tagSet, target: context.target.file.tagSet };
  const lists = { source, target, links: context.alignment.posteriors, tagSets };
  const parses = picturesOf(context, { view: TREE_VIEW, rule: 'uniform', lists });
  return { structure: 'trees', origin: `${own.origin} and ${theirs.origin}`, parses };
}

/** Entities come first while the cursor is in MISC, or where there are no trees. */
export function jointAt(server: Server, context: LinkedContext): Joint | undefined {
  const { source, target, place } = context;
  if (!source.sentence.words.length || !target.sentence.words.length) return undefined;
  const entities = (): Joint | undefined => byModel(server, context, 'entities');
  const trees = (): Joint | undefined => byModel(server, context, 'parser') ?? byCandidates(server, context);
  return place.field === 'misc' || !hasTree(target.sentence) ? (entities() ?? trees()) : (trees() ?? entities());
}
