// Keeps a corpus's units and their findings in step with its files.
import type { Analysis } from '../../checks/detection/analysis';
import { otherSide, type Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { sameWords } from '../../edit/word-origins';
import { holdsContent, indexAtOffset } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import type { Revision } from '../documents/revision';
import { checkUnit, notesOf } from '../findings/unit-checks';
import type { Review } from '../review/review';
import { filesOf, type Plan } from '../setup/plan';
import { type Entry, entryOf } from './entries';
import { fitsBackwards, holdersOf, isBroken, laySection, linkFaults, stillInStep } from './given-links';
import type { LinkHistory } from './link-history';
import { languageOf } from './plain';
import type { Layout, Linking, LoadedSection, Note, PairView, Parallel, Unit, UnitResult } from './types';
import { pairUnitsOf } from './units';

/** A target's block leads to the unit of the first pair of languages. */
const blocksOf = (unit: Unit): (Block | undefined)[] => [
  unit.within ? undefined : unit.target?.block,
  unit.source?.block,
  unit.given?.block,
];

const withFurther = (units: Unit[]): Unit[] =>
  units.flatMap((unit) => (unit.further ? pairUnitsOf(unit).filter((each) => each !== undefined) : unit));

const isSame = (old: Unit | undefined, unit: Unit | undefined): boolean =>
  old?.source?.block === unit?.source?.block &&
  old?.target?.block === unit?.target?.block &&
  old?.given?.block === unit?.given?.block &&
  old?.given?.misread === unit?.given?.misread &&
  (old?.given?.links === unit?.given?.links ||
    JSON.stringify(old?.given?.links) === JSON.stringify(unit?.given?.links)) &&
  (unit?.further ?? []).every((each, n) => isSame(old?.further?.[n], each));

/** The files of each language: the target's, the source's and those of further translations. */
const languagesIn = ({ source, target, further = [] }: LoadedSection): CorpusFile[][] => [
  target,
  source,
  ...further.map((other) => other.source),
];

const sameIds = (a: Block, b: Block): boolean =>
  a.sentence?.id === b.sentence?.id && a.sentence?.parallelId === b.sentence?.parallelId;

/** Below this many units, the pairing is looked at again after every pause in typing. */
const SMALL = 3000;
const FEW = 50;
const MOST_CHECKED_AT_ONCE = 4;

/** The side of a unit that translates its sentence in `file`. */
function sideOpposite({ source, target }: Unit, file: CorpusFile): Side | undefined {
  if (source?.file === target?.file) return undefined;
  return file === source?.file ? 'target' : file === target?.file ? 'source' : undefined;
}

export class LoadedParallel implements Parallel {
  readonly files: CorpusFile[];
  readonly sections: LoadedSection[];
  analysis?: Analysis;
  review?: Review;
  changes = 0;
  /** Results from before an edit stay until `units` are laid out again. */
  private layouts: Layout[] = [];
  private laid: Unit[] = [];
  /** The units that may have notes. */
  private readonly noted = new Set<Unit>();
  private readonly unitsByBlock = new WeakMap<Block, Unit[]>();
  /** Sentences have come, gone or been renamed since the units were laid out. */
  private outOfOrder = true;
  /** Faults of whole files may be out of date. */
  private unsettled = false;
  /** The units whose words or links have changed since then, which are matched again once typing pauses. */
  private readonly relinked = new Set<Unit>();
  private readonly lists = new Map<CorpusFile, CorpusFile>();
  private readonly hasFurther: boolean;

  constructor(
    readonly plan: Plan,
    load: (path: string) => CorpusFile,
    private readonly historyOf?: (section: LoadedSection) => LinkHistory,
  ) {
    this.files = filesOf(plan).map(load);
    const sections = plan.sections.map(({ source, target, links, further }) => ({
      source: source.map(load),
      target: target.map(load),
      links: links.map(load),
      further: further?.map((other) => ({ source: other.source.map(load), links: other.links.map(load) })),
    }));
    this.hasFurther = sections.some(({ further }) => further?.length);
    if (this.hasFurther && sections.some((section) => languagesIn(section).some((files) => files.length === 0)))
      throw new Refusal('Further translations need a source beside the target, and a file each.');
    const turn = plan.turnToFit && !this.hasFurther && fitsBackwards(sections[0]);
    this.sections = sections.map((part) => (turn ? { ...part, source: part.target, target: part.source } : part));
    for (const [treebank, list] of Object.entries(plan.nbest ?? {})) this.lists.set(load(treebank), load(list));
  }

  get units(): Unit[] {
    if (this.outOfOrder) this.layOut();
    return this.laid;
  }

  get linkings(): Linking[] {
    if (this.outOfOrder) this.layOut();
    return this.layouts.flatMap(({ linking }) => linking ?? []);
  }

  get title(): string {
    const [{ source, target }] = this.sections;
    const names = [...source.slice(0, 1), target[0]].map((file) => file.name).join(' and ');
    return this.sections.length > 1 || this.hasFurther || target.length > 1 ? `${names}, with others` : names;
  }

  get hasTranslation(): boolean {
    return this.sections.some(({ source, target }) => source.length > 0 || target[0]?.isBitext);
  }

  sectionOf(file: CorpusFile): (LoadedSection & Layout) | undefined {
    if (this.outOfOrder) this.layOut();
    const n = this.sections.findIndex((section) =>
      [section, ...(section.further ?? [])].some(({ source, links }) =>
        [source, section.target, links].flat().includes(file),
      ),
    );
    return n < 0 ? undefined : { ...this.sections[n], ...this.layouts[n] };
  }

  filesLike(file: CorpusFile): CorpusFile[] {
    const sections = this.sections.map(languagesIn);
    const language = Math.max(...sections.map((languages) => languages.findLastIndex((files) => files.includes(file))));
    return language < 0 ? [file] : sections.flatMap((languages) => languages[language] ?? []);
  }

  unitsAt(block: Block): Unit[] {
    if (this.outOfOrder) this.layOut();
    return this.unitsByBlock.get(block) ?? [];
  }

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
    this.layouts = this.sections.map((section) => {
      const hasLines = holdersOf(section).some((file) => file.format.name !== 'treealigner');
      return laySection(section, hasLines ? this.historyOf?.(section) : undefined);
    });
    const units = this.layouts.flatMap((layout) => layout.units);
    const all = withFurther(units);
    const results = all.map((unit) => this.earlierResult(unit));
    for (const unit of withFurther(this.laid))
      for (const block of blocksOf(unit)) if (block) this.unitsByBlock.delete(block);
    this.noted.clear();
    this.relinked.clear();
    all.forEach((unit, n) => {
      const result = results[n];
      unit.result = result && { ...result, notes: result.notes.map((note) => ({ ...note, unit })) };
      this.index(unit);
    });
    this.laid = units;
    this.outOfOrder = this.unsettled = false;
  }

  private earlierResult(unit: Unit): UnitResult | undefined {
    const block = blocksOf(unit).find(Boolean);
    return block && this.unitsByBlock.get(block)?.find((old) => old.result && isSame(old, unit))?.result;
  }

  private index(unit: Unit): void {
    if (unit.faults?.length || unit.result?.notes.length) this.noted.add(unit);
    for (const block of blocksOf(unit)) {
      const units = block && this.unitsByBlock.get(block);
      if (block && !units?.includes(unit)) this.unitsByBlock.set(block, units ? [...units, unit] : [unit]);
    }
  }

  revise(file: CorpusFile, revision: Revision): void {
    const [old, fresh] = [revision.removed, revision.added].map((blocks) => blocks.filter(holdsContent));
    const keepsWords =
      old.length === 1 && fresh.length === 1 && old[0].sentence?.words.length === fresh[0].sentence?.words.length;
    const earlier = keepsWords ? this.unitsByBlock.get(old[0])?.[0].result : undefined;
    const units = this.patch(file, revision);
    if (units.length > MOST_CHECKED_AT_ONCE) return;
    // The translation's own findings are not sent before a pause in typing, so checking it can wait until then.
    const behind = earlier && units.length === 1 ? sideOpposite(units[0], file) : undefined;
    if (behind && earlier && this.analysis?.models[languageOf(behind)]) this.recheck(units[0], earlier, behind, behind);
    else for (const unit of units) this.check(unit);
  }

  /** Brings the units in line with an edit, and returns those that it touched. */
  private patch(file: CorpusFile, { removed, added }: Revision): Unit[] {
    this.unsettled ||= this.layouts.some(({ notes, by, units }) => notes.length > 0 || (by && units.length < SMALL));
    for (const layout of this.layouts) layout.notes = layout.notes.filter((note) => !removed.includes(note.block));
    if (this.treebankOf(file)) {
      for (const unit of this.laid) if (unit.result) unit.result.basis = undefined;
      return [];
    }
    const [before, after] = [removed.filter(holdsContent), added.filter(holdsContent)];
    const touched = before.flatMap((block) => this.unitsByBlock.get(block) ?? []);
    for (const unit of touched) unit.result = unit.faults = undefined;
    this.changes += Math.max(before.length, after.length);
    const keepsOrder = before.length === after.length && before.every((block, n) => sameIds(block, after[n]));
    // Pairing a large corpus anew takes too long for a keystroke, so its units are patched until typing pauses.
    const canWait = this.laid.length >= SMALL && touched.length > 0 && !file.isLinks && !file.isBitext;
    const isLocal =
      !this.hasFurther &&
      !file.numbersItsEntries &&
      before.length + after.length < FEW &&
      !touched.some((unit) => unit.given?.nodes);
    this.outOfOrder ||= !isLocal || !(keepsOrder || canWait);
    if (this.outOfOrder) return [];
    this.unsettled ||= !keepsOrder && this.files.length > 1;
    before.forEach((old, n) => this.unitsByBlock.get(old)?.forEach((unit) => this.replace(unit, file, old, after[n])));
    const side = this.sections.some(({ source }) => source.includes(file)) ? 'source' : 'target';
    const fresh = after.slice(before.length).map((block): Unit => ({ [side]: entryOf(file, block) }));
    if (fresh.length) this.laid.splice(this.laid.indexOf(touched[touched.length - 1]) + 1, 0, ...fresh);
    for (const unit of fresh) this.index(unit);
    return [...touched, ...fresh];
  }

  private replace(unit: Unit, file: CorpusFile, old: Block, block: Block | undefined): void {
    const keepsWords = sameWords(old.sentence, block?.sentence) && sameWords(old.translation, block?.translation);
    if (unit.given && !keepsWords && this.historyOf) unit.reworded = true;
    if (unit.given && (!keepsWords || old.links || unit.given.misread || isBroken(old))) this.relinked.add(unit);
    if (unit.source?.block === old) unit.source = block && entryOf(file, block, unit.source.inTranslation);
    if (unit.target?.block === old) unit.target = block && entryOf(file, block, unit.target.inTranslation);
    if (unit.given?.block === old) unit.given = block?.links && { ...unit.given, block, links: block.links };
    unit.faults = linkFaults(unit);
    if (unit.source ?? unit.target) this.index(unit);
    else this.laid.splice(this.laid.indexOf(unit), 1);
  }

  settle(anew = false): void {
    if (anew || this.outOfOrder || this.unsettled || !this.relink()) this.layOut();
  }

  /** Takes in the changed words and links without a new layout, and says whether that was possible. */
  private relink(): boolean {
    if (this.relinked.size === 0) return true;
    const linkings = this.layouts.map(({ linking }) => linking && stillInStep(linking));
    if (this.laid.length < SMALL || this.layouts.some(({ linking }, n) => linking && !linkings[n])) return false;
    this.layouts.forEach((layout, n) => (layout.linking = linkings[n]));
    for (const unit of this.relinked) {
      unit.reworded = false;
      unit.faults = linkFaults(unit);
      this.index(unit);
    }
    this.relinked.clear();
    return true;
  }

  isChecked(unit: Unit): boolean {
    const { result } = unit.within?.unit ?? unit;
    return !this.analysis || (result?.basis === this.analysis && !result.behind);
  }

  check(unit: Unit, file?: CorpusFile): void {
    if (unit.within) return this.check(unit.within.unit);
    if (this.isChecked(unit)) return;
    const { result } = unit;
    if (!result?.behind || result.basis !== this.analysis) return this.recheck(unit);
    if (file && sideOpposite(unit, file) === result.behind) return;
    this.recheck(unit, result, otherSide(result.behind));
  }

  /** The findings on the side that is `kept` are taken from the `earlier` result. */
  private recheck(unit: Unit, earlier?: UnitResult, kept?: Side, behind?: Side): void {
    if (!this.analysis) return;
    const known = earlier?.byLanguage.map((findings, n) => (kept && n === languageOf(kept) ? findings : undefined));
    checkUnit(this, unit, this.analysis, known, behind);
    for (const each of withFurther([unit])) if (each.result?.notes.length) this.noted.add(each);
  }

  holdTo(review: Review): void {
    this.review = review;
    for (const unit of withFurther(this.units)) {
      if (!unit.result?.findings.length) continue;
      unit.result = { ...unit.result, notes: notesOf(this, unit, unit.result.findings) };
      if (unit.result.notes.length) this.noted.add(unit);
    }
  }

  notesIn(file: CorpusFile): Note[] {
    const notes: Note[] = this.layouts.flatMap((layout): ProblemNote[] => layout.notes.filter((n) => n.file === file));
    for (const { faults, result } of this.noted) {
      if (faults) for (const note of faults) if (note.file === file) notes.push(note);
      if (result) for (const note of result.notes) if (note.file === file) notes.push(note);
    }
    return notes;
  }
}
