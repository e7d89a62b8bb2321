// What every kind of model shares: the data that it learns from, and how it is trained and applied.
import type { Alignment, Pair } from '../corpus/pair';
import type { Progress } from '../corpus/progress';
import type { Candidate, Sentence } from '../corpus/sentence';
import type { TagTable } from '../corpus/tagsets';
import type { StoredModel } from './model-file';
import { type JobOptions, runJob } from '../runtime/jobs';

/** The DATA options of `twintree train`. */
export interface TrainingFiles {
  treebank?: string[];
  sourceTreebank?: string[];
  bitext?: [source: string, target: string][];
  parallel?: [source: string, target: string][];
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

/** The kind's own options, by their camel-cased names. */
export type KindSettings = Record<string, string | number | boolean | undefined>;

export interface TrainingContext {
  /** A key of the kind's `methods`. */
  method: string;
  settings: KindSettings;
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

export interface AnnotationContext {
  nbest?: number;
  settings: KindSettings;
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
  /** Links a pair with what the model knows. Without it, or with `--bitext`, the files are aligned afresh. */
  aligner?(model: Model): ((pair: Pair) => Alignment) | undefined;
  /** More pairs to learn from when the files are aligned afresh. */
  bitext?(model: Model): Pair[];
  /** Gives the function that turns each item into its output text, separator included. */
  annotator(model: Model, context: AnnotationContext): (item: AnnotationItem) => string;
}

export interface TrainingRequest {
  /** The word after `twintree train`. */
  kind: string;
  files?: TrainingFiles;
  /** Data that is already in memory, in place of the files of the same name. */
  data?: Partial<TrainingData>;
  method?: string;
  settings?: KindSettings;
}

/** Reads the files and trains in a worker, which the signal stops at once. */
export const trainModel = <Model>(request: TrainingRequest, options?: JobOptions): Promise<StoredModel<Model>> =>
  runJob('training', request, options);
