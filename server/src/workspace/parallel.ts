// A corpus in memory: its files, its rows, and what the checks say of each row. The editor and `check` share it.
import type { Row as PlainRow } from '../checks/conflicts';
import type { Finding } from '../checks/finding';
import type { Depth } from '../checks/ranking/judge';
import type { Side } from '../corpus/pair';
import { holdsContent, indexAtOffset } from '../formats/blocks';
import type { Block } from '../formats/document';
import { sameLink } from '../formats/links/pharaoh';
import { examine, type Analysis } from './analysis';
import type { CorpusFile, Revision } from './corpus-file';
import { fitsBackwards, laySection, linkFaults, usableLinks, type LoadedSection } from './given-links';
import type { Note, ProblemNote } from './notes';
import { PAIR_CHECKS } from './pair-checks';
import { filesOf, type Plan } from './plan';
import { holderOf } from './reports';
import { entryOf, likeliestRow, type Entry, type Layout, type Row, type Verdict } from './rows';
import { turnFinding, viewOf, type PairView } from './views';

/** A row as the analysis takes it. */
export const plainRow = (row: Row): PlainRow => ({
  source: row.source?.sentence,
  target: row.target?.sentence,
  links: usableLinks(row),
});

const blocksOf = (row: Row): (Block | undefined)[] => [row.target?.block, row.source?.block, row.given?.block];

const sameIds = (a: Block, b: Block): boolean =>
  a.sentence?.id === b.sentence?.id && a.sentence?.parallelId === b.sentence?.parallelId;

/** Below this many rows, the pairing is looked at again after every pause in typing. */
const SMALL = 3000;

export class Parallel {
  readonly files: CorpusFile[];
  readonly sections: LoadedSection[];
  analysis?: Analysis;
  depth?: Depth;
  /** How many sentences have changed since the analysis began. */
  changes = 0;
  /** Verdicts from before an edit stay until `rows` are laid out again. */
  private layouts: Layout[] = [];
  private laid: Row[] = [];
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
      JSON.stringify(old.given?.links) === JSON.stringify(row.given?.links);
    return block && this.rowsByBlock.get(block)?.find((old) => old.verdict && isSame(old))?.verdict;
  }

  private index(row: Row): void {
    for (const block of blocksOf(row)) {
      const rows = block && this.rowsByBlock.get(block);
      if (block && !rows?.includes(row)) this.rowsByBlock.set(block, rows ? [...rows, row] : [row]);
    }
  }

  /** Follows an edit, and returns the rows that it touched. Only a change in the order of sentences costs more. */
  revise(file: CorpusFile, { removed, added }: Revision): Row[] {
    this.unsettled ||= this.layouts.some(({ notes, by, rows }) => notes.length > 0 || (by && rows.length < SMALL));
    for (const layout of this.layouts) layout.notes = layout.notes.filter((note) => !removed.includes(note.block));
    if (this.treebankOf(file)) {
      for (const row of this.laid) if (row.verdict) row.verdict.basis = undefined;
      return [];
    }
    const [before, after] = [removed.filter(holdsContent), added.filter(holdsContent)];
    const touched = before.map((block) => this.rowsByBlock.get(block) ?? []);
    for (const row of touched.flat()) row.verdict = row.faults = undefined;
    this.changes += Math.max(before.length, after.length);
    const inPlace =
      !file.numbersItsEntries &&
      before.length < SMALL &&
      !touched.flat().some((row) => row.given?.nodes) &&
      before.length === after.length &&
      (this.files.length === 1 || before.every((block, n) => sameIds(block, after[n])));
    if (!inPlace) this.outOfOrder = true;
    if (this.outOfOrder) return [];
    touched.forEach((rows, n) => rows.forEach((row) => this.replace(row, file, before[n], after[n])));
    return touched.flat();
  }

  private replace(row: Row, file: CorpusFile, old: Block, block: Block): void {
    if (row.source?.block === old) row.source = entryOf(file, block, row.source.inTranslation);
    if (row.target?.block === old) row.target = entryOf(file, block, row.target.inTranslation);
    if (row.given?.block === old) row.given = block.links && { ...row.given, block, links: block.links };
    row.faults = linkFaults(row);
    this.index(row);
  }

  /** Brings up to date what depends on whole files. It follows a pause in typing. */
  settle(): void {
    if (this.outOfOrder || this.unsettled) this.layOut();
  }

  isJudged(row: Row): boolean {
    return !this.analysis || row.verdict?.basis === this.analysis;
  }

  /** Examines a row, unless its verdict is up to date. */
  judge(row: Row): void {
    if (!this.analysis || this.isJudged(row)) return;
    const { alignment, findings: examined } = examine(this.analysis, plainRow(row));
    const sides: Side[] = this.plan.trust === 'source' ? ['target'] : ['target', 'source'];
    const further = sides.flatMap((side): Finding[] => {
      const view = viewOf(this, row, side, alignment);
      const found = view ? PAIR_CHECKS.flatMap((check) => check(view)) : [];
      return side === 'source' ? found.map(turnFinding) : found;
    });
    const findings = [...examined, ...further].filter((finding) => this.speaksFor(row, finding));
    const notes = findings.flatMap((finding) => {
      const holder = holderOf(row, finding.at);
      const { code, severity } = finding;
      return holder ? { file: holder.file, block: holder.block, code, severity, finding, parallel: this, row } : [];
    });
    row.verdict = { basis: this.analysis, alignment, findings, notes };
  }

  /** A sentence with several partners is judged word by word, each word in the row that links it. */
  private speaksFor(row: Row, { at }: Finding): boolean {
    if (!row.given?.nodes?.isPart) return true;
    if (at.in === 'links') return at.link !== undefined && row.given.links.some((link) => sameLink(at.link, link));
    const block = row[at.in]?.block;
    return at.word !== undefined && block !== undefined && likeliestRow(this.rowsAt(block), block, at.word) === row;
  }

  /** What is known of a file so far. It does no new work, so it can follow a keystroke. */
  notesIn(file: CorpusFile): Note[] {
    const notes: Note[] = this.layouts.flatMap((layout): ProblemNote[] => layout.notes.filter((n) => n.file === file));
    for (const { faults, verdict } of this.laid) {
      if (faults) for (const note of faults) if (note.file === file) notes.push(note);
      if (verdict) for (const note of verdict.notes) if (note.file === file) notes.push(note);
    }
    return notes;
  }
}
