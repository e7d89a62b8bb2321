// A corpus in memory: its files, its rows, and what the checks say of each row. The editor and `check` share it.
import type { Analysis } from '../../checks/examination';
import { otherSide, type Side } from '../../corpus/pair';
import { holdsContent, indexAtOffset } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import type { CorpusFile } from '../documents/corpus-file';
import { fitsBackwards, laySection, linkFaults, type LoadedSection } from './given-links';
import type { Note, ProblemNote } from '../findings/notes';
import { filesOf, type Plan } from '../setup/plan';
import type { Revision } from '../documents/revision';
import { entryOf, type Entry, type Layout, type Row, type Verdict } from './units';
import { notesOf, verdictOn } from '../findings/unit-checks';
import type { Review } from '../review/review';
import type { PairView } from './views';

const blocksOf = (row: Row): (Block | undefined)[] => [row.target?.block, row.source?.block, row.given?.block];

const sameIds = (a: Block, b: Block): boolean =>
  a.sentence?.id === b.sentence?.id && a.sentence?.parallelId === b.sentence?.parallelId;

/** Below this many rows, the pairing is looked at again after every pause in typing. */
const SMALL = 3000;
const FEW = 50;
const MOST_EXAMINED_AT_ONCE = 4;

/** The side of a row that translates its sentence in `file`. */
function sideOpposite({ source, target }: Row, file: CorpusFile): Side | undefined {
  if (source?.file === target?.file) return undefined;
  return file === source?.file ? 'target' : file === target?.file ? 'source' : undefined;
}

export class Parallel {
  readonly files: CorpusFile[];
  readonly sections: LoadedSection[];
  analysis?: Analysis;
  /** The decisions that its findings are held to. `holdTo` sets it. */
  review?: Review;
  /** How many sentences have changed since the analysis began. */
  changes = 0;
  /** Verdicts from before an edit stay until `rows` are laid out again. */
  private layouts: Layout[] = [];
  private laid: Row[] = [];
  /** The rows that may have notes. */
  private readonly noted = new Set<Row>();
  private readonly rowsByBlock = new WeakMap<Block, Row[]>();
  /** Sentences have come, gone or been renamed since the rows were laid out. */
  private outOfOrder = true;
  /** Faults of whole files may be out of date. */
  private unsettled = false;
  private readonly lists = new Map<CorpusFile, CorpusFile>();

  constructor(
    readonly plan: Plan,
    load: (path: string) => CorpusFile,
  ) {
    this.files = filesOf(plan).map(load);
    const sections = plan.sections.map(({ source, target, links }) => ({
      source: source.map(load),
      target: target.map(load),
      links: links.map(load),
    }));
    const turn = plan.turnToFit && fitsBackwards(sections[0]);
    this.sections = sections.map((part) => (turn ? { ...part, source: part.target, target: part.source } : part));
    for (const [treebank, list] of Object.entries(plan.nbest ?? {})) this.lists.set(load(treebank), load(list));
  }

  get rows(): Row[] {
    if (this.outOfOrder) this.layOut();
    return this.laid;
  }

  get title(): string {
    const [{ source, target }] = this.sections;
    const names = [...source.slice(0, 1), target[0]].map((file) => file.name).join(' and ');
    return this.sections.length > 1 || target.length > 1 ? `${names}, with others` : names;
  }

  get hasTranslation(): boolean {
    return this.sections.some(({ source, target }) => source.length > 0 || target[0]?.isBitext);
  }

  /** The section that a file belongs to, with its rows. */
  sectionOf(file: CorpusFile): (LoadedSection & Layout) | undefined {
    if (this.outOfOrder) this.layOut();
    const n = this.sections.findIndex(({ source, target, links }) => [source, target, links].flat().includes(file));
    return n < 0 ? undefined : { ...this.sections[n], ...this.layouts[n] };
  }

  /** The files in the same language as this one, itself included. */
  filesLike(file: CorpusFile): CorpusFile[] {
    const side = this.sections.some(({ source }) => source.includes(file)) ? 'source' : 'target';
    const files = this.sections.flatMap((section) => section[side]);
    return files.includes(file) ? files : [file];
  }

  /** The rows that a block takes part in: one, but for TreeAligner's sentences, which may have several partners. */
  rowsAt(block: Block): Row[] {
    if (this.outOfOrder) this.layOut();
    return this.rowsByBlock.get(block) ?? [];
  }

  /** The treebank whose candidate parses an N-best file lists. */
  treebankOf(list: CorpusFile): CorpusFile | undefined {
    return [...this.lists].find(([, other]) => other === list)?.[0];
  }

  candidatesOf({ file, block, sentence }: Entry): PairView['nbest'] {
    const list = this.lists.get(file);
    if (!list) return undefined;
    const idOf = (entry: Block | undefined): string | undefined => entry?.candidates?.[0]?.sentence.id;
    let entry: Block | undefined = list.entries[indexAtOffset(file.entries, block.start)];
    if (sentence.id !== undefined && idOf(entry ?? list.entries[0]) !== undefined && idOf(entry) !== sentence.id) {
      entry = list.entries.find((other) => idOf(other) === sentence.id);
    }
    return { file: list, candidates: entry?.candidates };
  }

  private layOut(): void {
    this.layouts = this.sections.map(laySection);
    const rows = this.layouts.flatMap((layout) => layout.rows);
    const verdicts = rows.map((row) => this.earlierVerdict(row));
    for (const row of this.laid) for (const block of blocksOf(row)) if (block) this.rowsByBlock.delete(block);
    this.noted.clear();
    rows.forEach((row, n) => {
      const verdict = verdicts[n];
      row.verdict = verdict && { ...verdict, notes: verdict.notes.map((note) => ({ ...note, row })) };
      this.index(row);
    });
    this.laid = rows;
    this.outOfOrder = this.unsettled = false;
  }

  private earlierVerdict(row: Row): Verdict | undefined {
    const block = (row.target ?? row.source)?.block;
    const isSame = (old: Row): boolean =>
      old.source?.block === row.source?.block &&
      old.target?.block === row.target?.block &&
      old.given?.block === row.given?.block &&
      JSON.stringify(old.given?.links) === JSON.stringify(row.given?.links);
    return block && this.rowsByBlock.get(block)?.find((old) => old.verdict && isSame(old))?.verdict;
  }

  private index(row: Row): void {
    if (row.faults?.length || row.verdict?.notes.length) this.noted.add(row);
    for (const block of blocksOf(row)) {
      const rows = block && this.rowsByBlock.get(block);
      if (block && !rows?.includes(row)) this.rowsByBlock.set(block, rows ? [...rows, row] : [row]);
    }
  }

  /** Follows an edit, and examines the pair that it touched. */
  revise(file: CorpusFile, revision: Revision): void {
    const [old, fresh] = [revision.removed, revision.added].map((blocks) => blocks.filter(holdsContent));
    const keepsWords =
      old.length === 1 && fresh.length === 1 && old[0].sentence?.words.length === fresh[0].sentence?.words.length;
    const earlier = keepsWords ? this.rowsByBlock.get(old[0])?.[0].verdict : undefined;
    const rows = this.patch(file, revision);
    if (rows.length > MOST_EXAMINED_AT_ONCE) return;
    // The translation's own findings are not sent before a pause in typing, so judging it can wait until then.
    const behind = earlier && rows.length === 1 ? sideOpposite(rows[0], file) : undefined;
    if (behind && earlier?.conflicts[behind]) this.examine(rows[0], { [behind]: earlier.conflicts[behind] }, behind);
    else for (const row of rows) this.judge(row);
  }

  /** Brings the rows in line with an edit, and returns those that it touched. */
  private patch(file: CorpusFile, { removed, added }: Revision): Row[] {
    this.unsettled ||= this.layouts.some(({ notes, by, rows }) => notes.length > 0 || (by && rows.length < SMALL));
    for (const layout of this.layouts) layout.notes = layout.notes.filter((note) => !removed.includes(note.block));
    if (this.treebankOf(file)) {
      for (const row of this.laid) if (row.verdict) row.verdict.basis = undefined;
      return [];
    }
    const [before, after] = [removed.filter(holdsContent), added.filter(holdsContent)];
    const touched = before.flatMap((block) => this.rowsByBlock.get(block) ?? []);
    for (const row of touched) row.verdict = row.faults = undefined;
    this.changes += Math.max(before.length, after.length);
    const keepsOrder = before.length === after.length && before.every((block, n) => sameIds(block, after[n]));
    // Pairing a large corpus anew takes too long for a keystroke, so its rows are patched until typing pauses.
    const canWait = this.laid.length >= SMALL && touched.length > 0 && !file.isLinks && !file.isBitext;
    const isLocal =
      !file.numbersItsEntries && before.length + after.length < FEW && !touched.some((row) => row.given?.nodes);
    this.outOfOrder ||= !isLocal || !(keepsOrder || canWait);
    if (this.outOfOrder) return [];
    this.unsettled ||= !keepsOrder && this.files.length > 1;
    before.forEach((old, n) => this.rowsByBlock.get(old)?.forEach((row) => this.replace(row, file, old, after[n])));
    const side = this.sections.some(({ source }) => source.includes(file)) ? 'source' : 'target';
    const fresh = after.slice(before.length).map((block): Row => ({ [side]: entryOf(file, block) }));
    if (fresh.length) this.laid.splice(this.laid.indexOf(touched[touched.length - 1]) + 1, 0, ...fresh);
    for (const row of fresh) this.index(row);
    return [...touched, ...fresh];
  }

  private replace(row: Row, file: CorpusFile, old: Block, block: Block | undefined): void {
    if (row.source?.block === old) row.source = block && entryOf(file, block, row.source.inTranslation);
    if (row.target?.block === old) row.target = block && entryOf(file, block, row.target.inTranslation);
    if (row.given?.block === old) row.given = block?.links && { ...row.given, block, links: block.links };
    row.faults = linkFaults(row);
    if (row.source ?? row.target) this.index(row);
    else this.laid.splice(this.laid.indexOf(row), 1);
  }

  /** Brings up to date what depends on whole files. It follows a pause in typing, and precedes a command. */
  settle(): void {
    if (this.outOfOrder || this.unsettled) this.layOut();
  }

  isJudged(row: Row): boolean {
    return !this.analysis || (row.verdict?.basis === this.analysis && !row.verdict.behind);
  }

  /** Examines a row, unless its verdict is up to date. With `file`, the verdict on that file's sentence is enough. */
  judge(row: Row, file?: CorpusFile): void {
    if (this.isJudged(row)) return;
    const { basis, behind, conflicts } = row.verdict ?? {};
    if (!behind || basis !== this.analysis) return this.examine(row);
    if (file && sideOpposite(row, file) === behind) return;
    this.examine(row, { [otherSide(behind)]: conflicts?.[otherSide(behind)] });
  }

  private examine(row: Row, kept?: Verdict['conflicts'], behind?: Side): void {
    if (!this.analysis) return;
    row.verdict = { ...verdictOn(this, row, this.analysis, kept), behind };
    if (row.verdict.notes.length) this.noted.add(row);
  }

  /** Reports the same findings under other decisions. Nothing is examined again. */
  holdTo(review: Review): void {
    this.review = review;
    for (const row of this.rows) {
      if (!row.verdict?.findings.length) continue;
      row.verdict = { ...row.verdict, notes: notesOf(this, row, row.verdict.findings) };
      if (row.verdict.notes.length) this.noted.add(row);
    }
  }

  /** What is known of a file so far. It does no new work, so it can follow a keystroke. */
  notesIn(file: CorpusFile): Note[] {
    const notes: Note[] = this.layouts.flatMap((layout): ProblemNote[] => layout.notes.filter((n) => n.file === file));
    for (const { faults, verdict } of this.noted) {
      if (faults) for (const note of faults) if (note.file === file) notes.push(note);
      if (verdict) for (const note of verdict.notes) if (note.file === file) notes.push(note);
    }
    return notes;
  }
}
