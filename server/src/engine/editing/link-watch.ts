// Watches an editor's corpora for words that change under their links, by typing, Undo or a checkout.
import { createHash } from 'node:crypto';
import { Refusal } from '../../corpus/refusal';
import { stampOf } from '../../runtime/folders';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import type { Revision } from '../documents/revision';
import { LinkHistories } from '../parallel/link-histories';
import type { LinkHistory } from '../parallel/link-history';
import type { Linking, LoadedSection, Parallel } from '../parallel/types';
import { LostNodes } from './lost-nodes';
import { staleNotes } from './stale-links';

/** The same for any line ends. Bytes are UTF-8 without CR. */
function digestOf(pieces: (string | Buffer)[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(typeof piece === 'string' ? piece.replaceAll('\r', '') : piece);
  return hash.digest('hex');
}

export class LinkWatch {
  /** As of the last pause in typing. */
  notes: ProblemNote[] = [];
  private readonly histories: LinkHistories;
  private readonly remembered = new WeakSet<Linking>();
  /** For each open file: the text on disk, and the version at which the editor had yet to take that in. */
  private readonly disk = new WeakMap<CorpusFile, { digest: string; behind?: number }>();
  private readonly lostNodes = new LostNodes();
  /** Files that the editor has changed for us without showing them, each with the version that we still have. */
  private readonly unseen = new WeakMap<CorpusFile, number>();
  private transactions = 0;

  constructor(
    private readonly parallels: () => Parallel[],
    private readonly isShown: (file: CorpusFile) => boolean,
    private readonly redraw?: (file: CorpusFile) => void,
  ) {
    this.histories = new LinkHistories(redraw && ((history) => this.settle(history)));
  }

  readonly historyOf = (section: LoadedSection): LinkHistory => this.histories.of(section);

  /** An editor reloads a file that has changed on disk, unless it has unsaved changes. */
  noteOnDisk(file: CorpusFile, content: string | Buffer): void {
    const shown = digestOf(file.blocks.map(({ source }) => source));
    const [digest, earlier] = [digestOf([content]), this.disk.get(file)];
    const isClean = earlier?.digest === shown || earlier?.behind === file.version;
    this.disk.set(file, { digest, behind: isClean && digest !== shown ? file.version : undefined });
  }

  /** The files of a checkout arrive one by one, and say nothing of each other until all are in. */
  private isArriving(file: CorpusFile): boolean {
    const awaited = file.isOpen ? this.disk.get(file)?.behind : this.unseen.get(file);
    return awaited === file.version || file.stamp !== stampOf(file.path);
  }

  /** Runs one of our own transactions, whose files arrive one by one too. */
  async during(edits: { file: CorpusFile }[], apply: () => Promise<void>): Promise<void> {
    const hidden = edits.find(({ file }) => !file.isOpen && this.unseen.get(file) === file.version)?.file;
    if (hidden)
      throw new Refusal(`${hidden.name} has an earlier edit that only the editor knows. Save or open it first.`);
    const versions = edits.map(({ file }) => file.version);
    this.transactions++;
    try {
      await apply();
    } finally {
      this.transactions--;
    }
    const unchanged = edits.filter(({ file }, n) => file.version === versions[n]);
    if (unchanged.length === 0) this.settle();
    else if (unchanged.length < edits.length) for (const { file } of unchanged) this.unseen.set(file, file.version);
  }

  revise(file: CorpusFile, revision: Revision): void {
    this.lostNodes.revise(file, revision);
    const holds = ({ block, linkRepair }: ProblemNote): boolean =>
      !revision.removed.includes(block) && !linkRepair?.edits.some((some) => some.file === file);
    for (const note of this.notes) if (!holds(note) && note.file !== file) this.redraw?.(note.file);
    this.notes = this.notes.filter(holds);
  }

  /**
   * Settles every corpus, and takes the links that are right into their histories. It follows a pause in typing, and
   * precedes a command. With `changed`, the corpora are looked at again, or the one with that history.
   */
  settle(changed?: true | LinkHistory): void {
    const parallels = this.parallels();
    for (const parallel of parallels) {
      const isChanged = changed && parallel.linkings.some(({ history }) => changed === true || changed === history);
      parallel.settle(isChanged);
      if (isChanged) for (const file of parallel.files) this.redraw?.(file);
    }
    const linked = parallels.filter(({ sections, linkings }) => linkings.length > 0 || sections[0].links.length > 0);
    const arriving = linked.filter(({ files }) => this.transactions > 0 || files.some((file) => this.isArriving(file)));
    const atRest = linked.filter((parallel) => !arriving.includes(parallel));
    const linkings = new Map(atRest.flatMap((parallel) => parallel.linkings.map((each) => [each.history, each])));
    for (const [history, linking] of linkings) {
      if (!this.remembered.has(linking)) linking.remember?.();
      this.remembered.add(linking);
      if (history) this.histories.store(history, changed === true);
    }
    this.histories.keepOnly(linked.flatMap((parallel) => parallel.linkings.map(({ history }) => history)));
    const files = new Set(atRest.flatMap((parallel) => parallel.files));
    for (const file of arriving.flatMap((parallel) => parallel.files)) files.delete(file);
    const earlier = this.notes;
    this.notes = [
      ...staleNotes([...linkings.values()], ({ file }) => this.isShown(file)),
      ...[...files].flatMap((file) => this.lostNodes.notesIn(file)),
    ];
    for (const { file } of [...earlier, ...this.notes]) this.redraw?.(file);
  }
}
