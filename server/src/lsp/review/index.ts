// Review: the list of findings by expected gain, the commands that decide them, and rejections as quick fixes.
import { type CodeAction, CodeActionKind, type Range } from 'vscode-languageserver';
import { REVIEW_COMMANDS } from '../../../../protocol/review';
import { positionAt } from '../../engine/documents/positions';
import { isShown } from '../../engine/review/queue';
import { subjectsOf } from '../../engine/review/subjects';
import { diagnosticOf } from '../diagnostics';
import type { Command, Feature } from '../feature';
import { reportsAt } from '../fixes';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';
import { listOf } from './agenda';
import { Session } from './session';

const sessions = new WeakMap<Server, Session>();

function sessionOf(server: Server): Session {
  const session = sessions.get(server) ?? new Session(server);
  sessions.set(server, session);
  return session;
}

const NOUNS: Record<string, string> = { upos: 'tag', xpos: 'tag' };

function rejections(server: Server, { file }: CursorContext, range: Range): CodeAction[] {
  return reportsAt(server, file, range).flatMap((report): CodeAction[] => {
    const { note, span } = report;
    if (!note?.finding || !(server.settings.showHints || isShown(note))) return [];
    const [{ aspect, value }] = subjectsOf(note.unit, note.finding);
    const { pattern } = note.finding;
    const place = { uri: server.client.uriOf(file), position: positionAt(file, span.start), code: note.code };
    const action = (title: string, command: string): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(server.client, report)],
      command: { title, command, arguments: [place] },
    });
    const isMissing = aspect === 'link' && value.startsWith('not ');
    const title = isMissing ? 'No link is missing here' : `This ${NOUNS[aspect] ?? aspect} is right`;
    return [
      action(title, REVIEW_COMMANDS.reject),
      ...(pattern === undefined ? [] : [action(`This pattern is fine: ${pattern}`, REVIEW_COMMANDS.rejectPattern)]),
    ];
  });
}

export const review: Feature = {
  start(server) {
    server.answer('twintree/review', () => listOf(server, sessionOf(server).skipped));
  },

  commands: Object.fromEntries(
    Object.entries(REVIEW_COMMANDS).map(([name, id]): [string, Command] => [
      id,
      (server, args) => sessionOf(server)[name as keyof typeof REVIEW_COMMANDS](args),
    ]),
  ),

  codeActions: rejections,
};
