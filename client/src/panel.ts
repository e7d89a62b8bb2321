// The panel's host: it keeps the picture at the cursor, and passes the panel's wishes to the editor and the server.
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Drawn, FromView, ToView } from '../../protocol/panel';
import type { Cursor } from '../../protocol/requests';
import { askForFile, NO_FILE } from './examples';
import { History } from './history';
import { isServed } from './languages';
import { panelPage } from './panel-page';
import { cursorOf, showCursor } from './places';
import { queue } from './queue';
import type { Server } from './server';

/** Drawing reranks the sentence's parses, which would hold up the next key's diagnostics. So it waits for a pause. */
const TYPING_PAUSE_MS = 200;
/** The panel has the keyboard back within this time. */
const FOCUS_MS = 300;
/** An edit that takes longer is waiting for an answer, which may never come. */
const EDIT_MS = 5000;
const VIEW_TYPE = 'twintree.panel';

export class Panel {
  /** The last place of the cursor in a file of ours. It stays while the keyboard is elsewhere. */
  cursor?: Cursor;
  /** What the panel last reported that it drew. */
  drawn?: Drawn;
  private view?: vscode.WebviewPanel;
  private readonly history: History;
  /** An undo or a save waits for the edits and undos before it. */
  private readonly inTurn = queue();
  private refreshing?: Promise<void>;
  private stale = false;
  private sent = '';
  private typedAt = 0;
  /** How many undos are under way. They visit the edited file, and the panel must not follow them there. */
  private undoing = 0;
  /** Settles when the open view's script listens. */
  private ready = Promise.resolve();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.history = new History(server);
    this.follow(vscode.window.activeTextEditor);
    context.subscriptions.push(
      this.history,
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.toString() === this.cursor?.uri && !this.view?.active) this.typedAt = Date.now();
      }),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (view) => this.adopt(view),
      }),
      server.on('twintree/pictureChanged', () => void this.refresh()),
      server.onDidStart(() => this.cursor && this.moveTo(this.cursor)),
    );
  }

  /** Opens the panel, or gives it the keyboard if it is in sight already. */
  async show(): Promise<void> {
    if (this.view) return this.view.reveal(undefined, !this.view.visible);
    const below = vscode.workspace.getConfiguration('twintree').get('panel.position') === 'below';
    const editor = vscode.window.activeTextEditor;
    const { groups } = await vscode.commands.executeCommand<{ groups: unknown[] }>('vscode.getEditorLayout');
    const before = vscode.window.tabGroups.all.length;
    if (below) {
      // Trees are wide, so the panel takes a whole row under the files.
      const files = before > 1 ? { groups, size: 0.42 } : { size: 0.42 };
      await vscode.commands.executeCommand('vscode.setEditorLayout', {
        orientation: 1,
        groups: [files, { size: 0.58 }],
      });
    }
    this.adopt(
      vscode.window.createWebviewPanel(
        VIEW_TYPE,
        'Aligned trees',
        { viewColumn: before + 1, preserveFocus: true },
        { retainContextWhenHidden: true },
      ),
    );
    // The editor has shrunk, and may have lost sight of its cursor.
    editor?.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** Does what one of the panel's keys does, once the panel shows the sentence at the cursor. */
  async perform(action: string): Promise<void> {
    if (!this.view?.visible) await this.show();
    await this.ready;
    await this.refresh();
    this.post({ kind: 'perform', action });
  }

  async step(to: 'sentence' | 'finding', by: 1 | -1): Promise<void> {
    if (!this.cursor) return void askForFile();
    const next = await this.server.request('twintree/step', { ...this.cursor, to, by });
    if ('message' in next) return this.tell(next.message);
    await this.goTo(next);
  }

  /** Shows a place in the editor and here. The keyboard stays in the panel, or with `preserveFocus` wherever it is. */
  async goTo(cursor: Cursor, preserveFocus = false): Promise<void> {
    this.moveTo(cursor);
    await showCursor(cursor, preserveFocus || this.view?.active);
  }

  get isInSight(): boolean {
    return Boolean(this.view?.visible);
  }

  private adopt(view: vscode.WebviewPanel): void {
    const bundles = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    this.view = view;
    view.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'client/media/icon.png');
    view.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    view.webview.html = panelPage(view.webview, bundles);
    this.ready = new Promise((resolve) => {
      view.onDidDispose(() => {
        this.view = this.drawn = undefined;
        resolve();
      });
      view.webview.onDidReceiveMessage((message: FromView) => {
        if (message.kind === 'ready') resolve();
        this.receive(message).catch((error: Error) => this.tell(error.message));
      });
    });
    view.onDidChangeViewState(() => void this.refresh());
  }

  /** While the panel has the keyboard, the cursor only moves because the panel moved it. */
  private follow(editor?: vscode.TextEditor): void {
    const isInUse = editor === vscode.window.activeTextEditor && !this.view?.active && this.undoing === 0;
    if (editor && isInUse && isServed(editor.document)) this.moveTo(cursorOf(editor));
  }

  private moveTo({ uri, position }: Cursor): void {
    this.cursor = { uri, position };
    this.server.notify('twintree/cursorMoved', this.cursor);
    void this.refresh();
  }

  private post(message: ToView): void {
    void this.view?.webview.postMessage(message);
  }

  private tell(message: string): void {
    if (this.view?.visible) this.post({ kind: 'notify', message });
    else vscode.window.setStatusBarMessage(message, 5000);
  }

  private async picture(): Promise<ToView> {
    if (!this.cursor) return { kind: 'showMessage', message: NO_FILE };
    const result = await this.server.request('twintree/picture', this.cursor).catch((error: Error) => ({
      message: `This sentence cannot be drawn (${error.message}). Try “Twintree: Restart Server”.`,
    }));
    return 'target' in result ? { kind: 'showPair', pair: result } : { kind: 'showMessage', message: result.message };
  }

  /** One request at a time: a cursor that runs ahead of the server skips the sentences in between. */
  private refresh(): Promise<void> {
    this.stale = true;
    const catchUp = async (): Promise<void> => {
      while (this.stale && this.view?.visible) {
        while (Date.now() < this.typedAt + TYPING_PAUSE_MS) await sleep(TYPING_PAUSE_MS / 4);
        this.stale = false;
        const message = await this.picture();
        const text = JSON.stringify(message);
        if (text !== this.sent) this.post(message);
        this.sent = text;
      }
    };
    return (this.refreshing ??= catchUp().finally(() => (this.refreshing = undefined)));
  }

  /** The keyboard visits the edited file. The manifest sends the keys that land there meanwhile back to the panel. */
  private async stepHistory(command: 'undo' | 'redo'): Promise<void> {
    const setUndoing = (on: boolean): unknown => vscode.commands.executeCommand('setContext', 'twintree.undoing', on);
    if (this.undoing++ === 0) setUndoing(true);
    try {
      await this.inTurn(async () => {
        if (!this.cursor) return;
        await this.history.step(command, this.cursor.uri);
        await showCursor(this.cursor, true);
        this.view?.reveal();
      });
      await Promise.all([this.refresh(), sleep(FOCUS_MS)]);
    } finally {
      if (--this.undoing === 0) setUndoing(false);
    }
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.sent = '';
        return this.refresh();
      case 'drawn':
        this.drawn = message.drawn;
        return;
      case 'reveal': {
        const { uri, line, character = 0 } = message;
        // The pair keeps its way up when a word of the translation is shown.
        if (!message.inTranslation) this.moveTo({ uri, position: { line, character } });
        return showCursor({ uri, position: { line, character } }, true);
      }
      case 'step':
        return this.step(message.to, message.by);
      case 'intend': {
        const { ref, intention } = message;
        const intended = this.server.request('twintree/intend', { ref, intention });
        void this.inTurn(() => Promise.race([intended.catch(() => undefined), sleep(EDIT_MS)]));
        const declined = await intended;
        if (declined) this.tell(declined.message);
        return this.refresh();
      }
      case 'undo':
      case 'redo':
        return this.stepHistory(message.kind);
      case 'save':
        return this.inTurn(() => this.history.save(this.cursor?.uri));
      case 'export':
        return vscode.commands.executeCommand('twintree.exportPair');
      case 'leave':
        return this.cursor && showCursor(this.cursor);
    }
  }
}
