// What the server asks of the editor, in standard LSP only.
import path from 'node:path';
import {
  MessageType,
  ShowMessageNotification,
  type Connection,
  type InitializeParams,
  type Location as EditorLocation,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Status } from '../../../protocol/requests';
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import { applyEdits, textBetween } from '../formats/blocks';
import type { Edit, Span } from '../formats/document';
import type { NewFile } from '../engine/documents/changes';
import { positionAt, shifted, type Location, type TextFile } from '../engine/documents/positions';

/** Edits in a file's offsets, or a file to create. */
export type Alteration = { file: TextFile & { editorVersion?: number }; edits: Edit[] } | NewFile;

/** Editors are slow to apply more edits than this one by one. */
const MOST_EDITS = 2000;

export const rangeOf = (file: TextFile, { start, end }: Span): Range => ({
  start: positionAt(file, start),
  end: positionAt(file, end),
});

function asOne(file: TextFile, edits: Edit[]): Edit {
  const start = edits.reduce((least, edit) => Math.min(least, edit.start), Infinity);
  const end = edits.reduce((most, edit) => Math.max(most, edit.end), 0);
  return {
    start,
    end,
    text: applyEdits(
      textBetween(file.blocks, start, end),
      edits.map((edit) => shifted(edit, -start)),
    ),
  };
}

export class Client {
  readonly running = new Set<Status['running'][number]>();
  /** Editors spell URIs differently, and each knows a file only by its own spelling. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    readonly capabilities: InitializeParams['capabilities'],
    private readonly name: string | undefined,
    private readonly progressed: () => void,
  ) {}

  /** VS Code, or an editor built on it. */
  get isVsCode(): boolean {
    return /code|cursor|codium/i.test(this.name ?? '');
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

  /** With `preview`, an editor that can shows the changes for approval first. */
  workspaceEdit(alterations: Alteration[], preview?: string): WorkspaceEdit {
    const abilities = this.capabilities.workspace?.workspaceEdit;
    const annotation = preview && abilities?.changeAnnotationSupport ? { annotationId: 'preview' } : {};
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

  /** Makes all the alterations as one step that can be undone. */
  async apply(label: string, alterations: Alteration[], { preview = false } = {}): Promise<void> {
    const edit = this.workspaceEdit(alterations, preview ? label : undefined);
    // VS Code starts a preview with nothing ticked, so that Apply alone would do nothing.
    if (preview && this.isVsCode) this.say(`${label}: tick the file or single lines in the preview, then press Apply.`);
    const { applied, failureReason } = await this.connection.workspace.applyEdit({ label, edit });
    if (!applied && !preview)
      throw new Refusal(`The editor did not make the change${failureReason ? `: ${failureReason}` : '.'}`);
  }

  /** The choice that the user made, if any. */
  async ask<Choice extends string>(message: string, ...choices: Choice[]): Promise<Choice | undefined> {
    const answer = await this.connection.window.showInformationMessage(message, ...choices.map((title) => ({ title })));
    return answer?.title;
  }

  say(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  async show({ file, span }: Location): Promise<void> {
    const { start } = rangeOf(file, span);
    await this.connection.window.showDocument({
      uri: this.uriOf(file),
      takeFocus: true,
      selection: { start, end: start },
    });
  }

  /** Runs long work with progress and a way to cancel. Cancelled work rejects with an AbortError, which is not shown. */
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
