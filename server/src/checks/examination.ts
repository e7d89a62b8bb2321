import type { TranslationUnit } from '../corpus/corpus';
import type { Alignment } from '../corpus/pair';
import { alignerOutput, type Analysis } from './detection/analysis';

export const examine = (analysis: Analysis, unit: TranslationUnit): { alignment?: Alignment } => ({
  alignment: alignerOutput(analysis, unit, 0),
});
