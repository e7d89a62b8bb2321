// The language server's process, started when it is first needed, and the typed messages to and from it.
import * as vscode from 'vscode';
import { type InitializeParams, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import type {
  ClientNotifications,
  Requests,
  ServerNotifications,
  ServerRequests,
  Status,
} from '../../protocol/requests';
import { DOCUMENT_SELECTOR } from './languages';

const EXECUTE_COMMAND = 'workspace/executeCommand';
const IDLE: Status = { files: [], running: [] };

/** The library would register the server's commands only while it runs. `commands.ts` keeps them registered. */
class Client extends LanguageClient {
  override registerFeature(feature: Parameters<LanguageClient['registerFeature']>[0]): void {
    if (!('registrationType' in feature && feature.registrationType.method === EXECUTE_COMMAND)) {
      super.registerFeature(feature);
    }
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { twintreeSave: true };
  }
}

type Save = ServerRequests['twintree/save'];

async function save({ uris }: Save['params']): Promise<Save['result']> {
  const wanted = uris.map((uri) => vscode.Uri.parse(uri).toString());
  const files = vscode.workspace.textDocuments.filter(({ uri, isDirty }) => isDirty && wanted.includes(uri.toString()));
  // It also answers false when an auto-save came first.
  const failed = await Promise.all(files.map(async (file) => ((await file.save()) || !file.isDirty ? [] : file)));
  return { unsaved: failed.flat().map(({ uri }) => uri.toString()) };
}

export class Server {
  status = IDLE;
  /** The server's edit that the editor is making at this moment. */
  applying?: object;
  private readonly client: Client;
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly started = new vscode.EventEmitter<string[]>();
  /** The status is new, or the server has stopped. */
  readonly onDidChange = this.changed.event;
  /** Fires with the ids of the server's commands, after a restart too. */
  readonly onDidStart = this.started.event;

  constructor(context: vscode.ExtensionContext) {
    this.client = new Client(
      'twintree',
      'Twintree',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: DOCUMENT_SELECTOR,
        initializationOptions: () => vscode.workspace.getConfiguration().get('twintree'),
        synchronize: { configurationSection: 'twintree' },
        middleware: {
          workspace: {
            handleApplyEdit: async (params, next) => {
              this.applying = params;
              try {
                return await next(params, new vscode.CancellationTokenSource().token);
              } finally {
                if (this.applying === params) this.applying = undefined;
              }
            },
          },
        },
        // A server that was killed is started again, unless it keeps dying.
        connectionOptions: { maxRestartCount: 4 },
      },
    );
    this.client.onDidChangeState(({ newState }) => {
      this.setStatus(IDLE);
      if (newState !== State.Running) return;
      const commands = (): string[] =>
        this.client.initializeResult?.capabilities.executeCommandProvider?.commands ?? [];
      void this.client.start().then(() => this.started.fire(commands()));
    });
    this.client.onRequest('twintree/save', save);
    this.on('twintree/statusChanged', (status) => this.setStatus(status));
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.changed.fire();
  }

  get stopped(): boolean {
    return this.client.state !== State.Running && this.client.state !== State.Starting;
  }

  get processId(): number | undefined {
    return this.client.isRunning() ? this.client.serverProcess?.pid : undefined;
  }

  start = (): Promise<void> => this.client.start();

  stop = async (): Promise<void> => (this.client.isRunning() ? this.client.stop() : undefined);

  restart = (): Promise<void> => (this.client.isRunning() ? this.client.restart() : this.start());

  showLog = (): void => this.client.outputChannel.show();

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    await this.start();
    return this.client.sendRequest(method, params);
  }

  async execute<Result>(command: string, ...args: unknown[]): Promise<Result> {
    await this.start();
    return this.client.sendRequest(EXECUTE_COMMAND, { command, arguments: args });
  }

  notify<Method extends keyof ClientNotifications>(method: Method, params: ClientNotifications[Method]): void {
    if (this.client.isRunning()) this.client.sendNotification(method, params).catch(() => undefined);
  }

  /** Each notification can have one listener. */
  on<Method extends keyof ServerNotifications>(
    method: Method,
    listener: (params: ServerNotifications[Method]) => void,
  ): vscode.Disposable {
    return this.client.onNotification(method, listener);
  }
}
