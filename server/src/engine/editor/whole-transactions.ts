// Editors undo and save file by file. This carries an undo, a redo or a save to the rest of the transaction.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../corpus/refusal';
import { listed } from '../../corpus/wording';
import { getOrAdd } from '../../learn/collections';
import { stampOf } from '../../runtime/folders';
import type { FileEdits } from '../documents/changes';
import { CorpusFile, type ProblemNote } from '../documents/corpus-file';
import { pathsToSaveWith } from './saved-together';
import type { ApplyOptions, Session } from './session';
import { editsBetween, editsOver, isIn, traceOf } from './traces';
import { inOrder, type Part, partsOf, stateOf, type Transaction } from './transactions';

/** Some editors report a change a moment after they have answered the request for it. */
const REPORT_MS = 1000;
const POLL_MS = 20;

const namesOf = (files: { path: string }[]): string =>
  listed([...new Set(files.map((file) => path.basename(file.path)))]);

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

  /** Returns whether the editor made the edits, once the files are in the states of `arrivals`. */
  private async send(label: string, edits: FileEdits[], arrivals: Part[], options?: ApplyOptions): Promise<boolean> {
    const { workspace, client } = this.session;
    const hasArrived = (part: Part): boolean => {
      const file = workspace.files.get(part.path);
      return file !== undefined && isIn(file, stateOf(part));
    };
    let isMade = true;
    await workspace.links.during(edits, async () => {
      await client.apply(label, edits, options).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        isMade = false;
      });
      for (let waited = 0; waited < REPORT_MS && !arrivals.every(hasArrived); waited += POLL_MS) await sleep(POLL_MS);
    });
    // The editor's own Undo of all the files may have come first.
    return isMade || arrivals.every(hasArrived);
  }

  /** Undoes or redoes parts by these edits, as one. Returns whether the editor made them. */
  private async carryOut(label: string, isDone: boolean, plan: Map<Part, FileEdits>): Promise<boolean> {
    const earlier = [...plan.keys()].map((part) => ({ ...part }));
    const changing = new Map([...plan].filter(([, { edits }]) => edits.length));
    for (const part of plan.keys()) part.isDone = isDone;
    for (const [part, edits] of changing) {
      const { before, after } = traceOf(edits);
      Object.assign(part, isDone ? { before, after } : { before: after, after: before });
    }
    const title = `${isDone ? 'Redo' : 'Undo'}: ${label}`;
    if (changing.size === 0 || (await this.send(title, [...changing.values()], [...changing.keys()], { isPart: true })))
      return true;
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

  /** Where a line of links has been edited since, its links are moved with the words that have come back. */
  private async followWords(transactions: Transaction[], isDone: boolean): Promise<Part[]> {
    const left = transactions.flatMap((each) => behind(each, isDone));
    if (!left.some(({ isLinks }) => isLinks)) return [];
    const { links } = this.session.workspace;
    const parts = transactions.flatMap((each) => each.parts);
    const isRestored = ({ file, block }: ProblemNote): boolean =>
      parts.some(
        (part) => part.path === file.path && stateOf(part).hunks.some(({ text }) => text.includes(block.source)),
      );
    links.settle();
    const edits = links.notes.filter(isRestored).flatMap(({ linkRepair }) => linkRepair?.edits ?? []);
    const repaired = left.filter((part) => edits.some(({ file }) => file.path === part.path));
    if (repaired.length === 0 || !(await this.send('Make the links follow the words', edits, partsOf(edits))))
      return [];
    for (const part of repaired) part.isDone = isDone;
    return repaired;
  }

  private sayWhatIsLeft(transaction: Transaction, isDone: boolean): void {
    const { label } = transaction;
    const left = behind(transaction, isDone);
    if (left.length === 0) return;
    const wasRefused = this.planFor(left, isDone, editsBetween).size === left.length;
    const cause = wasRefused ? 'the editor refused' : 'that part has been edited since';
    const message = `"${label}" is not ${verbOf(isDone)} in ${namesOf(left)}, because ${cause}. The files may no longer agree.`;
    const overwriting = (): Map<Part, FileEdits> => this.planFor(behind(transaction, isDone), isDone, editsOver);
    const overwrite = async (): Promise<void> => {
      await this.carryOut(label, isDone, overwriting());
      if (behind(transaction, isDone).length) throw new Refusal(message);
    };
    if (wasRefused || overwriting().size < left.length) this.session.client.warn(message);
    else this.offer(message, { [`${isDone ? 'Redo' : 'Undo'} It There, Dropping the Later Edits`]: overwrite });
  }

  /** Undoes or redoes what is left of some transactions, and says what could not be. */
  private async completeAll(transactions: Transaction[], isDone: boolean): Promise<void> {
    const changed: Part[] = [];
    for (const transaction of inOrder(transactions, () => isDone)) {
      const plan = this.planFor(behind(transaction, isDone), isDone, editsBetween);
      if (await this.carryOut(transaction.label, isDone, plan))
        changed.push(...[...plan].flatMap(([part, { edits }]) => (edits.length ? part : [])));
    }
    changed.push(...(await this.followWords(transactions, isDone)));
    if (changed.length)
      this.session.client.say(`${labelsOf(transactions)}: ${verbOf(isDone)} in ${namesOf(changed)} too.`);
    for (const transaction of transactions) this.sayWhatIsLeft(transaction, isDone);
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
