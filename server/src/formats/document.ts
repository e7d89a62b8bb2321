// A file as it was read: a run of blocks that together are its text, byte for byte.
// Positions inside a block are relative to it, so an edit re-reads one block and only shifts the later ones.
import type { Change, Place } from '../corpus/change';
import type { Link } from '../corpus/pair';
import type { Candidate, Sentence } from '../corpus/sentence';

/** UTF-16 offsets, the end excluded. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface TextFix {
  title: string;
  edits: Edit[];
  /** The only sensible repair, so that it may be applied unseen. */
  certain?: boolean;
}

/** A fault in the text. Its offsets are relative to whatever holds it: a block, or the document. */
export interface Problem {
  code: string;
  severity: Severity;
  message: string;
  span: Span;
  related?: { span: Span; message: string }[];
  fixes?: TextFix[];
}

/** What one block holds. Between sentences, such as in an XML header, it is nothing. */
export interface Content {
  /** A treebank's or text's sentence, or the source side of a bitext. */
  sentence?: Sentence;
  /** The target side of a bitext. */
  translation?: Sentence;
  links?: Link[];
  candidates?: Candidate[];
}

export interface Block extends Content {
  /** Where the block starts in the file: its offset, and its line from 0. */
  start: number;
  line: number;
  /** Its text, with the separator that ends it. */
  source: string;
  problems: Problem[];
}

export type FormatName =
  | 'conllu'
  | 'conllu-plus'
  | 'conllx'
  | 'brackets'
  | 'nbest'
  | 'tiger'
  | 'negra'
  | 'iob'
  | 'text'
  | 'raw'
  | 'bitext'
  | 'tmx'
  | 'pharaoh'
  | 'giza'
  | 'naacl'
  | 'treealigner';

export interface Document {
  format: Format;
  blocks: Block[];
  /** The blocks that hold content, in order: entry n is sentence n, pair n, list n or pair n's links. */
  entries: Block[];
  /** Faults of the file as a whole, such as its line ends. */
  problems: Problem[];
}

/** Where some entries stand in a file that is written piece by piece. */
export interface Batch {
  /** How many come before them. */
  first: number;
  isLast: boolean;
}

export const WHOLE: Batch = { first: 0, isLast: true };

/** Everything that the engine asks of a file format. Offsets are relative to the block that is passed. */
export interface Format {
  name: FormatName;
  /** It stands for a kind of file that is not read, and finds no sentences. `cause` follows the file's name. */
  unread?: { cause: string; isCorpus: boolean };
  /** Never throws: what cannot be understood becomes a problem. */
  read(text: string): Document;
  /** The blocks of a part of a file, for reading it piece by piece. `head` is the start of the file. */
  readPart(text: string, head: string): Block[];
  /** Sets what no single block shows: the document's `problems`, and its `entries` where blocks say their own number. */
  review?(document: Document): void;
  /**
   * The document after one edit, given in file offsets. Blocks that the edit does not touch stay the same objects,
   * moved to their new positions, so callers can cache by block. The old document must not be used again.
   */
  update(document: Document, edit: Edit): Document;
  /** The text of a new file with this content, or of one batch of it. */
  write(entries: Content[], batch?: Batch): string;
  /** Where a place stands in the text. `inTranslation` picks the target side of a bitext. */
  locate(block: Block, place: Place, inTranslation?: boolean): Span;
  /** What stands at an offset. */
  placeAt(block: Block, offset: number): Place & { inTranslation?: boolean };
  /** The smallest edits that make these changes, or undefined if the format cannot hold one of them. */
  edit(block: Block, changes: Change[]): Edit[] | undefined;
}
