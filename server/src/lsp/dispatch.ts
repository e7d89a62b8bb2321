// Answers the requests that several features have a share in.
import type { Command as EditorCommand, TextDocumentPositionParams } from 'vscode-languageserver';
import type { Intention, PairPicture, SentenceRef } from '../../../protocol/panel';
import type { Cursor } from '../../../protocol/positions';
import type { CommandArguments, Declined } from '../../../protocol/requests';
import { Refusal } from '../corpus/refusal';
import { digestAt, drawnContext, pictureAt, rangeAt, requireAsDrawn, withOffers } from '../engine';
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

/** Notes what stands at a command's place now, unless it was offered earlier. `requireFile` holds the command to it. */
function tied(server: Server, args: CommandArguments): CommandArguments {
  const file = args.uri && !args.offeredFor ? server.fileAt(args.uri) : undefined;
  const position = args.selection?.start ?? args.position;
  return file ? { ...args, offeredFor: { position, digest: digestAt(file, position) } } : args;
}

function offered<Offer extends { command?: EditorCommand }>(server: Server, offer: Offer): Offer {
  const { command } = offer;
  const args = command?.arguments?.map((given: CommandArguments) => tied(server, given));
  return command ? { ...offer, command: { ...command, arguments: args } } : offer;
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
  const parts = await gather(server, (feature) => feature.picture?.(server, context));
  return withOffers(context, Object.assign(own, ...parts) as PairPicture);
}

async function intend(server: Server, ref: SentenceRef, intention: Intention): Promise<Declined | null> {
  try {
    const context = drawnContext(server.workspace, server.fileAt(ref.uri), ref);
    requireAsDrawn(context, ref, intention);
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
  const { abilities } = server.client;
  server.answer('twintree/picture', (cursor) => wholePicture(server, cursor));
  server.answer('twintree/intend', ({ ref, intention }) => intend(server, ref, intention));
  connection.onExecuteCommand(async ({ command, arguments: [args] = [] }) => {
    try {
      for (const parallel of server.workspace.parallels) parallel.settle();
      return (await SERVER_COMMANDS.get(command)?.(server, tied(server, argumentsOf(args)))) ?? null;
    } catch (error) {
      server.fail(error);
      return null;
    }
  });
  connection.onHover(async ({ textDocument: { uri }, position }) => {
    const context = server.contextAt({ uri, position });
    const sections = context ? await gather(server, (feature) => feature.hover?.(server, context)) : [];
    if (!context || sections.length === 0) return null;
    return { contents: abilities.hover(sections.join('\n\n---\n\n')), range: rangeAt(context) };
  });
  connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }) => {
    const file = server.fileAt(uri);
    if (!file) return [];
    const { version } = file;
    const actions = fixActions(server, file, range, only);
    const context = server.contextAt({ uri, position: range.start });
    const others = context ? await gather(server, (feature) => feature.codeActions?.(server, context, range)) : [];
    // An edit came while a feature was at work.
    if (file.version !== version) return [];
    const all = [...actions, ...others.flat().filter(({ kind }) => isWanted(kind, only))];
    return abilities.codeActions(all.map((action) => offered(server, action)));
  });
  connection.onCompletion(async ({ textDocument: { uri }, position }) => {
    const context = server.contextAt({ uri, position });
    const items = context ? (await gather(server, (feature) => feature.completions?.(server, context))).flat() : [];
    // Where two features offer one label, the better placed offer stays.
    items.sort((a, b) => ((a.sortText ?? a.label) < (b.sortText ?? b.label) ? -1 : 1));
    const labels = new Set<string>();
    return items
      .filter(({ label }) => !labels.has(label) && labels.add(label))
      .map((item) => abilities.completion(item));
  });
  connection.onCodeLens(async ({ textDocument }) => {
    const file = server.fileAt(textDocument.uri);
    const lenses = file ? await gather(server, (feature) => feature.codeLenses?.(server, file)) : [];
    return lenses.flat().map((lens) => offered(server, lens));
  });
}
