// A corpus in memory, its units and their findings. They refer to each other, so they are declared together.
import type { Analysis } from '../../checks/detection/analysis';
import type { Finding } from '../../checks/finding';
import type { Alignment, Side } from '../../corpus/pair';
import type { Candidate } from '../../corpus/sentence';
import type { Block } from '../../formats/document';
import type { PairedBy } from '../../methods/align/sentence-pairing';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import type { Revision } from '../documents/revision';
import type { Anchor } from '../findings/problems';
import type { Review } from '../review/review';
import type { Plan } from '../setup/plan';
import type { Entry, EntryPair } from './entries';
import type { Drift, LinkHistory } from './link-history';

/** A sentence with its translations. `source`, `target` and `given` are its view of one pair of languages. */
export interface Unit extends EntryPair {
  /** The same target with each further translation that has it. */
  further?: (Unit | undefined)[];
  /** Of one of those: the unit that it belongs to, and the index of its pair of languages, which is 1 or more. */
  within?: { unit: Unit; pair: number };
  /** Its sentences stand on different lines, so a link file's line is not about them. */
  slipped?: boolean;
  /** Its words have changed since the units were laid out, so its links may be about to follow. */
  reworded?: boolean;
  /** Links that name no word, or are repeated. */
  faults?: ProblemNote[];
  result?: UnitResult;
}

/** What the detectors say of a unit. */
export interface UnitResult {
  /** The analysis that it was reached with. */
  basis: object | undefined;
  /** A side whose findings date from before its translation was edited. */
  behind?: Side;
  alignment?: Alignment;
  /** The findings on each language's sentence as the analysis gave them, to be kept while only another is checked. */
  byLanguage: Finding[][];
  findings: Finding[];
  notes: FindingNote[];
}

export interface FindingNote extends Anchor<CorpusFile> {
  finding: Finding;
  parallel: Parallel;
  unit: Unit;
  problem?: undefined;
}

/** Everything that is reported: faults in the text, and the detectors' findings. */
export type Note = ProblemNote | FindingNote;

export interface LoadedSection {
  source: CorpusFile[];
  target: CorpusFile[];
  links: CorpusFile[];
  further?: { source: CorpusFile[]; links: CorpusFile[] }[];
}

/** Whatever holds one pair's links. */
export interface Line {
  file: CorpusFile;
  block: Block;
}

/** A section's lines of links, and the units that they should stand beside one by one. */
export interface Linking {
  files: CorpusFile[];
  lines: Line[];
  units: Unit[];
  /** Where they do not, or where a line was made for other words. */
  drifts: Drift[];
  /** Only an editor keeps one. */
  history?: LinkHistory;
  /** Adds the files as they stand to the history, unless nothing can be said of them. */
  remember?(): void;
}

export interface Layout {
  linking?: Linking;
  units: Unit[];
  by?: PairedBy | 'node links';
  /** Faults of the pairing, or of a link file as a whole. */
  notes: ProblemNote[];
}

/** A corpus's files, its units, and what the detectors say of each unit. The editor and `check` share it. */
export interface Parallel {
  readonly plan: Plan;
  readonly files: CorpusFile[];
  readonly sections: LoadedSection[];
  readonly units: Unit[];
  readonly linkings: Linking[];
  readonly title: string;
  readonly hasTranslation: boolean;
  analysis?: Analysis;
  /** The decisions that its findings are held to. `holdTo` sets it. */
  review?: Review;
  /** How many sentences have changed since the analysis began. */
  changes: number;
  /** The section that a file belongs to, with its units. */
  sectionOf(file: CorpusFile): (LoadedSection & Layout) | undefined;
  /** The files in the same language as this one, itself included. */
  filesLike(file: CorpusFile): CorpusFile[];
  /** The units that a block takes part in: one, but for TreeAligner's sentences, which may have several partners. */
  unitsAt(block: Block): Unit[];
  /** The treebank whose candidate parses an N-best file lists. */
  treebankOf(list: CorpusFile): CorpusFile | undefined;
  candidatesOf(entry: Entry): PairView['nbest'];
  /** Follows an edit, and checks the unit that it touched. */
  revise(file: CorpusFile, revision: Revision): void;
  /** Brings up to date what depends on whole files. It follows a pause in typing, and precedes a command.
   * With `anew`, the links are matched with their pairs again although no file has changed. */
  settle(anew?: boolean): void;
  isChecked(unit: Unit): boolean;
  /** Checks a unit, unless its result is up to date. With `file`, the findings on that file's sentence are enough. */
  check(unit: Unit, file?: CorpusFile): void;
  /** Reports the same findings under other decisions. Nothing is checked again. */
  holdTo(review: Review): void;
  /** What is known of a file so far. It does no new work, so it can follow a keystroke. */
  notesIn(file: CorpusFile): Note[];
}

/** A unit as it looks from one side of one pair of languages. */
export interface PairView {
  parallel: Parallel;
  unit: Unit;
  /** Which side of the unit `target` really is. */
  side: Side;
  /** The sentence at hand. */
  target: Entry;
  /** Its translation. */
  source?: Entry;
  /** From `source` to `target`: a link file's links, or else the aligner's. Missing until there are any. */
  alignment?: Alignment;
  /** The aligner's own output, whatever a link file says. */
  aligned?: Alignment;
  /** The sentence's candidate parses, when an N-best list lies beside its file. */
  nbest?: { file: CorpusFile; candidates: Candidate[] | undefined };
}
