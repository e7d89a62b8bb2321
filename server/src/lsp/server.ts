// What every feature works with: the workspace, the editor, and the timers that keep the two in step.
import { type Connection, type InitializeParams, MessageType } from 'vscode-languageserver';
import type {
  CommandArguments,
  Cursor,
  Position,
  Requests,
  ServerNotifications,
  Settings,
} from '../../../protocol/requests';
import { Refusal } from '../corpus/refusal';
import {
  Background,
  contextAt,
  type CorpusFile,
  type CursorContext,
  type Parallel,
  requireUnchanged,
  type Session,
  statusOf,
  Transactions,
  Workspace,
} from '../engine';
import { Abilities } from './abilities';
import { Client } from './client';
import { Diagnostics } from './diagnostics';

const DEFAULTS: Required<Settings> = { maxDiagnostics: 1000, showHints: false, analysis: 'full', inlayHints: true };
/** Work on whole files waits for a pause in typing of this many milliseconds, and longer in a large file. */
const PAUSE = 400;

export class Server implements Session {
  readonly workspace: Workspace;
  readonly client: Client;
  readonly background: Background;
  readonly transactions: Transactions;
  readonly diagnostics: Diagnostics;
  settings = DEFAULTS;
  /** The last known cursor in each file, the most recent last. */
  readonly cursors = new Map<CorpusFile, Position>();
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly outdated = new Set<CorpusFile>();
  private readonly told = new Set<string>();
  private isShutDown = false;

  constructor(
    readonly connection: Connection,
    { capabilities, clientInfo, workspaceFolders, rootUri, initializationOptions }: InitializeParams,
  ) {
    this.client = new Client(connection, new Abilities(capabilities), clientInfo?.name, () => this);
    this.diagnostics = new Diagnostics(connection, this);
    const roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const folders = roots.map((uri) => this.client.pathOf(uri));
    this.workspace = new Workspace(
      folders,
      (error) => this.failOnce(error),
      (file) => this.redraw(file),
    );
    this.transactions = new Transactions(this.workspace);
    this.configure(initializationOptions);
    this.background = new Background({
      parallels: () => {
        if (this.isShutDown) return [];
        const recent = [...this.cursors.keys()].reverse().flatMap((file) => this.workspace.homeOf(file) ?? []);
        return [...new Set([...recent, ...this.workspace.parallels])];
      },
      focus: (parallel) => {
        const last = [...this.cursors].findLast(([file]) => this.workspace.homeOf(file) === parallel);
        return last && contextAt(this.workspace, ...last)?.unit;
      },
      depth: () => this.settings.analysis,
      run: (title, work) => this.client.run(title, work),
      changed: (parallel) => this.redraw(parallel),
      failed: (error) => this.fail(error),
    });
  }

  configure(settings: unknown): void {
    const given = Object.entries(settings ?? {}).filter(
      ([key, value]) => typeof value === typeof DEFAULTS[key as keyof Settings],
    );
    this.settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  }

  fileAt(uri: string): CorpusFile | undefined {
    if (this.timers.has('arrange')) this.rearrange();
    const file = this.workspace.files.get(this.client.pathOf(uri));
    return file && this.workspace.covers(file) ? file : undefined;
  }

  contextAt({ uri, position }: Cursor): CursorContext | undefined {
    const file = this.fileAt(uri);
    return file && contextAt(this.workspace, file, position);
  }

  /** For commands: refuses where there is no file of ours, no sentence, or another than the command was meant for. */
  requireFile({ uri, offeredFor }: Pick<CommandArguments, 'uri' | 'offeredFor'>): CorpusFile {
    const file = uri ? this.fileAt(uri) : undefined;
    if (!file) throw new Refusal('Open a treebank, or a text with its translation beside it.');
    if (offeredFor) requireUnchanged(file, offeredFor.position, offeredFor.digest);
    return file;
  }

  requireContext(cursor: CommandArguments): CursorContext {
    const context = contextAt(this.workspace, this.requireFile(cursor), cursor.position);
    if (!context) throw new Refusal('Put the cursor in a sentence.');
    return context;
  }

  moveCursor(file: CorpusFile, position: Position): void {
    this.cursors.delete(file);
    this.cursors.set(file, position);
  }

  answer<Method extends keyof Requests>(
    method: Method,
    handler: (params: Requests[Method]['params']) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, (params: Requests[Method]['params']): unknown => handler(params));
  }

  private notify<Method extends keyof ServerNotifications>(method: Method, params: ServerNotifications[Method]): void {
    void this.connection.sendNotification(method, params);
  }

  /** Runs `work` after a delay. A later call with the same name starts the delay anew, unless `keep` is set. */
  later(name: string, delay: number, work: () => void, keep = false): void {
    if (this.isShutDown || (keep && this.timers.has(name))) return;
    clearTimeout(this.timers.get(name));
    const timer = setTimeout(() => {
      this.timers.delete(name);
      work();
    }, delay);
    this.timers.set(name, timer.unref());
  }

  publish(file: CorpusFile): void {
    this.diagnostics.publish(file, this.cursors.get(file)?.line);
  }

  announce(): void {
    // A file that is yet to be paired would seem to have no translation.
    const send = (): unknown => this.timers.has('arrange') || this.notify('twintree/statusChanged', statusOf(this));
    this.later('status', 100, send, true);
  }

  /** Sends fresh diagnostics for a corpus or a file in a moment, and has the panel and the code lenses ask again. */
  redraw(what: Parallel | CorpusFile): void {
    for (const file of 'files' in what ? what.files : [what]) this.outdated.add(file);
    this.later('redraw', 30, () => this.sendOutdated(), true);
  }

  private sendOutdated(): void {
    const files = [...this.outdated].filter((file) => this.workspace.files.get(file.path) === file);
    this.outdated.clear();
    for (const file of files) this.publish(file);
    this.notify('twintree/pictureChanged', { uris: files.map((file) => this.client.uriOf(file)) });
    this.announce();
    const refresh = (): unknown => this.connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
    if (this.client.abilities.declared.workspace?.codeLens?.refreshSupport) this.later('lenses', PAUSE, refresh);
  }

  /** Follows a keystroke: the file's diagnostics go out at once, and all else waits. */
  edited(file: CorpusFile): void {
    this.publish(file);
    const parallels = this.workspace.parallels.filter(({ files }) => files.includes(file));
    const names = new Set(parallels.flatMap(({ files }) => files.filter((other) => other.isOpen)).concat(file));
    this.notify('twintree/pictureChanged', { uris: [...names].map((other) => this.client.uriOf(other)) });
    for (const parallel of parallels) this.background.edited(parallel);
    this.later(`settle ${file.path}`, PAUSE + file.entries.length / 40, () => {
      const revision = file.redetect();
      this.workspace.revise(file, revision);
      file.settle();
      // A file that began empty may only now show what it belongs with.
      if (revision || file.entries.length < 20) return this.rearrange(true);
      this.workspace.links.settle();
      for (const changed of [file, ...parallels]) this.redraw(changed);
      this.background.wake();
    });
  }

  rearrangeSoon(): void {
    this.later('arrange', 10, () => this.rearrange());
  }

  /** Follows the opening or closing of a file, or with `fromDisk`, a change on disk. */
  rearrange(fromDisk = false): void {
    clearTimeout(this.timers.get('arrange'));
    this.timers.delete('arrange');
    if (fromDisk) this.workspace.refresh();
    else this.workspace.arrange();
    for (const file of this.cursors.keys()) if (!file.isOpen) this.cursors.delete(file);
    for (const file of this.workspace.files.values()) {
      if (this.workspace.covers(file)) file.settle();
      this.redraw(file);
    }
    this.diagnostics.tidy();
    this.announce();
    this.background.wake();
  }

  /** Ends all work, so that nothing more is sent. */
  shutDown(): void {
    this.isShutDown = true;
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.background.wake();
    if (!this.client.keepsUnsavedText) this.transactions.dropUnsaved();
  }

  /** Tells the user why something could not be done. */
  fail(error: unknown): void {
    const { name, message, stack, code } = error as NodeJS.ErrnoException;
    if (name === 'AbortError') return;
    if (error instanceof Refusal) return this.client.warn(message);
    this.connection.console.error(stack ?? String(error));
    this.client.say(code ? message : `Twintree met an internal error: ${message}`, MessageType.Error);
  }

  /** For faults that would come again at every look at the disk or the text. */
  failOnce(error: unknown): void {
    if (!this.told.has(String(error))) this.fail(error);
    this.told.add(String(error));
  }
}
