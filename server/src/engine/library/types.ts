// The data that the library takes and gives. Released names keep their meaning, so add to them and change none.
import type { Change } from '../../corpus/change';
import type { Explanation } from '../../corpus/explanation';
import type { Link } from '../../corpus/pair';
import type { Progress } from '../../corpus/progress';
import type { Restructuring } from '../../corpus/restructuring';
import type { Sentence } from '../../corpus/sentence';
import type { FormatName, Severity } from '../../formats/document';

export interface ReadOptions {
  /** A file of word links from the first source to the target. Without one, the words are aligned. */
  links?: string;
  /** A file of candidate parses of the target's sentences. */
  nbest?: string;
  /** More line-parallel text for the aligner. */
  bitext?: [source: string, target: string][];
  /** Question only the target and the links. */
  trust?: 'source';
  /** Hold any CoNLL-U file to UD's rules at this level. */
  level?: 1 | 2 | 3;
  /** The format of the files that are named, whatever they look like. */
  from?: FormatName;
  /** Tokenise plain text instead of splitting it at spaces. */
  tokenize?: boolean;
  /** The files do not translate each other: each stands by itself. */
  each?: boolean;
  /** A twintree.json to use instead of the nearest, or `false` for none. */
  config?: string | false;
  /** Told of whatever was guessed or left out. */
  warn?(message: string): void;
}

/** One file of a corpus, as it stands after the edits so far. */
export interface Document {
  /** As it was given to `read`. */
  readonly file: string;
  readonly format: FormatName;
  readonly text: string;
  /** Of a bitext, the source side. A link file has none. */
  readonly sentences: readonly Sentence[];
  /** The target side of a bitext. */
  readonly translations: readonly Sentence[];
  /** For each pair, the links that this file lists. */
  readonly links: readonly (readonly Link[])[];
}

/** Files that belong together, in memory. Only `read` makes one. */
export interface Corpus {
  /** With one source: the source, the target, the links and the N-best list, in that order. Files that had to follow an edit come last. */
  readonly documents: readonly Document[];
}

export interface CheckOptions {
  /** Run the statistical checks on a file that has no translation too. */
  mine?: boolean;
  /** A file of review's decisions to use instead of the nearest twintree.decisions, or `false` for none. */
  decisions?: string | false;
  /** Give each statistical finding its `explanation`. */
  explain?: boolean;
  progress?: Progress;
  signal?: AbortSignal;
}

/** Lines and columns count from 1, and the end is excluded. */
export interface TextRange {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** An entry of `twintree check --format json`. */
export interface CheckFinding extends TextRange {
  code: string;
  severity: Severity;
  message: string;
  /** For a statistical finding, the chance that the annotation is wrong. */
  confidence?: number;
  /** The preferred fix as a cell's new value. A head counts from 1 here. */
  suggestion?: { field: string; value: string; deprel?: string };
  /** The same for findings with one cause. */
  pattern?: string;
  /** The titles of its fixes, the preferred one first. */
  fixes?: string[];
  related?: (TextRange & { message: string })[];
  explanation?: Explanation;
}

export interface CheckResult {
  files: { file: string; format: FormatName; sentences: number; words: number }[];
  /** File by file, in the order of the text. */
  findings: CheckFinding[];
}

export interface SentenceAddress {
  /** One of the corpus's documents. The default is the target. */
  file?: string;
  /** Its place in that file, from 0. */
  sentence: number;
}

export type CorpusEdit =
  /** Changes to annotation, or to links, which run from the source to the target. */
  | (SentenceAddress & { changes: Change[] })
  /** A change to words or sentences, which links and translations follow. */
  | (SentenceAddress & Restructuring)
  /** The preferred fixes of findings from the last `check`. */
  | { accept: readonly CheckFinding[] };

export interface EditResult {
  /** The files whose text has changed. */
  changed: string[];
  /** The findings that have no fix, or whose fix does not go together with an earlier one. */
  skipped: CheckFinding[];
  /** What could not follow the change, if anything, in whole sentences. */
  leftOut?: string[];
}
