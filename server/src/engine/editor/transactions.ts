// Remembers each edit that the server made, and sees when an editor undoes, redoes, reverts or saves a part of it.
import { textOf } from '../../formats/blocks';
import type { Span } from '../../formats/document';
import { decode } from '../../formats/encoding';
import { getOrAdd } from '../../learn/collections';
import { readWhole, stampOf } from '../../runtime/folders';
import type { Alteration } from '../documents/changes';
import { CorpusFile } from '../documents/corpus-file';
import { lengthOf } from '../documents/positions';
import type { Workspace } from '../workspace';
import { isIn, type State, touches, type Trace, traceOf } from './traces';

const MOST_TRANSACTIONS = 500;
/** An editor reports a save within this time of writing the file. */
const SAVE_MS = 5000;

/** A transaction's share in one file. */
export interface Part extends Trace {
  path: string;
  isLinks: boolean;
  isDone: boolean;
  isDoneOnDisk: boolean;
  /** Whether the file has been saved since the edit was first made. */
  isSaved: boolean;
}

export interface Transaction {
  label: string;
  parts: Part[];
  /** Called when the editor undoes or redoes a part. */
  onToggle?: (isDone: boolean) => void;
  /** The part that was last undone or redone, until the others have been seen to. */
  leader?: Part;
  /** Since when the leader's file has been known to be changed on disk. */
  suspectSince?: number;
}

export const stateOf = (part: Part, isDone = part.isDone): State => (isDone ? part.after : part.before);

/** In the order that an editor would: it undoes the latest first, and redoes the earliest first. */
export const inOrder = <T>(items: T[], isDone: (item: T) => boolean): T[] => [
  ...items.filter((item) => !isDone(item)).reverse(),
  ...items.filter(isDone),
];

const isAsOnDisk = ({ path, document }: CorpusFile): boolean =>
  stampOf(path) !== undefined && decode(readWhole(path), path).text === textOf(document);

export function partsOf(alterations: Alteration[]): Part[] {
  const byFile = new Map<CorpusFile, Alteration[]>();
  for (const alteration of alterations)
    if ('file' in alteration && alteration.file instanceof CorpusFile)
      getOrAdd(byFile, alteration.file, () => []).push(alteration);
  return [...byFile].flatMap(([file, own]) => {
    const trace = traceOf({ file, edits: own.flatMap((each) => ('edits' in each ? each.edits : [])) });
    const { path, isLinks } = file;
    return trace.after.hunks.length
      ? { ...trace, path, isLinks, isDone: true, isDoneOnDisk: false, isSaved: false }
      : [];
  });
}

export class Transactions {
  /** The earliest first. */
  private all: Transaction[] = [];
  /** Each file as it was last opened or saved. */
  private readonly saves = new Map<string, { stamp?: string; length: number }>();
  private readonly unsaved = new Set<string>();
  /** They may have come with unsaved text, after a restart or a change of language. */
  private readonly justOpened = new Set<string>();
  /** Changed or closed since the last look for reverts. */
  private readonly unexamined = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  /** Called before the edit is sent, because the editor reports its changes before it answers. */
  async record(transaction: Transaction, send: () => Promise<boolean>): Promise<boolean> {
    this.all = [...this.all.slice(1 - MOST_TRANSACTIONS), transaction];
    let isApplied = false;
    try {
      return (isApplied = await send());
    } finally {
      if (!isApplied) this.all = this.all.filter((other) => other !== transaction);
    }
  }

  private partsIn(path: string): [Transaction, Part][] {
    return this.all.flatMap((transaction) =>
      transaction.parts.filter((part) => part.path === path).map((part): [Transaction, Part] => [transaction, part]),
    );
  }

  private toggle(transaction: Transaction, part: Part): void {
    part.isDone = !part.isDone;
    Object.assign(transaction, { leader: part, suspectSince: undefined });
    // It may fail to write, which must not keep the rest of a change from being taken in.
    const { isDone } = part;
    queueMicrotask(() => transaction.onToggle?.(isDone));
  }

  private noteDisk(file: CorpusFile): void {
    this.saves.set(file.path, { stamp: stampOf(file.path), length: lengthOf(file) });
    this.unsaved.delete(file.path);
  }

  opened(file: CorpusFile): void {
    this.noteDisk(file);
    this.justOpened.add(file.path);
  }

  /** `span` is where the new text stands. */
  changed(file: CorpusFile, span: Span): void {
    this.unsaved.add(file.path);
    this.unexamined.add(file.path);
    for (const [transaction, part] of this.partsIn(file.path).reverse()) {
      const other = stateOf(part, !part.isDone);
      if (touches(span, other) && isIn(file, other)) return this.toggle(transaction, part);
      // A later edit that happens to restore the text, such as a merge after a split, is no undo of the earlier.
      if (part.isDone && touches(span, part.after) && isIn(file, part.after)) return;
    }
  }

  closed(path: string): void {
    this.unexamined.add(path);
  }

  saved(file: CorpusFile): void {
    for (const [, part] of this.partsIn(file.path)) Object.assign(part, { isDoneOnDisk: part.isDone, isSaved: true });
    this.noteDisk(file);
    this.justOpened.delete(file.path);
  }

  private isChangedOnDisk(path: string): boolean {
    const save = this.saves.get(path);
    return save !== undefined && save.stamp !== stampOf(path);
  }

  private isReverted(path: string): boolean {
    const file = this.workspace.files.get(path);
    if (!this.saves.get(path)?.stamp || this.isChangedOnDisk(path)) return false;
    if (!file?.isOpen) return true;
    return lengthOf(file) === this.saves.get(path)?.length && isAsOnDisk(file);
  }

  private unsavedIn(path: string): [Transaction, Part][] {
    return this.partsIn(path).filter(([, part]) => part.isDone !== part.isDoneOnDisk);
  }

  private revert(path: string): void {
    for (const [transaction, part] of inOrder(this.unsavedIn(path), ([, { isDoneOnDisk }]) => isDoneOnDisk))
      this.toggle(transaction, part);
    this.unsaved.delete(path);
  }

  /**
   * The transactions that the user has undone or redone since the last call, each with the part where that happened.
   * A file that another program changed, such as git, does not count: it has changed the others too if it meant to.
   */
  takeToggled(): [Transaction, Part][] {
    for (const path of this.unexamined) {
      this.unexamined.delete(path);
      if (this.unsavedIn(path).length && this.isReverted(path)) this.revert(path);
    }
    this.all = this.all.filter(({ suspectSince = Infinity }) => Date.now() < suspectSince + SAVE_MS);
    return this.all.flatMap((transaction): [Transaction, Part][] => {
      const { leader } = transaction;
      if (!leader) return [];
      if (this.isChangedOnDisk(leader.path)) {
        transaction.suspectSince ??= Date.now();
        return [];
      }
      Object.assign(transaction, { leader: undefined, suspectSince: undefined });
      return [[transaction, leader]];
    });
  }

  /** The editor is closing, and what it has not saved is lost. */
  dropUnsaved(): void {
    for (const path of this.unsaved) if (!this.isChangedOnDisk(path)) this.revert(path);
  }

  isUnsaved(file: CorpusFile): boolean {
    if (!file.isOpen || this.isChangedOnDisk(file.path)) return false;
    if (this.justOpened.delete(file.path) && !isAsOnDisk(file)) this.unsaved.add(file.path);
    return this.unsaved.has(file.path);
  }

  /** The other files of this one's transactions, where their part is not yet on disk. */
  editedWith({ path }: CorpusFile): string[] {
    const isLeft = (part: Part): boolean => {
      const file = this.workspace.files.get(part.path);
      if (!file || part.path === path || (part.isSaved && part.isDone === part.isDoneOnDisk)) return false;
      // An editor may change a file without showing it to the server, which then reads it from disk.
      return this.saves.has(part.path) ? this.isUnsaved(file) : !isIn(file, stateOf(part));
    };
    return this.partsIn(path).flatMap(([{ parts }]) => parts.filter(isLeft).map((part) => part.path));
  }
}
