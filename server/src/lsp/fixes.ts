// Quick fixes, and the repair of everything that is certain.
import { type CodeAction, CodeActionKind, type Range } from 'vscode-languageserver';
import { COMMANDS, type Cursor } from '../../../protocol/requests';
import { orRefusal, Refusal } from '../corpus/refusal';
import {
  allCertain,
  type CorpusFile,
  rangeOf,
  type Repair,
  repairsOf,
  type Report,
  reportsAt,
  saveAsUtf8,
} from '../engine';
import { diagnosticOf } from './diagnostics';
import type { Feature } from './feature';
import type { Server } from './server';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.twintree`;

export const isWanted = (kind = '', only?: string[]): boolean =>
  !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));

function actionsFor(server: Server, file: CorpusFile, report: Report): CodeAction[] {
  const { client } = server;
  const cursor: Cursor = { uri: client.uriOf(file), position: rangeOf(file, report.span).start };
  return (report.note ? repairsOf(server, report.note) : []).flatMap(({ title, alterations }): CodeAction[] => {
    const action = { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnosticOf(client, report)] };
    const edits = alterations && orRefusal(alterations);
    if (edits instanceof Refusal) return [];
    if (edits && client.canOffer(edits)) return [{ ...action, edit: client.workspaceEdit(edits) }];
    return [{ ...action, command: { title, command: COMMANDS.applyFix, arguments: [{ ...cursor, title }] } }];
  });
}

const FIX_ALL_TITLE = 'Make every certain repair in this file';

function quickFixes(server: Server, file: CorpusFile, range: Range): CodeAction[] {
  const reports = reportsAt(server.workspace, file, range);
  const titles = new Set<string>();
  const isNew = ({ title, edit }: CodeAction): boolean => titles.size < titles.add(title + JSON.stringify(edit)).size;
  const actions = reports.flatMap((report) => actionsFor(server, file, report)).filter(isNew);
  // An editor applies the preferred fix unasked only if there is just one.
  if (actions.length) actions[0].isPreferred = true;
  if (!reports.some(({ note }) => note?.problem?.fixes?.some(({ certain }) => certain))) return actions;
  const cursor = { uri: server.client.uriOf(file), position: range.start };
  return [...actions, server.client.action(CodeActionKind.QuickFix, FIX_ALL_TITLE, COMMANDS.fixAll, cursor)];
}

function repairsAt(server: Server, cursor: Cursor): Repair[] {
  const range = { start: cursor.position, end: cursor.position };
  const reports = reportsAt(server.workspace, server.requireFile(cursor), range);
  return reports.flatMap(({ note }) => (note ? repairsOf(server, note) : []));
}

/** The quick fixes in a range, and if it is asked for by its kind, the repair of the whole file. */
export function fixActions(server: Server, file: CorpusFile, range: Range, only?: string[]): CodeAction[] {
  const actions = isWanted(CodeActionKind.QuickFix, only) ? quickFixes(server, file, range) : [];
  const certain = only && isWanted(FIX_ALL, only) ? allCertain(server.workspace, file) : [];
  if (certain.length === 0) return actions;
  const { client } = server;
  const all = client.canOffer(certain)
    ? { title: FIX_ALL_TITLE, kind: FIX_ALL, edit: client.workspaceEdit(certain) }
    : client.action(FIX_ALL, FIX_ALL_TITLE, COMMANDS.fixAll, { uri: client.uriOf(file), position: range.start });
  return [...actions, all];
}

export const fixes: Feature = {
  capabilities: ({ client }) => ({
    codeActionProvider: client.abilities.takesCodeActions
      ? { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor, CodeActionKind.Source, FIX_ALL] }
      : true,
  }),

  commands: {
    [COMMANDS.applyPreferredFix]: (server, cursor) => {
      const [repair] = repairsAt(server, cursor);
      if (!repair) throw new Refusal('Nothing on this line has a fix.');
      return repair.apply();
    },
    [COMMANDS.applyFix]: (server, args) => {
      const repair = repairsAt(server, args).find(({ title }) => title === args.title);
      if (!repair) throw new Refusal('That fix no longer applies.');
      return repair.apply();
    },
    [COMMANDS.fixAll]: (server, cursor) => {
      const certain = allCertain(server.workspace, server.requireFile(cursor));
      return certain.length
        ? server.client.apply(FIX_ALL_TITLE, certain)
        : server.client.say('No fault in this file has a certain repair.');
    },
    [COMMANDS.saveAsUtf8]: (server, cursor) => saveAsUtf8(server, server.requireFile(cursor)),
  },
};
