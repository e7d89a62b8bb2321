// Editors undo and save file by file. This carries an undo, a redo or a save to the rest of the transaction.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../corpus/refusal';
import { getOrAdd } from '../../learn/collections';
import { stampOf } from '../../runtime/folders';
import type { FileEdits } from '../documents/changes';
import { CorpusFile } from '../documents/corpus-file';
import { pathsToSaveWith } from './saved-together';
import type { Session } from './session';
import { editsBetween, editsOver, isIn, traceOf } from './traces';
import { inOrder, type Part, stateOf, type Transaction } from './transactions';

/** Some editors report a change a moment after they have answered the request for it. */
const REPORT_MS = 1000;
const POLL_MS = 20;

const namesOf = (files: { path: string }[]): string =>
  [...new Set(files.map((file) => path.basename(file.path)))].join(' and ');

const labelsOf = (transactions: Transaction[]): string =>
  `"${transactions[0].label}"${transactions.length > 1 ? ` and ${transactions.length - 1} more` : ''}`;

const verbOf = (isDone: boolean): string => (isDone ? 'redone' : 'undone');

const behind = ({ parts }: Transaction, isDone: boolean): Part[] => parts.filter((part) => part.isDone !== isDone);

/** Saves files, or else says which the user has yet to save. */
export async function saveOrSay({ client }: Session, paths: string[], why: string): Promise<void> {
  const unsaved = paths.length ? await client.save(paths) : [];
  if (unsaved.length) client.warn(`Save ${namesOf(unsaved.map((name) => ({ path: name })))} too: ${why}.`);
}

export class WholeTransactions {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly failed: (error: unknown) => void,
  ) {}

  private inTurn(work: () => Promise<unknown>): Promise<unknown> {
    return (this.queue = this.queue.then(work).catch(this.failed));
  }

  /** A question may stay unanswered for ever, so nothing waits for it. */
  private offer(message: string, choices: Record<string, () => Promise<unknown>>): void {
    this.session.client
      .ask(message, ...Object.keys(choices))
      .then((choice) => choice && this.inTurn(choices[choice]))
      .catch(this.failed);
  }

  private fileOf({ path: name }: Part): CorpusFile | undefined {
    const { workspace } = this.session;
    const read = (): CorpusFile => CorpusFile.read(name, workspace.configurationIn(path.dirname(name)));
    return workspace.files.get(name) ?? (stampOf(name) ? read() : undefined);
  }

  /** Undoes or redoes parts by these edits, as one. Returns whether the editor made them. */
  private async carryOut(label: string, isDone: boolean, plan: Map<Part, FileEdits>): Promise<boolean> {
    const earlier = [...plan.keys()].map((part) => ({ ...part }));
    const changing = [...plan].filter(([, { edits }]) => edits.length);
    for (const part of plan.keys()) part.isDone = isDone;
    for (const [part, edits] of changing) {
      const { before, after } = traceOf(edits);
      Object.assign(part, isDone ? { before, after } : { before: after, after: before });
    }
    const hasArrived = (): boolean =>
      changing.every(([part, { file }]) => isIn(this.session.workspace.files.get(part.path) ?? file, stateOf(part)));
    let isMade = true;
    try {
      const edits = changing.map(([, own]) => own);
      if (edits.length)
        await this.session.client.apply(`${isDone ? 'Redo' : 'Undo'}: ${label}`, edits, { isPart: true });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The editor's own Undo of all the files may have come first.
      isMade = false;
    }
    for (let waited = 0; waited < REPORT_MS && !hasArrived(); waited += POLL_MS) await sleep(POLL_MS);
    if (isMade || hasArrived()) return true;
    [...plan.keys()].forEach((part, n) => Object.assign(part, earlier[n]));
    return false;
  }

  private planFor(parts: Part[], isDone: boolean, editsOf: typeof editsBetween): Map<Part, FileEdits> {
    return new Map(
      parts.flatMap((part): [Part, FileEdits][] => {
        const file = this.fileOf(part);
        const edits = file && editsOf(file, stateOf(part), stateOf(part, isDone));
        return edits ? [[part, edits]] : [];
      }),
    );
  }

  /** Undoes or redoes what is left of a transaction, and says what could not be. Returns the parts that it changed. */
  private async complete(transaction: Transaction, isDone: boolean): Promise<Part[]> {
    const { label } = transaction;
    const plan = this.planFor(behind(transaction, isDone), isDone, editsBetween);
    const changed = (await this.carryOut(label, isDone, plan)) ? [...plan.keys()] : [];
    const left = behind(transaction, isDone);
    if (left.length === 0) return changed;
    const cause = left.some((part) => plan.has(part)) ? 'the editor refused' : 'that part has been edited since';
    const message = `"${label}" is not ${verbOf(isDone)} in ${namesOf(left)}, because ${cause}. The files no longer agree.`;
    const overwriting = (): Map<Part, FileEdits> => this.planFor(behind(transaction, isDone), isDone, editsOver);
    const overwrite = async (): Promise<void> => {
      await this.carryOut(label, isDone, overwriting());
      if (behind(transaction, isDone).length) throw new Refusal(message);
    };
    if (overwriting().size < left.length) this.session.client.warn(message);
    else this.offer(message, { [`${isDone ? 'Redo' : 'Undo'} It There, Dropping the Later Edits`]: overwrite });
    return changed;
  }

  private async completeAll(transactions: Transaction[], isDone: boolean): Promise<void> {
    const changed: Part[] = [];
    for (const transaction of inOrder(transactions, () => isDone))
      changed.push(...(await this.complete(transaction, isDone)));
    if (changed.length)
      this.session.client.say(`${labelsOf(transactions)}: ${verbOf(isDone)} in ${namesOf(changed)} too.`);
  }

  /** Links follow words unasked. Words do not follow links, whose line may merely have been typed as it was before. */
  private async catchUp(): Promise<void> {
    const byLeader = new Map<string, { leader: Part; own: Transaction[] }>();
    for (const [transaction, leader] of this.session.transactions.takeToggled()) {
      if (behind(transaction, leader.isDone).length)
        getOrAdd(byLeader, `${leader.isDone} ${leader.path}`, () => ({ leader, own: [] })).own.push(transaction);
    }
    for (const { leader, own } of inOrder([...byLeader.values()], (group) => group.leader.isDone)) {
      const { isDone, isLinks } = leader;
      if (!isLinks) {
        await this.completeAll(own, isDone);
        continue;
      }
      const [here, there] = [namesOf([leader]), namesOf(own.flatMap((each) => behind(each, isDone)))];
      this.offer(`${labelsOf(own)}: ${verbOf(isDone)} in ${here}, but not in ${there}. The files no longer agree.`, {
        [`${isDone ? 'Redo' : 'Undo'} in ${there}`]: () => this.completeAll(own, isDone),
        [`${isDone ? 'Undo' : 'Redo'} in ${here}`]: () => this.completeAll(own, !isDone),
      });
    }
  }

  /** Follows a pause in editing. */
  follow(): void {
    void this.inTurn(() => this.catchUp());
  }

  /** Follows a save. */
  saveWith(file: CorpusFile): void {
    void this.inTurn(async () => {
      await this.catchUp();
      const why = `until then, it does not agree with ${file.name} on disk`;
      await saveOrSay(this.session, pathsToSaveWith(this.session, file), why);
    });
  }
}
