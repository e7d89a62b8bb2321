// The engine's one entry point. Both shells import it, and it is the package's library: see docs/library.md.
export { read } from './library/read';
export { check } from './library/check';
export { align, type AlignOptions, type AlignResult, type PairLinks } from './modelling/align';
export { train, type TrainOptions } from './modelling/train';
export { annotate, type AnnotateOptions } from './modelling/annotate';
export { edit } from './library/edit';
export { write } from './library/write';
export { Refusal } from '../corpus/refusal';
export type * from './library/types';
export type { Annotated } from '../models/training';
export type { Change } from '../corpus/change';
export type { Activation, Explanation } from '../corpus/explanation';
export type { Link } from '../corpus/pair';
export type { Progress } from '../corpus/progress';
export type { Restructuring } from '../corpus/restructuring';
export type { Chunk, Phrase, Sentence, Word } from '../corpus/sentence';

/** @internal */
export * from './internal';
