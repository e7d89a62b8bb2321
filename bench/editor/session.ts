// An editor that holds a stopwatch. CPU time and memory come from /proc, and are NaN without it.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import type { FileStatus, Position, Settings, Status } from '../../protocol/requests';

/** In milliseconds. */
export interface Timing {
  wall: number;
  cpu: number;
}

const BETWEEN_KEYS_MS = 100;
/** As the panel waits. */
const TYPING_PAUSE_MS = 200;
const uriOf = (file: string): string => pathToFileURL(file).href;

export class Session {
  private version = 1;
  private opened: Timing = { wall: 0, cpu: 0 };
  private listener?: (params: PublishDiagnosticsParams) => void;

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly connection: MessageConnection,
  ) {}

  static async start(folder: string, cache: string, settings: Settings = {}): Promise<Session> {
    const child = spawn(process.execPath, [path.resolve('dist/server.js'), '--stdio'], {
      env: { ...process.env, XDG_CACHE_HOME: cache },
    });
    child.stderr.pipe(process.stderr);
    child.on('exit', (status, signal) => signal !== 'SIGTERM' && process.exit(status || 1));
    const connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    const session = new Session(child, connection);
    connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) =>
      session.listener?.(params),
    );
    connection.onNotification('window/showMessage', ({ message }: { message: string }) => console.log(message));
    connection.listen();
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: uriOf(folder),
      capabilities: {},
      initializationOptions: settings,
    });
    await connection.sendNotification('initialized', {});
    return session;
  }

  private proc(file: string): string {
    const whole = `/proc/${this.child.pid}/${file}`;
    return existsSync(whole) ? readFileSync(whole, 'utf8') : '';
  }

  private now(threads: 'all' | 'main'): Timing {
    const [user, system] = this.proc('stat').split(') ')[1]?.split(' ').slice(11, 13) ?? [];
    const cpu = threads === 'all' ? (Number(user) + Number(system)) * 10 : parseFloat(this.proc('schedstat')) / 1e6;
    return { wall: performance.now(), cpu };
  }

  private since(start: Timing, threads: 'all' | 'main'): Timing {
    const { wall, cpu } = this.now(threads);
    return { wall: wall - start.wall, cpu: cpu - start.cpu };
  }

  peakMegabytes(): number {
    return Math.round(Number(/VmHWM:\s*(\d+)/.exec(this.proc('status'))?.[1]) / 1024);
  }

  open(file: string): void {
    const textDocument = {
      uri: uriOf(file),
      languageId: 'conllu',
      version: this.version,
      text: readFileSync(file, 'utf8'),
    };
    this.opened = this.now('all');
    void this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  showsPanel = false;
  private drawing?: NodeJS.Timeout;

  private next(file: string, suits: (params: PublishDiagnosticsParams) => boolean): Promise<void> {
    return new Promise(
      (resolve) => (this.listener = (params) => params.uri === uriOf(file) && suits(params) && resolve()),
    );
  }

  /** The time from opening to diagnostics with these codes. */
  async published(file: string, suits: (codes: string[]) => boolean): Promise<Timing> {
    await this.next(file, ({ diagnostics }) => suits(diagnostics.map(({ code }) => String(code))));
    return this.since(this.opened, 'all');
  }

  /** The time from opening to an analysis of this depth. */
  async analysed(depth: FileStatus['analysis']): Promise<Timing> {
    for (; ; await sleep(100)) {
      const { files, running } = await this.connection.sendRequest<Status>('twintree/status');
      if (files[0].analysis === depth && running.length === 0) return this.since(this.opened, 'all');
    }
  }

  /** The time from an edit to its diagnostics. Then come the requests that an editor makes after each key. */
  async press(file: string, start: Position, end: Position, text: string): Promise<Timing> {
    const textDocument = { uri: uriOf(file), version: ++this.version };
    const begun = this.now('main');
    void this.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges: [{ range: { start, end }, text }],
    });
    await this.next(file, ({ version }) => version === textDocument.version);
    const timing = this.since(begun, 'main');
    const visible = {
      start: { line: Math.max(0, start.line - 40), character: 0 },
      end: { line: start.line + 40, character: 0 },
    };
    const ask = (method: string, params: object): void =>
      void this.connection.sendRequest(method, params).catch(() => undefined);
    ask('textDocument/codeAction', { textDocument, range: { start, end: start }, context: { diagnostics: [] } });
    ask('textDocument/semanticTokens/range', { textDocument, range: visible });
    clearTimeout(this.drawing);
    if (this.showsPanel)
      this.drawing = setTimeout(
        () => ask('twintree/picture', { uri: textDocument.uri, position: start }),
        TYPING_PAUSE_MS,
      );
    await sleep(BETWEEN_KEYS_MS);
    return timing;
  }

  stop(): void {
    clearTimeout(this.drawing);
    this.connection.dispose();
    this.child.kill();
  }
}
