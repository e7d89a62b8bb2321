// What the shells and the library can do with models.
export { SELECTION_METHODS } from '../../methods/tag/select';
export { MODEL_KINDS } from '../../models/kinds';
export { mergeSubtrees } from '../../models/recipes/subtree-counts';
export { countSubtreesIn, type TextRequest } from '../../models/recipes/subtree-text';
export type { Annotated, KindOption, KindSettings, ModelKind, TrainingFiles } from '../../models/training';
export type { FilePair } from '../../models/translations';
export { align, ALIGNMENT_CHOICES, type AlignOptions, type AlignResult, type PairLinks } from './align';
export { annotate, type AnnotateOptions } from './annotate';
export { project, type ProjectOptions } from './project';
export { select, type SelectOptions } from './select';
export { train, type TrainOptions } from './train';
