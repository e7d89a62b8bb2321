// Review: the list of findings by expected gain, the commands that decide them, and rejections as quick fixes.
import { type CodeAction, CodeActionKind, type Range } from 'vscode-languageserver';
import { REVIEW_COMMANDS } from '../../../protocol/review';
import {
  type CursorContext,
  isShown,
  positionAt,
  rejectionTitle,
  reportsAt,
  reviewListOf,
  ReviewSession,
} from '../engine';
import { diagnosticOf } from './diagnostics';
import type { Command, Feature } from './feature';
import type { Server } from './server';

const sessions = new WeakMap<Server, ReviewSession>();

function sessionOf(server: Server): ReviewSession {
  const session = sessions.get(server) ?? new ReviewSession(server, (cursor) => server.requireFile(cursor));
  sessions.set(server, session);
  return session;
}

function rejections(server: Server, { file }: CursorContext, range: Range): CodeAction[] {
  return reportsAt(server.workspace, file, range).flatMap((report): CodeAction[] => {
    const { note, span } = report;
    if (!note?.finding || !(server.settings.showHints || isShown(note))) return [];
    const { pattern } = note.finding;
    const place = { uri: server.client.uriOf(file), position: positionAt(file, span.start), code: note.code };
    const action = (title: string, command: string): CodeAction => ({
      ...server.client.action(CodeActionKind.QuickFix, title, command, place),
      diagnostics: [diagnosticOf(server.client, report)],
    });
    return [
      action(rejectionTitle(note), REVIEW_COMMANDS.reject),
      ...(pattern === undefined ? [] : [action(`This pattern is fine: ${pattern}`, REVIEW_COMMANDS.rejectPattern)]),
    ];
  });
}

export const review: Feature = {
  start(server) {
    server.answer('twintree/review', () => reviewListOf(server, sessionOf(server).skipped));
  },

  commands: Object.fromEntries(
    Object.entries(REVIEW_COMMANDS).map(([name, id]): [string, Command] => [
      id,
      (server, args) => sessionOf(server)[name as keyof typeof REVIEW_COMMANDS](args),
    ]),
  ),

  codeActions: rejections,
};
