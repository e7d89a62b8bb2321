// What the server asks of the editor, in standard LSP only.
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
import type { Status } from '../../../protocol/requests';
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import { type Alteration, asOne, type Edit, type Frontend, type Location, type NewFile, rangeOf } from '../engine';
import type { Abilities } from './abilities';

/** Editors are slow to apply more edits than this one by one. */
const MOST_EDITS = 2000;

export class Client implements Frontend {
  readonly running = new Set<Status['running'][number]>();
  /** Editors spell URIs differently, and each knows a file only by its own spelling. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    readonly abilities: Abilities,
    private readonly name: string | undefined,
    private readonly progressed: () => void,
  ) {}

  /** VS Code, or an editor built on it. */
  private get isVsCode(): boolean {
    return /code|cursor|codium/i.test(this.name ?? '');
  }

  get keepsLineEnds(): boolean {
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
    return this.abilities.takesCodeActions && files.size <= 1 && !files.has(undefined);
  }

  /** With `preview`, an editor that can shows the changes for approval first. */
  workspaceEdit(alterations: Alteration[], preview?: string): WorkspaceEdit {
    const abilities = this.abilities.declared.workspace?.workspaceEdit;
    const annotation =
      preview && abilities?.documentChanges && abilities.changeAnnotationSupport ? { annotationId: 'preview' } : {};
    const byFile = new Map<Exclude<Alteration, NewFile>['file'], Edit[]>();
    const documentChanges: NonNullable<WorkspaceEdit['documentChanges']> = [];
    for (const alteration of alterations) {
      if ('file' in alteration) {
        byFile.set(alteration.file, (byFile.get(alteration.file) ?? []).concat(alteration.edits));
        continue;
      }
      const [uri, origin] = [this.uriOf(alteration), { line: 0, character: 0 }];
      const edits = [{ range: { start: origin, end: origin }, newText: alteration.text }];
      documentChanges.push({ kind: 'create', uri }, { textDocument: { uri, version: null }, edits });
    }
    const changed = [...byFile].map(([file, edits]) => ({
      textDocument: { uri: this.uriOf(file), version: file.editorVersion ?? null },
      edits: (edits.length > MOST_EDITS ? [asOne(file, edits)] : edits).map((edit) => ({
        range: rangeOf(file, edit),
        newText: edit.text,
        ...annotation,
      })),
    }));
    if (!abilities?.documentChanges && documentChanges.length === 0) {
      return { changes: Object.fromEntries(changed.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
    }
    const changeAnnotations =
      annotation.annotationId && preview ? { preview: { label: preview, needsConfirmation: true } } : undefined;
    return { documentChanges: [...documentChanges, ...changed], changeAnnotations };
  }

  async apply(label: string, alterations: Alteration[], { preview = false } = {}): Promise<void> {
    if (!this.abilities.appliesEdits) throw new Refusal('This editor takes no edits from a language server.');
    const edit = this.workspaceEdit(alterations, preview ? label : undefined);
    // VS Code starts a preview with nothing ticked, so that Apply alone would do nothing.
    if (preview && this.isVsCode) this.say(`${label}: tick the file or single lines in the preview, then press Apply.`);
    const { applied, failureReason } = await this.connection.workspace.applyEdit({ label, edit });
    if (!applied && !preview)
      throw new Refusal(`The editor did not make the change${failureReason ? `: ${failureReason}` : '.'}`);
  }

  async ask<Choice extends string>(message: string, ...choices: Choice[]): Promise<Choice | undefined> {
    const answer = await this.connection.window.showInformationMessage(message, ...choices.map((title) => ({ title })));
    return answer?.title;
  }

  say(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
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
    this.progressed();
    try {
      return await work((stage, done) => {
        Object.assign(job, { stage, done });
        reporter.report(Math.round(done * 100), stage);
        this.progressed();
      }, stop.signal);
    } finally {
      reporter.done();
      this.running.delete(job);
      this.progressed();
    }
  }
}
