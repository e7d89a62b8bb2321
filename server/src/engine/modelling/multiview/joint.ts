// The best analyses of both sides of the pair at the cursor.
import path from 'node:path';
import type { NodeMatch, PairPicture, ParsePicture, ParsesPicture } from '../../../../../protocol/panel';
import type { Change } from '../../../corpus/change';
import { flipLink, otherSide } from '../../../corpus/pair';
import { orRefusal, Refusal } from '../../../corpus/refusal';
import { type Chunk, formsOf, type Sentence, sentenceOf } from '../../../corpus/sentence';
import { defaultView, matchNodes } from '../../../methods/multiview/defaults';
import { entityLists, type EntityModel } from '../../../methods/multiview/entities';
import type { Structure } from '../../../methods/multiview/nodes';
import { hasTree, parseLists } from '../../../methods/multiview/parsers';
import {
  analyseJointly,
  type Analysis,
  type Lists,
  type NodePair,
  type Rule,
  type View,
} from '../../../methods/multiview/view';
import { changesToApply } from '../../../methods/rerank/apply';
import { jointParserOf } from '../../../models/kinds/joint-parser';
import { findModel, type FoundModel, modelPath } from '../../../models/registry';
import { contextOn, type CursorContext } from '../../cursor';
import type { Alteration } from '../../documents/changes';
import type { CorpusFile } from '../../documents/corpus-file';
import { withoutClashes } from '../../documents/named-nodes';
import { editsOf } from '../../editing/alterations';
import type { Session } from '../../editor/session';
import type { Entry } from '../../parallel/entries';
import { locationsOf } from '../locations';
import { parsesAt } from '../parses/ranked';

type LinkedContext = CursorContext & Required<Pick<CursorContext, 'source' | 'alignment'>>;
type Task = 'entities' | 'parser';

const isLinked = (context: CursorContext): context is LinkedContext => !!context.source && !!context.alignment;

interface Joint extends ParsesPicture {
  structure: Structure;
}

interface Search {
  view: View;
  rule: Rule;
  lists: Lists;
  /** The lists' target is the cursor's translation. */
  turned?: boolean;
}

const SHOWN = 5;
/** Fewer than on the command line, because the panel follows the cursor. */
const PARSES = 20;
/** Matching takes cubic time. */
const LONGEST = 250;

const matchOf = ({ source, target }: Pick<NodePair, 'source' | 'target'>): NodeMatch => ({
  source: { from: source.from, to: source.to },
  target: { from: target.from, to: target.to },
});

const keyOf = (chunks: Chunk[]): string => chunks.map(({ type, from, to }) => `${type} ${from} ${to}`).join();

function changesFor(structure: Structure, { file, sentence }: Entry, analysis: Sentence): Change[] {
  if (structure === 'trees') return changesToApply(sentence, analysis, file.tagSet);
  const { chunks = [] } = analysis;
  return keyOf(chunks) === keyOf(sentence.chunks ?? []) ? [] : [{ kind: 'setChunks', chunks }];
}

function picturesOf({ source, target }: LinkedContext, { view, rule, lists, turned }: Search): ParsePicture[] {
  const [own, other] = turned ? (['source', 'target'] as const) : (['target', 'source'] as const);
  const drawn = (entry: Entry, { sentence }: Analysis): Sentence =>
    view.structure === 'entities' ? { ...entry.sentence, chunks: sentence.chunks } : sentence;
  return analyseJointly(view, rule, lists, SHOWN).map((analysis) => ({
    sentence: drawn(target, analysis[own]),
    translation: drawn(source, analysis[other]),
    matches: analysis.matches.map((match) => matchOf({ source: match[other], target: match[own] })),
    oldRank: analysis.ranks[own] + 1,
    oldScore: analysis[own].score,
    explanation: analysis.explain(own),
    current:
      changesFor(view.structure, target, analysis[own].sentence).length === 0 &&
      changesFor(view.structure, source, analysis[other].sentence).length === 0,
  }));
}

function searchWith(found: FoundModel<Task>, task: Task, context: LinkedContext, turned: boolean): Search | undefined {
  const { source, target, alignment } = context;
  const [first, second] = [source, target].map(({ sentence }) => sentenceOf(formsOf(sentence)));
  const pair = turned
    ? { source: second, target: first, posteriors: alignment.posteriors.map(flipLink) }
    : { source: first, target: second, posteriors: alignment.posteriors };
  if (task === 'entities') {
    const tagger = found.data as EntityModel;
    return 'view' in tagger ? { ...tagger, lists: entityLists(tagger, pair, SHOWN), turned } : undefined;
  }
  const parser = jointParserOf(found.data);
  return parser && { ...parser, lists: parseLists(parser, pair, { most: PARSES }), turned };
}

/** A joint model serves both of its languages, whichever was its target. */
function byModel(context: LinkedContext, task: Task): Joint | undefined {
  const structure = task === 'entities' ? 'entities' : 'trees';
  for (const side of [context.side, otherSide(context.side)]) {
    const { file } = side === context.side ? context.target : context.source;
    const locations = locationsOf(context.parallel, side, file);
    const origin = path.basename(modelPath(task, locations));
    const model = orRefusal(() => findModel(task, locations));
    if (model instanceof Refusal) return { structure, origin, parses: [], message: model.message };
    const search = model && searchWith(model, task, context, side !== context.side);
    if (search) return { structure, origin, parses: picturesOf(context, search) };
  }
  return undefined;
}

/** With no joint model, the candidates that reranking has for each side meet under the default weights. */
function byCandidates(session: Session, context: LinkedContext): Joint | undefined {
  const other = contextOn(context, 'source');
  const theirs = other && parsesAt(session, other);
  const own = theirs?.parses.length ? parsesAt(session, context) : undefined;
  if (!theirs || !own?.parses.length) return undefined;
  const [source, target] = [theirs, own].map(({ parses }) =>
    parses
      .toSorted((a, b) => a.oldRank - b.oldRank)
      .slice(0, PARSES)
      .map(({ candidate }) => candidate),
  );
  const tagSets = { source: context.source.file.tagSet, target: context.target.file.tagSet };
  const lists = { source, target, links: context.alignment.posteriors, tagSets };
  const parses = picturesOf(context, { view: defaultView('trees'), rule: 'uniform', lists });
  return { structure: 'trees', origin: `${own.origin} and ${theirs.origin}`, parses };
}

/** Entities come first while the cursor is in MISC, or where there are no trees. */
function jointAt(session: Session, context: LinkedContext): Joint | undefined {
  const { source, target, place } = context;
  if (!source.sentence.words.length || !target.sentence.words.length) return undefined;
  const entities = (): Joint | undefined => byModel(context, 'entities');
  const trees = (): Joint | undefined => byModel(context, 'parser') ?? byCandidates(session, context);
  return place.field === 'misc' || !hasTree(target.sentence) ? (entities() ?? trees()) : (trees() ?? entities());
}

function matchesOf({ source, target, alignment }: LinkedContext): NodeMatch[] {
  const pair = { source: source.sentence, target: target.sentence };
  const tagSets = { source: source.file.tagSet, target: target.file.tagSet };
  const structures: Structure[] = hasTree(pair.source) && hasTree(pair.target) ? ['entities', 'trees'] : ['entities'];
  return structures.flatMap((structure) =>
    matchNodes(defaultView(structure), pair, alignment.posteriors, tagSets).map(matchOf),
  );
}

/** The analyses that the panel last showed of each file. Apply names one by its place there. */
const shown = new WeakMap<CorpusFile, { unit: CursorContext['unit']; joint?: Joint }>();

export function showJointAnalyses(session: Session, context: CursorContext): Pick<PairPicture, 'joint' | 'matches'> {
  if (!isLinked(context) || [context.source, context.target].some(({ sentence }) => sentence.words.length > LONGEST))
    return {};
  const joint = jointAt(session, context);
  shown.set(context.target.file, { unit: context.unit, joint });
  // A TreeAligner file has matches of its own.
  return { joint, ...(!context.unit.given?.nodes && { matches: matchesOf(context) }) };
}

/** The edits of both sides that apply the analysis at this place in the panel's list, from 0. */
export function editsToJointAnalysis(session: Session, context: CursorContext, rank: number): Alteration[] {
  const last = shown.get(context.target.file);
  const joint = last?.unit === context.unit ? last.joint : isLinked(context) ? jointAt(session, context) : undefined;
  const analysis = joint?.parses[rank];
  if (!joint || !analysis?.translation || !context.source)
    throw new Refusal(`This pair has no joint analysis ${rank + 1}.`);
  const other = { ...context, side: otherSide(context.side) };
  return withoutClashes([
    ...editsOf(context, changesFor(joint.structure, context.target, analysis.sentence)),
    ...editsOf(other, changesFor(joint.structure, context.source, analysis.translation)),
  ]);
}
