// How a feature plugs into the server. Each is listed in features.ts.
import type { CodeAction, CodeLens, CompletionItem, Range, ServerCapabilities } from 'vscode-languageserver';
import type { Intention, PairPicture } from '../../../protocol/panel';
import type { CommandArguments } from '../../../protocol/requests';
import type { CorpusFile, CursorContext } from '../engine';
import type { Server } from './server';

type Awaitable<T> = T | Promise<T>;

/** A command's result goes back to the client. A Refusal that it throws is shown to the user. */
export type Command = (server: Server, args: CommandArguments) => unknown;

export type IntentionHandler<Own = Intention> = (server: Server, context: CursorContext, intention: Own) => unknown;

export interface Feature {
  /** For standard requests that only this feature answers. `start` registers their handlers on `server.connection`. */
  capabilities?: ServerCapabilities | ((server: Server) => ServerCapabilities);
  start?(server: Server): void;

  /** By id, such as `twintree.splitWord`. */
  commands?: Record<string, Command>;
  /** One section of Markdown. Corpus text goes through `plain` from markdown.ts. */
  hover?(server: Server, context: CursorContext): Awaitable<string | undefined>;
  /** Asked for at every move of the cursor, so costly edits are left to a command. */
  codeActions?(server: Server, context: CursorContext, selection: Range): Awaitable<CodeAction[]>;
  completions?(server: Server, context: CursorContext): Awaitable<CompletionItem[]>;
  codeLenses?(server: Server, file: CorpusFile): Awaitable<CodeLens[]>;
  /** Parts of the panel's picture. When slow work has finished, `server.redraw` makes the panel ask again. */
  picture?(server: Server, context: CursorContext): Awaitable<Partial<PairPicture>>;
  /** What the panel may ask for. The context is the picture's target, unchanged since it was drawn. */
  intentions?: { [Kind in Intention['kind']]?: IntentionHandler<Extract<Intention, { kind: Kind }>> };
}
