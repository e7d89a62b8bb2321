// What every kind of model shares: the data that it learns from, and how it is trained and applied.
import type { Alignment, Pair } from '../corpus/pair';
import type { Progress } from '../corpus/progress';
import type { Candidate, Sentence } from '../corpus/sentence';
import type { TagTable } from '../corpus/tagsets';

/** The two sides of a bitext. A file that holds both is named twice. */
export type FilePair = [source: string, target: string];

/** The DATA options of `twintree train`. */
export interface TrainingFiles {
  /** Annotated text in the target language: CoNLL-U, brackets, TIGER-XML or IOB. */
  treebank?: string[];
  /** The same for the source language. */
  sourceTreebank?: string[];
  /** Unannotated line-parallel text, tokenised or not. */
  bitext?: FilePair[];
  /** Target treebanks with their translations, which may be annotated or not. */
  parallel?: FilePair[];
  /** For a reranker: candidate parses of the `parallel` targets. */
  nbest?: string[];
}

/** What those files hold, in the order given. An option that was left out gives an empty list. */
export interface TrainingData {
  /** Annotated text in the target language. */
  treebank: Sentence[];
  sourceTreebank: Sentence[];
  /** Tokenised, and without annotation. */
  bitext: Pair[];
  /** A target treebank with its translation, which may be annotated or not. */
  parallel: Pair[];
  /** List n holds the candidate parses of `parallel[n].target`. */
  nbest: Candidate[][];
  /** The user's own, from the twintree.json nearest to the files. */
  tagSets?: TagTable[];
}

/** A command-line option that only some kinds take. */
export interface KindOption {
  /** As commander writes them: `--rounds <n>`, or `--no-joint`. */
  flags: string;
  description: string;
  /** The value is a whole number above 0, rather than text. */
  count?: boolean;
}

/** The options of `twintree train` that only some kinds read. */
export interface TrainingSettings {
  /** The column that a tagger learns. By default `upos`, where the treebank has it. */
  tags?: 'upos' | 'xpos';
  /** A dependency parser's feature groups to leave out, separated by commas. */
  without?: string;
  /** A file from `twintree subtrees`, for a dependency parser. */
  subtrees?: string;
  /** A phrase parser's passes over its treebank. */
  epochs?: number;
  /** Reports a reranker's gain over 7 folds on standard error. */
  crossValidate?: boolean;
  /** For parsers and entity taggers: a model file to start from, in place of one trained on `treebank`. */
  targetModel?: string;
  /** Likewise, in place of one trained on `sourceTreebank`. */
  sourceModel?: string;
  /** For parsers and entity taggers: a file of `annotate`'s output to retrain on. */
  predicted?: string;
}

/** The options of `twintree annotate` that only some kinds read. */
export interface AnnotationSettings {
  /** Gives up to this many analyses of each sentence, as `candidates`. */
  nbest?: number;
  /** A dependency parser adds each arc's probability to MISC, as `HeadConfidence`. */
  confidence?: boolean;
  /** An entity tagger writes CoNLL-U, not IOB. */
  conllu?: boolean;
  /** A joint model gives the translation's half of its analysis. */
  sourceSide?: boolean;
  /** A reranker writes its ranks, scores and features as JSON. */
  explain?: boolean;
}

export interface TrainingContext {
  /** A key of the kind's `methods`. */
  method: string;
  settings: TrainingSettings;
  progress: Progress;
}

/** One sentence to annotate. */
export interface AnnotationItem {
  /** Its place in the file, from 0. */
  index: number;
  /** As it was read, old annotation included. For an N-best list, its first candidate. */
  sentence: Sentence;
  candidates?: Candidate[];
  /** With `--source`: the translation as it was read, and the links from it to `sentence`. */
  source?: Sentence;
  alignment?: Alignment;
}

/** What a model makes of one sentence. */
export interface Annotated {
  /** The best analysis. */
  sentence: Sentence;
  /** With `nbest`: the analyses with their scores, best first. */
  candidates?: Candidate[];
  /** As `twintree annotate` writes it, separator included. */
  text: string;
}

/** The model is plain data. Training runs in a worker, and may keep its stages with `cached`. */
export interface ModelKind<Model = unknown> {
  /** Written in the model file. */
  name: string;
  /** The word after `twintree train`, where that is not `name`. Of kinds that share one, the first that suits wins. */
  trainedAs?: string;
  suits?(data: TrainingData): boolean;
  /** Each `--method` with a line about it. The first is the default. */
  methods: Record<string, string>;
  trainingOptions?: KindOption[];
  /** Throws a Refusal when the data is not enough for the method. */
  train(data: TrainingData, context: TrainingContext): Model | Promise<Model>;

  /** `candidates` if the file to annotate is an N-best list. */
  reads?: 'sentences' | 'candidates';
  /** Which of `annotate`'s options the kind can use. The others are refused. */
  takes?: ('source' | 'nbest')[];
  annotationOptions?: KindOption[];
  annotator(model: Model, settings: AnnotationSettings): (item: AnnotationItem) => Annotated;
}

export interface TrainingRequest {
  /** The word after `twintree train`. */
  kind: string;
  files: TrainingFiles;
  tagSets: TagTable[];
  method?: string;
  settings: TrainingSettings;
}
