// Answers the requests that several features have a share in.
import { MarkupKind, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { Intention, PairPicture, SentenceRef } from '../../../protocol/panel';
import type { Cursor } from '../../../protocol/positions';
import type { CommandArguments, Declined } from '../../../protocol/requests';
import { Refusal } from '../corpus/refusal';
import { drawnContext, pictureAt, rangeAt } from '../engine';
import type { Command, Feature, IntentionHandler } from './feature';
import { FEATURES } from './features';
import { fixActions, isWanted } from './fixes';
import type { Server } from './server';

export const SERVER_COMMANDS = new Map<string, Command>(
  FEATURES.flatMap((feature) => Object.entries(feature.commands ?? {})),
);

/** Takes LSP's own position parameters too, which most editors can make for their cursor. */
function argumentsOf(given: Partial<CommandArguments & TextDocumentPositionParams> | undefined): CommandArguments {
  return { uri: given?.textDocument?.uri ?? '', position: { line: 0, character: 0 }, ...given };
}

/** What each feature has to say. All start before any edit can come, and one that fails leaves the others working. */
async function gather<T>(
  server: Server,
  part: (feature: Feature) => T | Promise<T> | undefined,
): Promise<NonNullable<T>[]> {
  const ask = async (feature: Feature): Promise<T | undefined> => {
    try {
      return await part(feature);
    } catch (error) {
      server.failOnce(error);
    }
  };
  return (await Promise.all(FEATURES.map(ask))).filter((value): value is Awaited<T> & {} => Boolean(value));
}

async function wholePicture(server: Server, cursor: Cursor): Promise<PairPicture | Declined> {
  const file = server.fileAt(cursor.uri);
  if (!file) return { message: 'Open a treebank, or a text with its translation beside it.' };
  const context = server.contextAt(cursor);
  if (!context && file.isLinks && !server.workspace.homeOf(file))
    return { message: `No sentences were found for ${file.name}. Name them in twintree.json.` };
  if (!context) return { message: 'Put the cursor in a sentence.' };
  const own = pictureAt(server, context);
  return Object.assign(own, ...(await gather(server, (feature) => feature.picture?.(server, context)))) as PairPicture;
}

async function intend(server: Server, ref: SentenceRef, intention: Intention): Promise<Declined | null> {
  try {
    const context = drawnContext(server.workspace, server.fileAt(ref.uri), ref);
    const handler = FEATURES.map(({ intentions }) => intentions?.[intention.kind]).find(Boolean);
    if (!handler) return { message: 'This release cannot do that.' };
    await (handler as IntentionHandler)(server, context, intention);
    return null;
  } catch (error) {
    if (error instanceof Refusal) return { message: error.message };
    throw error;
  }
}

export function answerSharedRequests(server: Server): void {
  const { connection } = server;
  server.answer('twintree/picture', (cursor) => wholePicture(server, cursor));
  server.answer('twintree/intend', ({ ref, intention }) => intend(server, ref, intention));
  connection.onExecuteCommand(async ({ command, arguments: [args] = [] }) => {
    try {
      for (const parallel of server.workspace.parallels) parallel.settle();
      return (await SERVER_COMMANDS.get(command)?.(server, argumentsOf(args))) ?? null;
    } catch (error) {
      server.fail(error);
      return null;
    }
  });
  connection.onHover(async ({ textDocument: { uri }, position }) => {
    const context = server.contextAt({ uri, position });
    const sections = context ? await gather(server, (feature) => feature.hover?.(server, context)) : [];
    if (!context || sections.length === 0) return null;
    return { contents: { kind: MarkupKind.Markdown, value: sections.join('\n\n---\n\n') }, range: rangeAt(context) };
  });
  connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }) => {
    const file = server.fileAt(uri);
    if (!file) return [];
    const actions = fixActions(server, file, range, only);
    const context = server.contextAt({ uri, position: range.start });
    const others = context ? await gather(server, (feature) => feature.codeActions?.(server, context, range)) : [];
    return [...actions, ...others.flat().filter(({ kind }) => isWanted(kind, only))];
  });
  connection.onCompletion(async ({ textDocument: { uri }, position }) => {
    const context = server.contextAt({ uri, position });
    const items = context ? (await gather(server, (feature) => feature.completions?.(server, context))).flat() : [];
    // Where two features offer one label, the better placed offer stays.
    items.sort((a, b) => ((a.sortText ?? a.label) < (b.sortText ?? b.label) ? -1 : 1));
    const labels = new Set<string>();
    return items.filter(({ label }) => !labels.has(label) && labels.add(label));
  });
  connection.onCodeLens(async ({ textDocument }) => {
    const file = server.fileAt(textDocument.uri);
    return file ? (await gather(server, (feature) => feature.codeLenses?.(server, file))).flat() : [];
  });
}
