import { leadOf, mainChange } from '../../checks/better-parse';
import { signed } from '../../corpus/wording';
import { featureTable, plain } from '../markdown';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';
import { type Parses, parsesAt } from './parses';

/** In an N-best file: the candidate under the pointer, against the file's tree. */
function onCandidate({ block, offset }: CursorContext, { parses, current }: Parses): string | undefined {
  // A line that could not be read would put the count out.
  if (block.problems.length) return undefined;
  const before = block.source.slice(0, offset).trimStart();
  const candidate = block.candidates?.[before.split(block.sentence?.phrases ? '\n' : /\n\s*\n/).length - 1];
  const rank = parses.findIndex((parse) => parse.candidate === candidate);
  if (rank < 0) return undefined;
  const parse = parses[rank];
  const heading = `**Parse ${rank + 1} of ${parses.length}** after reranking, ${parse.oldRank} before.`;
  if (parse.current || !current)
    return `${heading}${current ? " It is the treebank's tree." : ''}\n\n${featureTable(parse.explain())}`;
  const change = plain(mainChange(current.tree, parse.tree).text);
  return `${heading} It ${change}. Against the treebank's tree:\n\n${featureTable(leadOf(parse.explain(), current.explain()))}`;
}

/** On a sentence: where its tree stands. On a word: only if the best parse beats that tree and treats the word differently. */
export function hoverOnParses(server: Server, context: CursorContext): string | undefined {
  const found = parsesAt(server, context);
  if (!found?.parses.length) return undefined;
  if (context.file === context.nbest?.file) return onCandidate(context, found);
  const { parses, current, origin } = found;
  const [best] = parses;
  const { word } = context.place;
  if (!current) return undefined;
  const among = `the ${parses.length} parses from ${plain(origin)}`;
  if (best.score <= current.score) {
    const rival = parses.find((parse) => !parse.current);
    if (word !== undefined || !rival) return undefined;
    const lead = leadOf(current.explain(), rival.explain());
    return `**No better tree** is among ${among}. This one's lead over the next:\n\n${featureTable(lead)}`;
  }
  const change = mainChange(current.tree, best.tree);
  if (word !== undefined) {
    const explained = context.unit.result?.findings.some(
      ({ code, at }) => code === 'better-parse' && at.in === context.side && at.word === word,
    );
    if (explained || (word !== change.word && best.tree.heads[word] === current.tree.heads[word])) return undefined;
  }
  const lead = leadOf(best.explain(), current.explain());
  return `**Another parse leads by ${signed(lead.score)}.** The best of ${among} ${plain(change.text)}.\n\n${featureTable(lead)}`;
}
