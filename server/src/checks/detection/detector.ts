// What a detector is. `detectors.ts` lists them, and everything else loops over that list.
import type { Place, WordField } from '../../corpus/change';
import type { Link } from '../../corpus/pair';
import type { Progress } from '../../corpus/progress';
import type { Sentence, Word } from '../../corpus/sentence';
import type { TagSet } from '../../corpus/tagsets';
import type { Network } from '../../learn/network';
import type { Count, CountTable } from '../../learn/count-table';
import type { AlignmentModel } from '../../methods/align/aligner';
import type { Ranking } from '../../methods/rerank/rerank';
import type { Finding, Rule } from '../finding';
import type { Candidates, InputList, Posterior } from './candidates';
import type { AlignmentProfile, LinkedPair } from './links/profile';
import type { LabelNoise, NoiseModel } from './noise';
import type { Scheme } from './scheme';
import type { AnnotatedSentence, IndexedSentence, StrongLink } from './sentence';

/** Findings call the sentence at hand `target` and a translation `source`. A detector has the members that it needs. */
export interface Detector {
  rules: Rule[];
  /** The code under which it may report one disagreement on both sides of a pair. Only the likelier is shown. */
  conflictCode?: string;
  /** For each pair of sentences, first. A warning on a sentence keeps the pair's links from the other detectors. */
  inPair?(aligner: Aligner, pair: LinkedPair): Finding[];
  /** A model of one column, which is learned from the corpus and run on each sentence. */
  column?: Column;
  /** For each sentence, after the columns. */
  inSentence?(context: SentenceContext): Finding[];
  /** For what the analysis does not hold. It runs on a keystroke and is not cached, so it takes milliseconds. */
  inOpenFiles?(context: OpenContext): Finding[];
  /**
   * What a finding questions, as decisions and baselines store it, so the names must never change.
   * By default, the column that the finding stands on and its value.
   */
  subject?(at: Place, sentence: Sentence, names: Names): { aspect: string; value: string };
}

/** Names that outlive edits elsewhere in the sentence. */
export interface Names {
  word(word: number | undefined): string;
  place(at: Place): string | undefined;
  /** Digests of the sentence's tree, and of its words with their translation. */
  tree(): string;
  pair(): string;
}

export interface Aligner {
  model: AlignmentModel;
  profile: AlignmentProfile;
}

/** What one language of a corpus usually does. Each column has its inventory here, and its counts in the one table. */
export interface Counts {
  table: CountTable;
  words: number;
  inventories: Record<string, unknown>;
}

/** What a column's model knows of a sentence. The counts and the fold's model hold nothing of that sentence. */
export interface Evidence<Inventory = unknown, Model = unknown> {
  sentence: IndexedSentence;
  counts: Counts;
  inventory: Inventory;
  noise: LabelNoise;
  /** Missing in a quick analysis. */
  outOfFold?: Model;
  /** Those of the columns that come earlier in the list, by key. */
  earlier: Record<string, Posteriors>;
}

/** One for each word, unless its column is empty. */
export type Posteriors<Value = unknown> = (Posterior<Value> | undefined)[];

export interface Prediction<Value = unknown, Inventory = unknown> extends Evidence<Inventory> {
  scheme: Scheme;
  network: Network;
  posteriors: Posteriors<Value>;
}

/** A network ranks candidates for each word's value, and the chance that the present one is wrong is the confidence. */
export interface Column<Value = unknown, Inventory = unknown, Model = unknown> {
  /** Its name in the weights file. */
  key: string;
  field: WordField;
  /** Columns to keep in sentences and translations, beyond those that `scheme.ts` always keeps. */
  alsoReads?: Exclude<WordField, 'head'>[];
  inputs: InputList<string>;
  /** Passes over the training examples when the network is fitted. */
  epochs: number;
  noise: NoiseModel<Inventory>;
  /** What has to be known of the whole corpus before counting, such as its labels. Plain data. */
  inventory(sentences: AnnotatedSentence[], scheme: Scheme): Inventory;
  count(sentence: IndexedSentence, count: Count, inventory: Inventory): void;
  candidates(evidence: Evidence<Inventory, Model>): (Candidates<Value> | undefined)[];
  findings(prediction: Prediction<Value, Inventory>): Finding[];
  /** For a full analysis: a model for each cross-validation fold. */
  folds?: {
    /** What the models should learn for a word, given what the counts make of it. */
    relabel(word: Word, posterior: Posterior<Value> | undefined): Partial<Word>;
    train(sentences: AnnotatedSentence[], progress: Progress): Model | undefined;
  };
}

/** A translation as its file has it. Links run from it to the sentence at hand. */
export interface AlignedTranslation {
  pair: number;
  sentence: Sentence;
  scheme: Scheme;
  /** The user's links, or else the aligner's. */
  links: Link[];
  posteriors: StrongLink[];
  /** `links` are the user's. */
  given: boolean;
  /** It is the source of its pair, so `links` run as they do in the file. */
  isSource: boolean;
}

export interface SentenceContext {
  sentence: Sentence;
  scheme: Scheme;
  translations: AlignedTranslation[];
  posteriors: Record<string, Posteriors>;
}

/** All sentences of a language, edits included. It stays the same object until the corpus is paired or analysed anew. */
export interface OpenText {
  units: readonly object[];
  sentenceIn(unit: object): Sentence | undefined;
}

export interface OpenTranslation {
  pair: number;
  sentence: Sentence;
  text: OpenText;
  /** From the translation to the sentence at hand. */
  links: StrongLink[];
  role: 'trusted' | 'source' | 'target';
}

export interface OpenContext {
  sentence: Sentence;
  text: OpenText;
  tagSet?: TagSet;
  translations: OpenTranslation[];
  /** Reranks the sentence's candidate parses, if it has any, and remembers what `describe` makes of them. */
  withParses(describe: (ranking: Ranking) => Finding | undefined): Finding[];
}
