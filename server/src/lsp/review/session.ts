// One sitting of review: it carries out decisions, and remembers what was skipped and how to take each step back.
import type { CommandArguments } from '../../../../protocol/requests';
import type { ReviewArguments, ReviewStep } from '../../../../protocol/review';
import type { Amendment, Decision, Ruling } from '../../checks/review/decisions';
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import { acceptance, restoration, type Trace, tracesOf } from '../../engine/review/acceptance';
import { type DecisionFile, DECISIONS_NAME, nameFrom } from '../../engine/review/decision-file';
import type { Item } from '../../engine/review/queue';
import type { Review } from '../../engine/review/review';
import { reportsAt } from '../fixes';
import type { Server } from '../server';
import { type Agenda, agendaOf, cursorOf, nextAfter, rejectionsIn } from './agenda';

export type Arguments = CommandArguments & ReviewArguments;

/** What a command did. */
interface Deed {
  message: string;
  stored?: Amendment & { list: DecisionFile };
  traces?: Trace[];
  skipped?: string;
}

function reviewOf({ note }: Item): Review {
  if (!note.parallel.review) throw new Refusal(`${DECISIONS_NAME} could not be read, so nothing can be decided.`);
  return note.parallel.review;
}

/** Replaces whatever was decided on this annotation before. */
function ruling(item: Item, decision: Ruling['decision']): Deed['stored'] {
  const { note, subject } = item;
  const review = reviewOf(item);
  const list = review.listFor(subject.file);
  // What is stored is the judge's own confidence, or each lesson would be learned from the last.
  const { confidence, pattern } = note.unit.result?.findings.find(({ at }) => at === note.finding.at) ?? note.finding;
  const entry = { ...subject, file: nameFrom(list.path, subject.file.path), decision, confidence, pattern };
  return { list, add: [entry], remove: review.rulingsOn(subject).filter(({ file }) => file === entry.file) };
}

export class Session {
  readonly skipped = new Set<string>();
  private readonly history: (Deed & { finding?: string })[] = [];

  constructor(private readonly server: Server) {}

  private itemFor({ all, groups }: Agenda, args: Arguments): Item {
    const { finding, group, position, code } = args;
    if (finding !== undefined || group !== undefined) {
      const item = all.find(({ id }) => id === finding) ?? groups.find(({ id }) => id === group)?.items[0];
      if (!item) throw new Refusal('That finding is gone: its annotation has changed, or it was decided already.');
      return item;
    }
    const reports = reportsAt(this.server, this.server.requireFile(args), { start: position, end: position });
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

  private store({ list, add, remove }: NonNullable<Deed['stored']>): void {
    const { workspace } = this.server;
    list.amend({ add, remove });
    workspace.decisions.applyTo(workspace.parallels);
    for (const parallel of workspace.parallels) this.server.redraw(parallel);
  }

  private record(deed: Deed, finding?: string): void {
    if (deed.stored) this.store(deed.stored);
    if (deed.skipped) this.skipped.add(deed.skipped);
    this.history.push({ ...deed, finding });
  }

  private stepTo(message: string, item: Item | undefined): ReviewStep {
    return { message, next: item && { ...cursorOf(this.server, item), id: item.id } };
  }

  /** Does something about one finding, or about the group that it is in, and picks the next. */
  private async decide(args: Arguments, act: (item: Item, group: Item[]) => Deed | Promise<Deed>): Promise<ReviewStep> {
    const before = agendaOf(this.server);
    const item = this.itemFor(before, args);
    const deed = await act(item, before.groups.find(({ items }) => items.includes(item))?.items ?? [item]);
    this.record(deed, item.id);
    const now = agendaOf(this.server);
    const isOpen = ({ id }: Item): boolean => id !== item.id && !this.skipped.has(id);
    const next = nextAfter(item, [before, now], isOpen, args.ungrouped);
    if (next) return this.stepTo(deed.message, next);
    const left = now.items.filter(({ id }) => this.skipped.has(id)).length;
    this.skipped.clear();
    return { message: `${deed.message} That was the last${left ? `, but for ${formatCount(left)} skipped` : ''}.` };
  }

  private async fix(items: Item[], label: string): Promise<{ count: number; traces: Trace[] }> {
    const { edits, accepted } = acceptance(items.map(({ note }) => note));
    if (accepted.length === 0) throw new Refusal('There is no fix to apply. Correct it by hand, or reject or skip it.');
    const traces = tracesOf(edits);
    await this.server.client.apply(label, edits);
    return { count: accepted.length, traces };
  }

  accept(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, async (item) => {
      const [stored, title] = [ruling(item, 'fixed'), item.note.finding.fixes[0]?.title];
      const { traces } = await this.fix([item], title);
      return { message: `Accepted: ${title}.`, stored, traces };
    });
  }

  /** Nobody has looked at each of these, so they teach nothing and are not stored. */
  acceptGroup(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, async ({ note }, group) => {
      const items = group.filter(({ id }) => !this.skipped.has(id));
      const title = note.finding.pattern ?? note.code;
      const { count, traces } = await this.fix(items, `Accept all of ${title}`);
      const share = count < group.length ? `${formatCount(count)} of` : 'all';
      return { message: `Accepted ${share} ${formatCount(group.length)}: ${title}.`, traces };
    });
  }

  reject(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, (item) => ({
      message: `Stored in ${DECISIONS_NAME} that this is right.`,
      stored: ruling(item, 'right'),
    }));
  }

  rejectPattern(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, (item) => {
      const [{ pattern, code }, { file, aspect }] = [item.note.finding, item.subject];
      if (pattern === undefined)
        throw new Refusal(`This finding has no pattern. To see no more ${code}, turn it off in twintree.json.`);
      const list = reviewOf(item).listFor(file);
      const entry: Decision = { decision: 'fine', file: nameFrom(list.path, file.path), aspect, pattern };
      return {
        message: `Stored in ${DECISIONS_NAME} that ${pattern} is fine.`,
        stored: { list, add: [entry], remove: [] },
      };
    });
  }

  skip(args: Arguments): Promise<ReviewStep> {
    return this.decide(args, ({ id }) => ({ message: 'Skipped.', skipped: id }));
  }

  withdraw({ rejection = '' }: Arguments): ReviewStep {
    const [decision, list] = rejectionsIn(this.server).get(rejection) ?? [];
    if (!decision || !list) throw new Refusal(`That rejection is no longer in ${DECISIONS_NAME}.`);
    const message = 'The rejection is withdrawn.';
    this.record({ message, stored: { list, add: [], remove: [decision] } });
    return { message };
  }

  async undo(): Promise<ReviewStep> {
    const deed = this.history.pop();
    if (!deed) throw new Refusal('No decision of this sitting is left to undo. Earlier ones are under "Rejected".');
    const { stored, traces = [], skipped, finding } = deed;
    const edits = restoration(traces, this.server.workspace.files);
    if (edits?.length) await this.server.client.apply('Undo a decision', edits);
    if (stored) this.store({ list: stored.list, add: stored.remove, remove: stored.add });
    if (skipped) this.skipped.delete(skipped);
    const message = edits
      ? 'The last decision is undone.'
      : 'The decision is undone, but its fix stays, because the sentence has been edited since.';
    return this.stepTo(
      message,
      agendaOf(this.server).all.find(({ id }) => id === finding),
    );
  }
}
