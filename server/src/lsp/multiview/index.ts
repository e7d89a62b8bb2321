// Both languages together in the editor: matched nodes, joint analyses, and the commands that go with them.
import type { NodeMatch } from '../../../../protocol/panel';
import { otherSide } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { defaultView, matchNodes } from '../../methods/multiview/defaults';
import { hasTree } from '../../methods/multiview/parsers';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import { editsOf } from '../changes';
import type { Feature } from '../feature';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';
import { exportPhraseLinks } from './export';
import { improveModels } from './improve';
import { changesFor, type Joint, jointAt, matchOf } from './joint';
import { isLinked, type LinkedView } from './pairs';

const VIEWS = { entities: defaultView('entities'), trees: defaultView('trees') };
/** Matching takes cubic time. */
const LONGEST = 250;

function matchesOf({ source, target, alignment }: LinkedView): NodeMatch[] {
  const pair = { source: source.sentence, target: target.sentence };
  const tagSets = { source: source.file.tagSet, target: target.file.tagSet };
  const views = hasTree(pair.source) && hasTree(pair.target) ? [VIEWS.entities, VIEWS.trees] : [VIEWS.entities];
  return views.flatMap((view) => matchNodes(view, pair, alignment.posteriors, tagSets).map(matchOf));
}

/** The analyses that the panel last showed of each file. Apply names one by its place there. */
const shown = new WeakMap<CorpusFile, { unit: CursorContext['unit']; joint?: Joint }>();

async function applyJoint(server: Server, context: CursorContext, rank: number): Promise<void> {
  const last = shown.get(context.target.file);
  const joint = last?.unit === context.unit ? last.joint : isLinked(context) ? jointAt(server, context) : undefined;
  const analysis = joint?.parses[rank];
  if (!joint || !analysis?.translation || !context.source)
    throw new Refusal(`This pair has no joint analysis ${rank + 1}.`);
  const alterations = [
    ...editsOf(context, changesFor(joint.structure, context.target, analysis.sentence)),
    ...editsOf(
      { ...context, side: otherSide(context.side) },
      changesFor(joint.structure, context.source, analysis.translation),
    ),
  ];
  await server.client.apply(`Apply joint analysis ${rank + 1}`, alterations);
}

export const multiview: Feature = {
  commands: { 'twintree.improveModels': improveModels, 'twintree.exportPhraseLinks': exportPhraseLinks },
  picture(server, context) {
    if (!isLinked(context) || [context.source, context.target].some(({ sentence }) => sentence.words.length > LONGEST))
      return {};
    const joint = jointAt(server, context);
    shown.set(context.target.file, { unit: context.unit, joint });
    // A TreeAligner file has matches of its own.
    return { joint, ...(!context.unit.given?.nodes && { matches: matchesOf(context) }) };
  },
  intentions: { applyJoint: (server, context, { parse }) => applyJoint(server, context, parse) },
};
