// The review view: findings by expected gain. Its keys decide one and go to the next, and editor and panel follow.
import * as vscode from 'vscode';
import { REVIEW_COMMANDS, type ReviewArguments, type ReviewList, type ReviewStep } from '../../protocol/review';
import type { Panel } from './panel';
import { counted, itemOf, nodesOf, OPEN, type ReviewNode } from './review-items';
import type { Server } from './server';

const VIEW = 'twintree.review';
const GROUPED = 'review.groupByCause';
/** The list waits for typing and analysis to pause this many milliseconds. */
const PAUSE = 700;
const KEYS = 'Keys: A accepts, X rejects, S skips, U undoes.';

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('twintree');
const isGrouped = (): boolean => settings().get(GROUPED) !== false;

function argumentsFor(node: ReviewNode): ReviewArguments | undefined {
  if (node.kind === 'rejections') return undefined;
  return { [node.kind]: node.id };
}

export class Review implements vscode.TreeDataProvider<ReviewNode> {
  /** What the view last listed. */
  list: ReviewList = { groups: [], rejections: [] };
  private nodes: ReviewNode[] = [];
  private listed = '';
  private readonly view: vscode.TreeView<ReviewNode>;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private timer?: NodeJS.Timeout;
  /** A key that comes before the last one has finished waits for it, or it would decide the same finding again. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly panel: Panel,
  ) {
    this.view = vscode.window.createTreeView(VIEW, { treeDataProvider: this, showCollapseAll: true });
    const refreshSoon = (): void => {
      if (!this.view.visible) return;
      this.timer ??= setTimeout(() => {
        this.timer = undefined;
        this.inTurn(() => this.refresh()).catch(() => undefined);
      }, PAUSE);
    };
    context.subscriptions.push(
      this.view,
      vscode.commands.registerCommand(OPEN, (node: ReviewNode) => this.open(node)),
      this.view.onDidChangeVisibility(refreshSoon),
      // The view stays out of the way in a window that has no corpus.
      server.onDidStart(() => vscode.commands.executeCommand('setContext', 'twintree.started', true)),
      server.onDidChange(refreshSoon),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('twintree') && refreshSoon()),
    );
  }

  getChildren = (parent?: ReviewNode): ReviewNode[] => (parent ? (parent.children ?? []) : this.nodes);
  getParent = (node: ReviewNode): ReviewNode | undefined => node.parent;
  getTreeItem = itemOf;

  get commands(): Record<string, (argument?: unknown) => unknown> {
    const regroup = (grouped: boolean) => async () => {
      await settings().update(GROUPED, grouped, vscode.ConfigurationTarget.Global);
      await this.inTurn(() => this.refresh());
    };
    return {
      'twintree.showReview': () => this.inTurn(() => this.show()),
      'twintree.groupByCause': regroup(true),
      'twintree.listByConfidence': regroup(false),
      ...Object.fromEntries(
        Object.values(REVIEW_COMMANDS).map((id) => [id, (given: unknown) => this.inTurn(() => this.decide(id, given))]),
      ),
    };
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async refresh(): Promise<void> {
    if (this.server.stopped) return;
    const list = await this.server.request('twintree/review', null);
    const listed = JSON.stringify([isGrouped(), list]);
    if (listed === this.listed) return;
    [this.list, this.listed, this.nodes] = [list, listed, nodesOf(list, isGrouped())];
    const count = list.groups.reduce((sum, { findings }) => sum + findings.length, 0);
    this.view.message = [count > 0 && `${counted(count, 'finding')}. ${KEYS}`, list.message].filter(Boolean).join(' ');
    this.changed.fire();
  }

  private find(id: string | undefined): ReviewNode | undefined {
    return this.nodes.flatMap((node) => [node, ...(node.children ?? [])]).find((node) => node.id === id);
  }

  /** A group stands for its first finding. */
  private async open(node: ReviewNode | undefined): Promise<void> {
    const current = this.find(node?.id);
    const first = current?.kind === 'group' ? current.children?.[0] : current;
    if (first?.kind === 'finding') await this.panel.goTo(first.finding, true);
  }

  private async show(): Promise<void> {
    await this.server.start();
    await vscode.commands.executeCommand('setContext', 'twintree.started', true);
    if (this.panel.cursor && !this.panel.isInSight) await this.panel.show();
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    await this.refresh();
    const [first] = this.nodes;
    const node = this.find(this.view.selection[0]?.id) ?? (first?.kind === 'group' ? first.children?.[0] : first);
    if (!node) return;
    await this.open(node);
    await this.view.reveal(node, { select: true, focus: true });
  }

  /**
   * `given` is a row whose button was clicked, the place of a quick fix, or `{ inView }` from a key of the view. Another
   * key, or the palette, means the cursor.
   */
  private async decide(command: string, given: unknown): Promise<void> {
    const argument = given instanceof Object && !(given instanceof vscode.Uri) ? given : {};
    const inView = 'kind' in argument || 'inView' in argument;
    const node = 'kind' in argument ? (argument as ReviewNode) : inView ? this.view.selection[0] : undefined;
    const chosen = inView ? node && argumentsFor(node) : argument;
    if (!chosen && command !== REVIEW_COMMANDS.undo) return;
    if (node?.kind === 'rejection' && command !== REVIEW_COMMANDS.withdraw && command !== REVIEW_COMMANDS.undo) return;
    const args = { ...this.panel.cursor, ...chosen, ungrouped: !isGrouped() };
    const step = await this.server.execute<ReviewStep | null>(command, args);
    if (!step) return;
    vscode.window.setStatusBarMessage(step.message.replaceAll('$(', '\\$('), 6000);
    // A quick fix leaves the cursor where the user is working.
    const next = 'uri' in argument ? undefined : step.next;
    if (next) await this.panel.goTo(next, inView);
    if (!this.view.visible) return;
    await this.refresh();
    const row = this.find(next?.id);
    if (row) await this.view.reveal(row, { select: true, focus: inView });
  }
}
