// The review view: findings by expected gain. Its keys decide one and go to the next, and editor and panel follow.
import * as vscode from 'vscode';
import { REVIEW_COMMANDS, type ReviewArguments, type ReviewList, type ReviewStep } from '../../protocol/review';
import { counted } from '../../server/src/corpus/wording';
import type { Panel } from './panel';
import { selectedIn } from './places';
import { queue } from './queue';
import { itemOf, nodesOf, OPEN, type ReviewNode } from './review-items';
import type { Server } from './server';

const VIEW = 'twintree.review';
const GROUPED = 'review.groupByCause';
/** The list waits for typing and analysis to pause this many milliseconds. */
const PAUSE = 700;
const KEYS = 'Keys: A accepts, X rejects, S skips, U undoes.';

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('twintree');
const isGrouped = (): boolean => settings().get(GROUPED) !== false;

type NodeRef = Pick<ReviewNode, 'kind' | 'id'>;

export class Review implements vscode.TreeDataProvider<ReviewNode> {
  /** What the view last listed. */
  list: ReviewList = { groups: [], rejections: [] };
  private nodes: ReviewNode[] = [];
  private listed = '';
  private readonly view: vscode.TreeView<ReviewNode>;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private timer?: NodeJS.Timeout;
  /** The row that review has come to. After a decision, the view's own selection lags behind it. */
  private current?: NodeRef;
  /** How many decisions the view has yet to show, and the rows that it may have selected meanwhile. */
  private deciding = 0;
  private readonly passed = new Set<string | undefined>();
  /** A key that comes before the last one has finished waits for it, or it would decide the same finding again. */
  private readonly inTurn = queue();
  private readonly drawing = queue();
  private redraws = 0;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly panel: Panel,
  ) {
    this.view = vscode.window.createTreeView(VIEW, { treeDataProvider: this, showCollapseAll: true });
    const refreshSoon = (): void => {
      if (!this.view.visible) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.drawing(() => this.refresh()).catch(() => undefined), PAUSE);
    };
    context.subscriptions.push(
      this.view,
      vscode.commands.registerCommand(OPEN, () => {
        const [node] = this.view.selection;
        return node && !this.isLagging(node) && this.inTurn(() => this.open(node));
      }),
      this.view.onDidChangeVisibility(refreshSoon),
      // The view stays out of the way in a window that has no corpus.
      server.onDidStart(() => vscode.commands.executeCommand('setContext', 'twintree.started', true)),
      vscode.languages.onDidChangeDiagnostics(refreshSoon),
      server.onDidChange(() => server.status.running.length === 0 && refreshSoon()),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('twintree') && refreshSoon()),
    );
  }

  getChildren = (parent?: ReviewNode): ReviewNode[] => (parent ? (parent.children ?? []) : this.nodes);
  getParent = (node: ReviewNode): ReviewNode | undefined => node.parent;
  getTreeItem = itemOf;

  get commands(): Record<string, (argument?: unknown) => unknown> {
    const regroup = (grouped: boolean) => async () => {
      await settings().update(GROUPED, grouped, vscode.ConfigurationTarget.Global);
      await this.redraw(false);
    };
    return {
      'twintree.showReview': () => this.inTurn(() => this.show()),
      'twintree.groupByCause': regroup(true),
      'twintree.listByConfidence': regroup(false),
      ...Object.fromEntries(
        Object.values(REVIEW_COMMANDS).map((id) => [id, (given: unknown) => this.decide(id, given)]),
      ),
    };
  }

  /** Lists anew, and selects the current row. Of several calls that wait, the last is enough. */
  private redraw(focus: boolean): Promise<void> {
    const turn = ++this.redraws;
    return this.drawing(async () => {
      if (!this.view.visible || turn < this.redraws) return;
      await this.refresh();
      const row = this.find(this.current?.id);
      // Without the focus mark, the arrow keys would go on from the row before.
      if (row) await this.view.reveal(row, { select: true, focus });
    });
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

  private isLagging(row: NodeRef | undefined): boolean {
    return this.deciding > 0 && (!row || this.passed.has(row.id));
  }

  /** A group stands for its first finding. */
  private async open(node: ReviewNode | undefined): Promise<void> {
    const current = (this.current = this.find(node?.id));
    const first = current?.kind === 'group' ? current.children?.[0] : current;
    if (first?.kind === 'finding') await this.panel.goTo(first.finding, true);
  }

  private async show(): Promise<void> {
    await this.server.start();
    await vscode.commands.executeCommand('setContext', 'twintree.started', true);
    if (this.panel.cursor && !this.panel.isInSight) await this.panel.show();
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    await this.drawing(() => this.refresh());
    const [first] = this.nodes;
    await this.open(this.find(this.current?.id) ?? (first?.kind === 'group' ? first.children?.[0] : first));
    await this.redraw(true);
  }

  /**
   * `given` is a row whose button was clicked, the place of a quick fix, or `{ inView }` from a key of the view. Another
   * key, or the palette, means the cursor.
   */
  private async decide(command: string, given: unknown): Promise<void> {
    const argument = given instanceof Object && !(given instanceof vscode.Uri) ? given : {};
    const inView = 'kind' in argument || 'inView' in argument;
    // A key's binding selects the row that has the focus, however the focus came there.
    const [selected] = this.view.selection;
    const isLagging = this.isLagging(selected);
    this.deciding++;
    this.passed.add(selected?.id);
    const rowMeant = async (): Promise<NodeRef | undefined> => {
      if ('kind' in argument) return argument as ReviewNode;
      return isLagging ? this.current : (selected ?? (await selectedIn(this.view)));
    };
    const decided = this.inTurn(async () => {
      const row = inView ? await rowMeant() : undefined;
      this.passed.add(row?.id);
      const kinds = command === REVIEW_COMMANDS.withdraw ? ['rejection'] : ['finding', 'group'];
      if (inView && command !== REVIEW_COMMANDS.undo && !kinds.includes(row?.kind ?? '')) return;
      const chosen: ReviewArguments = row ? { [row.kind]: row.id } : argument;
      const args = { ...this.panel.cursor, ...chosen, ungrouped: !isGrouped() };
      const step = await this.server.execute<ReviewStep | null>(command, args);
      if (!step) return;
      vscode.window.setStatusBarMessage(step.message.replaceAll('$(', '\\$('), 6000);
      // A quick fix leaves the cursor where the user is working.
      if ('uri' in argument) return;
      this.current = step.next && { kind: 'finding', id: step.next.id };
      if (step.next) await this.panel.goTo(step.next, inView);
    });
    await decided
      .then(() => this.redraw(inView))
      .finally(() => {
        if (--this.deciding === 0) this.passed.clear();
      });
  }
}
