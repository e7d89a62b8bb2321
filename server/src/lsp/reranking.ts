// Reranked parses: the panel's list, Apply, the hover and the code lens.
import { signed } from '../corpus/wording';
import {
  applyChanges,
  betterParsesIn,
  changesToParse,
  compareParsesAt,
  type CursorContext,
  type ParseComparison,
  positionAt,
  showParses,
} from '../engine';
import type { Feature } from './feature';
import { featureTable, plain } from './markdown';
import type { Server } from './server';

const APPLY_BEST = 'twintree.applyBestParse';

const applyParse = (server: Server, context: CursorContext, rank?: number): Promise<void> =>
  applyChanges(server, context, `Apply parse ${(rank ?? 0) + 1}`, changesToParse(server, context, rank));

function headingOf(found: ParseComparison): string {
  const among = `the ${found.count} parses from ${plain(found.origin)}`;
  if (found.kind === 'best') return `**No better tree** is among ${among}. This one's lead over the next:`;
  if (found.kind === 'beaten')
    return `**Another parse leads by ${signed(found.explanation.score)}.** The best of ${among} ${plain(found.change)}.`;
  const heading = `**Parse ${found.rank} of ${found.count}** after reranking, ${found.oldRank} before.`;
  if (found.change) return `${heading} It ${plain(found.change)}. Against the treebank's tree:`;
  return found.isCurrent ? `${heading} It is the treebank's tree.` : heading;
}

export const reranking: Feature = {
  picture: async (server, context) => ({ parses: await showParses(server, context) }),
  intentions: { applyParse: (server, context, { parse }) => applyParse(server, context, parse) },
  commands: { [APPLY_BEST]: (server, cursor) => applyParse(server, server.requireContext(cursor)) },

  hover(server, context) {
    const found = compareParsesAt(server, context);
    return found && `${headingOf(found)}\n\n${featureTable(found.explanation)}`;
  },

  codeLenses: (server, file) =>
    betterParsesIn(server, file).map(({ offset, lead }) => {
      const position = positionAt(file, offset);
      const title = `Apply a parse that fits the translation better (${signed(lead)})`;
      const command = { title, command: APPLY_BEST, arguments: [{ uri: server.client.uriOf(file), position }] };
      return { range: { start: position, end: position }, command };
    }),
};
