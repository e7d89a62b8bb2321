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
import type { Spot } from '../../engine/cursor';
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
const shown = new WeakMap<CorpusFile, { row: Spot['row']; joint?: Joint }>();

async function applyJoint(server: Server, spot: Spot, rank: number): Promise<void> {
  const last = shown.get(spot.target.file);
  const joint = last?.row === spot.row ? last.joint : isLinked(spot) ? jointAt(server, spot) : undefined;
  const analysis = joint?.parses[rank];
  if (!joint || !analysis?.translation || !spot.source)
    throw new Refusal(`This pair has no joint analysis ${rank + 1}.`);
  const alterations = [
    ...editsOf(spot, changesFor(joint.structure, spot.target, analysis.sentence)),
    ...editsOf({ ...spot, side: otherSide(spot.side) }, changesFor(joint.structure, spot.source, analysis.translation)),
  ];
  await server.client.apply(`Apply joint analysis ${rank + 1}`, alterations);
}

export const multiview: Feature = {
  commands: { 'twintree.improveModels': improveModels, 'twintree.exportPhraseLinks': exportPhraseLinks },
  picture(server, spot) {
    if (!isLinked(spot) || [spot.source, spot.target].some(({ sentence }) => sentence.words.length > LONGEST))
      return {};
    const joint = jointAt(server, spot);
    shown.set(spot.target.file, { row: spot.row, joint });
    // A TreeAligner file has matches of its own.
    return { joint, ...(!spot.row.given?.nodes && { matches: matchesOf(spot) }) };
  },
  intentions: { applyJoint: (server, spot, { parse }) => applyJoint(server, spot, parse) },
};
