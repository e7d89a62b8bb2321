// The parser in the editor: its commands, and why a word has its head.
import { CodeActionKind } from 'vscode-languageserver';
import type { CommandArguments, Range } from '../../../protocol/requests';
import { ROOT } from '../corpus/sentence';
import { formatCount, percent } from '../corpus/wording';
import { applyChanges, attachmentAt, canBeParsed, parseFile, parseSentence } from '../engine';
import type { Feature } from './feature';
import { featureTable, plain } from './markdown';
import type { Server } from './server';

const PARSE_SENTENCE = 'twintree.parseSentence';

async function parseAt(server: Server, cursor: CommandArguments, selection?: Range): Promise<void> {
  const context = server.requireContext({ ...cursor, position: selection?.start ?? cursor.position });
  const changes = await parseSentence(server, context, selection);
  if (changes.length === 0) return server.client.say('The parser chooses the same heads and relations.');
  await applyChanges(server, context, 'Parse the sentence', changes);
}

export const parsing: Feature = {
  commands: {
    [PARSE_SENTENCE]: (server, cursor) => parseAt(server, cursor),
    'twintree.reparseWords': (server, cursor) =>
      parseAt(server, cursor, cursor.selection ?? { start: cursor.position, end: cursor.position }),
    async 'twintree.parseFile'(server, cursor) {
      const { alterations, origin, parsed, skipped, longest } = await parseFile(server, server.requireContext(cursor));
      if (parsed > 0) await server.client.apply('Parse the file', alterations);
      const remark = skipped
        ? ` Left out for a cycle, a second root or more than ${longest} words: ${formatCount(skipped)}.`
        : '';
      server.client.say(`Sentences parsed with ${origin}: ${formatCount(parsed)}.${remark}`);
    },
  },

  codeActions({ client }, context, { start }) {
    if (!canBeParsed(context)) return [];
    const cursor = { uri: client.uriOf(context.file), position: start };
    return [client.action(CodeActionKind.RefactorRewrite, 'Parse the rest of this sentence', PARSE_SENTENCE, cursor)];
  },

  hover(server, context) {
    const found = attachmentAt(server, context);
    if (!('arc' in found)) return found.message && plain(found.message);
    const { arc, probability, origin } = found;
    const { words } = context.target.sentence;
    const name = (head: number): string => (head === ROOT ? 'the root' : `*${plain(words[head].form)}* (${head + 1})`);
    const comparison =
      arc.score >= 0
        ? `rather than the best alternative, ${name(arc.alternative)}`
        : `though the parser prefers ${name(arc.alternative)}`;
    const odds = `${percent(probability)} to ${percent(1 - probability)}`;
    return [
      `**Head:** ${name(arc.head)}, ${comparison} · ${odds}`,
      featureTable(arc, 6),
      `Effects above 0 speak for ${name(arc.head)}, and those below for ${name(arc.alternative)}. From ${plain(origin)}.`,
    ].join('\n\n');
  },

  picture(server, context) {
    const found = attachmentAt(server, context);
    if (!('arc' in found)) return {};
    const { head, alternative, ...explanation } = found.arc;
    return { attachment: { word: found.word, head, rival: alternative, explanation } };
  },
};
