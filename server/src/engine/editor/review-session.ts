// A session of review: it carries out decisions, and remembers what was skipped and how to take each step back.
import type { Cursor } from '../../../../protocol/positions';
import type { CommandArguments } from '../../../../protocol/requests';
import type { ReviewArguments, ReviewStep } from '../../../../protocol/review';
import type { Amendment, Decision, Resolution } from '../../checks/review/decisions';
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import { stampOf } from '../../runtime/folders';
import type { CorpusFile } from '../documents/corpus-file';
import { reportsAt } from '../editing/fixes';
import type { FindingNote } from '../parallel/types';
import { acceptance } from '../review/acceptance';
import { type DecisionFile, DECISIONS_NAME, nameFrom } from '../review/decision-file';
import type { Item } from '../review/queue';
import type { Review } from '../review/review';
import { subjectsOf } from '../review/subjects';
import { cursorOf, nextAfter, type Queue, queueOf, rejectionsIn } from './review-list';
import type { Session } from './session';
import { editsBetween } from './traces';
import { type Part, partsOf } from './transactions';

type Arguments = CommandArguments & ReviewArguments;

/** What a command did. */
interface Step {
  message: string;
  stored?: Amendment & { list: DecisionFile };
  parts?: Part[];
  skipped?: string;
  finding?: string;
  /** By the editor's own Undo, or because its fix was not saved. */
  isUndone?: boolean;
}

function reviewOf({ note }: Item): Review {
  if (!note.parallel.review) throw new Refusal(`${DECISIONS_NAME} could not be read, so nothing can be decided.`);
  return note.parallel.review;
}

/** Replaces whatever was decided on this annotation before. */
function resolution(item: Item, decision: Resolution['decision']): Step['stored'] {
  const { note, subject } = item;
  const review = reviewOf(item);
  const list = review.listFor(subject.file);
  // What is stored is the detector's own confidence, or each recalibration would build on the last.
  const { confidence, pattern } = note.unit.result?.findings.find(({ at }) => at === note.finding.at) ?? note.finding;
  const entry = { ...subject, file: nameFrom(list.path, subject.file.path), decision, confidence, pattern };
  return { list, add: [entry], remove: review.resolutionsOn(subject).filter(({ file }) => file === entry.file) };
}

export class ReviewSession {
  readonly skipped = new Set<string>();
  private readonly history: Step[] = [];

  constructor(
    private readonly session: Session,
    private readonly fileAt: (cursor: Cursor) => CorpusFile,
  ) {}

  private itemFor({ all, groups }: Queue, args: Arguments): Item {
    const { finding, group, position, code } = args;
    if (finding !== undefined || group !== undefined) {
      const item = all.find(({ id }) => id === finding) ?? groups.find(({ id }) => id === group)?.items[0];
      if (!item) throw new Refusal('That finding is gone: its annotation has changed, or it was decided already.');
      return item;
    }
    const reports = reportsAt(this.session.workspace, this.fileAt(args), { start: position, end: position });
    const [item] = reports.flatMap((report) =>
      all.filter(({ note }) => note === report.note && (code ?? note.code) === note.code),
    );
    if (item) return item;
    throw new Refusal(
      reports.length
        ? 'This is a fault of format, which review does not decide. Fix it, or set its severity in twintree.json.'
        : 'There is no finding on this line. "Twintree: Review Findings" lists them.',
    );
  }

  private store({ list, add, remove }: NonNullable<Step['stored']>): void {
    const { workspace } = this.session;
    list.amend({ add, remove });
    workspace.decisions.applyTo(workspace.parallels);
    for (const parallel of workspace.parallels) this.session.redraw(parallel);
  }

  /** A decision that a finding was fixed stands only while its fix does. */
  private setDone(step: Step, isDone: boolean): void {
    const { stored, isUndone = false } = step;
    step.isUndone = !isDone;
    // A checkout may have taken the file of decisions away with the fix.
    if (!stored || isDone !== isUndone || !stampOf(stored.list.path)) return;
    this.store(isDone ? stored : { list: stored.list, add: stored.remove, remove: stored.add });
  }

  private record(step: Step, finding?: string): void {
    if (step.stored) this.store(step.stored);
    if (step.skipped) this.skipped.add(step.skipped);
    this.history.push(Object.assign(step, { finding }));
  }

  private stepTo(message: string, item: Item | undefined): ReviewStep {
    return { message, next: item && { ...cursorOf(this.session, item), id: item.id } };
  }

  /** Does something about one finding, or about the group that it is in, and picks the next. */
  private async decide(args: Arguments, act: (item: Item, group: Item[]) => Step | Promise<Step>): Promise<ReviewStep> {
    const before = queueOf(this.session);
    const item = this.itemFor(before, args);
    const step = await act(item, before.groups.find(({ items }) => items.includes(item))?.items ?? [item]);
    this.record(step, item.id);
    const now = queueOf(this.session);
    const isOpen = ({ id }: Item): boolean => id !== item.id && !this.skipped.has(id);
    const next = nextAfter(item, [before, now], isOpen, args.ungrouped);
    if (next) return this.stepTo(step.message, next);
    const left = now.items.filter(({ id }) => this.skipped.has(id)).length;
    this.skipped.clear();
    return { message: `${step.message} That was the last${left ? `, but for ${formatCount(left)} skipped` : ''}.` };
  }

  /** `describe` is given the number of findings whose fixes go together. */
  private async fix(items: Item[], label: string, describe: (count: number) => Step): Promise<Step> {
    const { edits, accepted } = acceptance(items.map(({ note }) => note));
    if (accepted.length === 0) throw new Refusal('There is no fix to apply. Correct it by hand, or reject or skip it.');
    const step = { ...describe(accepted.length), parts: partsOf(edits) };
    await this.session.client.apply(label, edits, { onToggle: (isDone) => this.setDone(step, isDone) });
    return step;
  }

  accept(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, (item) => {
      const [stored, title] = [resolution(item, 'fixed'), item.note.finding.fixes[0]?.title];
      return this.fix([item], title, () => ({ message: `Accepted: ${title}.`, stored }));
    });
  }

  /** Nobody has looked at each of these, so they are no evidence and are not stored. */
  acceptGroup(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, ({ note }, group) => {
      const items = group.filter(({ id }) => !this.skipped.has(id));
      const title = note.finding.pattern ?? note.code;
      return this.fix(items, `Accept all of ${title}`, (count) => {
        const share = count < group.length ? `${formatCount(count)} of` : 'all';
        return { message: `Accepted ${share} ${formatCount(group.length)}: ${title}.` };
      });
    });
  }

  reject(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, (item) => ({
      message: `Stored in ${DECISIONS_NAME} that this is right.`,
      stored: resolution(item, 'right'),
    }));
  }

  rejectPattern(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, (item) => {
      const [{ pattern, code }, { file, aspect }] = [item.note.finding, item.subject];
      if (pattern === undefined)
        throw new Refusal(`This finding has no pattern. To see no more ${code}, turn it off in twintree.json.`);
      const list = reviewOf(item).listFor(file);
      const entry: Decision = { decision: 'fine', file: nameFrom(list.path, file.path), aspect, pattern };
      const stored = { list, add: [entry], remove: [] };
      return { message: `Stored in ${DECISIONS_NAME} that ${pattern} is fine.`, stored };
    });
  }

  skip(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, ({ id }) => ({ message: 'Skipped.', skipped: id }));
  }

  withdraw({ rejection = '' }: Arguments): ReviewStep {
    const [decision, list] = rejectionsIn(this.session).get(rejection) ?? [];
    if (!decision || !list) throw new Refusal(`That rejection is no longer in ${DECISIONS_NAME}.`);
    const message = 'The rejection is withdrawn.';
    this.record({ message, stored: { list, add: [], remove: [decision] } });
    return { message };
  }

  async undo(): Promise<ReviewStep> {
    const step = this.history.findLast(({ isUndone }) => !isUndone);
    if (!step) throw new Refusal('No decision of this sitting is left to undo. Earlier ones are under "Rejected".');
    const { parts = [], skipped, finding } = step;
    const edits = parts.flatMap(({ path, before, after }) => {
      const file = this.session.workspace.files.get(path);
      return (file && editsBetween(file, after, before)) ?? [];
    });
    const isWhole = edits.length === parts.length;
    if (isWhole && edits.some((each) => each.edits.length))
      await this.session.client.apply('Undo a decision', edits, { onToggle: (isDone) => this.setDone(step, !isDone) });
    this.setDone(step, false);
    if (skipped) this.skipped.delete(skipped);
    const message = isWhole
      ? 'The last decision is undone.'
      : 'The decision is undone, but its fix stays, because the sentence has been edited since.';
    const item = queueOf(this.session).all.find(({ id }) => id === finding);
    return this.stepTo(message, item);
  }
}

const NOUNS: Record<string, string> = { upos: 'tag', xpos: 'tag' };

/** What rejecting a finding says, such as "This tag is right". */
export function rejectionTitle({ unit, finding }: FindingNote): string {
  const [{ aspect, value }] = subjectsOf(unit, finding);
  const isMissing = aspect === 'link' && value.startsWith('not ');
  return isMissing ? 'No link is missing here' : `This ${NOUNS[aspect] ?? aspect} is right`;
}
