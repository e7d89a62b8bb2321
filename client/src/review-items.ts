// The rows of the review view.
import * as vscode from 'vscode';
import type { ReviewFinding, ReviewGroup, ReviewList, ReviewRejection } from '../../protocol/review';
import { counted, formatCount, percent } from '../../server/src/corpus/wording';

export const OPEN = 'twintree.review.open';

export type ReviewNode = { id: string; parent?: ReviewNode; children?: ReviewNode[] } & (
  | { kind: 'group'; group: ReviewGroup }
  | { kind: 'finding'; finding: ReviewFinding; group: ReviewGroup }
  | { kind: 'rejections' }
  | { kind: 'rejection'; rejection: ReviewRejection }
);

const { None, Collapsed } = vscode.TreeItemCollapsibleState;

function adopt(parent: ReviewNode, children: ReviewNode[]): ReviewNode {
  for (const child of children) child.parent = parent;
  return Object.assign(parent, { children });
}

/** The top rows. A cause with a single finding needs no row of its own. */
export function nodesOf({ groups, rejections }: ReviewList, grouped: boolean): ReviewNode[] {
  const findingsOf = (group: ReviewGroup): (ReviewNode & { kind: 'finding' })[] =>
    group.findings.map((finding) => ({ kind: 'finding', id: finding.id, finding, group }));
  const open = grouped
    ? groups.map((group) =>
        group.findings.length > 1
          ? adopt({ kind: 'group', id: group.id, group }, findingsOf(group))
          : findingsOf(group)[0],
      )
    : groups.flatMap(findingsOf).sort((a, b) => b.finding.confidence - a.finding.confidence);
  const rejected = rejections.map((rejection): ReviewNode => ({ kind: 'rejection', id: rejection.id, rejection }));
  return rejected.length ? [...open, adopt({ kind: 'rejections', id: 'rejections' }, rejected)] : open;
}

function iconOf({ severity, skipped }: ReviewFinding): vscode.ThemeIcon {
  if (skipped) return new vscode.ThemeIcon('debug-step-over', new vscode.ThemeColor('disabledForeground'));
  const name = severity === 'error' || severity === 'warning' ? severity : 'info';
  const colour = `problems${name[0].toUpperCase()}${name.slice(1)}Icon.foreground`;
  return new vscode.ThemeIcon(name, new vscode.ThemeColor(colour));
}

/** Labels and tooltips are plain strings, so corpus text stays text. */
function looksOf(node: ReviewNode): vscode.TreeItem {
  switch (node.kind) {
    case 'group': {
      const { title, findings, gain, file, isPattern } = node.group;
      const errors = `about ${counted(Math.round(gain), 'error')}`;
      return {
        label: title,
        description: `${errors} in ${formatCount(findings.length)} · ${file}`,
        tooltip: `${title}\n${counted(findings.length, 'finding')} in ${file}, which should hold ${errors}.`,
        contextValue: `group${isPattern ? ' pattern' : ''}`,
      };
    }
    case 'finding': {
      const { words, confidence, place, message, fix, code, skipped } = node.finding;
      const cause = node.parent ? [] : [node.group.title];
      return {
        label: words,
        description: [percent(confidence), ...cause, place].join(' · '),
        tooltip: [message, fix && `Fix: ${fix}`, `${code}, ${place}`].filter(Boolean).join('\n\n'),
        accessibilityInformation: { label: `${skipped ? 'Skipped. ' : ''}${message} ${percent(confidence)}` },
        iconPath: iconOf(node.finding),
        contextValue: `finding${fix ? ' fixable' : ''}${node.group.isPattern ? ' pattern' : ''}`,
      };
    }
    case 'rejections':
      return { label: 'Rejected', description: String(node.children?.length) };
    case 'rejection':
      return { label: node.rejection.title, description: node.rejection.detail, contextValue: 'rejection' };
  }
}

/**
 * Every row has a command, or selecting it with an arrow key would fold it. The command goes by the selection, because
 * the editor forgets a row's arguments while the list is refreshed.
 */
export const itemOf = (node: ReviewNode): vscode.TreeItem => ({
  ...looksOf(node),
  id: node.id,
  collapsibleState: node.children ? Collapsed : None,
  command: { command: OPEN, title: 'Show' },
});
