// One file in memory, kept up to date edit by edit. Its text lives in its blocks only.
import path from 'node:path';
import { type Standard, standardOf, validateAcross, validateBlock } from '../../checks/validation/validate';
import type { Sentence } from '../../corpus/sentence';
import { detectTagSet, type TagSet } from '../../corpus/tagsets';
import { formatOrUnread, numbersItsEntries } from '../../formats';
import { HEAD_LENGTH, holdsContent, indexAtOffset, textBetween, textOf } from '../../formats/blocks';
import type { Block, Document, Edit, Format, Problem } from '../../formats/document';
import { decode, type Saved } from '../../formats/encoding';
import { composed } from '../../formats/lines';
import { savedProblems } from '../../formats/saved';
import { readWhole, stampOf } from '../../runtime/folders';
import { requireRoomToRead } from '../../runtime/memory';
import { noteIn, noteOn, type ProblemIn, severityOf } from '../findings/problems';
import type { Configuration } from '../setup/configuration';
import { LoneReturns } from './lone-returns';
import { lengthOf, type TextFile } from './positions';
import { BlockTracker, difference, type Revision } from './revision';

export type ProblemNote = ProblemIn<CorpusFile>;

const idsOf = (blocks: Block[]): string =>
  blocks
    .filter(holdsContent)
    .map(({ sentence }) => `${sentence?.id} ${sentence?.parallelId}`)
    .join('\n');

const isSavedBadly = ({ source }: Block): boolean => source.includes('\r') || composed(source) !== source;

/** Below this many sentences, checks across the file follow every pause in typing. */
const SMALL = 20_000;

export class CorpusFile implements TextFile {
  document: Document;
  /** Rises with every change. */
  version = 0;
  /** The version that the editor gave it, while it is open there. */
  editorVersion?: number;
  /** The state of the file on disk when it was read from there. */
  stamp?: string;
  /** The TreeAligner files that name its nodes, each with the id that it knows the treebank by. Its holder sets this. */
  namedIn = (): { file: CorpusFile; id: string }[] => [];
  readonly loneReturns: LoneReturns;
  private readonly tracker: BlockTracker;
  private standard?: Standard;
  private readonly faults = new Map<Block, ProblemNote[]>();
  /** The blocks with more than hints, which in a sound treebank are few. */
  private readonly faulty = new Set<Block>();
  private across: ProblemNote[] = [];
  private savedFaults: ProblemNote[] = [];
  private unsettled = { across: true, saved: true };
  /** Fixes for the whole file hold offsets, which any edit moves. */
  private hasStaleFixes = false;
  private detectedTagSet?: TagSet;

  constructor(
    readonly path: string,
    text: string,
    public configuration: Configuration,
    public saved?: Saved,
    public tokenize = false,
  ) {
    const format = this.formatOf(text);
    const problemsIn = (blocks: Block[]): Problem[] => {
      const standard = standardOf(
        { format, blocks, entries: blocks.filter(holdsContent), problems: [] },
        configuration,
      );
      return blocks.flatMap((block) => validateBlock(block, standard));
    };
    requireRoomToRead(path, text, format, { problemsIn });
    this.document = format.read(text);
    this.tracker = new BlockTracker(this.blocks);
    this.loneReturns = new LoneReturns(this.blocks);
  }

  static read(file: string, configuration: Configuration, tokenize?: boolean): CorpusFile {
    const stamp = stampOf(file);
    const { text, ...saved } = decode(readWhole(file), file);
    return Object.assign(new CorpusFile(file, text, configuration, saved, tokenize), { stamp });
  }

  private formatOf(text: string): Format {
    return formatOrUnread(this.path, text, { tokenize: this.tokenize, format: this.configuration.formatOf(this.path) });
  }

  get name(): string {
    return path.basename(this.path);
  }

  get format(): Format {
    return this.document.format;
  }

  get blocks(): Block[] {
    return this.document.blocks;
  }

  get entries(): Block[] {
    return this.document.entries;
  }

  get isOpen(): boolean {
    return this.editorVersion !== undefined;
  }

  get isPlainText(): boolean {
    return this.format.name === 'text' || this.format.name === 'raw';
  }

  get isBitext(): boolean {
    return ['bitext', 'tmx', 'giza'].includes(this.format.name);
  }

  get isLinks(): boolean {
    return ['pharaoh', 'naacl', 'treealigner'].includes(this.format.name);
  }

  /** Its blocks say which sentences they belong to, so any edit can reorder them. */
  get numbersItsEntries(): boolean {
    return numbersItsEntries(this.format);
  }

  /** What its labels mean, by the built-in tables and those of twintree.json. */
  get tagSet(): TagSet {
    const sample = (): Sentence[] =>
      this.entries.slice(0, 200).flatMap((block) => block.sentence ?? block.candidates?.[0]?.sentence ?? []);
    return (this.detectedTagSet ??= detectTagSet(sample(), this.configuration.tagSets));
  }

  /** Makes one edit, given in file offsets. */
  edit(edit: Edit): Revision {
    const [first, last] = [indexAtOffset(this.blocks, edit.start), indexAtOffset(this.blocks, edit.end)];
    this.document = this.format.update(this.document, edit);
    const revision = this.follow(this.tracker.follow(this.blocks, first, last));
    this.unsettled.saved ||=
      this.savedFaults.length === 0 ? revision.added.some(isSavedBadly) : this.entries.length < SMALL;
    this.unsettled.across ||= this.entries.length < SMALL || idsOf(revision.removed) !== idsOf(revision.added);
    return revision;
  }

  /** Takes a whole new text, and keeps the blocks that it shares with the old one at either end. */
  replace(text: string): Revision {
    const format = this.formatOf(text);
    if (format === this.format) {
      const edit = difference(textOf(this.document), text);
      return edit.start === edit.end && edit.text === '' ? { removed: [], added: [] } : this.edit(edit);
    }
    this.document = format.read(text);
    this.standard = undefined;
    this.unsettled.saved = true;
    return this.follow(this.tracker.follow(this.blocks));
  }

  /** Reads the file anew if its start now shows another format, as a file that began empty soon does. */
  redetect(): Revision | undefined {
    const head = textBetween(this.blocks, 0, Math.min(HEAD_LENGTH, lengthOf(this)));
    return this.formatOf(head) === this.format ? undefined : this.replace(textOf(this.document));
  }

  savedAs(saved: Saved | undefined): void {
    this.unsettled.saved ||= JSON.stringify(saved) !== JSON.stringify(this.saved);
    this.saved = saved;
  }

  configure(configuration: Configuration): void {
    if (configuration === this.configuration) return;
    this.configuration = configuration;
    this.standard = undefined;
    this.detectedTagSet = undefined;
    this.unsettled.across = true;
  }

  private follow(revision: Revision): Revision {
    this.version++;
    this.loneReturns.follow(revision);
    if (revision.added.length * 2 > this.blocks.length) this.detectedTagSet = undefined;
    const removed = new Set(revision.removed);
    for (const block of removed) if (this.faults.delete(block)) this.faulty.delete(block);
    for (const block of revision.added) this.validate(block);
    const survives = (note: ProblemNote): boolean => !removed.has(note.block);
    this.unsettled.across ||= !this.across.every(survives);
    this.unsettled.saved ||= !this.savedFaults.every(survives);
    this.hasStaleFixes = true;
    this.across = this.across.filter(survives);
    this.savedFaults = this.savedFaults.filter(survives);
    return revision;
  }

  private validate(block: Block): void {
    const problems = this.standard ? validateBlock(block, this.standard) : [];
    if (problems.length === 0) return;
    const notes = problems.map((problem) => noteOn(this, block, problem));
    this.faults.set(block, notes);
    if (notes.some((note) => !['hint', 'off'].includes(severityOf(note)))) this.faulty.add(block);
  }

  /** Brings up to date what depends on the whole file. It follows a pause in typing, never a keystroke. */
  settle(): void {
    const { level, listsFor } = this.configuration;
    const standard = standardOf(this.document, { level, lists: listsFor(this.path) });
    if (JSON.stringify(standard) !== JSON.stringify(this.standard)) {
      this.standard = standard;
      this.unsettled.across = true;
      this.faults.clear();
      this.faulty.clear();
      for (const block of this.blocks) this.validate(block);
    }
    if (this.unsettled.across)
      this.across = validateAcross(this.document, standard).map((problem) => noteIn(this, problem));
    if (this.unsettled.saved) {
      const { encoding = 'utf-8', ...marks } = this.saved ?? {};
      const isClean = encoding === 'utf-8' && !Object.values(marks).some(Boolean) && !this.blocks.some(isSavedBadly);
      const problems = isClean ? [] : savedProblems(textOf(this.document), this.format.name, this.saved);
      this.savedFaults = problems.map((problem) => noteIn(this, problem));
    }
    this.unsettled = { across: false, saved: false };
  }

  /** Settles the file so that the fixes of all its notes can be applied. */
  settleFixes(): void {
    this.unsettled.across ||= this.hasStaleFixes && this.across.length > 0;
    this.unsettled.saved ||= this.hasStaleFixes && this.savedFaults.length > 0;
    this.hasStaleFixes = false;
    this.settle();
  }

  /** The faults of the file by itself. With `hintsIn`, blocks that have only hints count only if they are among those. */
  notes(hintsIn?: readonly Block[]): ProblemNote[] {
    if (!this.standard) this.settle();
    const notes = [...this.savedFaults, ...this.across];
    const blocks = hintsIn
      ? [...this.faulty, ...hintsIn.filter((block) => !this.faulty.has(block))]
      : this.faults.keys();
    for (const block of blocks) for (const note of this.faults.get(block) ?? []) notes.push(note);
    return notes;
  }

  get hasHints(): boolean {
    return this.faults.size > this.faulty.size;
  }

  /** The faults that stand in one block. */
  notesAt(block: Block): ProblemNote[] {
    if (!this.standard) this.settle();
    const wider = [...this.savedFaults, ...this.across].filter((note) => note.block === block);
    return [...(this.faults.get(block) ?? []), ...wider];
  }
}
