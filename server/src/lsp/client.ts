// What the server asks of the editor.
import path from 'node:path';
import {
  type CodeAction,
  type Connection,
  type Location as EditorLocation,
  MessageType,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { ServerRequests, Status } from '../../../protocol/requests';
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import {
  type Alteration,
  type ApplyOptions,
  asOne,
  CONFIGURATION_NAME,
  CorpusFile,
  createFiles,
  type Edit,
  type Frontend,
  isMisreadByEditor,
  type Location,
  type NewFile,
  partsOf,
  rangeOf,
  refuseMisreadByEditor,
  saveOrSay,
  type Session,
} from '../engine';
import type { Abilities } from './abilities';

/** Editors are slow to apply more edits than this one by one. */
const MOST_EDITS = 2000;

const corporaIn = (alterations: Alteration[]): CorpusFile[] =>
  alterations.flatMap((each) => ('file' in each && each.file instanceof CorpusFile ? each.file : []));

export class Client implements Frontend {
  readonly running = new Set<Status['running'][number]>();
  /** Editors spell URIs differently, and each knows a file only by its own spelling. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    readonly abilities: Abilities,
    private readonly name: string | undefined,
    private readonly session: () => Session & { announce(): void },
  ) {}

  /** VS Code, or an editor built on it. */
  private get isVsCode(): boolean {
    return /code|cursor|codium/i.test(this.name ?? '');
  }

  get keepsLineEnds(): boolean {
    return this.isVsCode;
  }

  /** It brings unsaved text back after a restart, its own or the server's. */
  get keepsUnsavedText(): boolean {
    return this.isVsCode;
  }

  pathOf(uri: string): string {
    const { scheme, fsPath } = URI.parse(uri);
    // A document that is not on disk gets a path where there is nothing to pair it with.
    return scheme === 'file' ? fsPath : path.resolve('/', `.${scheme}`, `./${fsPath}`);
  }

  remember(uri: string): void {
    this.spellings.set(this.pathOf(uri), uri);
  }

  uriOf(file: { path: string }): string {
    return this.spellings.get(file.path) ?? URI.file(file.path).toString();
  }

  locationOf({ file, span }: Location): EditorLocation {
    return { uri: this.uriOf(file), range: rangeOf(file, span) };
  }

  /** A code action that runs one of our commands. */
  action(kind: string, title: string, command: string, args: object): CodeAction {
    return { title, kind, command: { title, command, arguments: [args] } };
  }

  /** Whether a code action can carry these edits itself. A transaction over several files has to go through `apply`. */
  canOffer(alterations: Alteration[]): boolean {
    const files = new Set(alterations.map((alteration) => ('file' in alteration ? alteration.file : undefined)));
    return (
      this.abilities.takesCodeActions &&
      files.size <= 1 &&
      !files.has(undefined) &&
      !corporaIn(alterations).some(isMisreadByEditor)
    );
  }

  /** With `preview`, an editor that can shows the changes for approval first. */
  workspaceEdit(alterations: Alteration[], preview?: string): WorkspaceEdit {
    const { documentChanges, changeAnnotationSupport } = this.abilities.declared.workspace?.workspaceEdit ?? {};
    const label = documentChanges && changeAnnotationSupport ? preview : undefined;
    const byFile = new Map<Exclude<Alteration, NewFile>['file'], Edit[]>();
    for (const { file, edits } of alterations.filter((alteration) => 'file' in alteration))
      byFile.set(file, (byFile.get(file) ?? []).concat(edits));
    const changed = [...byFile].map(([file, edits]) => ({
      textDocument: { uri: this.uriOf(file), version: file.editorVersion ?? null },
      edits: (edits.length > MOST_EDITS ? [asOne(file, edits)] : edits).map((edit) => ({
        range: rangeOf(file, edit),
        newText: edit.text,
        ...(label && { annotationId: 'preview' }),
      })),
    }));
    if (!documentChanges)
      return { changes: Object.fromEntries(changed.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
    const changeAnnotations = label ? { preview: { label, needsConfirmation: true } } : undefined;
    return { documentChanges: changed, changeAnnotations };
  }

  async apply(
    label: string,
    alterations: Alteration[],
    { preview, onToggle, isPart }: ApplyOptions = {},
  ): Promise<void> {
    const session = this.session();
    const [edits, created] = [
      alterations.filter((each) => 'file' in each),
      alterations.filter((each) => 'path' in each),
    ];
    if (edits.length && !this.abilities.appliesEdits)
      throw new Refusal('This editor takes no edits from a language server.');
    corporaIn(edits).forEach(refuseMisreadByEditor);
    const edit = this.workspaceEdit(edits, preview ? label : undefined);
    const transaction = { label, parts: isPart ? [] : partsOf(edits), onToggle };
    createFiles(session, created);
    if (edits.length === 0) return;
    // VS Code starts a preview with nothing ticked, so that Apply alone would do nothing.
    if (preview && this.isVsCode) this.say(`${label}: tick the file or single lines in the preview, then press Apply.`);
    await session.transactions.record(transaction, async () => {
      const { applied, failureReason } = await this.connection.workspace.applyEdit({ label, edit });
      if (applied || preview) return applied;
      const written = created.map((file) => ` ${path.basename(file.path)} was created.`).join('');
      throw new Refusal(`The editor did not make the change${failureReason ? `: ${failureReason}` : '.'}${written}`);
    });
    // An undo may come before the next pause, and has to know what words these links were made for.
    if (transaction.parts.length === 1 && transaction.parts[0].isLinks) session.workspace.links.settle();
    const settings = edits.map(({ file }) => file.path).filter((name) => path.basename(name) === CONFIGURATION_NAME);
    await saveOrSay(session, settings, 'until then, the change holds only in this editor');
  }

  async save(paths: string[]): Promise<string[]> {
    if (!this.abilities.savesFiles) return paths;
    const params: ServerRequests['twintree/save']['params'] = { uris: paths.map((name) => this.uriOf({ path: name })) };
    const { unsaved } = await this.connection.sendRequest<ServerRequests['twintree/save']['result']>(
      'twintree/save',
      params,
    );
    return unsaved.map((uri) => this.pathOf(uri));
  }

  async ask<Choice extends string>(message: string, ...choices: Choice[]): Promise<Choice | undefined> {
    const answer = await this.connection.window.showInformationMessage(message, ...choices.map((title) => ({ title })));
    return answer?.title;
  }

  say(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  warn(message: string): void {
    this.say(message, MessageType.Warning);
  }

  async show({ file, span }: Location): Promise<void> {
    const { start } = rangeOf(file, span);
    const selection = { start, end: start };
    const place = { uri: this.uriOf(file), takeFocus: true, selection };
    if (this.abilities.showsDocuments && (await this.connection.window.showDocument(place)).success) return;
    this.say(`See ${file.path}:${start.line + 1}:${start.character + 1}.`);
  }

  async run<T>(title: string, work: (progress: Progress, signal: AbortSignal) => Promise<T>): Promise<T> {
    const job = { title, stage: '', done: 0 };
    const stop = new AbortController();
    const reporter = await this.connection.window.createWorkDoneProgress();
    reporter.token.onCancellationRequested(() => stop.abort());
    reporter.begin(title, 0, undefined, true);
    this.running.add(job);
    this.session().announce();
    try {
      return await work((stage, done) => {
        Object.assign(job, { stage, done });
        reporter.report(Math.round(done * 100), stage);
        this.session().announce();
      }, stop.signal);
    } finally {
      reporter.done();
      this.running.delete(job);
      this.session().announce();
    }
  }
}
