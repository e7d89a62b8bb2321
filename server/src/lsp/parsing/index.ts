// The parser in the editor: its commands, and why a word has its head.
import { CodeActionKind } from 'vscode-languageserver';
import { ROOT } from '../../corpus/sentence';
import { percent } from '../../corpus/wording';
import { isConll } from '../../formats/conllu';
import { sigmoid } from '../../learn/logistic';
import { type ArcExplanation, explainArc, LONGEST_SENTENCE } from '../../methods/parse/parser';
import { tagged } from '../../methods/parse/pipeline';
import type { Feature } from '../feature';
import { featureTable, plain } from '../markdown';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';
import { isUnfinished, parseFile, parseSentence, reparseWords } from './commands';
import { inputOf } from './learning';
import { judgeAtHand } from './models';

const PARSE_SENTENCE = 'twintree.parseSentence';

/** The arc at the cursor against its best rival, when the cursor is on a head or a relation. */
function attachmentAt(
  server: Server,
  context: CursorContext,
): { word: number; arc: ArcExplanation; origin: string } | { message?: string } {
  const { word, field } = context.place;
  const { words } = context.target.sentence;
  if (word === undefined || (field !== 'head' && field !== 'deprel') || context.file !== context.target.file) return {};
  if (words[word].head === undefined || words[word].head === word || words.length > LONGEST_SENTENCE) return {};
  const judge = judgeAtHand(server, context);
  if (!('model' in judge)) return judge;
  const { model, origin } = judge;
  const input = tagged(model.target, inputOf(model, context), true);
  const arc = explainArc(model.target.parser, input, word, { head: words[word].head });
  return arc ? { word, arc, origin } : {};
}

export const parsing: Feature = {
  commands: { [PARSE_SENTENCE]: parseSentence, 'twintree.parseFile': parseFile, 'twintree.reparseWords': reparseWords },

  codeActions(server, { file, target }, { start }) {
    if (file !== target.file || !isConll(file.format) || !isUnfinished(target.sentence)) return [];
    const title = 'Parse the rest of this sentence';
    const command = {
      title,
      command: PARSE_SENTENCE,
      arguments: [{ uri: server.client.uriOf(file), position: start }],
    };
    return [{ title, kind: CodeActionKind.RefactorRewrite, command }];
  },

  hover(server, context) {
    const found = attachmentAt(server, context);
    if (!('arc' in found)) return found.message && plain(found.message);
    const { arc, origin } = found;
    const { words } = context.target.sentence;
    const name = (head: number): string => (head === ROOT ? 'the root' : `*${plain(words[head].form)}* (${head + 1})`);
    const verdict =
      arc.score >= 0
        ? `rather than its best rival, ${name(arc.rival)}`
        : `though the parser prefers ${name(arc.rival)}`;
    const odds = `${percent(sigmoid(arc.score))} to ${percent(sigmoid(-arc.score))}`;
    return [
      `**Head:** ${name(arc.head)}, ${verdict} · ${odds}`,
      featureTable(arc, 6),
      `Effects above 0 speak for ${name(arc.head)}, and those below for ${name(arc.rival)}. From ${plain(origin)}.`,
    ].join('\n\n');
  },

  picture(server, context) {
    const found = attachmentAt(server, context);
    if (!('arc' in found)) return {};
    const { head, rival, ...explanation } = found.arc;
    return { attachment: { word: found.word, head, rival, explanation } };
  },
};
